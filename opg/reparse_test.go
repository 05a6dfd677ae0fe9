package opg

import (
	"maps"
	"slices"
	"strings"
	"testing"
)

func terminalsOf(g *Grammar, names string) (input []Terminal) {
	for name := range strings.FieldsSeq(names) {
		input = append(input, Terminal(slices.Index(g.terminals, name)))
	}
	return input
}

// countNew counts the nodes of a tree that are not yet in a set, and adds them.
func countNew[V any](node *Node[V], known map[*Node[V]]bool) int {
	if known[node] {
		return 0
	}
	known[node] = true
	count := 1
	for _, child := range node.Children() {
		count += countNew(child, known)
	}
	return count
}

func TestCostFollowsTheEdit(t *testing.T) {
	const levels = 13
	g := statements(t)
	before := longBlock(g, 1<<levels).input
	// No two of these attributes are equal, so no node is shared by chance.
	synthesize := func(*Node[[]int], int) []int { return nil }
	old, err := Parse(g, before, synthesize)
	if err != nil {
		t.Fatal(err)
	}
	known := map[*Node[[]int]]bool{}
	countNew(old, known)
	for _, at := range []int{0, 6 * 1000, 6 << (levels - 1), 6<<levels - 12} {
		for _, edit := range []struct {
			removed  int
			inserted string
		}{{1, "( n )"}, {0, "n = n ;"}, {6, ""}, {6, "{ n ; n } ; n ;"}} {
			inserted := terminalsOf(g, edit.inserted)
			after := slices.Concat(before[:at], inserted, before[at+edit.removed:])
			changes := []Change{{at, at + edit.removed, at, at + len(inserted)}}
			tree, read, err := ReparseFunc(g, old, changedOnly(t, after, changes), changes, synthesize)
			if err != nil {
				t.Fatal(err)
			}
			if made := countNew(tree, known); tree.Width() != len(after) || read > 2*levels || made > 3*levels {
				t.Errorf("%v at %d: read %d terminals and made %d nodes", edit, at, read, made)
			}
		}
	}
}

// changedOnly returns the terminals of an input, and fails the test if one outside the changes is asked for.
func changedOnly(t *testing.T, input []Terminal, changes []Change) func(int) Terminal {
	return func(index int) Terminal {
		if !slices.ContainsFunc(changes, func(c Change) bool { return c.NewFrom <= index && index < c.NewTo }) {
			t.Fatalf("asked for %d, which is outside %v", index, changes)
		}
		return input[index]
	}
}

func TestNodesBesideAnInsertionAreKept(t *testing.T) {
	g := statements(t)
	synthesize := func(*Node[[]int], int) []int { return nil }
	old, err := Parse(g, terminalsOf(g, "n = n + n"), synthesize)
	if err != nil {
		t.Fatal(err)
	}
	changes := []Change{{0, 0, 0, 2}, {5, 5, 7, 9}}
	tree, _, err := Reparse(g, old, terminalsOf(g, "n ; n = n + n ; n"), changes, synthesize)
	if err != nil {
		t.Fatal(err)
	}
	if items := maps.Collect(tree.Items(0)); items[2] != old {
		t.Error("the statement between the insertions was made again")
	}
}

// The attribute of a block holds all its tokens, and that of any other node is empty, as a cut-off would not allow.
func TestNoCutoffLetsAnAttributeReadItsSubtree(t *testing.T) {
	const block = 2
	g := statements(t)
	input := terminalsOf(g, "{ n + n * n }")
	reading := func(text string) Synthesizer[string] {
		return func(node *Node[string], start int) string {
			if node.Production() != block {
				return ""
			}
			return text[start : start+node.Width()]
		}
	}
	old, err := Parse(g, input, reading("{a+b*c}"))
	if err != nil {
		t.Fatal(err)
	}
	changes := []Change{{3, 4, 3, 4}}
	for want, options := range map[string][]Option{"{a+b*c}": nil, "{a+x*c}": {NoCutoff}} {
		tree, _, err := ReparseFunc(g, old, changedOnly(t, input, changes), changes, reading("{a+x*c}"), options...)
		if err != nil || tree.Value() != want {
			t.Errorf("with options %v: got %s, want %s; error %v", options, tree.Value(), want, err)
		}
	}
}

func TestDeepTreesAreParsedAfresh(t *testing.T) {
	g := statements(t)
	input := append(slices.Repeat(terminalsOf(g, "-"), maxDepth+1), terminalsOf(g, "n")...)
	old, err := Parse[int](g, input, nil)
	if err != nil {
		t.Fatal(err)
	}
	changes := []Change{{len(input) - 1, len(input), len(input) - 1, len(input)}}
	tree, read, err := ReparseFunc(g, old, changedOnly(t, input, changes), changes, nil)
	if err != nil || tree.Width() != len(input) || read != len(input) {
		t.Errorf("read %d of %d terminals; error %v", read, len(input), err)
	}
}
