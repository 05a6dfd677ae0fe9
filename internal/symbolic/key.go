package symbolic

import (
	"floyd/internal/key"
	"floyd/internal/prover"
	"floyd/internal/term"
)

// ExactRules are for a key that keeps all of a Condition, down to what only new names depend on.
func ExactRules() []key.Rule {
	return []key.Rule{
		key.Omit[Condition]("the prover and the options are in every key, and what runs out of time is not stored", "decider"),
		key.Reduce("their ID covers the formulas, from which the rest is worked out", func(e *key.Encoder, facts **prover.Facts) {
			id := (*facts).ID()
			e.Numbers(int64(id.High), int64(id.Low))
		}),
	}
}

// VisibleRules go with ExactRules, for a key that is made of what About returns and numbers the variables anew.
func VisibleRules() []key.Rule {
	return []key.Rule{
		key.Omit[Condition]("the key's maker adds those that bear on the terms", "facts"),
		key.Omit[Condition]("variables are renamed, and any unused number makes a new one", "serial"),
		key.Omit[equation]("it counts facts that may not be visible, and keeps only the order of the list", "facts"),
		key.Omit[pointerName]("it is the length of the list", "count"),
	}
}

// About returns, for a key alone, what the condition knows of the wanted terms beyond its facts.
func (c *Condition) About(isWanted func(*term.Term) bool) Condition {
	part := *c
	part.decider, part.facts, part.equations, part.pointers = nil, nil, nil, nil
	for known, end := c.equations, &part.equations; known != nil; known = known.next {
		if isWanted(known.zero) {
			*end = new(*known)
			end = &(*end).next
			*end = nil
		}
	}
	for name, end := c.pointers, &part.pointers; name != nil; name = name.next {
		if isWanted(name.variable) {
			*end = new(*name)
			end = &(*end).next
			*end = nil
		}
	}
	return part
}
