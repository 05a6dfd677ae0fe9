package memory

import (
	"floyd/internal/ctype"
	"floyd/internal/symbolic"
	"floyd/internal/term"
)

// Accesses at a symbolic index are served without a case distinction where they can be:
// a read is a choice among the segments, and a write changes each under a condition.

// loadAnyOf reads at a symbolic offset, if that is always in a readable segment.
func (s *State) loadAnyOf(at place, scalar ctype.Scalar) (symbolic.Value, bool) {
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
		if candidate.segment.permission != Full || candidate.segment.scalar != scalar {
			return false
		}
	}
	for i, candidate := range locations {
		written := candidate.segment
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
func (s *State) candidates(at place, scalar ctype.Scalar, zerosToo bool) ([]location, []*term.Term) {
	var locations []location
	var conditions []*term.Term
	for _, g := range at.region.segments() {
		usable := g.isTyped() && compatible(g.scalar, scalar) || zerosToo && g.content == Zeros
		if s.world.Err() != nil {
			return nil, nil
		}
		if !usable {
			continue
		}
		if g.content == sequence {
			if _, inStep := s.Quotient(at.offset.Minus(g.from), scalar.Size()); !inStep {
				continue
			}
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
	if len(locations) == 0 || !s.Proves(term.Or(conditions...)) {
		return nil, nil
	}
	if len(locations) == 1 {
		conditions[0] = term.True
	}
	return locations, conditions
}

// giveType turns the untyped bytes that a symbolic offset can reach into scalars.
func (s *State) giveType(at place, scalar ctype.Scalar, content Content) {
	step := stride(at.offset)
	if step < scalar.Size() {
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
