package term_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"floyd/internal/term"
	"floyd/internal/term/termtest"
)

var vocabularies = map[string]termtest.Vocabulary{
	"arithmetic":  termtest.Nonlinear,
	"huge":        termtest.Nonlinear | termtest.Huge,
	"bits":        termtest.Bits,
	"huge bits":   termtest.Bits | termtest.Huge | termtest.Nonlinear,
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

// A ground term that has a value while the unspecified stays open has it in every world.
func TestOpenEvaluationAssumesNothing(t *testing.T) {
	forRandomExpressions(t, func(t *testing.T, generator *termtest.Generator, expression termtest.Expression) {
		world := generator.World()
		got := term.NewEvaluator(variablesOf(world)).Value(expression.Term)
		for range 3 {
			world.Unspecified = generator.World().Unspecified
			if want := expression.Evaluate(world).Term(got.Sort()); got.IsValue() && !term.Same(got, want) {
				t.Fatalf("%s is taken to be %v, but may be %v", expression.Text, got, want)
			}
		}
	})
}

func variablesOf(world termtest.World) func(*term.Term) *term.Term {
	return func(open *term.Term) *term.Term {
		if open.Op() == term.OpUnspecified {
			return nil
		}
		return world.Lookup(open)
	}
}

// Some random formulas describe a point, often far from 0. No evaluation may say that there is none.
func TestQuantifiersAreNeverSampled(t *testing.T) {
	generator := termtest.NewGenerator(4, termtest.Nonlinear, termtest.NewFunctions())
	random := rand.New(rand.NewPCG(4, 0))
	found := 0
	const rounds = 1000
	for i := range rounds {
		world, bound := generator.World(), generator.Variables[:1+i%4/3]
		for _, variable := range bound {
			world.Values[variable.ID()] = termtest.ValueOf(term.Int((random.Int64N(400) - 200) >> random.IntN(8)))
		}
		description := term.True
		for range 1 + i%3 {
			formula, quantity := generator.Expression(term.BoolSort, 2), generator.Expression(term.IntSort, 2)
			distance := term.Sub(quantity.Term, quantity.Evaluate(world).Term(term.IntSort))
			description = term.And(description, term.Iff(formula.Term, term.Bool(formula.Evaluate(world).IsTrue())),
				term.Le(term.Int(-random.Int64N(2)), distance), term.Le(distance, term.Int(random.Int64N(2))))
		}
		switch term.NewEvaluator(world.Lookup).Value(term.Exists(bound, description)) {
		case term.False:
			t.Fatalf("found no %v with %v", bound, description)
		case term.True:
			found++
		}
	}
	if found < rounds*3/4 {
		t.Errorf("found only %d points of %d", found, rounds)
	}
}
