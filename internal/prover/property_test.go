package prover

import (
	"flag"
	"testing"

	"floyd/internal/term"
	"floyd/internal/term/termtest"
)

var vocabularies = map[string]termtest.Vocabulary{
	"arithmetic":  termtest.Nonlinear,
	"huge":        termtest.Huge | termtest.Sequences,
	"bits":        termtest.Bits,
	"sequences":   termtest.Sequences,
	"multisets":   termtest.Sequences | termtest.Multisets,
	"arrays":      termtest.Sequences | termtest.Arrays | termtest.Multisets,
	"definitions": termtest.Sequences | termtest.Arrays | termtest.Definitions,
	"quantifiers": termtest.Sequences | termtest.Arrays | termtest.Quantifiers,
}

var (
	rounds = flag.Int("rounds", 60, "the number of random problems in each property test")
	seed   = flag.Uint64("seed", 1, "the seed of the property tests")
)

// A description is some random formulas that are true in one world.
type description struct {
	formulas []termtest.Expression
	truths   []bool
	facts    *Facts
}

// describe pins the values of random terms between bounds, which the simplifier cannot solve,
// so that an axiom that says too much is soon contradicted.
func describe(generator *termtest.Generator, world termtest.World, size int) description {
	var d description
	for i := range size {
		formula := generator.Expression(term.BoolSort, 2+i%2)
		holds := formula.Evaluate(world).IsTrue()
		d.formulas, d.truths = append(d.formulas, formula), append(d.truths, holds)
		d.facts = d.facts.With(signed(formula.Term, holds))

		quantity := generator.Expression(term.IntSort, 2)
		slack := term.Var("slack", i+1, term.BoolSort)
		pinned := term.Eq(quantity.Term, quantity.Evaluate(world).Term(term.IntSort))
		d.facts = d.facts.With(term.Or(slack, pinned)).With(term.Or(term.Not(slack), pinned))
	}
	return d
}

func forRandomDescriptions(t *testing.T, check func(*testing.T, *Prover, *termtest.Generator, description)) {
	for name, vocabulary := range vocabularies {
		t.Run(name, func(t *testing.T) {
			functions := termtest.NewFunctions()
			generator := termtest.NewGenerator(*seed, vocabulary, functions)
			for i := range *rounds {
				world := generator.World()
				check(t, newProver(t, functions.Lemmas...), generator, describe(generator, world, 1+i%5))
			}
		})
	}
}

func TestWhatHoldsSomewhereIsNeverContradictory(t *testing.T) {
	forRandomDescriptions(t, func(t *testing.T, prover *Prover, _ *termtest.Generator, d description) {
		if prover.newSearch(t.Context(), brief).refute(d.facts.Since(nil)).Status == Proved {
			t.Fatalf("found a contradiction in %v", d.facts.Since(nil))
		}
		// That stops at the first real model. This goes on through every axiom.
		attempt := prover.newSearch(t.Context(), brief).encode(d.facts.Since(nil))
		if attempt.reach(pointwise) && attempt.reach(unfolded) && attempt.reach(wide) && attempt.reach(deep) {
			attempt.makeArithmeticExact()
		}
		if attempt.verdict().Status == Proved {
			t.Fatalf("the axioms of stage %d contradict %v", attempt.stage, d.facts.Since(nil))
		}
	})
}

func TestWitnessesAreReal(t *testing.T) {
	found, asked := 0, 0
	forRandomDescriptions(t, func(t *testing.T, prover *Prover, generator *termtest.Generator, d description) {
		asked++
		model, ok := prover.Witness(t.Context(), d.facts, term.False, generator.Variables)
		if !ok {
			return
		}
		found++
		world := termtest.World{Values: map[term.ID]termtest.Value{}, Unspecified: func(open *term.Term) termtest.Value {
			return termtest.ValueOf(model.Value(open))
		}}
		if model.isDefinite {
			world.Unspecified = generator.World().Unspecified
		}
		for _, variable := range generator.Variables {
			world.Values[variable.ID()] = termtest.ValueOf(model.Value(variable))
		}
		for i, formula := range d.formulas {
			if formula.Evaluate(world).IsTrue() != d.truths[i] {
				t.Fatalf("the witness gets %s wrong", formula.Text)
			}
		}
	})
	if found*10 < asked*9 {
		t.Errorf("found only %d witnesses of %d", found, asked)
	}
}

// A formula that is seldom false is the likeliest to be proved by mistake.
func TestWhatIsSeldomFalseIsNeverProved(t *testing.T) {
	for name, vocabulary := range vocabularies {
		t.Run(name, func(t *testing.T) {
			functions := termtest.NewFunctions()
			generator := termtest.NewGenerator(*seed, vocabulary, functions)
			prover := newProver(t, functions.Lemmas...)
			for tried := 0; tried < *rounds/2; {
				formula := generator.Expression(term.BoolSort, 3)
				held := 0
				for held < 100 && formula.Evaluate(generator.World()).IsTrue() {
					held++
				}
				if held < 8 || held == 100 {
					continue
				}
				tried++
				plans := proofPlans(command{formula: formula.Term}.lemma())
				if prover.proveByAny(t.Context(), plans, brief).Status == Proved {
					t.Fatalf("proved %s", formula.Text)
				}
			}
		})
	}
}

func TestAnswersDoNotDependOnWhatWasAskedBefore(t *testing.T) {
	functions := termtest.NewFunctions()
	generator := termtest.NewGenerator(*seed, termtest.Sequences|termtest.Multisets|termtest.Nonlinear, functions)
	veteran := newProver(t)
	var facts *Facts
	for i := range *rounds {
		if i%4 == 0 {
			facts = nil
		}
		facts = facts.With(generator.Expression(term.BoolSort, 2).Term)
		goal := generator.Expression(term.BoolSort, 2).Term
		if got, want := veteran.Prove(t.Context(), facts, goal), newProver(t).Prove(t.Context(), facts, goal); got != want {
			t.Fatalf("%v from %v is %+v, but %+v when asked first", goal, facts.Since(nil), got, want)
		}
	}
}
