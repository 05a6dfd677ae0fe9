package heap

import (
	"slices"

	"floyd/internal/diag"
	"floyd/internal/term"
)

// SamePointer returns the formula that says that two pointers are equal.
func (s *State) SamePointer(left, right Value) *term.Term {
	if sameTerm(left.Base, right.Base) {
		return term.Bool(left.Offset == right.Offset)
	}
	if right.Same(Value{}) && s.isPlainlyNotNull(left) || left.Same(Value{}) && s.isPlainlyNotNull(right) {
		return term.False
	}
	if one, other := s.holding(left), s.holding(right); one != nil && other != nil && one != other && !mayOverlap(one, other) {
		return term.False
	}
	return left.Equals(right)
}

// mayOverlap reports whether two regions can share memory, which they can if it never changes.
// What a contract hands over may be a constant or a literal, unless it came from malloc.
func mayOverlap(one, other *region) bool {
	isConstant := func(r *region) bool { return r.readOnly && (r.storage == Static || !r.isDistinct) }
	mayBeConstant := func(r *region) bool { return r.storage == Borrowed && len(r.blocks) == 0 }
	if isConstant(one) && isConstant(other) {
		return !one.isDistinct && !other.isDistinct && (!one.isLiteral() || !other.isLiteral() || mayShareText(one, other))
	}
	return isConstant(one) && mayBeConstant(other) || isConstant(other) && mayBeConstant(one)
}

// holding is owning, but also counts the start of a block, whose address is its own even if it has no bytes.
func (s *State) holding(address Value) *region {
	if at, found := s.direct(address); found && slices.ContainsFunc(at.region.blocks, func(b block) bool { return b.at.Same(at.offset) }) {
		return at.region
	}
	return s.owning(address)
}

func (s *State) isPlainlyNotNull(pointer Value) bool {
	if pointer.Base == nil {
		return false
	}
	return isObject(pointer.Base) && pointer.Offset >= 0 || isNowhere(pointer.Base) && pointer.Offset != 0 || s.owning(pointer) != nil
}

// owning returns the region that plainly owns the byte at an address, or nil.
func (s *State) owning(address Value) *region {
	if at, found := s.direct(address); found {
		if _, held := at.region.fixedAt(at.offset); held {
			return at.region
		}
	}
	return nil
}

// CheckArithmetic returns a fault unless arithmetic on the pointer is defined.
func (s *State) CheckArithmetic(pointer Value) error {
	pointer, err := s.plainAddress(pointer)
	if err != nil {
		return err
	}
	if at, found := s.direct(pointer); found && (at.region.storage != Borrowed || len(at.region.fixed) > 0) {
		return nil
	}
	atoms := pointerAtoms(pointer)
	if fault := s.strayFault(pointer); fault != nil && (len(atoms) != 1 || !isNowhere(atoms[0])) {
		return fault
	}
	// p + i is the result of arithmetic, so it is p that must not be null.
	if base := s.baseOf(pointer); base != nil && s.Glance(term.Ne(base, term.Int(0))) {
		return nil
	}
	return s.Require(term.Not(s.SamePointer(pointer, Value{})), diag.NullDereference, "the pointer may be null")
}

// CheckRelated returns a fault when two pointers are plainly into different objects,
// which leaves their order and their distance undefined.
func (s *State) CheckRelated(left, right Value) error {
	if sameTerm(left.Base, right.Base) {
		return nil
	}
	one, other := s.baseOf(left), s.baseOf(right)
	if one != nil && other != nil && isObject(one) && isObject(other) && !term.Same(one, other) {
		return NewFault(diag.OutOfBounds, "the pointers are into different objects")
	}
	return nil
}

// baseOf returns the summand of an address that is most likely the pointer, or nil.
func (s *State) baseOf(address Value) *term.Term {
	atoms := pointerAtoms(address)
	for _, atom := range atoms {
		if s.IsPointer(atom) || s.region(atom) != nil {
			return atom
		}
	}
	if len(atoms) == 0 {
		return nil
	}
	return atoms[0]
}
