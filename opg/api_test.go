package opg_test

import (
	"errors"
	"fmt"
	"iter"
	"maps"
	"testing"

	"floyd/opg"
)

// The API may only grow. This file uses it as other programs do: add to it, and change nothing in it.

// A conversion compiles only while the fields are the same, which unkeyed literals and == rely on.
var (
	_ = struct{ OldFrom, OldTo, NewFrom, NewTo int }(opg.Change{})
	_ = struct {
		Index    int
		Expected string
	}(opg.SyntaxError{})
	_ = struct{ Conflicts []opg.Conflict }(opg.ConflictError{})
	_ = struct {
		Left, Right string
		Causes      []opg.Cause
	}(opg.Conflict{})
	_ = struct {
		Relation   opg.Relation
		Production string
	}(opg.Cause{})
)

// signatures compiles while a client's generic code does.
func signatures[V comparable]() {
	type (
		node       = *opg.Node[V]
		synthesize = opg.Synthesizer[V]
		input      = []opg.Terminal
	)
	_ = struct {
		newGrammar  func(terminals, productions []string) (*opg.Grammar, error)
		relation    func(*opg.Grammar, opg.Terminal, opg.Terminal) opg.Relation
		parse       func(*opg.Grammar, input, synthesize) (node, error)
		reparse     func(*opg.Grammar, node, input, []opg.Change, synthesize) (node, int, error)
		synthesizer func(node, int) V
		production  func(node) int
		value       func(node) V
		width       func(node) int
		children    func(node) iter.Seq2[int, node]
		part        func(node, int) (int, node)
		items       func(node, int) iter.Seq2[int, node]

		reparseFunc func(*opg.Grammar, node, func(int) opg.Terminal, []opg.Change, synthesize, ...opg.Option) (node, int, error)
		diff        func(before, after []string, key func(string) V) []opg.Change
		recovering  func(*opg.Grammar) *opg.Grammar
		errors      func(*opg.Grammar, node) []opg.SyntaxError
		newDocument func(*opg.Grammar, func(string) (opg.Terminal, string), func(node, []string) V) *opg.Document[string, V]
		update      func(*opg.Document[string, V], []string) (node, []opg.SyntaxError)
	}{
		opg.NewGrammar, (*opg.Grammar).Relation, opg.Parse[V], opg.Reparse[V], synthesize(nil),
		node.Production, node.Value, node.Width, node.Children, node.Part, node.Items,

		opg.ReparseFunc[V], opg.Diff[string, V], (*opg.Grammar).Recovering, opg.Errors[V],
		opg.NewDocument[string, V], (*opg.Document[string, V]).Update,
	}
}

var _ = signatures[int]

func TestTheAPIKeepsItsBehaviour(t *testing.T) {
	const comma, n, open, shut = 0, 1, 2, 3
	check := func(want string, got ...any) {
		t.Helper()
		if text := fmt.Sprintln(got...); text != want+"\n" {
			t.Errorf("got %q, want %q", text, want)
		}
	}
	check("[  ⋖ ≐ ⋗] [  ⋖ ≐ ⋗]", []opg.Relation{opg.Unrelated, opg.Yields, opg.Equal, opg.Takes}, []opg.Relation{0, 1, 2, 3})
	g, err := opg.NewGrammar([]string{",", "n", "(", ")"}, []string{"L ::= L ',' L", "L ::= 'n'", "L ::= '(' [L] ')'"})
	if err != nil {
		t.Fatal(err)
	}
	check("≐ true", g.Relation(open, shut), g.Relation(n, n) == opg.Unrelated)

	leaves := func(node *opg.Node[int], _ int) int {
		sum := node.Production() % 2
		for _, child := range node.Children() {
			sum += child.Value()
		}
		return sum
	}
	tree, err := opg.Parse(g, []opg.Terminal{n, comma, open, shut, comma, n}, leaves)
	items := maps.Collect(tree.Items(0))
	offset, absent := items[2].Part(1)
	check("<nil> 2 6 3 true 1 0", err, tree.Value(), tree.Width(), len(items), items[0] == items[5], offset, absent.Width())

	edited := []opg.Terminal{n, comma, open, n, shut, comma, n}
	next, read, err := opg.Reparse(g, tree, edited, []opg.Change{{OldFrom: 3, OldTo: 3, NewFrom: 3, NewTo: 4}}, leaves)
	check("<nil> 3 3 2", err, next.Value(), read, tree.Value())
	next, read, err = opg.Reparse[int](g, nil, edited, []opg.Change{{NewTo: len(edited)}}, nil)
	check("<nil> 0 7", err, next.Value(), read)

	next, read, err = opg.Reparse(g, tree, edited[:2], []opg.Change{{OldFrom: 2, OldTo: 6, NewFrom: 2, NewTo: 2}}, leaves)
	_, isSyntax := errors.AsType[*opg.SyntaxError](err)
	check("expected L at index 2 true true 2", err, isSyntax, next == nil, read)
	_, err = opg.Parse(g, edited[:4], leaves)
	check("syntax error at index 4", err)
}
