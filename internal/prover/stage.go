package prover

import (
	"context"

	"floyd/internal/term"
)

// A stage says which axioms are instantiated. Each includes those before it.
type stage int

const (
	// bounds has lengths, sizes, bounds on arithmetic, and lemmas about the query's own functions.
	bounds stage = iota
	// pointwise has multisets, quantifiers and the images of equations, at the query's own terms.
	pointwise
	// unfolded has the cases of users' functions and of slices, and links elements with positions.
	unfolded
	// wide and deep each go one generation further.
	wide
	deep
)

// An axiom names a family of instances.
type axiom uint8

const (
	basicFacts axiom = iota
	holding
	failing
	aligned
	comparedAt
	boundedAt
	attained
	memberAt
	positionOf
	sortedAt
	instantiatedAt
	replacedIn
	caseSplit
	structureCases
	refined
	boundedRead
	tallied
	steppedAt
	multiplied
	monotone
	congruent
	cancelled
	lawful
)

// An instance identifies one use of an axiom.
type instance struct {
	axiom               axiom
	owner, first, other term.ID
}

// A schedule decides which instances are made.
type schedule struct {
	ctx        context.Context
	stage      stage
	generation int // given to whatever is encoded now
	made       map[instance]bool
	allowance  int
	truncated  bool // a limit left out something that the pointwise stage needs
}

// horizon is the last generation that the stage makes.
func (s *schedule) horizon() int { return max(int(s.stage-pointwise), 1) }

// isEarly reports whether a term is near enough to the query for the axioms that breed fastest.
func (s *schedule) isEarly(t occurrence) bool { return t.generation < max(s.horizon()-1, 1) }

// admit reports whether an instance is new and within the limits.
// If so it counts as made, and what is encoded next belongs to its generation.
func (s *schedule) admit(wanted instance, generation int) bool {
	poll(s.ctx)
	if generation > s.horizon() || s.made[wanted] {
		return false
	}
	if s.allowance == 0 {
		s.truncated = s.truncated || s.stage <= pointwise
		return false
	}
	if s.made == nil {
		s.made = map[instance]bool{}
	}
	s.made[wanted], s.generation = true, generation
	s.allowance--
	return true
}

// once admits the only instance of an axiom for owner.
func (s *schedule) once(family axiom, owner occurrence) bool {
	return s.admit(instance{axiom: family, owner: owner.ID()}, min(owner.generation, s.horizon()))
}

// at admits the instance of an axiom for owner at one other term.
func (s *schedule) at(family axiom, owner, point occurrence, step int) bool {
	return s.admit(instance{axiom: family, owner: owner.ID(), first: point.ID()}, max(owner.generation, point.generation)+step)
}

// advance adds the instances of a stage, until they lead to no more.
func (e *encoder) advance(next stage) {
	if next < e.stage {
		return
	}
	e.stage, e.allowance = next, maxEssentialInstances
	if next > pointwise {
		e.allowance = maxSpeculativeInstances
	}
	for before := -1; before != e.allowance && len(e.atoms)+len(e.multiples)+len(e.remainders) > 0; {
		before = e.allowance
		// The lists grow meanwhile. Leaving the new entries for the next round makes it breadth first.
		for _, each := range e.atoms {
			e.explain(each)
		}
		for _, each := range e.structures {
			e.explainStructure(each)
		}
		e.instantiateLemmas()
		if next >= pointwise {
			e.boundElements()
			e.replaceInObservers()
			e.relateProducts()
			e.relateRemainders()
			e.cancelXors()
		}
	}
}

// explain instantiates the axioms of an atom.
func (e *encoder) explain(a *atom) {
	switch a.Op() {
	case term.OpQuo, term.OpRem:
		e.boundDivision(a)
		if e.stage >= pointwise && len(e.multiples) > 0 && a.generation == 0 {
			e.defineDivision(a)
		}
	case term.OpPrimitive:
		e.explainPrimitive(a)
	case term.OpEq:
		e.explainEquation(a)
	case term.OpLen:
		e.explainMeasure(a)
	case term.OpSum:
		e.explainMeasure(a)
		e.explainTally(a)
		e.explainSign(a)
	case term.OpIsSorted:
		e.explainSorted(a)
	case term.OpSize:
		e.explainSize(a)
	case term.OpCount:
		e.explainCount(a)
		e.explainTally(a)
	case term.OpLeq:
		e.explainLeq(a)
	case term.OpForall:
		e.explainQuantifier(a)
	case term.OpApply, term.OpLabel:
		e.unfold(a.occurrence)
	default:
		if a.Op().IsBitwise() {
			e.boundBitwise(a)
		}
	}
}

// explainStructure instantiates the axioms of a sequence, multiset or tree.
func (e *encoder) explainStructure(structure occurrence) {
	if e.stage < unfolded {
		return
	}
	switch structure.Op() {
	case term.OpApply, term.OpLeft, term.OpLabel, term.OpRight:
		e.unfold(structure)
	case term.OpSeqToMSet:
		e.countReads(structure)
	}
	if structure.Sort().Kind() == term.KindSeq && e.once(structureCases, structure) {
		e.addSequenceCases(structure.Term)
	}
}
