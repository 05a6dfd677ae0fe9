// Package prover is the one door to proof.
package prover

import (
	"context"

	"floyd/internal/diag"
	"floyd/internal/prover/solver"
	"floyd/internal/term"
)

// Settings choose the solver.
type Settings struct {
	Solver     string // "auto" (or ""), "z3", "cvc5" or "builtin"
	Crosscheck bool
}

// A Pool is what the provers of all tasks share.
type Pool struct{ solver *solver.Router }

// NewPool returns a pool. It starts no process.
func NewPool(settings Settings) *Pool {
	return &Pool{solver.New(solver.Choice(settings.Solver), settings.Crosscheck)}
}

// Close ends the solver processes.
func (p *Pool) Close() { p.solver.Close() }

// Queries counts the queries sent to an external solver.
func (p *Pool) Queries() int { return int(p.solver.Queries()) }

// Identity names the solver, for keys.
func (p *Pool) Identity() string { return p.solver.Identity() }

// Prover returns a prover for one task.
func (p *Pool) Prover(lemmas []*term.Lemma) *Prover { return &Prover{} }

// A Status says whether a goal follows.
type Status uint8

// The statuses.
const (
	Unknown Status = iota
	Proved
	Refuted
)

// An Answer is the result of a proof attempt.
type Answer struct {
	Status Status
	Code   diag.Code
	Detail string
}

// A Model gives values to terms.
type Model struct{}

// Value returns the value of t.
func (m Model) Value(t *term.Term) *term.Term { return term.Zero(t.Sort()) }

// A Prover proves the goals of one task.
type Prover struct{}

// Release gives the prover's memory back to the pool.
func (p *Prover) Release() {}

// Prove decides whether goal follows from facts.
func (p *Prover) Prove(ctx context.Context, facts *Facts, goal *term.Term) Answer {
	if p.Glance(ctx, facts, goal) {
		return Answer{Status: Proved}
	}
	return Answer{Code: diag.Undecided}
}

// Glance is a cheap attempt at Prove.
func (p *Prover) Glance(ctx context.Context, facts *Facts, goal *term.Term) bool {
	value, _ := facts.Decide(goal)
	return value
}

// Witness looks for a real counterexample.
func (p *Prover) Witness(ctx context.Context, facts *Facts, goal *term.Term, wanted []*term.Term) (Model, bool) {
	return Model{}, false
}

// ProveLemma proves a lemma by induction.
func (p *Prover) ProveLemma(ctx context.Context, lemma *term.Lemma) Answer {
	return Answer{Code: diag.Undecided}
}
