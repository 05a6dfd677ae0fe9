package heap

import (
	"slices"

	"floyd/internal/rules/ctype"
	"floyd/internal/rules/spec"
	"floyd/internal/term"
)

// A Lending tells of a match that has kept memory which never changes.
type Lending struct {
	// Before is the state that was matched, or nil if no such memory was kept.
	Before *State
	// Widest is the size of the largest scalar in that memory.
	Widest int64
	// InMemory is set if the memory that was matched may hold a pointer to it.
	InMemory bool
}

// lendingOf describes what a match takes of the state.
func (s *State) lendingOf(all *taken) (lending Lending) {
	for each := all; each != nil; each = each.next {
		for _, p := range each.pieces {
			if p.origin.readOnly && p.isTyped() {
				lending.Widest = max(lending.Widest, p.scalar.Size())
			} else if p.origin.readOnly {
				lending.Widest = blockAlignment
			}
		}
	}
	if lending.Widest == 0 {
		return lending
	}
	lending.Before = s.Clone()
	mayPoint := func(p piece) bool {
		return p.isTyped() && p.scalar == ctype.Address && (p.content == sequence || s.MayBeReadOnly(p.value))
	}
	for each := all; each != nil && !lending.InMemory; each = each.next {
		lending.InMemory = slices.ContainsFunc(each.pieces, mayPoint) || each.instance != nil && !s.world.holdsOnlyLinks(each.instance.pattern, map[string]bool{})
	}
	return lending
}

// MayBeReadOnly reports whether a pointer may lead to read-only memory that the state holds.
// If borrowed memory is read-only, that is a loan of whoever lent it.
func (s *State) MayBeReadOnly(pointer Value) bool {
	places := s.places(pointer)
	if slices.ContainsFunc(places, func(at place) bool { return at.region.readOnly }) {
		return true
	}
	// An empty array may be said to be anywhere.
	hasBytes := func(span [2]Value) bool { return s.proves(span[0].Below(span[1])) }
	isWritable := func(at place) bool {
		return at.region.storage != Borrowed || slices.ContainsFunc(at.region.spans(), hasBytes)
	}
	isRoot := func(held *instance) bool {
		root := s.world.rootOrNull(held.pattern)
		return root >= 0 && slices.ContainsFunc(s.spellings(pointer), ValueOf(held.values[root]).Same)
	}
	return !pointer.IsConstant() && !slices.ContainsFunc(places, isWritable) && !slices.ContainsFunc(s.instances, isRoot)
}

// rootOrNull returns the parameter that is null unless it points into an instance's own memory, or -1.
func (w *World) rootOrNull(pattern *spec.Pattern) int {
	known := w.shapeOf(pattern)
	if known.anchor == nil {
		return -1
	}
	root := slices.IndexFunc(pattern.Params, func(param *term.Term) bool { return sameTerm(param, ValueOf(known.anchor).Base) })
	if root < 0 || !known.vacant.IsFalse() && indexOf(term.Conjuncts(known.vacant), term.Eq(pattern.Params[root], term.Int(0))) < 0 {
		return -1
	}
	return root
}

// holdsOnlyLinks reports whether each pointer in an instance is null or leads to more of the instance.
func (w *World) holdsOnlyLinks(pattern *spec.Pattern, seen map[string]bool) bool {
	if seen[pattern.Key] {
		return true
	}
	seen[pattern.Key] = true
	for _, each := range pattern.Cases {
		for _, atom := range each.Heap {
			isLinked := func(next spec.Atom) bool {
				if next.Kind != spec.Instance {
					return false
				}
				root := w.rootOrNull(next.Pattern)
				return root >= 0 && sameTerm(next.Args[root], atom.Content)
			}
			if atom.Kind == spec.Instance && !w.holdsOnlyLinks(atom.Pattern, seen) ||
				atom.Scalar == ctype.Address && !slices.ContainsFunc(each.Heap, isLinked) {
				return false
			}
		}
	}
	return true
}
