package memory

import (
	"slices"

	"floyd/internal/memory/segment"
	"floyd/internal/symbolic"
	"floyd/internal/term"
)

// A location is an offset inside a segment.
type location struct {
	place
	segment segment.Segment
}

// An Effort says how hard a search for memory tries.
type Effort uint8

const (
	// ByForm follows equations, and asks the prover only about offsets.
	ByForm Effort = iota
	// ByProof also asks whether the address is that of any other memory.
	ByProof
)

// locate finds the segment that holds the byte at an address. It returns false and
// no error when the state owns no such byte, and a Split when that depends on a case.
func (s *State) locate(address symbolic.Value, how Effort) (location, bool, error) {
	if at, found := s.direct(address); found {
		if index, held := at.region.FixedAt(at.offset); held {
			return location{at, at.region.Fixed[index]}, true, nil
		}
		if at.isPlainlyOutside() {
			return location{}, false, nil
		}
	}
	if s.isStray(address) {
		return location{}, false, nil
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
	// A pattern with one case costs nothing to unfold, and may make the case distinction needless.
	if split := s.opening(address, ByForm); split != nil && (undecided == nil || split.IsSure) {
		return location{}, false, split
	}
	if undecided != nil {
		return location{}, false, undecided
	}
	if how == ByForm || s.isNull(address) {
		return location{}, false, nil
	}
	if split := s.opening(address, ByProof); split != nil {
		return location{}, false, split
	}
	return s.locateByProof(address)
}

func (p place) isPlainlyOutside() bool {
	return p.region.storage != Borrowed &&
		(p.offset.Below(symbolic.Value{}).IsTrue() || p.region.size.AtMost(p.offset).IsTrue())
}

// locateIn finds the segment of one region that holds the byte at an offset.
func (s *State) locateIn(at place) (found location, held bool, split error) {
	if index, fixed := at.region.FixedAt(at.offset); fixed {
		return location{at, at.region.Fixed[index]}, true, nil
	}
	candidates := at.region.Floating
	if !at.offset.IsConstant() {
		candidates = slices.Concat(candidates, at.region.Fixed)
	}
	var open []segment.Segment
	for _, g := range candidates {
		if err := s.world.Err(); err != nil {
			return location{}, false, err
		}
		value, known := s.Decide(g.HoldsByte(at.offset))
		if known && value {
			return location{at, g}, true, nil
		}
		if !known {
			open = append(open, g)
		}
	}
	for _, g := range open {
		if s.Glance(g.HoldsByte(at.offset)) {
			return location{at, g}, true, nil
		}
	}
	for _, g := range open {
		if inside := g.HoldsByte(at.offset); !s.Glance(term.Not(inside)) {
			return location{}, false, SplitOn(inside)
		}
	}
	return location{}, false, nil
}

// locateByProof finds memory that the address is provably in, though no equation says so.
func (s *State) locateByProof(address symbolic.Value) (location, bool, error) {
	if at, found := s.direct(address); address.IsConstant() || found && at.region.storage != Borrowed && !at.region.isEmpty() {
		return location{}, false, nil
	}
	for _, r := range s.regions {
		offset := address.Minus(symbolic.Value{Base: r.base})
		for _, g := range r.Segments() {
			if s.Glance(offset.Equals(g.From)) && s.Glance(g.From.Below(g.To)) {
				return location{place{r, g.From}, g}, true, nil
			}
			if g.Content != segment.OneScalar && s.Glance(g.HoldsByte(offset)) {
				return location{place{r, offset}, g}, true, nil
			}
		}
	}
	// It may be in one segment or another of the same region.
	for _, r := range s.regions {
		at := place{r, address.Minus(symbolic.Value{Base: r.base})}
		var inside []*term.Term
		for _, g := range r.Segments() {
			inside = append(inside, g.HoldsByte(at.offset))
		}
		if len(inside) > 1 && s.Glance(term.Or(inside...)) {
			return s.locateIn(at)
		}
	}
	// Or it may be anywhere in a pattern with one case, which costs nothing to unfold.
	if split := s.sureOpening(); split != nil {
		return location{}, false, split
	}
	return location{}, false, nil
}
