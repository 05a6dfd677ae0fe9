package memory

import (
	"floyd/internal/diag"
	"floyd/internal/prover"
	"floyd/internal/symbolic"
	"floyd/internal/term"
)

// A State is a path condition and the memory that the path owns.
// Its operations change it in place; Clone makes a cheap independent copy.
type State struct {
	symbolic.Condition
	world *World

	regions   []*region // sorted by base
	instances []*Instance
	freed     *tombstone
	// hasVolatile is set once there is volatile memory.
	hasVolatile bool
	// owner marks the regions that no other state shares, and sharedList the slice of them.
	owner      *owner
	sharedList bool
}

type owner struct{ _ byte }

// A tombstone remembers where a block was freed.
type tombstone struct {
	base  *term.Term
	site  diag.Site
	count int
	next  *tombstone
}

// NewState returns a state with no facts and no memory.
func (w *World) NewState() *State {
	return &State{Condition: new(symbolic.Condition).DecidedBy(w.Decider), world: w, owner: new(owner)}
}

// Clone returns a copy that shares all it can with s.
func (s *State) Clone() *State {
	s.owner, s.sharedList = new(owner), true
	clone := *s
	clone.owner = new(owner)
	return &clone
}

// In returns the state as one of another world. It leaves s as it is, so s must not change afterwards.
// A state that is only stored needs no world.
func (s *State) In(world *World) *State {
	moved := *s
	moved.Condition = s.DecidedBy(world.decider())
	moved.world, moved.owner, moved.sharedList = world, new(owner), true
	return &moved
}

// World returns what the state shares with the others of its task.
func (s *State) World() *World { return s.world }

// Become makes the state what a clone of it has turned into. It uses that one up.
func (s *State) Become(clone *State) { *s = *clone }

// WithFactsOf returns a state with this one's memory, and the facts of a clone that has gone further.
// It is good for as long as s does not change.
func (s *State) WithFactsOf(clone *State) *State {
	informed := s.In(s.world)
	informed.Condition = clone.Condition
	return informed
}

// Prove tries in earnest to prove goal. Prove(term.False) asks whether the path is infeasible.
// Few proofs need to know that objects lie apart, so only a second attempt is told.
func (s *State) Prove(goal *term.Term) prover.Answer {
	return s.ProveWith(goal, func() *prover.Facts { return s.separatedFacts(goal) })
}

// Proves reports whether Prove succeeds.
func (s *State) Proves(goal *term.Term) bool {
	return s.Prove(goal).Status == prover.Proved
}
