package memory

import (
	"slices"

	"floyd/internal/ctype"
	"floyd/internal/memory/segment"
	"floyd/internal/symbolic"
	"floyd/internal/term"
)

// Accesses at a symbolic index are served without a case distinction where they can be:
// a read is a choice among the segments, and a write changes each under a condition.

// loadAnyOf reads at a symbolic offset, if that is always in a readable segment.
func (s *State) loadAnyOf(at place, scalar ctype.Scalar) (symbolic.Value, bool) {
	if value, isInside := at.region.LookUp(&s.Condition, at.offset, scalar); isInside != nil && s.Proves(isInside) {
		return value, true
	}
	s.giveType(at, scalar, Unknown)
	at.region = s.region(at.region.base)
	locations, conditions := s.candidates(at, scalar, true)
	if len(locations) == 0 {
		return symbolic.Value{}, false
	}
	value := s.valueAt(locations[0], scalar)
	for i := 1; i < len(locations); i++ {
		value = symbolic.Choose(conditions[i], s.valueAt(locations[i], scalar), value)
	}
	return value, true
}

// inBytes returns a clone in which the cells that do not fit a scalar at a symbolic offset are taken apart, or nil if all fit.
func (s *State) inBytes(at place, scalar ctype.Scalar) *State {
	at.region = s.region(at.region.base)
	misfits := at.region.Misfits(&s.Condition, at.offset, scalar)
	if misfits == nil {
		return nil
	}
	scratch := s.Clone()
	own := scratch.writable(at.region)
	for _, g := range misfits {
		if g.Content == segment.OneScalar {
			own.Remove(g)
			for _, cell := range scratch.cutter().ByteCells(g) {
				own.Insert(cell)
			}
		}
	}
	return scratch
}

// anyBytes is loadAnyOf for the bytes of a scalar that lies over others. It returns nil if it cannot serve.
func (s *State) anyBytes(at place, scalar ctype.Scalar) (bytes []symbolic.Value) {
	scratch := s.inBytes(at, scalar)
	if scratch == nil {
		return nil
	}
	for i := range scalar.Size() {
		value, served := scratch.loadAnyOf(place{scratch.region(at.region.base), at.offset.Plus(symbolic.Constant(i))}, ctype.Uint8)
		if !served {
			return nil
		}
		bytes = append(bytes, value)
	}
	// Reading is no reason to leave cells apart, but unknown bytes must keep their names.
	if slices.ContainsFunc(s.region(at.region.base).Segments(), func(g segment.Segment) bool { return g.Content == Unknown }) {
		s.Become(scratch)
	} else {
		s.Condition = scratch.Condition
	}
	return bytes
}

// storeAnyBytes is storeAnyOf for a scalar that lies over others.
func (s *State) storeAnyBytes(at place, scalar ctype.Scalar, value symbolic.Value) bool {
	scratch := s.inBytes(at, scalar)
	if scratch == nil || scalar == ctype.PartialByte {
		return false
	}
	for _, cell := range scratch.cutter().ByteCells(segment.CellAt(at.offset, scalar, value)) {
		if !scratch.storeAnyOf(place{scratch.region(at.region.base), cell.From}, cell.Scalar, cell.Value) {
			return false
		}
	}
	s.Become(scratch)
	return true
}

// storeAnyOf writes at a symbolic offset, if that is always in one of some typed segments.
func (s *State) storeAnyOf(at place, scalar ctype.Scalar, value symbolic.Value) bool {
	if at.region.permission != Full || value.IsConfined() {
		return false
	}
	s.giveType(at, scalar, Unknown)
	s.giveType(at, scalar, Zeros)
	at.region = s.region(at.region.base)
	locations, conditions := s.candidates(at, scalar, false)
	for _, candidate := range locations {
		if candidate.segment.Permission != Full {
			return false
		}
	}
	for i, candidate := range locations {
		written, value := candidate.segment, value
		if written.Scalar != scalar {
			value = s.Reinterpret(value, scalar, written.Scalar)
		}
		if written.Content == segment.OneScalar {
			written.Value = symbolic.Choose(conditions[i], value, written.Value)
		} else {
			index, _ := s.Quotient(at.offset.Minus(written.From), scalar.Size())
			updated := term.Update(written.Items(), index.Term(), value.Term())
			written.Value = symbolic.Value{Base: term.Ite(conditions[i], updated, written.Items())}
		}
		s.overwrite(candidate, written)
	}
	return len(locations) > 0
}

