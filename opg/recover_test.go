package opg

import (
	"fmt"
	"slices"
	"strings"
	"testing"
)

// spoiled returns the text of the outermost invalid nodes.
func spoiled(node *Node[int], words []string) (parts []string) {
	if node.invalid() {
		return []string{"<" + strings.Join(words[:node.Width()], " ") + ">"}
	}
	for offset, child := range node.Children() {
		parts = append(parts, spoiled(child, words[offset:])...)
	}
	return parts
}

func TestErrorsStaySmall(t *testing.T) {
	g := statements(t).Recovering()
	for text, want := range map[string]string{
		"n = n ; n":                 "",
		"":                          "<> expected Block at index 0",
		"n ; ; n":                   "<> expected Block at index 2",
		"n ; n ;":                   "<> expected Block at index 4",
		"n ; n = n + ; n":           "<n +> expected Product at index 6",
		"n ; n = ( n + n ; n":       "<( n + n> expected ')' at index 8",
		"n ; n + n ) ; n":           "<n + n )> expected ';' at index 5",
		"n ; ) ; n":                 "<)> expected Block at index 2",
		"n ; n = n n ; n":           "<n n> expected ';' at index 5",
		"n ; ( n n ) ; n":           "<n n> expected ')' at index 4",
		"n ; f ( n n ) ; n":         "<n n> expected ',' at index 5",
		"n ; f ( n , , n ) ; n":     "<> expected Arguments at index 6",
		"n ; f ; n":                 "<f> expected '(' at index 3",
		"n ; n , n ; n":             "<n , n> expected Block at index 2",
		"n ; n * ? ; n":             "<?> expected Unary at index 4",
		"n ; { n ; ( n } ; n":       "<( n> expected ')' at index 7",
		"n ; n * { n } ; n":         "<n * { n }> expected Unary at index 4",
		"n ; { n ; n":               "<{ n ; n> expected '}' at index 6",
		"n + ) ; n":                 "<n + )> expected Product at index 2",
		"n n n":                     "<n n n> expected ';' at index 1 expected ';' at index 2",
		"n = ; { n ; * n ; n } ; (": "<n => <* n> <(> expected Assignment at index 2 expected Product at index 6 expected Assignment at index 13",
	} {
		tree, err := Parse[int](g, terminalsOf(g, text), nil)
		if err != nil {
			t.Fatalf("%q: %v", text, err)
		}
		got := spoiled(tree, strings.Fields(text))
		for _, err := range Errors(g, tree) {
			got = append(got, err.Error())
		}
		if strings.Join(got, " ") != want {
			t.Errorf("%q:\ngot  %s\nwant %s", text, strings.Join(got, " "), want)
		}
	}
}

// summary returns a tree's outline and its errors.
func summary(t *testing.T, g *Grammar, tree *Node[uint64], input []Terminal) string {
	t.Helper()
	return fmt.Sprint(outline(t, g, tree, input), Errors(g, tree))
}

// checkRecovered compares a recovering parse with a strict one, and returns its summary.
func checkRecovered(t *testing.T, strict *Grammar, current text) string {
	t.Helper()
	g := strict.Recovering()
	tree, err := Parse(g, current.input, current.synthesize)
	if err != nil {
		t.Fatalf("%v: %v", current.input, err)
	}
	valid, err := Parse(strict, current.input, current.synthesize)
	found := Errors(g, tree)
	if (err == nil) != (len(found) == 0) || err == nil && outline(t, g, tree, current.input) != outline(t, g, valid, current.input) {
		t.Fatalf("%v: recovery finds %v, and a strict parse %v", current.input, found, err)
	}
	if len(found) > 0 && (found[0].Index < 0 || found[len(found)-1].Index > len(current.input)) {
		t.Fatalf("%v: %v lies outside the input", current.input, found)
	}
	return summary(t, g, tree, current.input)
}

