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
	return s.placeOfInteger(address)
}

// Aliases returns the address, and what the path's equations say it is equal to. A stray address has no others.
func (s *State) Aliases(address symbolic.Value) []symbolic.Value {
	return s.EqualForms(address, s.isStray)
}

// places returns the regions that an address may lie in, by its aliases.
func (s *State) places(address symbolic.Value) []place {
	var found []place
	for _, alias := range s.Aliases(address) {
		at, ok := s.direct(alias)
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
