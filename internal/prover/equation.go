package prover

import (
	"bytes"

	"floyd/internal/prover/ground"
	"floyd/internal/term"
)

// A replacement says that, under a guard, left equals right. So an atom that holds the structure
// key has the same value with either of them in its place. These equalities are the images.
type replacement struct {
	guard            ground.Bool
	key, left, right *term.Term
	generation       int
	accepts          func(observer *term.Term) bool
}

// addCase records that key is value under a condition.
func (e *encoder) addCase(condition, key, value *term.Term, accepts func(*term.Term) bool) {
	if !condition.IsFalse() {
		e.cases = append(e.cases, replacement{e.premise(condition), key, key, value, e.generation, accepts})
	}
}

func (e *encoder) replaceInObservers() {
	for i, each := range e.cases {
		for _, observer := range e.observers[each.key.ID()] {
			wanted := instance{axiom: replacedIn, owner: term.ID{Low: uint64(i)}, first: observer.ID(), other: term.ID{Low: uint64(observer.polarity)}}
			if !readsFrom(observer.Term, each.key) && each.accepts(observer.Term) && e.admit(wanted, max(each.generation, observer.generation)+1) {
				e.assumeIf(each.guard, each.image(observer))
			}
		}
	}
}

// readsFrom picks out the reads of a sequence, for which equations are instantiated by position.
func readsFrom(observer, sequence *term.Term) bool {
	return observer.Op() == term.OpNth && term.Same(observer.Args()[0], sequence)
}

func (r replacement) image(observer *atom) *term.Term {
	with := func(value *term.Term) *term.Term {
		return mapStructures(observer.Term, func(structure *term.Term) *term.Term {
			if term.Same(structure, r.key) {
				return value
			}
			return nil
		})
	}
	before, after := with(r.left), with(r.right)
	switch {
	case term.Same(r.left, r.key) && observer.polarity == mayHold:
		return term.Or(term.Not(before), after)
	case term.Same(r.left, r.key) && observer.polarity == mayFail:
		return term.Or(before, term.Not(after))
	}
	return term.Eq(before, after)
}

func (e *encoder) explainEquation(a *atom) {
	left, right := a.Args()[0], a.Args()[1]
	if e.once(basicFacts, a.occurrence) {
		e.compareMeasures(a, left, right)
		e.compareLeaves(a, left, right)
	}
	if e.stage < pointwise {
		return
	}
	if a.polarity&mayHold != 0 && e.once(holding, a.occurrence) {
		e.addReplacements(a, left, right)
	}
	switch left.Sort().Kind() {
	case term.KindMSet:
		e.compareCounts(a, left, right)
	case term.KindSeq:
		e.comparePositions(a, left, right)
	}
}

// compareMeasures says that equal collections have one size, and that only empty ones have size 0.
func (e *encoder) compareMeasures(a *atom, left, right *term.Term) {
	measure := term.Len
	switch left.Sort().Kind() {
	case term.KindTree:
		return
	case term.KindMSet:
		measure = term.Size
	}
	e.assumeIf(a.truth, term.Eq(measure(left), measure(right)))
	e.assumeIf(a.truth.Not(), term.Lt(zero, term.Add(measure(left), measure(right))))
}

// compareLeaves says that two sides with one skeleton are equal if their leaves are.
func (e *encoder) compareLeaves(a *atom, left, right *term.Term) {
	if left.Op() != right.Op() {
		return
	}
	var first, second skeleton
	first.add(left)
	second.add(right)
	if first.nodes > maxSkeleton || !bytes.Equal(first.key, second.key) {
		return
	}
	differences := make([]*term.Term, len(first.leaves))
	for i, leaf := range first.leaves {
		differences[i] = term.Ne(leaf, second.leaves[i])
	}
	e.assumeIf(a.truth.Not(), term.Or(differences...))
}

// addReplacements lets a side that is one structure stand for the other side.
// If neither is, whatever observes one of their parts is applied to both.
func (e *encoder) addReplacements(a *atom, left, right *term.Term) {
	isMultiset := left.Sort().Kind() == term.KindMSet
	accepts := func(observer *term.Term) bool {
		return !term.Same(observer, a.Term) && (!isMultiset || observer.Op() == term.OpApply)
	}
	for _, sides := range [2][2]*term.Term{{left, right}, {right, left}} {
		side, other := sides[0], sides[1]
		if side.Op() == term.OpRev {
			side, other = side.Args()[0], term.Rev(other)
		}
		if !isConstructed(side) {
			e.cases = append(e.cases, replacement{a.truth, side, side, other, a.generation, accepts})
		}
		if isConstructed(side) && (isConstructed(other) || !isReplaceable(other)) && side.Sort().Kind() == term.KindSeq {
			e.addImagesOfParts(a, side, other)
		}
	}
}

func (e *encoder) addImagesOfParts(a *atom, side, other *term.Term) {
	accepts := func(observer *term.Term) bool { return observer.Op() != term.OpEq && observer.Op() != term.OpLen }
	for _, part := range term.Parts(side) {
		if part.Op() == term.OpRev {
			part = part.Args()[0]
		}
		if !isConstructed(part) {
			e.cases = append(e.cases, replacement{a.truth, part, side, other, a.generation, accepts})
		}
	}
}

// unfold instantiates the definition of an application, or splits the structure that a selector is applied to.
func (e *encoder) unfold(application occurrence) {
	if e.stage < unfolded || !e.isEarly(application) {
		return
	}
	matched := 0
	if function := application.Function(); function != nil {
		var matches bool
		if matched, matches = function.Matched(); !matches {
			if len(function.Cases()) > 0 && e.once(caseSplit, application) {
				e.generation++
				e.assume(term.Eq(application.Term, term.Unfold(application.Term)))
			}
			return
		}
	}
	e.splitSubject(application.Args()[matched], application.generation)
}

// splitSubject says that the structure which hides the constructor of subject is empty or is not.
// The images of those two equations unfold every function that is applied to it.
func (e *encoder) splitSubject(subject *term.Term, generation int) {
	if subject.Op() == term.OpConcat && len(subject.Args()) > 0 {
		subject = subject.Args()[0]
	}
	if function := subject.Function(); function != nil && subject.Sort().Kind() == term.KindTree {
		if _, matches := function.Matched(); matches {
			return // it is unfolded in its turn
		}
	}
	if !isConstructed(subject) && e.admit(instance{axiom: caseSplit, first: subject.ID()}, generation) {
		shape, _ := nonEmptyShape(subject)
		e.assume(term.Or(isEmpty(subject), term.Eq(subject, shape)))
	}
}
