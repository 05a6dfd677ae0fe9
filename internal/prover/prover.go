// Package prover is the one door to proof.
//
// A goal goes through layers, cheapest first, and stops at the first that settles it:
//
//   - what the facts say on their face (facts.go);
//   - a slice of the facts, those connected to the goal by variables (slice.go);
//   - the answers so far, up to the names of variables (rename.go);
//   - solving equations, propagating literals and rewriting by lemmas (simplify.go);
//   - an encoding as ground formulas, to which instances of axioms are added in stages (encode.go);
//   - case splits on equations between sequences or trees (search.go).
//
// Ground formulas go to package solver, and never hold a quantifier. Those about bits go there as words too (words.go).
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
	// Refuted means that the encoding has a model. The goal may still follow by an induction
	// that no lemma states: Witness looks for a real model.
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
	lemmas       []*term.Lemma
	theory       *theory
	index        factIndex
	workspace    *workspace
	disagreement string
	// isLimited is set for a prover that gives up early: on one query and after a total of work.
	isLimited       bool
	work, allowance int
}

// Work measures what has been asked, in about the time that it takes to encode one formula.
// An answer that was remembered counts as much as it did at first.
func (p *Prover) Work() int { return p.work }

// Allow lets a limited prover look for models until its work has grown by so much.
func (p *Prover) Allow(work int) { p.allowance = p.work + work }

func (p *Prover) isSpent() bool { return p.isLimited && p.work > p.allowance }

// Release gives the prover's memory back to its pool.
func (p *Prover) Release() {
	if p.workspace != nil {
		p.pool.workspaces.Put(p.workspace)
		p.workspace = nil
	}
}

// Sibling returns a prover with the same lemmas, for another goroutine of the same task.
func (p *Prover) Sibling() *Prover { return p.pool.Prover(p.lemmas) }

// Bearing returns the facts that are connected to some terms by their variables, unless there are very many.
func (p *Prover) Bearing(facts *Facts, terms []*term.Term) (bearing []*term.Term, complete bool) {
	p.index.moveTo(facts)
	var seeds []*variable
	for _, t := range terms {
		seeds = append(seeds, p.index.indexed(t).variables...)
	}
	positions, complete := p.index.nearby(seeds)
	return p.index.formulas(positions), complete
}

// Disagreement describes a query on which crosschecked solvers contradicted each other, or is "".
// Glance has no other way to tell.
func (p *Prover) Disagreement() string { return p.disagreement }

// Prove decides whether goal follows from facts. With the goal False it asks whether they can hold.
func (p *Prover) Prove(ctx context.Context, facts *Facts, goal *term.Term) Answer {
	if isEvident(facts, goal) {
		return Answer{Status: Proved}
	}
	// Evaluation is exact, but only counterexamples rest on it: no proof does.
	if p.isLimited && !goal.IsLinear() && term.IsGround(goal) && evaluatesToTrue(ctx, goal) {
		return Answer{Status: Proved}
	}
	p.index.moveTo(facts)
	denial := p.index.indexed(term.Not(goal))
	relevant, complete := p.index.nearby(denial.variables)
	if !complete {
		if answer := p.ask(ctx, relevant, denial, glance); answer.Status == Proved {
			return answer
		}
		relevant = p.index.connected(denial.variables)
	}
	answer := p.ask(ctx, relevant, denial, thorough)
	if answer.Status != Refuted {
		return answer
	}
	// Contradictory facts prove everything, even goals that they are not connected to.
	for component := range p.index.unchecked(relevant) {
		switch other := p.ask(ctx, component, nil, thorough); other.Status {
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
	return p.attempt(ctx, facts, goal, glance)
}

// Ponder is Glance with the axioms that take more than one look.
func (p *Prover) Ponder(ctx context.Context, facts *Facts, goal *term.Term) bool {
	return p.attempt(ctx, facts, goal, brief)
}

func (p *Prover) attempt(ctx context.Context, facts *Facts, goal *term.Term, effort effort) bool {
	if isEvident(facts, goal) {
		return true
	}
	if effort == glance && isTangled(goal) {
		return false
	}
	p.index.moveTo(facts)
	denial := p.index.indexed(term.Not(goal))
	seeds := denial.variables
	if goal.IsFalse() {
		seeds = p.index.newestVariables()
	}
	relevant, _ := p.index.nearby(seeds)
	if effort == glance {
		relevant = slices.DeleteFunc(relevant, func(position int) bool { return isTangled(p.index.entries[position].formula) })
	}
	return p.ask(ctx, relevant, denial, effort).Status == Proved
}

// isTangled reports whether a formula is about something like the state of a cipher or a hash.
// What its span does not say of that, no small search will, and encoding it at each step would take quadratic time.
func isTangled(formula *term.Term) bool {
	return formula.HasBitwise() && formula.Weight() > heavyWeight
}

func evaluatesToTrue(ctx context.Context, formula *term.Term) (holds bool) {
	completes(func() { holds = valuation(nil).holdsDefinitely(ctx, []*term.Term{formula}) })
	return holds
}

func isEvident(facts *Facts, goal *term.Term) bool {
	holds, _ := facts.Decide(goal)
	return holds || facts.IsContradictory()
}

// ask looks for a contradiction between a negated goal and the facts at some positions of the index.
func (p *Prover) ask(ctx context.Context, positions []int, denial *indexedFormula, effort effort) (answer Answer) {
	if !completes(func() { answer = p.recallOrSearch(ctx, positions, denial, effort) }) {
		return verdictOn(ground.Interrupted())
	}
	return answer
}

func (p *Prover) recallOrSearch(ctx context.Context, positions []int, denial *indexedFormula, effort effort) Answer {
	query := p.index.query(positions, denial)
	if len(query) == 0 {
		return Answer{Status: Refuted}
	}
	if p.isLimited {
		effort = min(effort, brief)
	}
	asked := question{formulas: p.index.identify(ctx, query), effort: effort}
	if slices.ContainsFunc(query, func(each *indexedFormula) bool { return isBeyondLinear(each.formula) }) {
		asked.lemmas = p.theory.id
	}
	if known, found := p.pool.recall(asked); found {
		p.work += known.work
		return known.Answer
	}
	attempt, before := p.newSearch(ctx, effort), p.work
	p.work += queryWork + len(query)
	answer := attempt.answer(p.index.renamed(ctx, query))
	if !attempt.disturbed && ctx.Err() == nil {
		p.pool.remember(asked, remembered{answer, p.work - before})
	}
	return answer
}

func isBeyondLinear(formula *term.Term) bool { return !formula.IsLinear() }
