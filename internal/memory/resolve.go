package memory

import (
	"slices"

	"floyd/internal/symbolic"
	"floyd/internal/term"
)

// A place is an offset in a region.
type place struct {
	region *region
	offset symbolic.Value
}

// direct returns the place that an address names as it is written.
func (s *State) direct(address symbolic.Value) (place, bool) {
	if address.Base == nil {
		return place{}, false
	}
	if r := s.region(address.Base); r != nil {
		return place{r, symbolic.Constant(address.Offset)}, true
	}
	if address.Base.Op() == term.OpVar {
		return place{}, false
	}
	atoms := symbolic.Pointers(address)
	if slices.ContainsFunc(atoms, symbolic.IsNowhereBase) {
		return place{}, false
	}
	for _, atom := range atoms {
		if r := s.region(atom); r != nil {
			return place{r, address.Minus(symbolic.Value{Base: atom})}, true
		}
	}
	return place{}, false
}

// spellings returns the address, and what the path's equations say it is equal to.
func (s *State) Aliases(address symbolic.Value) []symbolic.Value {
	found := []symbolic.Value{address}
	if s.equations == nil || s.isStray(address) {
		return found
	}
	for next := 0; next < len(found) && len(found) < maxAliases; next++ {
		for _, atom := range symbolic.Pointers(found[next]) {
			for known := s.equations; known != nil; known = known.next {
				other, solved := symbolic.SolveFor(known.zero, atom)
				if !solved {
					continue
				}
				other = found[next].Minus(symbolic.Value{Base: atom}).Plus(other)
				if !slices.ContainsFunc(found, other.Same) && !s.isStray(other) {
					found = append(found, other)
				}
			}
		}
	}
	return found
}

// places returns the regions that an address may lie in, by its spellings.
func (s *State) places(address symbolic.Value) []place {
	var found []place
	for _, spelling := range s.Aliases(address) {
		at, ok := s.direct(spelling)
		if ok && !slices.ContainsFunc(found, func(p place) bool { return p.region == at.region }) {
			found = append(found, at)
		}
	}
	return found
}

// plainAddress returns the address without the choices that joined paths left in it.
func (s *State) plainAddress(address symbolic.Value) (symbolic.Value, error) {
	if address.Base == nil || address.Base.Op() == term.OpVar {
		return address, nil
	}
	if _, found := s.direct(address); found {
		return address, nil
	}
	for _, atom := range symbolic.Pointers(address) {
		if atom.Op() != term.OpIte {
			continue
		}
		condition, chosen := atom.Args()[0], atom.Args()[1]
		value, known := s.Decide(condition)
		if !known {
			return address, SplitOn(condition)
		}
		if !value {
			chosen = atom.Args()[2]
		}
		return s.plainAddress(address.Minus(symbolic.Value{Base: atom}).Plus(symbolic.ValueOf(chosen)))
	}
	return address, nil
}

// Nowhere returns the pointer that is made from an integer other than 0.
func (s *State) Nowhere(integer symbolic.Value) symbolic.Value {
	pointer := symbolic.Nowhere(integer)
	if s.world.prover != nil {
		s.Assume(term.Implies(term.Not(integer.Equals(symbolic.Value{})), term.Not(pointer.Equals(symbolic.Value{}))))
	}
	return pointer
}
