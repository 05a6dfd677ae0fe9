// Package builtin decides ground formulas without an external solver.
//
// It is clause learning over a simplex, steered by the simplex's current
// values: it decides only what those values get wrong. Congruence,
// disequalities and products are added as lemmas, when the values break them.
//
// Unsat rests on the clauses and lemmas being valid, on conflict analysis and
// on the simplex. Sat rests on none of that: the model is evaluated.
package builtin

import (
	"context"
	"sync"

	"floyd/internal/prover/ground"
	"floyd/internal/prover/simplex"
)

// A search holds the state of one query. Literals are the builder's own
// formulas, and the tables indexed by them are cleared entry by entry, so a
// query costs what it mentions and not what the builder holds.
type search struct {
	builder *ground.Builder
	clauses
	arithmetic
	decisions
	lemmas
	steps int
}

var searches = sync.Pool{New: func() any { return new(search) }}

// Check decides whether the formulas can all be true, in at most about budget
// steps; a step takes some ten nanoseconds. Unless ctx ends, the answer depends
// only on the arguments. Check may add expressions to the builder.
func Check(ctx context.Context, builder *ground.Builder, budget int, formulas ...ground.Bool) ground.Answer {
	s := searches.Get().(*search)
	s.begin(builder)
	for _, formula := range formulas {
		s.assert(formula)
	}
	s.defineAtoms()
	answer := s.run(ctx, budget, formulas)
	answer.Steps = s.steps
	s.end()
	searches.Put(s)
	return answer
}

func (s *search) begin(builder *ground.Builder) {
	s.builder, s.steps = builder, 0
	s.clauses.reset()
	s.arithmetic.reset()
	s.decisions.reset()
	s.lemmas.reset()
	s.encode(ground.True)
}

func (s *search) end() {
	for _, formula := range s.touched {
		s.nodes[formula.Index()] = node{}
		s.truth[formula], s.truth[formula.Not()] = unassigned, unassigned
		s.watches[formula], s.watches[formula.Not()] = s.watches[formula][:0], s.watches[formula.Not()][:0]
	}
	for _, quantity := range s.quantities {
		s.variables[quantity.expression] = 0
	}
	s.builder = nil
}

func (s *search) spent() int { return s.steps + s.tableau.Work() }

func (s *search) run(ctx context.Context, budget int, formulas []ground.Bool) ground.Answer {
	if s.propagate() == nil {
		s.boundDerivedTerms(budget)
	}
	for poll := stepsPerPoll; !s.refuted; {
		if s.spent() > budget {
			return gaveUp()
		}
		if s.spent() > poll {
			if ctx.Err() != nil {
				return ground.Interrupted()
			}
			poll = s.spent() + stepsPerPoll
		}
		if !s.settle(min(poll, budget)-s.steps) || s.decide() || s.refine() {
			continue
		}
		if model := s.model(); model.Holds(formulas...) {
			return ground.Answer{Status: ground.Sat, Model: model}
		}
		if !s.refineProducts() {
			return gaveUp()
		}
	}
	return ground.Answer{Status: ground.Unsat}
}

func gaveUp() ground.Answer {
	return ground.Answer{Reason: ground.Budget, Detail: "the built-in prover could not decide it"}
}

// settle draws the consequences of the assignment, and reports whether the
// tableau's values now agree with it. If there is a conflict, it learns from it.
func (s *search) settle(workLimit int) bool {
	conflict := s.propagate()
	if conflict == nil {
		if outcome := s.tableau.Check(workLimit); outcome != simplex.Infeasible {
			return outcome == simplex.Feasible
		}
		conflict = s.arithmeticConflict()
	}
	s.learn(conflict)
	if s.conflicts++; s.conflicts >= s.nextRestart {
		s.nextRestart += firstRestart + s.nextRestart/4
		s.backtrack(0)
	}
	return false
}

func (s *search) model() *ground.Model {
	model := ground.NewModel(s.builder)
	for variable, quantity := range s.quantities {
		if kind := s.builder.IntKind(quantity.expression); kind == ground.KindVar || kind == ground.KindApply {
			model.SetInt(quantity.expression, s.tableau.Value(simplex.Var(variable)))
		}
	}
	for _, literal := range s.trail {
		if s.nodes[literal.Index()].kind == ground.KindFlag {
			model.SetBool(literal, true)
		}
	}
	s.steps += len(s.quantities) + len(s.touched)
	return model
}
