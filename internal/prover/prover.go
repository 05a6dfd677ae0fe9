// Package prover is the one door to proof.
//
// A goal goes through layers, cheapest first, and stops at the first that settles it:
//
//   - what the facts say on their face (facts.go);
//   - a slice of the facts, those connected to the goal by variables (slice.go);
//   - solving equations, propagating literals and rewriting by lemmas (simplify.go);
//   - an encoding as ground formulas, to which instances of axioms are added in stages (encode.go);
//   - case splits on equations between sequences or trees (search.go).
//
// Ground formulas go to package solver, and never hold a quantifier.
package prover

import (
	"context"
	"slices"

	"floyd/internal/diag"
	"floyd/internal/prover/ground"
	"floyd/internal/term"
)

// A Status says whether a goal follows from the facts.
type Status uint8

// The statuses. The zero value claims nothing.
const (
	Unknown Status = iota
	Proved
	// Refuted means that the encoding has a model. That model may rest on an axiom that was never
	// instantiated, or on a missing lemma: Witness looks for a real one.
	Refuted
)

// An Answer is the result of a proof attempt.
type Answer struct {
	Status Status
	// Code and Detail, a phrase for the user, say why the status is Unknown.
	Code   diag.Code
	Detail string
}

// A Prover proves the goals of one task. It is not safe for concurrent use.
type Prover struct {
	pool         *Pool
	theory       *theory
	index        factIndex
	builder      *ground.Builder
	disagreement string
}

// Release gives the prover's memory back to its pool.
func (p *Prover) Release() {
	if p.builder != nil {
		p.pool.builders.Put(p.builder)
		p.builder = nil
	}
}

// Disagreement describes a query on which crosschecked solvers contradicted each other, or is "".
// Glance has no other way to tell.
func (p *Prover) Disagreement() string { return p.disagreement }

// Prove decides whether goal follows from facts. With the goal False it asks whether they can hold.
func (p *Prover) Prove(ctx context.Context, facts *Facts, goal *term.Term) Answer {
	if isEvident(facts, goal) {
		return Answer{Status: Proved}
	}
	p.index.moveTo(facts)
	seeds := variablesOf(goal)
	relevant, complete := p.index.nearby(seeds)
	if !complete {
		if answer := p.ask(ctx, relevant, goal, glance); answer.Status == Proved {
			return answer
		}
		relevant = p.index.connected(seeds)
	}
	answer := p.ask(ctx, relevant, goal, thorough)
	if answer.Status != Refuted {
		return answer
	}
	// Contradictory facts prove everything, even goals that they are not connected to.
	for component := range p.index.unchecked(relevant) {
		switch other := p.ask(ctx, component, term.False, thorough); other.Status {
		case Proved:
			return other
		case Unknown:
			answer = other
		}
	}
	if answer.Status == Refuted {
		p.index.markConsistent()
	}
	return answer
}

// Glance is a cheap attempt at Prove, which starts no process. It is true only if the goal is proved.
// For the goal False it looks only around the newest facts.
func (p *Prover) Glance(ctx context.Context, facts *Facts, goal *term.Term) bool {
	if isEvident(facts, goal) {
		return true
	}
	p.index.moveTo(facts)
	seeds := variablesOf(goal)
	if goal.IsFalse() {
		seeds = p.index.newestVariables()
	}
	relevant, _ := p.index.nearby(seeds)
	return p.ask(ctx, relevant, goal, glance).Status == Proved
}

func isEvident(facts *Facts, goal *term.Term) bool {
	holds, _ := facts.Decide(goal)
	return holds || facts.IsContradictory()
}

// ask decides whether goal follows from the facts at some positions of the index.
func (p *Prover) ask(ctx context.Context, positions []int, goal *term.Term, effort effort) Answer {
	formulas := p.index.formulas(positions)
	if !goal.IsFalse() {
		formulas = append(formulas, term.Not(goal))
	}
	if len(formulas) == 0 {
		return Answer{Status: Refuted}
	}
	asked := question{formulas: term.Fingerprint(formulas...), effort: effort}
	if slices.ContainsFunc(formulas, isBeyondLinear) {
		asked.lemmas = p.theory.id
	}
	if answer, found := p.pool.recall(asked); found {
		return answer
	}
	attempt := p.newSearch(ctx, effort)
	answer := attempt.refute(formulas)
	if !attempt.disturbed && ctx.Err() == nil {
		p.pool.remember(asked, answer)
	}
	return answer
}

func isBeyondLinear(formula *term.Term) bool { return !formula.IsLinear() }
