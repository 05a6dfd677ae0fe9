package memory

import (
	"slices"

	"floyd/internal/ctype"
	"floyd/internal/symbolic"
	"floyd/internal/term"
)

// isStray reports whether an address can reach no memory, whatever it is equal to.
func (s *State) isStray(address symbolic.Value) bool {
	kind, _ := s.stray(address)
	return kind != 0
}

// stray says why an address can reach no memory, and which of its pointers shows that. Otherwise the kind is 0.
func (s *State) stray(address symbolic.Value) (why Kind, base *term.Term) {
	for _, atom := range symbolic.Pointers(address) {
		switch kind := symbolic.KindOf(atom); {
		case kind == symbolic.NoObject:
			return FromInteger, atom
		case kind == symbolic.Function:
			return InFunction, atom
		case s.region(atom) != nil:
		case kind == symbolic.Allocation || s.tombstoneOf(atom) != nil:
			return Freed, atom
		case kind == symbolic.Local:
			return OutOfScope, atom
		}
	}
	return 0, nil
}

func (s *State) tombstoneOf(base *term.Term) *tombstone {
	dead := s.freed
	for dead != nil && !term.Same(dead.base, base) {
		dead = dead.next
	}
	return dead
}

// strayFault returns the fault of an address of which isStray holds, and otherwise nil.
func (s *State) strayFault(need Need) *Fault {
	switch why, base := s.stray(need.Address); why {
	case FromInteger:
		if s.Target().System == ctype.Bare { // Flash or RAM may well lie there.
			fault := Violation{Kind: FromIntegerInFirmware, Need: need}.fault()
			fault.Unsure = true
			return fault
		}
		fault := Violation{Kind: FromInteger, Need: need}.fault()
		// An integer that is not a plain number may well be the address of an object.
		fault.Unsure = len(symbolic.Pointers(need.Address)) != 1 || !symbolic.ValueOf(term.Sub(need.Address.Term(), base)).IsNumber()
		return fault
	case InFunction:
		return Violation{Kind: InFunction, Need: need, Object: Identity{Base: base, Storage: Static}}.fault()
	case Freed:
		return s.freedFault(need, base)
	case OutOfScope:
		return Violation{Kind: OutOfScope, Need: need, Object: Identity{Base: base, Storage: Automatic}}.fault()
	}
	return nil
}

func (s *State) freedFault(need Need, base *term.Term) *Fault {
	freed := Violation{Kind: Freed, Need: need, Object: Identity{Base: base, Storage: Allocated}}
	if dead := s.tombstoneOf(base); dead != nil {
		freed.Site = dead.site
	}
	return freed.fault()
}

// unreachable explains why some bytes start in no segment.
func (s *State) unreachable(need Need) error {
	if fault := s.strayFault(need); fault != nil {
		return fault
	}
	for _, at := range s.places(need.Address) {
		if at.region.storage != Borrowed {
			inside := term.And(symbolic.Value{}.AtMost(at.offset), at.offset.Plus(need.Size).AtMost(at.region.size))
			if err := s.require(inside, Violation{Kind: OutsideObject, Need: need, Object: at.region.identity()}); err != nil {
				return err
			}
		} else if !at.offset.IsConstant() || at.region.holdsArray() {
			return Violation{Kind: OutsideOwnedArray, Need: need, Object: at.region.identity()}.fault()
		}
	}
	if s.isNull(need.Address) {
		return Violation{Kind: Null, Need: need}.fault()
	}
	for _, atom := range symbolic.Pointers(need.Address) {
		if symbolic.KindOf(atom) == symbolic.Global {
			return Violation{Kind: GlobalNotOwned, Need: need, Object: Identity{Base: atom, Storage: Static}}.fault()
		}
		for dead := s.freed; dead != nil; dead = dead.next {
			if s.Glance(term.Eq(atom, dead.base)) {
				return s.freedFault(need, dead.base)
			}
		}
	}
	return Violation{Kind: NotOwned, Need: need}.fault()
}

// isNull reports whether an address is a null pointer, or a field or element of one.
func (s *State) isNull(address symbolic.Value) bool {
	if address.IsConstant() {
		return true
	}
	atoms := symbolic.Pointers(address)
	return len(atoms) == 0 && !s.hidesAddress(address.Base) || slices.ContainsFunc(atoms, func(atom *term.Term) bool {
		isBase := len(atoms) == 1 || s.IsPointer(atom)
		return isBase && !symbolic.IsObject(atom) && s.Glance(term.Eq(atom, term.Int(0)))
	})
}
