package opg

import (
	"fmt"
	"slices"
	"strings"
	"testing"
)

// outline prints a tree with its lists flat, and checks that it is a balanced derivation of the input.
func outline(t *testing.T, g *Grammar, node *Node[uint64], input []Terminal) string {
	t.Helper()
	if node == nil {
		return "-"
	}
	if yield := frontier(t, g, node, nil); !slices.Equal(yield, input) {
		t.Fatalf("the tree derives %v, not %v", yield, input)
	}
	var out strings.Builder
	writeOutline(&out, node)
	return out.String()
}

func frontier(t *testing.T, g *Grammar, node *Node[uint64], yield []Terminal) []Terminal {
	start, children := len(yield), node.children
	for i, place := range node.rule.gaps {
		if !place.empty() {
			if !node.invalid() && !fits(g, place, children[0]) {
				t.Fatalf("a child does not fit %s", node.rule.text)
			}
			if children[0] != nil {
				yield = frontier(t, g, children[0], yield)
			}
			children = children[1:]
		}
		yield = append(yield, node.rule.terminals[i:min(i+1, len(node.rule.terminals))]...)
	}
	if node.Width() != len(yield)-start || node.rule.list && !balanced(node.rule, node.children[0], node.children[1]) {
		t.Fatalf("a node of %s has the wrong width, or is not balanced", node.rule.text)
	}
	return yield
}

func writeOutline(out *strings.Builder, node *Node[uint64]) {
	fmt.Fprintf(out, "(%d=%d", node.Production(), node.Value())
	children := node.Children()
	if node.rule.list {
		children = node.Items(node.Production())
	}
	for offset, child := range children {
		fmt.Fprintf(out, " %d:", offset)
		writeOutline(out, child)
	}
	out.WriteByte(')')
}

func (g *generator) describe() string {
	var productions []string
	for _, r := range g.grammar.rules {
		productions = append(productions, r.text)
	}
	return strings.Join(productions, "\n")
}

// checkEdits parses a random sentence, and compares all ways of parsing over a chain of edits.
// It returns how many of the edits were valid.
func checkEdits(t *testing.T, seed uint64) (valid int) {
	g := newGenerator(t, seed)
	current := g.withPayloads(g.derive(nil, 0, 9))
	tree, err := Parse(g.grammar, current.input, current.synthesize)
	if err != nil {
		t.Fatalf("seed %d: the sentence %v is refused: %v\n%s", seed, current.input, err, g.describe())
	}
	for range 30 {
		edited, changes := g.edit(current, tree)
		fresh, freshErr := Parse(g.grammar, edited.input, edited.synthesize)
		revised, _, err := Reparse(g.grammar, tree, edited.input, changes, edited.synthesize)
		parallel := parseInPieces(g.grammar, edited.input, edited.synthesize, 1+g.IntN(9))
		want := outline(t, g.grammar, fresh, edited.input)
		if got := outline(t, g.grammar, revised, edited.input); got != want || fmt.Sprint(err) != fmt.Sprint(freshErr) {
			t.Fatalf("seed %d: from %v to %v by %v\nreparse %s %v\nfresh   %s %v\n%s",
				seed, current.input, edited.input, changes, got, err, want, freshErr, g.describe())
		}
		fetched, _, fetchErr := ReparseFunc(g.grammar, tree, changedOnly(t, edited.input, changes), changes, edited.synthesize, NoCutoff)
		if got := outline(t, g.grammar, fetched, edited.input); got != want || fmt.Sprint(fetchErr) != fmt.Sprint(freshErr) {
			t.Fatalf("seed %d: from %v to %v by %v\nfrom the tree %s %v\nfresh         %s %v\n%s",
				seed, current.input, edited.input, changes, got, fetchErr, want, freshErr, g.describe())
		}
		if got := outline(t, g.grammar, parallel, edited.input); got != want {
			t.Fatalf("seed %d: %v\nparallel   %s\nsequential %s\n%s", seed, edited.input, got, want, g.describe())
		}
		if err == nil {
			current, tree, valid = edited, revised, valid+1
		}
	}
	return valid
}

func TestReparseAndParallelEqualSequential(t *testing.T) {
	const seeds = 600
	valid := 0
	for seed := range uint64(seeds) {
		valid += checkEdits(t, seed)
	}
	if valid < 5*seeds {
		t.Errorf("only %d edits were valid", valid)
	}
}

func FuzzReparse(f *testing.F) {
	f.Add(uint64(0))
	f.Fuzz(func(t *testing.T, seed uint64) { checkEdits(t, seed) })
}

// longBlock returns a block of so many statements "n = n + n".
func longBlock(g *Grammar, count int) text {
	var statement []Terminal
	for name := range strings.FieldsSeq("n = n + n ;") {
		statement = append(statement, Terminal(slices.Index(g.terminals, name)))
	}
	input := slices.Repeat(statement, count)
	return text{input[:len(input)-1], make([]uint64, len(input)-1)}
}

func TestLongInputIsParsedInPieces(t *testing.T) {
	g := statements(t)
	block := longBlock(g, pieceLength/2)
	sequential := newParser(g, sourceOf(block.input), block.synthesize, 1)
	sequential.begin(0)
	sequential.readTerminals(len(block.input))
	want, _ := sequential.accept()
	got, err := Parse(g, block.input, block.synthesize)
	if err != nil || outline(t, g, got, block.input) != outline(t, g, want, block.input) {
		t.Errorf("the trees differ; error %v", err)
	}

	const first, second = 6*100 + 1, 6*6000 + 1
	block.input[first], block.input[second] = block.input[0], block.input[0]
	if _, err := Parse(g, block.input, block.synthesize); fmt.Sprint(err) != fmt.Sprint(&SyntaxError{Index: first}) {
		t.Errorf("got %v, want the first error", err)
	}
}

func TestScatteredChangesCostTheirPaths(t *testing.T) {
	g := statements(t)
	block := longBlock(g, 4096)
	old, err := Parse(g, block.input, block.synthesize)
	if err != nil {
		t.Fatal(err)
	}
	var changes []Change
	for _, statement := range []int{0, 1000, 4095} {
		operator := 6*statement + 3
		block.input[operator] = Terminal(slices.Index(g.terminals, "*"))
		changes = append(changes, Change{operator, operator + 1, operator, operator + 1})
	}
	computed := 0
	_, read, err := Reparse(g, old, block.input, changes, func(node *Node[uint64], start int) uint64 {
		computed++
		return block.synthesize(node, start)
	})
	if err != nil || read != len(changes) || computed > 16*len(changes) {
		t.Errorf("read %d terminals and computed %d attributes; error %v", read, computed, err)
	}
}

func BenchmarkParse(b *testing.B) {
	g := statements(b)
	for _, count := range []int{1000, 100_000} {
		input := longBlock(g, count).input
		b.Run(fmt.Sprint(len(input), "terminals"), func(b *testing.B) {
			for b.Loop() {
				if _, err := Parse[int](g, input, nil); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
