package memory

import (
	"slices"

	"floyd/internal/ctype"
	"floyd/internal/symbolic"
	"floyd/internal/term"
)

// Accesses at a symbolic index are served without a case distinction where they can be:
// a read is a choice among the segments, and a write changes each under a condition.

// loadAnyOf reads at a symbolic offset, if that is always in a readable segment.
func (s *State) loadAnyOf(at place, scalar ctype.Scalar) (symbolic.Value, bool) {
	if value, isTable := s.lookUp(at, scalar); isTable {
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

// reachable returns the first and the last offset of a region's fixed bytes at which a scalar at a symbolic offset may start.
func (s *State) reachable(at place, size int64) (first, last, step int64) {
	step = stride(at.offset)
	if len(at.region.fixed) == 0 {
		return 0, -1, step
	}
	first, last = at.region.fixed[0].from.Offset, at.region.fixed[len(at.region.fixed)-1].to.Offset-size
	low, high := s.Facts().Span(at.offset.Term()).Ends()
	if low != nil && low.IsInt64() {
		first = max(first, low.Int64())
	}
	if high != nil && high.IsInt64() {
		last = min(last, high.Int64())
	}
	return first + ((at.offset.Offset-first)%step+step)%step, last, step
}

// lookUp reads at a symbolic offset as one term, if all that it can reach is many known numbers.
func (s *State) lookUp(at place, scalar ctype.Scalar) (symbolic.Value, bool) {
	first, last, step := s.reachable(at, scalar.Size())
	if count := (last-first)/step + 1; count < minTable || count > maxTable || scalar.IsAddress() || len(at.region.fixed) == 1 {
		return symbolic.Value{}, false
	}
	var entries []*term.Term
	for offset := first; offset <= last; offset += step {
		index, held := at.region.fixedAt(symbolic.Constant(offset))
		switch g := &at.region.fixed[index]; {
		case held && g.content == Zeros && offset+scalar.Size() <= g.to.Offset:
			entries = append(entries, term.Int(0))
		case held && g.content == oneScalar && g.from.Offset == offset && compatible(g.scalar, scalar) && g.value.IsNumber():
			entries = append(entries, s.reinterpret(g.value, g.scalar, scalar).Term())
		default:
			return symbolic.Value{}, false
		}
	}
	distance := at.offset.Minus(symbolic.Constant(first))
	if !s.Proves(term.And(symbolic.Value{}.AtMost(distance), at.offset.AtMost(symbolic.Constant(last)))) {
		return symbolic.Value{}, false
	}
	return symbolic.ValueOf(term.Lookup(entries, term.FloorDiv(distance.Term(), term.Int(step)))), true
}

// misfits returns the segments of integers of another size that a scalar at a symbolic offset may overlap.
// There are none if a pointer is involved, which a choice among bytes would take from its object.
func (s *State) misfits(at place, scalar ctype.Scalar) (found []segment) {
	for _, g := range at.region.segments() {
		if scalar.IsAddress() || !g.isTyped() || compatible(g.scalar, scalar) || s.Glance(term.Not(g.overlaps(at.offset, scalar.Size()))) {
			continue
		}
		if g.scalar.IsAddress() || g.mayBeUnset() {
			return nil
		}
		found = append(found, g)
	}
	return found
}

// inBytes returns a clone in which the cells that do not fit a scalar at a symbolic offset are taken apart, or nil if all fit.
func (s *State) inBytes(at place, scalar ctype.Scalar) *State {
	at.region = s.region(at.region.base)
	misfits := s.misfits(at, scalar)
	if misfits == nil {
		return nil
	}
	scratch := s.Clone()
	own := scratch.writable(at.region)
	for _, g := range misfits {
		if g.content == oneScalar {
			own.remove(g)
			for _, cell := range scratch.byteCells(g) {
				own.insert(cell)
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
	if slices.ContainsFunc(s.region(at.region.base).segments(), func(g segment) bool { return g.content == Unknown }) {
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
	for _, cell := range scratch.byteCells(cellAt(at.offset, scalar, value)) {
		if !scratch.storeAnyOf(place{scratch.region(at.region.base), cell.from}, cell.scalar, cell.value) {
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
		if candidate.segment.permission != Full {
			return false
		}
	}
	for i, candidate := range locations {
		written, value := candidate.segment, value
		if written.scalar != scalar {
			value = s.reinterpret(value, scalar, written.scalar)
		}
		if written.content == oneScalar {
			written.value = symbolic.Choose(conditions[i], value, written.value)
		} else {
			index, _ := s.Quotient(at.offset.Minus(written.from), scalar.Size())
			updated := term.Update(written.items(), index.Term(), value.Term())
			written.value = symbolic.Value{Base: term.Ite(conditions[i], updated, written.items())}
		}
		s.overwrite(candidate, written)
	}
	return len(locations) > 0
}

// candidates returns the segments that can serve an access and the condition under which
// each does, provided that one of them always does.
func (s *State) candidates(at place, scalar ctype.Scalar, isRead bool) ([]location, []*term.Term) {
	var locations []location
	var conditions []*term.Term
	for _, g := range at.region.segments() {
		if s.world.Err() != nil {
			return nil, nil
		}
		if !s.canServe(g, at.offset, scalar, isRead) {
			continue
		}
		condition := g.admits(at.offset, scalar.Size())
		if s.Plainly(condition) || (g.content != oneScalar || !g.isFixed()) && s.Glance(condition) {
			return []location{{at, g}}, []*term.Term{term.True}
		}
		if !s.PlainlyNot(condition) {
			if g.value.IsConfined() { // A choice among values would forget the member.
				return nil, nil
			}
			locations, conditions = append(locations, location{at, g}), append(conditions, condition)
		}
	}
	if len(locations) == 0 || !s.Proves(anyHolds(locations, conditions)) {
		return nil, nil
	}
	if len(locations) == 1 {
		conditions[0] = term.True
	}
	return locations, conditions
}

// canServe reports whether a scalar at an offset inside a segment is just one of its own, or can be read as it is.
func (s *State) canServe(g segment, offset symbolic.Value, scalar ctype.Scalar, isRead bool) bool {
	switch {
	case !g.isTyped():
		return isRead && g.content == Zeros
	case g.content == oneScalar:
		return compatible(g.scalar, scalar)
	case !compatible(g.scalar, scalar):
		return isRead && scalar == ctype.Uint8 && !g.scalar.IsAddress()
	}
	_, inStep := s.Quotient(offset.Minus(g.from), scalar.Size())
	return inStep
}

// anyHolds is the disjunction of the conditions. Cells at each step that the offset can take make one range.
func anyHolds(locations []location, conditions []*term.Term) *term.Term {
	offset, step := locations[0].offset, stride(locations[0].offset)
	isInStep := func(g segment) bool {
		return g.content == oneScalar && g.isFixed() && (g.from.Offset-offset.Offset)%step == 0
	}
	var ranges []*term.Term
	for first, last := 0, 0; first < len(locations); first = last + 1 {
		for last = first; last+1 < len(locations) && isInStep(locations[last].segment) && isInStep(locations[last+1].segment) &&
			locations[last+1].segment.from.Offset == locations[last].segment.from.Offset+step; {
			last++
		}
		if last == first {
			ranges = append(ranges, conditions[first])
		} else {
			ranges = append(ranges, term.And(locations[first].segment.from.AtMost(offset), offset.AtMost(locations[last].segment.from)))
		}
	}
	return term.Or(ranges...)
}

// giveType turns the untyped bytes that a symbolic offset can reach into scalars.
func (s *State) giveType(at place, scalar ctype.Scalar, content Content) {
	step := stride(at.offset)
	if step < scalar.Size() || at.region.isDevices() {
		return
	}
	for _, g := range s.region(at.region.base).segments() {
		if g.content != content || s.Glance(term.Not(g.admits(at.offset, scalar.Size()))) {
			continue
		}
		at.region = s.region(at.region.base)
		switch {
		case g.isFixed() && (g.to.Offset-g.from.Offset)/step <= maxCells:
			s.makeCells(location{at, g}, scalar, step)
		case step == scalar.Size():
			s.makeSequence(location{at, g}, scalar)
		}
	}
}

// makeCells gives a cell to each reachable offset of a short untyped segment.
func (s *State) makeCells(at location, scalar ctype.Scalar, step int64) {
	whole := at.segment
	first := whole.from.Offset + ((at.offset.Offset-whole.from.Offset)%step+step)%step
	for offset := first; offset+scalar.Size() <= whole.to.Offset; offset += step {
		cell := cellAt(symbolic.Constant(offset), scalar, symbolic.Value{})
		if !s.Glance(term.Not(at.offset.Equals(cell.from))) {
			if cell.permission = whole.permission; whole.content == Unknown {
				cell.value = s.Arbitrary("memory", scalar)
			}
			s.overwrite(at, cell)
			at.segment.from = cell.to
		}
	}
}

// makeSequence turns a long untyped segment into one sequence.
func (s *State) makeSequence(at location, scalar ctype.Scalar) {
	typed := at.segment
	count, exact := s.Quotient(typed.to.Minus(typed.from), scalar.Size())
	if _, inStep := s.Quotient(at.offset.Minus(typed.from), scalar.Size()); !exact || !inStep {
		return
	}
	typed.value = symbolic.Value{Base: s.untypedItems(typed.content, count)}
	typed.content, typed.scalar = sequence, scalar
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
