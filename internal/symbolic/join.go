package symbolic

import (
	"slices"

	"floyd/internal/prover"
	"floyd/internal/term"
)

// Join returns one condition that stands for exactly the runs of two, and a formula that holds on the runs of the first.
// Unless it is pressed, it fails where that condition would be much harder to reason about than either.
func Join(first, second Condition, pressed bool) (joined Condition, inFirst *term.Term, ok bool) {
	common := prover.Common(first.facts, second.facts)
	firstFacts, secondFacts := first.facts.Since(common), second.facts.Since(common)
	if !areJoinable(firstFacts, pressed) || !areJoinable(secondFacts, pressed) {
		return Condition{}, nil, false
	}
	joined = Condition{
		decider: first.decider, facts: common, equations: first.equationsAmong(common.Len()),
		serial: max(first.serial, second.serial), pointers: first.pointers.common(second.pointers),
	}
	if inFirst = discriminant(firstFacts, second.facts); inFirst == nil {
		if inSecond := discriminant(secondFacts, first.facts); inSecond != nil {
			inFirst = term.Not(inSecond)
		} else {
			inFirst = joined.Fresh("path", term.BoolSort)
		}
	}
	joined.assumeWhen(inFirst, firstFacts)
	joined.assumeWhen(term.Not(inFirst), secondFacts)
	return joined, inFirst, true
}

// areJoinable reports whether facts lose little by holding only under a condition.
func areJoinable(facts []*term.Term, pressed bool) bool {
	return pressed || !slices.ContainsFunc(facts, func(fact *term.Term) bool { return !fact.IsLinear() })
}

// discriminant returns one of the facts that the others plainly deny, or nil.
func discriminant(facts []*term.Term, others *prover.Facts) *term.Term {
	for _, fact := range facts {
		if value, known := others.Decide(fact); known && !value {
			return fact
		}
	}
	return nil
}

// assumeWhen adds the facts under a condition, leaving out those that it plainly implies.
func (c *Condition) assumeWhen(condition *term.Term, facts []*term.Term) {
	given := c.facts.With(condition)
	facts = slices.DeleteFunc(facts, func(fact *term.Term) bool {
		value, known := given.Decide(fact)
		return known && value
	})
	c.Assume(term.Implies(condition, term.And(facts...)))
}

// equationsAmong drops the equations that are not among the oldest so many facts.
func (c *Condition) equationsAmong(facts int) *equation {
	kept := c.equations
	for kept != nil && kept.facts > facts {
		kept = kept.next
	}
	return kept
}

// common returns the names that two paths both take to be addresses.
func (n *pointerName) common(other *pointerName) *pointerName {
	switch {
	case n == other:
		return n
	case n == nil || other == nil:
		return nil
	}
	rest := n.next.common(other)
	if !other.has(n.variable) {
		return rest
	}
	return &pointerName{n.variable, rest.size() + 1, rest}
}
