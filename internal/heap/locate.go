package heap

import (
	"slices"

	"floyd/internal/term"
)

// A spot is an offset inside a segment.
type spot struct {
	place
	segment segment
}

// An effort says how hard a search for memory tries.
type effort uint8

const (
	// bySpelling follows equations, and asks the prover only about offsets.
	bySpelling effort = iota
	// byProof also asks whether the address is that of any other memory.
	byProof
)

// locate finds the segment that holds the byte at an address. It returns false and
// no error when the state owns no such byte, and a Split when that depends on a case.
func (s *State) locate(address Value, how effort) (spot, bool, error) {
	if at, found := s.direct(address); found {
		if index, held := at.region.fixedAt(at.offset); held {
			return spot{at, at.region.fixed[index]}, true, nil
		}
		if at.isPlainlyOutside() {
			return spot{}, false, nil
		}
	}
	if s.isStray(address) {
		return spot{}, false, nil
	}
	var undecided error
	for _, at := range s.places(address) {
		found, held, split := s.locateIn(at)
		if held {
			return found, true, nil
		}
		if undecided == nil {
			undecided = split
		}
	}
	if undecided != nil {
		return spot{}, false, undecided
	}
	if split := s.unfoldingFor(address, bySpelling); split != nil {
		return spot{}, false, split
	}
	if how == bySpelling || s.isNull(address) {
		return spot{}, false, nil
	}
	if split := s.unfoldingFor(address, byProof); split != nil {
		return spot{}, false, split
	}
	found, held := s.locateByProof(address)
	return found, held, nil
}

func (p place) isPlainlyOutside() bool {
	return p.region.storage != Borrowed &&
		(p.offset.Below(Value{}).IsTrue() || p.region.size.AtMost(p.offset).IsTrue())
}

// locateIn finds the segment of one region that holds the byte at an offset.
func (s *State) locateIn(at place) (found spot, held bool, split error) {
	if index, fixed := at.region.fixedAt(at.offset); fixed {
		return spot{at, at.region.fixed[index]}, true, nil
	}
	candidates := at.region.floating
	if !at.offset.IsConstant() {
		candidates = slices.Concat(candidates, at.region.fixed)
	}
	var open []segment
	for _, g := range candidates {
		value, known := s.Decide(g.holdsByte(at.offset))
		if known && value {
			return spot{at, g}, true, nil
		}
		if !known {
			open = append(open, g)
		}
	}
	for _, g := range open {
		if s.Glance(g.holdsByte(at.offset)) {
			return spot{at, g}, true, nil
		}
	}
	for _, g := range open {
		if inside := g.holdsByte(at.offset); !s.Glance(term.Not(inside)) {
			return spot{}, false, SplitOn(inside)
		}
	}
	return spot{}, false, nil
}

func (g segment) holdsByte(offset Value) *term.Term {
	return term.And(g.from.AtMost(offset), offset.Below(g.to))
}

// locateByProof finds memory that the address is provably in, though no equation says so.
func (s *State) locateByProof(address Value) (spot, bool) {
	if address.IsConstant() {
		return spot{}, false
	}
	if at, found := s.direct(address); found && at.region.storage != Borrowed && !at.region.isEmpty() {
		return spot{}, false
	}
	for _, r := range s.regions {
		offset := address.Minus(Value{Base: r.base})
		for _, g := range r.segments() {
			if s.Glance(offset.Equals(g.from)) && s.Glance(g.from.Below(g.to)) {
				return spot{place{r, g.from}, g}, true
			}
			if g.content != oneScalar && s.Glance(g.holdsByte(offset)) {
				return spot{place{r, offset}, g}, true
			}
		}
	}
	return spot{}, false
}

// unfoldingFor returns the unfolding that may lay bare the memory at an address, or nil.
func (s *State) unfoldingFor(address Value, how effort) *Split {
	if len(s.instances) == 0 {
		return nil
	}
	var atoms []*term.Term
	for _, spelling := range s.spellings(address) {
		atoms = append(atoms, pointerAtoms(spelling)...)
	}
	split := s.unfoldingAt(func(root *term.Term) bool {
		return slices.ContainsFunc(pointerAtoms(ValueOf(root)), func(base *term.Term) bool {
			return slices.ContainsFunc(atoms, func(atom *term.Term) bool { return term.Same(atom, base) })
		})
	})
	if split != nil || how == bySpelling {
		return split
	}
	return s.unfoldingAt(func(root *term.Term) bool {
		return slices.ContainsFunc(pointerAtoms(address), func(atom *term.Term) bool {
			// On an infeasible path everything follows, and the unfolding would never end.
			return s.Glance(term.Eq(atom, root)) && !s.Glance(term.Ne(atom, root))
		})
	})
}

// unfoldingAt returns the unfolding of an instance that starts, or else ends, at a wanted root.
func (s *State) unfoldingAt(wanted func(root *term.Term) bool) *Split {
	for _, held := range s.instances {
		for _, root := range s.world.shapeOf(held.pattern).roots {
			if wanted(held.values[root]) {
				return &Split{instance: held}
			}
		}
	}
	for _, held := range s.instances {
		if chain := s.world.shapeOf(held.pattern).chain; chain != nil && chain.last >= 0 && wanted(held.values[chain.last]) {
			return &Split{instance: held, fromEnd: true}
		}
	}
	return nil
}
