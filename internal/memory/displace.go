package memory

import (
	"floyd/internal/ctype"
	"floyd/internal/symbolic"
	"floyd/internal/term"
)

// Addresses are unbounded integers here, and have a machine's bits there. The two agree for a pointer that is near an object.
// With 64 bits no object lies in the first or the last page, and none is so high that adding farthest would wrap.
// With 32 bits only the last page is empty. With 16, which is AVR, it is the processor's own registers at the start.
const (
	page               = 4096
	processorRegisters = 32
	farthest           = 1 << 62
)

// Displace returns pointer + offset, or any pointer if that may wrap around.
// Unless mayBeFar is set, the offset is known to be below farthest.
func (s *State) Displace(pointer, offset symbolic.Value, mayBeFar bool) (symbolic.Value, error) {
	if s.Target().Address != ctype.Address64 {
		return s.displaceNarrow(pointer, offset)
	}
	moved, isShort := pointer.Plus(offset), term.True
	if offset.IsConstant() && -page <= offset.Offset && offset.Offset < farthest {
		return moved, nil
	}
	if mayBeFar || offset.IsConstant() {
		isShort = offset.Below(symbolic.Constant(farthest))
	}
	isForward := symbolic.Constant(-page).AtMost(offset)
	if s.Glance(term.And(isShort, isForward)) {
		return moved, nil
	}
	fits := term.And(isShort, term.Or(isForward, symbolic.Value{}.AtMost(moved)))
	if s.Plainly(fits) || s.Proves(s.isNearMemory(moved, page, page)) {
		return moved, nil
	}
	return s.unlessWrapped(pointer, moved, fits)
}

// displaceNarrow is Displace where objects may fill the address space.
// A short step is taken to stay inside an object whose extent is not known.
func (s *State) displaceNarrow(pointer, offset symbolic.Value) (symbolic.Value, error) {
	moved := pointer.Plus(offset)
	at, found := s.direct(pointer)
	isOwn := found && at.region.storage != Borrowed
	isShort := term.And(symbolic.Constant(-page).Below(offset), offset.Below(symbolic.Constant(page)))
	if !isOwn && (isShort.IsTrue() || !s.HoldsMemoryAt(pointer) && s.Glance(isShort)) {
		return moved, nil
	}
	before, after := int64(0), int64(page-1)
	if s.Target().Address == ctype.Address16 {
		before, after = processorRegisters, 0
	}
	if isNear := term.Or(offset.Equals(symbolic.Value{}), s.isNearMemory(moved, before, after)); isNear.IsTrue() || s.Proves(isNear) {
		return moved, nil
	}
	return s.unlessWrapped(pointer, moved, symbolic.InRange(s.IntegerOf(moved), s.Target().Address))
}

// unlessWrapped returns a pointer that has been moved if it fits the address space, and otherwise any.
func (s *State) unlessWrapped(pointer, moved symbolic.Value, fits *term.Term) (symbolic.Value, error) {
	if s.Plainly(fits) {
		return moved, nil
	}
	if split := s.opening(pointer, ByForm); split != nil && split.IsSure {
		return moved, split
	}
	if !s.PlainlyNot(fits) {
		return moved, SplitOn(fits)
	}
	return s.Arbitrary("wrapped", s.Target().Address), nil
}

// HoldsMemoryAt reports whether the state describes any of the object that a pointer leads to.
func (s *State) HoldsMemoryAt(pointer symbolic.Value) bool {
	return len(s.places(pointer)) > 0 || s.opening(pointer, ByForm) != nil
}

// CheckInside returns a fault unless a pointer has been moved no further than to the end of its object.
func (s *State) CheckInside(pointer, moved symbolic.Value) error {
	need := atPointer(moved)
	if err := s.checkMember(need); err != nil {
		return err
	}
	inside := term.Or(moved.Equals(pointer), s.isNearMemory(moved, 0, 0))
	err := s.require(inside, Violation{Kind: MovedOutside, Need: need})
	if fault, isFault := AsFault(err); isFault {
		if split := s.opening(pointer, ByProof); split != nil {
			return split
		}
		at, found := s.direct(pointer)
		fault.Unowned = !found || at.region.storage == Borrowed && !at.region.holdsArray()
	}
	return err
}

// isNearMemory returns a formula that implies that an address is at most so many bytes before or after its own object.
func (s *State) isNearMemory(address symbolic.Value, before, after int64) *term.Term {
	isNear := func(from, at, to symbolic.Value) *term.Term {
		return term.And(from.AtMost(at.Plus(symbolic.Constant(before))), at.AtMost(to.Plus(symbolic.Constant(after))))
	}
	var reasons []*term.Term
	for _, at := range s.places(address) {
		if at.region.storage != Borrowed {
			return isNear(symbolic.Value{}, at.offset, at.region.size)
		}
		for _, span := range at.region.spans() {
			from, to := span.From.Minus(symbolic.Value{Base: at.region.base}), span.To.Minus(symbolic.Value{Base: at.region.base})
			// An empty array may be said to be anywhere.
			reasons = append(reasons, term.And(isNear(from, at.offset, to), term.Or(term.Bool(from.IsConstant()), from.Below(to))))
		}
	}
	for _, held := range s.instances {
		if extent, condition := s.world.patterns.Extent(s, held, address); condition != nil {
			reasons = append(reasons, term.And(condition, isNear(extent.From, address, extent.To)))
		}
	}
	return term.Or(reasons...)
}
