package symbolic

import (
	"slices"

	"floyd/internal/prover"
	"floyd/internal/term"
)

// A Growth is what a path has added to its condition.
type Growth struct {
	facts []*term.Term
	// pointers are the latest first.
	pointers []*term.Term
	serials  int
}

// GrowthSince returns what has been added to an earlier condition. It fails if a fact of that one has been lost.
func (c *Condition) GrowthSince(before Condition) (Growth, bool) {
	if prover.Common(before.facts, c.facts).Len() < before.facts.Len() {
		return Growth{}, false
	}
	growth := Growth{facts: c.facts.Since(before.facts), serials: c.serial - before.serial}
	for name := c.pointers; name.size() > before.pointers.size(); name = name.next {
		growth.pointers = append(growth.pointers, name.variable)
	}
	return growth, true
}

// Grow adds what another path has added.
func (c *Condition) Grow(growth Growth) {
	c.serial += growth.serials
	for _, fact := range growth.facts {
		c.Assume(fact)
	}
	for _, variable := range slices.Backward(growth.pointers) {
		c.pointers = &pointerName{variable, c.pointers.size() + 1, c.pointers}
	}
}
