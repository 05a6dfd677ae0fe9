package term_test

import (
	"slices"
	"testing"

	"floyd/internal/term"
	"floyd/internal/term/termtest"
)

var vocabularies = map[string]termtest.Vocabulary{
	"arithmetic":  termtest.Nonlinear,
	"huge":        termtest.Nonlinear | termtest.Huge,
	"sequences":   termtest.Sequences | termtest.Multisets,
	"arrays":      termtest.Sequences | termtest.Arrays | termtest.Multisets,
	"definitions": termtest.Sequences | termtest.Definitions,
	"quantifiers": termtest.Sequences | termtest.Arrays | termtest.Quantifiers,
}

var sorts = []term.Sort{term.IntSort, term.BoolSort, termtest.Seq, termtest.MSet, termtest.Tree}

func forRandomExpressions(t *testing.T, check func(*testing.T, *termtest.Generator, termtest.Expression)) {
	for name, vocabulary := range vocabularies {
		t.Run(name, func(t *testing.T) {
			generator := termtest.NewGenerator(1, vocabulary, termtest.NewFunctions())
			for i := range 2500 {
				check(t, generator, generator.Expression(sorts[i%len(sorts)], 1+i%4))
			}
		})
	}
}

func TestNormalFormsKeepTheirMeaning(t *testing.T) {
	forRandomExpressions(t, func(t *testing.T, generator *termtest.Generator, expression termtest.Expression) {
		for range 3 {
			world := generator.World()
			want := expression.Evaluate(world).Term(expression.Term.Sort())
			if got := term.NewEvaluator(world.Lookup).Value(expression.Term); !term.Same(got, want) {
				t.Fatalf("%s\nbecame %v\nwhich is %v, not %v", expression.Text, expression.Term, got, want)
			}
		}
	})
}

// Substituting an expression and then evaluating is evaluating with that expression's value.
func TestSubstitutionKeepsMeaning(t *testing.T) {
	forRandomExpressions(t, func(t *testing.T, generator *termtest.Generator, expression termtest.Expression) {
		before, after := generator.World(), generator.World()
		after.Unspecified = before.Unspecified
		replacements := map[term.ID]*term.Term{}
		for _, variable := range generator.Variables {
			replacement := generator.Expression(variable.Sort(), 1)
			replacements[variable.ID()], after.Values[variable.ID()] = replacement.Term, replacement.Evaluate(before)
		}
		substituted := term.Substitute(expression.Term, func(variable *term.Term) *term.Term { return replacements[variable.ID()] })
		want := expression.Evaluate(after).Term(expression.Term.Sort())
		if got := term.NewEvaluator(before.Lookup).Value(substituted); !term.Same(got, want) {
			t.Fatalf("%s\nbecame %v\nwhich is %v, not %v", expression.Text, substituted, got, want)
		}
	})
}

func TestSubstitutingValuesEvaluates(t *testing.T) {
	generator := termtest.NewGenerator(2, termtest.Sequences|termtest.Multisets|termtest.Huge, termtest.NewFunctions())
	for i := range 2500 {
		expression, world := generator.Expression(sorts[i%len(sorts)], 4), generator.World()
		want := expression.Evaluate(world).Term(expression.Term.Sort())
		if got := term.Substitute(expression.Term, world.Lookup); !term.Same(got, want) {
			t.Fatalf("%s is %v, not %v", expression.Text, got, want)
		}
	}
}

// Long multisets are compared by their extremes, and not pair by pair.
func TestLongComparisonsKeepTheirMeaning(t *testing.T) {
	generator := termtest.NewGenerator(3, termtest.Multisets|termtest.Sequences, termtest.NewFunctions())
	side := func(padding int64) *term.Term {
		parts := slices.Repeat([]*term.Term{term.MSetOfItems(term.IntSort, term.Int(padding))}, 9)
		return term.Union(append(parts, generator.Expression(termtest.MSet, 2).Term, generator.Expression(termtest.MSet, 1).Term)...)
	}
	for range 300 {
		lower, upper, values := side(-9), side(9), term.NewEvaluator(generator.World().Lookup)
		want := true
		for _, low := range term.Parts(values.Value(lower)) {
			for _, high := range term.Parts(values.Value(upper)) {
				want = want && term.Le(low.Args()[0], high.Args()[0]).IsTrue()
			}
		}
		if got := values.Value(term.Leq(lower, upper)); got != term.Bool(want) {
			t.Fatalf("leq(%v, %v) is %v", lower, upper, got)
		}
	}
}
