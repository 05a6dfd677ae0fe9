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
	// A pattern with one case costs nothing to unfold, and may make the case distinction needless.
	if split := s.unfoldingFor(address, bySpelling); split != nil && (undecided == nil || split.isSure()) {
		return spot{}, false, split
	}
	if undecided != nil {
		return spot{}, false, undecided
	}
	if how == bySpelling || s.isNull(address) {
		return spot{}, false, nil
	}
	if split := s.unfoldingFor(address, byProof); split != nil {
		return spot{}, false, split
	}
	return s.locateByProof(address)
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
		if err := s.world.ctx.Err(); err != nil {
			return spot{}, false, err
		}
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
func (s *State) locateByProof(address Value) (spot, bool, error) {
	if at, found := s.direct(address); address.IsConstant() || found && at.region.storage != Borrowed && !at.region.isEmpty() {
		return spot{}, false, nil
	}
	for _, r := range s.regions {
		offset := address.Minus(Value{Base: r.base})
		for _, g := range r.segments() {
			if s.Glance(offset.Equals(g.from)) && s.Glance(g.from.Below(g.to)) {
				return spot{place{r, g.from}, g}, true, nil
			}
			if g.content != oneScalar && s.Glance(g.holdsByte(offset)) {
				return spot{place{r, offset}, g}, true, nil
			}
		}
	}
	// It may be in one segment or another of the same region.
	for _, r := range s.regions {
		at := place{r, address.Minus(Value{Base: r.base})}
		var inside []*term.Term
		for _, g := range r.segments() {
			inside = append(inside, g.holdsByte(at.offset))
		}
		if len(inside) > 1 && s.Glance(term.Or(inside...)) {
			return s.locateIn(at)
		}
	}
	// Or it may be anywhere in a pattern with one case, which costs nothing to unfold.
	if at := slices.IndexFunc(s.instances, (*instance).isWrapper); at >= 0 {
		return spot{}, false, &Split{instance: s.instances[at]}
	}
	return spot{}, false, nil
}
