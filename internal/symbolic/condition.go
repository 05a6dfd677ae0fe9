package symbolic

import (
	"slices"

	"floyd/internal/prover"
	"floyd/internal/term"
)

// A Condition is the facts of a path and the variables that it has made. A copy of it is independent.
type Condition struct {
	decider *Decider
	facts   *prover.Facts
	// equations are the facts of the form "sum = 0", through which addresses are resolved.
	equations *equation
	serial    int
	pointers  *pointerName
}

type equation struct {
	zero *term.Term
	// facts counts the facts that the path had with this one.
	facts int
	next  *equation
}

// DecidedBy returns the condition as one of another decider. The zero Condition says nothing, and needs one.
func (c *Condition) DecidedBy(decider *Decider) Condition {
	moved := *c
	moved.decider = decider
	return moved
}

// WithFacts returns the condition with more facts, which serve proofs but lead to no other forms of an address.
func (c *Condition) WithFacts(facts *prover.Facts) Condition {
	informed := *c
	informed.facts = facts
	return informed
}

// WithoutFacts returns a condition that has the same variables, and says nothing of them.
func (c *Condition) WithoutFacts(decider *Decider) Condition {
	return Condition{decider: decider, serial: c.serial, pointers: c.pointers}
}

// Facts returns the path condition.
func (c *Condition) Facts() *prover.Facts { return c.facts }

// Impossible reports whether the path is already known to be infeasible.
func (c *Condition) Impossible() bool { return c.facts.IsContradictory() }

// Assume adds a fact to the path condition.
func (c *Condition) Assume(fact *term.Term) {
	if fact.IsTrue() {
		return
	}
	for _, conjunct := range term.Conjuncts(fact) {
		c.facts = c.facts.With(conjunct)
		if sides := conjunct.Args(); conjunct.Op() == term.OpEq && sides[0].Sort() == term.IntSort && mayAlias(sides[0]) {
			c.equations = &equation{term.Sub(sides[0], sides[1]), c.facts.Len(), c.equations}
		}
	}
}

// mayAlias reports whether one side of an equation could be about addresses.
func mayAlias(side *term.Term) bool {
	isVariable := func(t *term.Term) bool { return t.Op() == term.OpVar }
	return isVariable(side) || side.Op() == term.OpAdd && slices.ContainsFunc(side.Args(), isVariable)
}

// EqualForms returns an address, and what the path's equations say it is equal to, but for the forms to be skipped.
func (c *Condition) EqualForms(address Value, skip func(Value) bool) []Value {
	found := []Value{address}
	if c.equations == nil || skip(address) {
		return found
	}
	for next := 0; next < len(found) && len(found) < maxForms; next++ {
		for _, atom := range Pointers(found[next]) {
			for known := c.equations; known != nil; known = known.next {
				other, solved := SolveFor(known.zero, atom)
				if !solved {
					continue
				}
				other = found[next].Minus(Value{Base: atom}).Plus(other)
				if !slices.ContainsFunc(found, other.Same) && !skip(other) {
					found = append(found, other)
				}
			}
		}
	}
	return found
}
