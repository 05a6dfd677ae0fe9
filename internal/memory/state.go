package memory

import (
	"slices"

	"floyd/internal/diag"
	"floyd/internal/prover"
	"floyd/internal/term"
)

// A State is a path condition and the memory that the path owns.
// Its operations change it in place; Clone makes a cheap independent copy.
type State struct {
	world *World
	facts *prover.Facts
	// equations are the facts of the form "sum = 0", through which addresses are resolved.
	equations *equation
	serial    int
	pointers  *pointerName

	regions   []*region // sorted by base
	instances []*Instance
	freed     *tombstone
	// hasVolatile is set once there is a global with a volatile part.
	hasVolatile bool
	// owner marks the regions that no other state shares, and sharedList the slice of them.
	owner      *owner
	sharedList bool
}

type owner struct{ _ byte }

type equation struct {
	zero *term.Term
	// facts counts the facts that the path had with this one.
	facts int
	next  *equation
}

// A tombstone remembers where a block was freed.
type tombstone struct {
	base  *term.Term
	site  diag.Site
	count int
	next  *tombstone
}

// NewState returns a state with no facts and no memory.
func (w *World) NewState() *State {
	return &State{world: w, owner: new(owner)}
}

// Clone returns a copy that shares all it can with s.
func (s *State) Clone() *State {
	s.owner, s.sharedList = new(owner), true
	clone := *s
	clone.owner = new(owner)
	return &clone
}

// In returns the state as one of another world. It leaves s as it is, so s must not change afterwards.
func (s *State) In(world *World) *State {
	moved := *s
	moved.world, moved.owner, moved.sharedList = world, new(owner), true
	return &moved
}

// World returns what the state shares with the others of its task.
func (s *State) World() *World { return s.world }

// Become makes the state what a clone of it has turned into. It uses that one up.
func (s *State) Become(clone *State) { *s = *clone }

// LearnFrom takes the facts and the variables of a clone that has gone further, and keeps its own memory.
func (s *State) LearnFrom(clone *State) {
	s.facts, s.equations, s.serial, s.pointers = clone.facts, clone.equations, clone.serial, clone.pointers
}

// WithFactsOf returns a state with this one's memory, and the facts of a clone that has gone further.
// It is good for as long as s does not change.
func (s *State) WithFactsOf(clone *State) *State {
	informed := s.In(s.world)
	informed.facts, informed.equations = clone.facts, clone.equations
	return informed
}

// Facts returns the path condition.
func (s *State) Facts() *prover.Facts { return s.facts }

// Impossible reports whether the path is already known to be infeasible.
func (s *State) Impossible() bool { return s.facts.IsContradictory() }

// Assume adds a fact to the path condition.
func (s *State) Assume(fact *term.Term) {
	if fact.IsTrue() {
		return
	}
	for _, conjunct := range term.Conjuncts(fact) {
		s.facts = s.facts.With(conjunct)
		if sides := conjunct.Args(); conjunct.Op() == term.OpEq && sides[0].Sort() == term.IntSort && mayAlias(sides[0]) {
			s.equations = &equation{term.Sub(sides[0], sides[1]), s.facts.Len(), s.equations}
		}
	}
}

// mayAlias reports whether one side of an equation could be about addresses.
func mayAlias(side *term.Term) bool {
	isVariable := func(t *term.Term) bool { return t.Op() == term.OpVar }
	return isVariable(side) || side.Op() == term.OpAdd && slices.ContainsFunc(side.Args(), isVariable)
}

// Decide tells the value of a formula when that takes no search.
func (s *State) Decide(formula *term.Term) (value, known bool) {
	if formula.IsTrue() || formula.IsFalse() {
		return formula.IsTrue(), true
	}
	return s.facts.Decide(formula)
}

// Glance reports whether a cheap attempt proves goal.
func (s *State) Glance(goal *term.Term) bool {
	if value, known := s.Decide(goal); known && !goal.IsFalse() {
		return value
	}
	return s.world.prover != nil && !s.world.hasEnded() && s.world.prover.Glance(s.world.ctx, s.facts, goal)
}

// Prove tries in earnest to prove goal. Prove(term.False) asks whether the path is infeasible.
func (s *State) Prove(goal *term.Term) prover.Answer {
	if value, known := s.Decide(goal); s.Impossible() || known && value {
		return prover.Answer{Status: prover.Proved}
	}
	if s.world.prover == nil {
		return prover.Answer{Status: prover.Refuted}
	}
	if s.world.hasEnded() {
		return prover.Answer{Code: diag.Timeout}
	}
	answer := s.world.prover.Prove(s.world.ctx, s.facts, goal)
	if answer.Status != prover.Refuted {
		return answer
	}
	// Few proofs need to know that objects lie apart, so only a second attempt is told.
	if separated := s.separatedFacts(goal); separated != s.facts {
		return s.world.prover.Prove(s.world.ctx, separated, goal)
	}
	return answer
}

// Ponder reports whether the built-in prover, given more room than for a glance, proves goal from the facts alone.
func (s *State) Ponder(goal *term.Term) bool {
	return s.world.prover.Ponder(s.world.ctx, s.facts, goal)
}

// Proves reports whether Prove succeeds.
func (s *State) Proves(goal *term.Term) bool {
	return s.Prove(goal).Status == prover.Proved
}

// plainly reports whether a formula holds without any search.
func (s *State) Plainly(formula *term.Term) bool {
	value, known := s.Decide(formula)
	return known && value
}

// plainlyNot reports whether a formula fails without any search.
func (s *State) PlainlyNot(formula *term.Term) bool {
	value, known := s.Decide(formula)
	return known && !value
}