// checkBrokenEdits compares all ways of parsing over a chain of edits that goes on after errors.
func checkBrokenEdits(t *testing.T, seed uint64) {
	g := newGenerator(t, seed)
	recovering := g.grammar.Recovering()
	current := g.withPayloads(g.derive(nil, 0, 9))
	tree, _ := Parse(recovering, current.input, current.synthesize)
	for range 30 {
		edited, changes := g.edit(current, tree)
		want := checkRecovered(t, g.grammar, edited)
		revised, _, _ := ReparseFunc(recovering, tree, changedOnly(t, edited.input, changes), changes, edited.synthesize)
		parallel := parseInPieces(recovering, edited.input, edited.synthesize, 1+g.IntN(9))
		for _, other := range []*Node[uint64]{revised, parallel} {
			if got := summary(t, recovering, other, edited.input); got != want {
				t.Fatalf("seed %d: from %v to %v by %v\ngot   %s\nfresh %s\n%s", seed, current.input, edited.input, changes, got, want, g.describe())
			}
		}
		_, _, err := Reparse(g.grammar, tree, edited.input, changes, edited.synthesize)
		if (err != nil) != revised.hasErrors {
			t.Fatalf("seed %d: a strict reparse of a recovered tree gives %v for %v", seed, err, edited.input)
		}
		current, tree = edited, revised
	}
}

func TestRecoveryEqualsACleanParse(t *testing.T) {
	for seed := range uint64(400) {
		checkBrokenEdits(t, seed)
	}
}

func FuzzRecovery(f *testing.F) {
	f.Add(uint64(0))
	f.Fuzz(checkBrokenEdits)
}

// FuzzDocument reads each byte as a token, some of which the grammar does not have, and '\n' as the end of a version.
func FuzzDocument(f *testing.F) {
	f.Add("7070707\n70007\n7007\n\n;70<\n877?9\n")
	f.Add("70007\n707\n70:=871799<0\n70:=87179<0")
	g := statements(f)
	describe := func(token byte) (Terminal, string) { return Terminal(token % 16), string(token) }
	synthesize := func(node *Node[uint64], tokens []byte) uint64 {
		return text{payloads: keysOf(tokens, func(token byte) uint64 { return uint64(token) })}.synthesize(node, 0)
	}
	f.Fuzz(func(t *testing.T, versions string) {
		document := NewDocument(g, describe, synthesize)
		for version := range strings.SplitSeq(versions, "\n") {
			tokens := []byte(version)
			input := keysOf(tokens, func(token byte) Terminal { return g.known(Terminal(token % 16)) })
			tree, errs := document.Update(tokens)
			clean, cleanErrs := NewDocument(g, describe, synthesize).Update(tokens)
			if got, want := outline(t, g, tree, input), outline(t, g, clean, input); got != want || !slices.Equal(errs, cleanErrs) {
				t.Fatalf("%q:\nupdated %s %v\nclean   %s %v", version, got, errs, want, cleanErrs)
			}
		}
	})
}

func TestEditsAroundAnErrorAreIncremental(t *testing.T) {
	const levels = 12
	g := statements(t).Recovering()
	input := longBlock(g, 1<<levels).input
	computed := 0
	synthesize := func(*Node[[]int], int) []int {
		computed++
		return nil
	}
	tree, _ := Parse(g, input, synthesize)
	for _, step := range []struct {
		index    int
		terminal string
		errors   int
	}{{6*1000 + 2, "(", 2}, {6*3000 + 3, "*", 2}, {6*2000 + 5, "n", 4}, {6*1000 + 2, "n", 2}, {6*2000 + 5, ";", 0}} {
		input[step.index], computed = terminalsOf(g, step.terminal)[0], 0
		var read int
		tree, read, _ = Reparse(g, tree, input, []Change{{step.index, step.index + 1, step.index, step.index + 1}}, synthesize)
		if found := Errors(g, tree); len(found) != step.errors || read > 8*levels || computed > 8*levels {
			t.Errorf("%v: read %d terminals, computed %d attributes and found %v", step, read, computed, found)
		}
	}
}

// Long runs of one fault make deep trees, which an edit may reshape from end to end.
func TestLongBrokenInputs(t *testing.T) {
	g := statements(t)
	describe := func(terminal Terminal) (Terminal, string) { return terminal, "" }
	for _, fault := range []string{"(", "}", ";", "n", "?", "( ] ,", "n = ; ; {"} {
		input := slices.Repeat(terminalsOf(g, fault), 2*pieceLength/len(strings.Fields(fault))+1)
		middle := len(input) / 2
		edited := slices.Concat(terminalsOf(g, "{"), input[:middle], terminalsOf(g, ") ;"), input[middle:])
		document := NewDocument[Terminal, int](g.Recovering(), describe, nil)
		document.Update(input)
		root, errs := document.Update(edited)
		_, want := NewDocument[Terminal, int](g, describe, nil).Update(edited)
		if root.Width() != len(edited) || len(errs) == 0 || !slices.Equal(errs, want) {
			t.Errorf("%q: %d errors after the edit, and %d afresh", fault, len(errs), len(want))
		}
	}
}
