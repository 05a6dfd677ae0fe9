package heap

import (
	"cmp"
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
	instances []*instance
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

// Witness looks for small real inputs that follow the path into a fault.
func (s *State) Witness(fault *Fault, wanted []*term.Term) (prover.Model, bool) {
	faulty := *s
	faulty.facts = cmp.Or(fault.Facts, s.facts)
	goal := cmp.Or(fault.Goal, term.False)
	return s.world.prover.Witness(s.world.ctx, faulty.separatedFacts(append(slices.Clip(wanted), goal)...), goal, wanted)
}

func (s *State) proves(goal *term.Term) bool {
	return s.Prove(goal).Status == prover.Proved
}

// plainly reports whether a formula holds without any search.
func (s *State) plainly(formula *term.Term) bool {
	value, known := s.Decide(formula)
	return known && value
}

// plainlyNot reports whether a formula fails without any search.
func (s *State) plainlyNot(formula *term.Term) bool {
	value, known := s.Decide(formula)
	return known && !value
}

func (s *State) addInstance(added *instance) {
	s.instances = append(slices.Clip(s.instances), added)
}

func (s *State) removeInstance(removed *instance) {
	at := slices.Index(s.instances, removed)
	s.instances = slices.Concat(s.instances[:at], s.instances[at+1:])
}
