package memory

import (
	"iter"
	"math"
	"slices"

	"floyd/internal/symbolic"
	"floyd/internal/term"
)

// A Lending tells of a match that has kept memory which never changes.
type Lending struct {
	// Widest is the size of the largest scalar in that memory or in the match, or 0 if there is none.
	Widest int64
	// InMemory is set if the memory that was matched may be known to hold a pointer to it.
	InMemory bool

	// before is the state that was matched, with the facts that the match added.
	before *State
	bases  []*term.Term
}

// LendingOf describes the parts that were taken from a clone of the state.
func (s *State) LendingOf(clone *State, parts iter.Seq[Part]) (lending Lending) {
	for each := range parts {
		for _, p := range each.pieces {
			if !p.origin.isConstant() {
				continue
			}
			if lending.Widest = max(lending.Widest, p.Scalar.Size(), each.Width); !p.IsTyped() {
				lending.Widest = math.MaxInt64
			}
			if !hasTerm(lending.bases, p.origin.base) {
				lending.bases = append(lending.bases, p.origin.base)
			}
		}
	}
	if lending.Widest == 0 {
		return lending
	}
	lending.before = s.Clone()
	lending.before.Condition = s.WithFacts(clone.Facts())
	points := func(p piece) bool { return p.IsTyped() && !p.Value.IsNumber() && lending.MayBeKnown(p.Value) }
	mayBeKnown := func(value *term.Term) bool {
		return !value.IsValue() && lending.MayBeKnown(symbolic.Value{Base: value})
	}
	for each := range parts {
		if slices.ContainsFunc(each.pieces, points) || each.instance != nil && slices.ContainsFunc(each.instance.Values, mayBeKnown) {
			lending.InMemory = true
			break
		}
	}
	return lending
}

// MayPoint reports whether a pointer may lead to the memory. If borrowed memory is read-only, that is a loan of whoever lent it.
func (l Lending) MayPoint(pointer symbolic.Value) bool {
	s := l.before
	places := s.places(pointer)
	// An empty array may be said to be anywhere.
	hasBytes := func(span Span) bool { return s.Glance(span.From.Below(span.To)) }
	isWritable := func(at place) bool {
		return at.region.storage != Borrowed || slices.ContainsFunc(at.region.spans(), hasBytes)
	}
	return slices.ContainsFunc(places, func(at place) bool { return at.region.isConstant() }) ||
		!pointer.IsConstant() && !slices.ContainsFunc(places, isWritable)
}

// MayBeKnown reports whether a precondition may say that a pointer leads to the memory.
// It cannot unless some facts relate the two.
func (l Lending) MayBeKnown(pointer symbolic.Value) bool {
	if pointer.IsConstant() || pointer.Base.Sort() == term.IntSort && !l.MayPoint(pointer) {
		return false
	}
	bearing, complete := l.before.Bearing(pointer.Base)
	mentionsLent := func(t *term.Term) bool {
		return slices.ContainsFunc(l.bases, func(base *term.Term) bool { return term.Contains(t, base) })
	}
	return !complete || mentionsLent(pointer.Base) || slices.ContainsFunc(bearing, mentionsLent)
}
