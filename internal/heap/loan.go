package heap

import (
	"slices"

	"floyd/internal/ctype"
	"floyd/internal/term"
)

// A Lending tells of a match that has kept memory which never changes.
type Lending struct {
	// Widest is the size of the largest scalar in that memory, or 0 if there is none.
	Widest int64
	// InMemory is set if the memory that was matched may be known to hold a pointer to it.
	InMemory bool

	// before is the state that was matched, with the facts that the match added.
	before *State
	bases  []*term.Term
}

// lendingOf describes what a match takes of the state.
func (s *State) lendingOf(found attempt) (lending Lending) {
	for each := found.taken; each != nil; each = each.next {
		for _, p := range each.pieces {
			if !p.origin.readOnly {
				continue
			}
			if lending.Widest = max(lending.Widest, p.scalar.Size()); !p.isTyped() {
				lending.Widest = blockAlignment
			}
			if indexOf(lending.bases, p.origin.base) < 0 {
				lending.bases = append(lending.bases, p.origin.base)
			}
		}
	}
	if lending.Widest == 0 {
		return lending
	}
	lending.before = s.Clone()
	lending.before.facts = found.state.facts
	points := func(p piece) bool { return p.isTyped() && p.scalar == ctype.Address && lending.MayBeKnown(p.value) }
	isTied := func(value *term.Term) bool { return !value.IsValue() && lending.MayBeKnown(Value{Base: value}) }
	for each := found.taken; each != nil && !lending.InMemory; each = each.next {
		lending.InMemory = slices.ContainsFunc(each.pieces, points) || each.instance != nil && slices.ContainsFunc(each.instance.values, isTied)
	}
	return lending
}

// MayPoint reports whether a pointer may lead to the memory. If borrowed memory is read-only, that is a loan of whoever lent it.
func (l Lending) MayPoint(pointer Value) bool {
	s := l.before
	places := s.places(pointer)
	// An empty array may be said to be anywhere.
	hasBytes := func(span [2]Value) bool { return s.Glance(span[0].Below(span[1])) }
	isWritable := func(at place) bool {
		return at.region.storage != Borrowed || slices.ContainsFunc(at.region.spans(), hasBytes)
	}
	return slices.ContainsFunc(places, func(at place) bool { return at.region.readOnly }) ||
		!pointer.IsConstant() && !slices.ContainsFunc(places, isWritable)
}

// MayBeKnown reports whether a precondition may say that a pointer leads to the memory.
// It cannot unless some facts tie the two together.
func (l Lending) MayBeKnown(pointer Value) bool {
	if pointer.IsConstant() || pointer.Base.Sort() == term.IntSort && !l.MayPoint(pointer) {
		return false
	}
	bearing, complete := l.before.world.prover.Bearing(l.before.facts, []*term.Term{pointer.Base})
	mentionsLent := func(t *term.Term) bool {
		return slices.ContainsFunc(l.bases, func(base *term.Term) bool { return term.Contains(t, base) })
	}
	return !complete || mentionsLent(pointer.Base) || slices.ContainsFunc(bearing, mentionsLent)
}
