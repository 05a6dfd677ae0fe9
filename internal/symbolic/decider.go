package symbolic

import (
	"context"

	"floyd/internal/ctype"
	"floyd/internal/diag"
	"floyd/internal/prover"
	"floyd/internal/term"
)

// A Decider is the prover as the paths of one task use it. Without a prover, only what is plain is decided.
type Decider struct {
	ctx    context.Context
	prover *prover.Prover
	target *ctype.Target
	// boundedIntegers gives int and the wider signed types their ranges.
	boundedIntegers bool
}

// NewDecider returns a decider whose proofs end when ctx does.
func NewDecider(ctx context.Context, with *prover.Prover, target *ctype.Target, boundedIntegers bool) *Decider {
	return &Decider{ctx, with, target, boundedIntegers}
}

// Err says why nothing more is worth working out, if the task is out of time or memory.
func (d *Decider) Err() error { return d.ctx.Err() }

// Bounded reports whether values of the scalar are known to lie in its range.
// The signed types from int up are unbounded unless overflow is checked, or wraps.
func (d *Decider) Bounded(scalar ctype.Scalar) bool {
	switch {
	case scalar.IsAddress() || scalar == ctype.NoScalar:
		return false
	case scalar.Signed() && scalar.Size() >= d.target.Int.Size():
		return d.boundedIntegers || d.target.Wraps
	default:
		return true
	}
}

// Decide tells the value of a formula when that takes no search.
func (c *Condition) Decide(formula *term.Term) (value, known bool) {
	if formula.IsTrue() || formula.IsFalse() {
		return formula.IsTrue(), true
	}
	return c.facts.Decide(formula)
}

// Plainly reports whether a formula holds without any search.
func (c *Condition) Plainly(formula *term.Term) bool {
	value, known := c.Decide(formula)
	return known && value
}

// PlainlyNot reports whether a formula fails without any search.
func (c *Condition) PlainlyNot(formula *term.Term) bool {
	value, known := c.Decide(formula)
	return known && !value
}

// Glance reports whether a cheap attempt proves goal.
func (c *Condition) Glance(goal *term.Term) bool {
	if value, known := c.Decide(goal); known && !goal.IsFalse() {
		return value
	}
	return c.decider.prover != nil && c.decider.Err() == nil && c.decider.prover.Glance(c.decider.ctx, c.facts, goal)
}

// Ponder reports whether the built-in prover, given more room than for a glance, proves goal from the facts alone.
func (c *Condition) Ponder(goal *term.Term) bool {
	return c.decider.prover.Ponder(c.decider.ctx, c.facts, goal)
}

// ProveWith tries in earnest to prove goal. If the path's facts have a model that refutes it,
// it tries again from those that more returns, which are the path's and others that hold.
func (c *Condition) ProveWith(goal *term.Term, more func() *prover.Facts) prover.Answer {
	if value, known := c.Decide(goal); c.Impossible() || known && value {
		return prover.Answer{Status: prover.Proved}
	}
	if c.decider.prover == nil {
		return prover.Answer{Status: prover.Refuted}
	}
	if c.decider.Err() != nil {
		return prover.Answer{Code: diag.Timeout}
	}
	answer := c.decider.prover.Prove(c.decider.ctx, c.facts, goal)
	if answer.Status != prover.Refuted {
		return answer
	}
	if facts := more(); facts != c.facts {
		return c.decider.prover.Prove(c.decider.ctx, facts, goal)
	}
	return answer
}

// IsFeasible reports whether the prover finds the path's facts to have a model.
func (c *Condition) IsFeasible() bool {
	return c.decider.prover.Prove(c.decider.ctx, c.facts, term.False).Status == prover.Refuted
}

// Refute looks for small values of the wanted terms with which the facts hold and goal does not.
func (c *Condition) Refute(goal *term.Term, wanted []*term.Term) (prover.Model, bool) {
	return c.decider.prover.Witness(c.decider.ctx, c.facts, goal, wanted)
}

// Bearing returns the facts that are linked to the terms through variables, and whether that is all of those.
func (c *Condition) Bearing(terms ...*term.Term) (facts []*term.Term, complete bool) {
	return c.decider.prover.Bearing(c.facts, terms)
}
