package memory

import (
	"slices"

	"floyd/internal/memory/addressing"
	"floyd/internal/symbolic"
	"floyd/internal/term"
)

// SamePointer returns the formula that says that two pointers are equal.
func (s *State) SamePointer(left, right symbolic.Value) *term.Term {
	if term.Same(left.Base, right.Base) {
		return term.Bool(left.Offset == right.Offset)
	}
	if right.Same(symbolic.Value{}) && s.isPlainlyNotNull(left) || left.Same(symbolic.Value{}) && s.isPlainlyNotNull(right) {
		return term.False
	}
	if s.isOtherThanFunction(left, right) || s.isOtherThanFunction(right, left) {
		return term.False
	}
	if one, other := s.holding(left), s.holding(right); one != nil && other != nil && one != other && !mayOverlap(one, other) {
		return term.False
	}
	return left.Equals(right)
}

// isOtherThanFunction reports whether one pointer is the address of a function, and the other plainly leads to something else.
func (s *State) isOtherThanFunction(function, other symbolic.Value) bool {
	return isFunction(function) && (isFunction(other) || s.owning(other) != nil)
}

func isFunction(pointer symbolic.Value) bool {
	return pointer.Base != nil && pointer.Offset == 0 && symbolic.KindOf(pointer.Base) == symbolic.Function
}

// mayOverlap reports whether two regions can share memory, which they can if it never changes.
// What a contract hands over may be a constant or a literal, unless it came from malloc.
func mayOverlap(one, other *region) bool {
	isConstant := func(r *region) bool { return r.isConstant() && (r.storage == Static || !r.isDistinct) }
	mayBeConstant := func(r *region) bool { return r.storage == Borrowed && len(r.blocks) == 0 }
	if isConstant(one) && isConstant(other) {
		return !one.isDistinct && !other.isDistinct && (!one.isLiteral() || !other.isLiteral() || mayShareText(one, other))
	}
	return isConstant(one) && mayBeConstant(other) || isConstant(other) && mayBeConstant(one)
}

// holding is owning, but also counts the start of a block, whose address is its own even if it has no bytes.
func (s *State) holding(address symbolic.Value) *region {
	if at, found := s.direct(address); found && slices.ContainsFunc(at.region.blocks, func(b block) bool { return b.at.Same(at.offset) }) {
		return at.region
	}
	return s.owning(address)
}

func (s *State) isPlainlyNotNull(pointer symbolic.Value) bool {
	if pointer.Base == nil {
		return false
	}
	return symbolic.IsObject(pointer.Base) && pointer.Offset >= 0 || symbolic.IsNowhereBase(pointer.Base) && pointer.Offset != 0 || s.owning(pointer) != nil
}

// owning returns the region that plainly owns the byte at an address, or nil.
func (s *State) owning(address symbolic.Value) *region {
	if at, found := s.direct(address); found {
		if _, held := at.region.FixedAt(at.offset); held {
			return at.region
		}
	}
	return nil
}

// CheckArithmetic returns a fault unless arithmetic on the pointer is defined.
func (s *State) CheckArithmetic(pointer symbolic.Value) error {
	pointer, err := s.plainAddress(pointer)
	if err != nil {
		return err
	}
	if at, found := s.direct(pointer); found && (at.region.storage != Borrowed || len(at.region.Fixed) > 0) {
		return nil
	}
	atoms := symbolic.Pointers(pointer)
	isNumber := len(atoms) == 1 && symbolic.IsNowhereBase(atoms[0]) ||
		symbolic.IsNowhere(pointer) && s.Proves(addressing.IsFixed(&s.Condition, symbolic.AsInteger(pointer.Unconfined())))
	if fault := s.strayFault(atPointer(pointer)); fault != nil && !isNumber {
		return fault
	}
	// p + i is the result of arithmetic, so it is p that must not be null.
	if base := s.BaseOf(pointer); base != nil && s.Glance(term.Ne(base, term.Int(0))) {
		return nil
	}
	return s.require(term.Not(s.SamePointer(pointer, symbolic.Value{})), Violation{Kind: PossiblyNull, Need: atPointer(pointer)})
}

// CheckRelated returns a fault when two pointers are plainly into different objects,
// which leaves their order and their distance undefined.
func (s *State) CheckRelated(left, right symbolic.Value) error {
	if term.Same(left.Base, right.Base) {
		return nil
	}
	one, other := s.BaseOf(left), s.BaseOf(right)
	if one != nil && other != nil && symbolic.IsObject(one) && symbolic.IsObject(other) && !term.Same(one, other) {
		return Violation{Kind: DifferentObjects, Need: atPointer(right)}.fault()
	}
	return nil
}

// BaseOf returns the summand of an address that is most likely the pointer, or nil.
func (s *State) BaseOf(address symbolic.Value) *term.Term {
	atoms := symbolic.Pointers(address)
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

// Confine returns a pointer to the start of a member, from which only its size bytes can be reached.
func (s *State) Confine(pointer symbolic.Value, size int64) symbolic.Value {
	// The member of a struct that lies outside its own array is no way out of that.
	if outer := pointer.Member(); outer == nil || s.Proves(outer.Holds(pointer, symbolic.Constant(size))) {
		return pointer.ConfinedTo(size)
	}
	return pointer
}

// checkMember returns a fault unless a pointer may reach the bytes.
func (s *State) checkMember(need Need) error {
	if member := need.Address.Member(); member != nil {
		return s.require(member.Holds(need.Address, need.Size), Violation{Kind: OutsideMember, Need: need})
	}
	return nil
}
