package heap

import (
	"slices"

	"floyd/internal/ctype"
	"floyd/internal/diag"
	"floyd/internal/logic"
	"floyd/internal/term"
)

// Addresses are unbounded integers here, and have 64 bits in a machine. The two agree for a pointer that is near
// an object: none lies in the first or the last page, and none is so high that adding farthest would wrap.
const (
	page     = 4096
	farthest = 1 << 62
)

// Displace returns pointer + offset, or any pointer if that may wrap around.
// Unless mayBeFar is set, the offset is known to be below farthest.
func (s *State) Displace(pointer, offset Value, mayBeFar bool) (Value, error) {
	moved, isShort := pointer.Plus(offset), term.True
	if offset.IsConstant() && -page <= offset.Offset && offset.Offset < farthest {
		return moved, nil
	}
	if mayBeFar || offset.IsConstant() {
		isShort = offset.Below(Constant(farthest))
	}
	isForward := Constant(-page).AtMost(offset)
	if s.Glance(term.And(isShort, isForward)) {
		return moved, nil
	}
	fits := term.And(isShort, term.Or(isForward, Value{}.AtMost(moved)))
	if s.plainly(fits) || s.proves(s.isNearMemory(moved, page)) {
		return moved, nil
	}
	if split := s.unfoldingFor(pointer, bySpelling); split != nil && split.isSure() {
		return moved, split
	}
	if !s.plainlyNot(fits) {
		return moved, SplitOn(fits)
	}
	return s.Arbitrary("wrapped", ctype.Address), nil
}

// HoldsMemoryAt reports whether the state describes any of the object that a pointer leads to.
func (s *State) HoldsMemoryAt(pointer Value) bool {
	return len(s.places(pointer)) > 0 || s.unfoldingFor(pointer, bySpelling) != nil
}

// CheckInside returns a fault unless a pointer has been moved no further than to the end of its object.
func (s *State) CheckInside(pointer, moved Value) error {
	if err := s.checkMember(moved, Value{}); err != nil {
		return err
	}
	inside := term.Or(moved.Equals(pointer), s.isNearMemory(moved, 0))
	err := s.Require(inside, diag.OutOfBounds, "the result may be outside the object")
	if fault, isFault := AsFault(err); isFault {
		if split := s.unfoldingFor(pointer, byProof); split != nil {
			return split
		}
		at, found := s.direct(pointer)
		fault.Unowned = !found || at.region.storage == Borrowed && !at.region.holdsArray()
	}
	return err
}

// isNearMemory returns a formula that implies that an address is at most so many bytes before or after its own object.
func (s *State) isNearMemory(address Value, margin int64) *term.Term {
	isNear := func(from, at, to Value) *term.Term {
		return term.And(from.AtMost(at.Plus(Constant(margin))), at.AtMost(to.Plus(Constant(margin))))
	}
	var reasons []*term.Term
	for _, at := range s.places(address) {
		if at.region.storage != Borrowed {
			return isNear(Value{}, at.offset, at.region.size)
		}
		for _, span := range at.region.spans() {
			from, to := span[0].Minus(Value{Base: at.region.base}), span[1].Minus(Value{Base: at.region.base})
			// An empty array may be said to be anywhere.
			reasons = append(reasons, term.And(isNear(from, at.offset, to), term.Or(term.Bool(from.IsConstant()), from.Below(to))))
		}
	}
	for _, held := range s.instances {
		known := s.world.shapeOf(held.pattern)
		if known.anchor == nil || !slices.ContainsFunc(s.spellings(address), func(spelling Value) bool { return s.sharesPointer(spelling, held) }) {
			continue
		}
		formals := bindFormals(held.pattern, held.values)
		first := ValueOf(formals.Apply(known.anchor))
		last := first
		if length := s.world.stepsAtLeast(held.pattern); length != nil {
			last = first.Plus(ValueOf(formals.Apply(length)).Times(Constant(known.recursion.stride)))
		}
		reasons = append(reasons, term.And(term.Not(formals.Apply(known.vacant)), isNear(first, address, last)))
	}
	return term.Or(reasons...)
}

// stepsAtLeast returns a term that is at most the number of an instance's steps, if each lies one stride after the last.
func (w *World) stepsAtLeast(pattern *logic.Pattern) *term.Term {
	known := w.shapeOf(pattern)
	if known.recursion == nil || known.recursion.stride <= 0 {
		return nil
	}
	length := known.recursion.length(pattern)
	isCounted := func(s *State, each logic.Case) bool {
		bindings := s.assumeFacts(each.Facts, s.Close(nil, formalsOf(pattern)...))
		claim := term.Le(bindings.Apply(length), term.Int(int64(min(len(each.Heap), 1))))
		for _, atom := range recursiveAtoms(pattern, each) {
			bindings = s.Close(bindings, termsOf(atom)...)
			rest := bindFormals(pattern, bindings.applyAll(termsOf(atom)))
			claim = term.And(term.Le(bindings.Apply(length), term.Add(rest.Apply(length), term.Int(1))),
				term.Eq(rest.Apply(known.anchor), term.Add(bindings.Apply(known.anchor), term.Int(known.recursion.stride))))
		}
		return s.proves(claim)
	}
	if length == nil || !known.isCounted.holds(w, func(s *State) bool {
		return !slices.ContainsFunc(pattern.Cases, func(each logic.Case) bool { return !isCounted(s.Clone(), each) })
	}) {
		return nil
	}
	return length
}
