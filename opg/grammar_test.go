package opg_test

import (
	"errors"
	"strings"
	"testing"

	"floyd/opg"
)

func arithmetic(tb testing.TB) *opg.Grammar {
	tb.Helper()
	grammar, err := opg.NewGrammar(arithmeticTerminals, arithmeticProductions)
	if err != nil {
		tb.Fatal(err)
	}
	return grammar
}

func TestMatrixOfThePaper(t *testing.T) {
	want := [3][3]opg.Relation{
		number: {times: opg.Takes, plus: opg.Takes},
		times:  {number: opg.Equal},
		plus:   {number: opg.Yields, times: opg.Yields, plus: opg.Takes},
	}
	grammar := arithmetic(t)
	for left, row := range want {
		for right, relation := range row {
			if got := grammar.Relation(opg.Terminal(left), opg.Terminal(right)); got != relation {
				t.Errorf("%s and %s: got %q, want %q", arithmeticTerminals[left], arithmeticTerminals[right], got, relation)
			}
		}
	}
}

func TestBadGrammars(t *testing.T) {
	for productions, want := range map[string]string{
		"S = 'a'":                             "a production is a nonterminal, ::= and at least one symbol",
		"S ::= 'c'":                           "'c' is not among the terminals",
		"S ::= S S":                           "the nonterminals S and S are adjacent",
		"S ::= [S]":                           "may not derive the empty string",
		"S ::= 'a' T":                         "the nonterminal T has no production",
		"S ::= S 'a' S; S ::= 'a' 'b'":        "the separator of this list also occurs in S ::= 'a' 'b'",
		"S ::= 'a'; S ::= T; T ::= 'a'":       "S ::= 'a' and T ::= 'a' can match the same handle",
		"S ::= 'a' S 'a'; S ::= 'b'":          "precedence conflict between 'a' and 'a'",
		"S ::= 'a' [T]; S ::= 'a'; T ::= 'b'": "can match the same handle",
		"S ::= S 'a' S; S ::= 'b' T; T ::= S 'b' 'b'": "precedence conflict between 'b' and 'a'",
	} {
		_, err := opg.NewGrammar([]string{"a", "b"}, strings.Split(productions, "; "))
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %s", productions, err, want)
		}
	}
}

func TestSyntaxErrors(t *testing.T) {
	for text, want := range map[string]opg.SyntaxError{
		"":        {Index: 0, Expected: "S"},
		"1 2":     {Index: 1},
		"1 +":     {Index: 2, Expected: "T"},
		"1 + + 2": {Index: 2, Expected: "T"},
		"1 *":     {Index: 2},
		"1 * + 2": {Index: 2},
		"* 2":     {Index: 0, Expected: "T"},
	} {
		input, evaluate := lex(text)
		_, err := opg.Parse(arithmetic(t), input, evaluate)
		if got, ok := errors.AsType[*opg.SyntaxError](err); !ok || *got != want {
			t.Errorf("%q: got %v, want %v", text, err, &want)
		}
	}
}

func TestUnknownTerminalsAreSyntaxErrors(t *testing.T) {
	for _, unknown := range []opg.Terminal{plus + 1, plus + 2, 65535} {
		_, err := opg.Parse[int](arithmetic(t), []opg.Terminal{number, plus, unknown}, nil)
		if got, ok := errors.AsType[*opg.SyntaxError](err); !ok || got.Index != 2 {
			t.Errorf("%d: got %v", unknown, err)
		}
	}
}

func TestAttributesStopWhereTheValueIsUnchanged(t *testing.T) {
	tail := strings.Repeat(" + 1", 100)
	input, evaluate := lex("2 * 3 * 0" + tail)
	old, err := opg.Parse(arithmetic(t), input, evaluate)
	if err != nil {
		t.Fatal(err)
	}
	input, evaluate = lex("7 * 3 * 0" + tail)
	computed := 0
	counting := func(node *opg.Node[int], start int) int {
		computed++
		return evaluate(node, start)
	}
	tree, read, err := opg.Reparse(arithmetic(t), old, input, []opg.Change{{OldTo: 1, NewTo: 1}}, counting)
	if err != nil || tree.Value() != 100 || read != 1 || computed != 3 {
		t.Errorf("read %d terminals and computed %d attributes, want 1 and 3; error %v", read, computed, err)
	}
}

func TestReparseRefusesChangesThatDoNotAddUp(t *testing.T) {
	input, evaluate := lex("1 + 2")
	old, err := opg.Parse(arithmetic(t), input, evaluate)
	if err != nil {
		t.Fatal(err)
	}
	for _, changes := range [][]opg.Change{
		{{OldTo: 1, NewTo: 2}},
		{{OldFrom: 2, OldTo: 3, NewFrom: 2, NewTo: 3}, {OldTo: 1, NewTo: 1}},
		{{OldTo: 4, NewTo: 4}},
	} {
		if _, _, err := opg.Reparse(arithmetic(t), old, input, changes, evaluate); err == nil {
			t.Errorf("%v was accepted", changes)
		}
	}
	beyond := []opg.Change{{OldTo: 4, NewTo: 1}}
	if _, _, err := opg.ReparseFunc(arithmetic(t), old, func(int) opg.Terminal { return number }, beyond, evaluate); err == nil {
		t.Errorf("%v was accepted without an input", beyond)
	}
}
