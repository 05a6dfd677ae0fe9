package logic_test

import (
	"slices"
	"strings"
	"testing"

	"floyd/internal/ctype"
	"floyd/internal/diag"
	"floyd/internal/logic"
	"floyd/internal/term"
)

func named(name string) *term.Term { return term.Var(name, 0, term.IntSort) }

func TestEachInheritedFindsWhatTheAssertionDoesNotBind(t *testing.T) {
	own := term.Add(named("read"), named("fixed"), named("fresh"))
	with := func(name string) *term.Term { return term.Add(own, named(name)) }
	assertion := logic.Assertion{
		Readings:    []logic.Reading{{Variable: named("read"), Kind: logic.Memory, Address: with("a")}},
		Fixed:       []*term.Term{named("fixed")},
		Existential: []*term.Term{named("fresh")},
		Heap: []logic.Atom{
			{Kind: logic.Array, Address: with("b"), Count: with("c"), Content: with("d")},
			{Kind: logic.Instance, Args: []*term.Term{with("e")}, Contents: []*term.Term{with("f")}},
		},
		In:    &logic.Stream{Content: with("g")},
		Out:   &logic.Stream{Content: with("h")},
		Stack: &logic.Stream{Content: with("i")},
		Facts: []logic.Fact{{Formula: term.Gt(with("j"), term.Int(0))}},
	}
	var names []string
	assertion.EachInherited(func(variable *term.Term) { names = append(names, variable.Name()) })
	if slices.Sort(names); strings.Join(names, "") != "abcdefghij" {
		t.Errorf("got %v", names)
	}
}

func TestAPatternsKeyCoversItsMeaningAndNotItsText(t *testing.T) {
	sealed := func(text string, token int32, innermost ctype.Scalar) *logic.Pattern {
		outer, inner := &logic.Pattern{Name: text}, &logic.Pattern{Name: text}
		outer.Cases = []logic.Case{{Heap: []logic.Atom{{Kind: logic.Instance, Pattern: inner, Text: text, Site: diag.Site{Token: token}}}}}
		inner.Cases = []logic.Case{{Heap: []logic.Atom{{Kind: logic.Cell, Scalar: innermost}, {Kind: logic.Instance, Pattern: outer}}}}
		outer.Seal()
		return outer
	}
	original := sealed("list", 1, ctype.Int32)
	if original.Key != sealed("chain", 2, ctype.Int32).Key {
		t.Error("a name or a site changes the key")
	}
	if original.Key == sealed("list", 1, ctype.Int64).Key {
		t.Error("a pattern that it uses does not change the key")
	}
}

func TestFunctionIDsDiffer(t *testing.T) {
	names := []string{"f", "ff", "fg", "gf", "a_long_name_that_ends_in_1", "a_long_name_that_ends_in_2"}
	for _, one := range names {
		for _, other := range names {
			if equal := term.Eq(logic.FunctionID(one), logic.FunctionID(other)); equal != term.Bool(one == other) {
				t.Errorf("%s = %s is %s", one, other, equal)
			}
		}
	}
}