// candidates returns the segments that can serve an access and the condition under which
// each does, provided that one of them always does.
func (s *State) candidates(at place, scalar ctype.Scalar, isRead bool) ([]location, []*term.Term) {
	var locations []location
	var segments []segment.Segment
	var conditions []*term.Term
	for _, g := range at.region.Segments() {
		if s.world.Err() != nil {
			return nil, nil
		}
		if !g.CanServe(&s.Condition, at.offset, scalar, isRead) {
			continue
		}
		condition := g.Admits(at.offset, scalar.Size())
		if s.Plainly(condition) || (g.Content != segment.OneScalar || !g.IsFixed()) && s.Glance(condition) {
			return []location{{at, g}}, []*term.Term{term.True}
		}
		if !s.PlainlyNot(condition) {
			if g.Value.IsConfined() { // A choice among values would forget the member.
				return nil, nil
			}
			locations, segments, conditions = append(locations, location{at, g}), append(segments, g), append(conditions, condition)
		}
	}
	if len(locations) == 0 || !s.Proves(segment.AnyAdmits(segments, at.offset, scalar.Size())) {
		return nil, nil
	}
	if len(locations) == 1 {
		conditions[0] = term.True
	}
	return locations, conditions
}

// giveType turns the untyped bytes that a symbolic offset can reach into scalars.
func (s *State) giveType(at place, scalar ctype.Scalar, content Content) {
	step := segment.Stride(at.offset)
	if step < scalar.Size() || at.region.isDevices() {
		return
	}
	for _, g := range s.region(at.region.base).Segments() {
		if g.Content != content || content == Unknown && !g.Serves(scalar) || s.Glance(term.Not(g.Admits(at.offset, scalar.Size()))) {
			continue
		}
		at.region = s.region(at.region.base)
		switch {
		case g.IsFixed() && (g.To.Offset-g.From.Offset)/step <= maxCells:
			s.makeCells(location{at, g}, scalar, step)
		case step == scalar.Size():
			s.makeSequence(location{at, g}, scalar)
		}
	}
}

// makeCells gives a cell to each reachable offset of a short untyped segment.
func (s *State) makeCells(at location, scalar ctype.Scalar, step int64) {
	whole := at.segment
	first := whole.From.Offset + ((at.offset.Offset-whole.From.Offset)%step+step)%step
	for offset := first; offset+scalar.Size() <= whole.To.Offset; offset += step {
		cell := segment.CellAt(symbolic.Constant(offset), scalar, symbolic.Value{})
		if !s.Glance(term.Not(at.offset.Equals(cell.From))) {
			if cell.Permission = whole.Permission; whole.Content == Unknown {
				cell.Value = s.Arbitrary("memory", scalar)
			}
			s.overwrite(at, cell)
			at.segment.From = cell.To
		}
	}
}

// makeSequence turns a long untyped segment into one sequence.
func (s *State) makeSequence(at location, scalar ctype.Scalar) {
	typed := at.segment
	count, exact := s.Quotient(typed.To.Minus(typed.From), scalar.Size())
	if _, inStep := s.Quotient(at.offset.Minus(typed.From), scalar.Size()); !exact || !inStep {
		return
	}
	typed.Value = symbolic.Value{Base: s.untypedItems(typed.Content, count)}
	typed.Content, typed.Scalar = segment.Sequence, scalar
	s.overwrite(at, typed)
}

// untypedItems returns a sequence of count scalars that are zeros or unknown.
func (s *State) untypedItems(content Content, count symbolic.Value) *term.Term {
	if content == Zeros {
		return term.Replicate(count.Term(), term.Int(0))
	}
	items := s.Fresh("memory", term.SeqOf(term.IntSort))
	s.Assume(term.Eq(term.Len(items), count.Term()))
	return items
}
