package opg

import (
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
			asked := 0
			tree, _, err := ReparseFunc(g, old, func(index int) Terminal {
				asked++
				return after[index]
			}, []Change{{at, at + edit.removed, at, at + len(inserted)}}, synthesize)
			if err != nil {
				t.Fatal(err)
			}
			if made := countNew(tree, known); tree.Width() != len(after) || asked > 12*levels || made > 3*levels {
				t.Errorf("%v at %d: asked for %d terminals and made %d nodes", edit, at, asked, made)
			}
		}
	}
}
