package memory

import (
	"slices"

	"floyd/internal/ctype"
	"floyd/internal/memory/bytewise"
	"floyd/internal/symbolic"
	"floyd/internal/term"
)

// Memory keeps each scalar whole for as long as it can. This file takes one apart for an access of another shape.

// valueBytes returns how many of a scalar's bytes hold its value. The others are padding.
func valueBytes(scalar ctype.Scalar) int64 { return min((symbolic.Width(scalar)+7)/8, scalar.Size()) }

// bitsOf returns an integer whose low bits are those of a stored value.
func (s *State) bitsOf(value symbolic.Value, scalar ctype.Scalar) symbolic.Value {
	switch {
	case value.IsNumber():
	case scalar.IsAddress():
		s.AssumeTyped(value, scalar)
		return s.IntegerOf(value)
	default:
		// An int that is not checked is taken not to have overflowed, unless it plainly has.
		if fits := symbolic.InRange(value, scalar); !s.Plainly(fits) && (s.world.Bounded(scalar) || !s.Glance(term.Not(fits))) {
			s.Assume(fits)
		}
	}
	return value
}

// fromBits undoes bitsOf. Not all bits make a _Bool.
func (s *State) fromBits(bits symbolic.Value, scalar ctype.Scalar, from Range) (symbolic.Value, error) {
	switch {
	case scalar.IsAddress():
		return s.PointerFrom(bits)
	case scalar == ctype.Bool:
		bits = s.Wrap(bits, ctype.Uint8)
		return bits, s.require(symbolic.InRange(bits, scalar), Violation{Kind: NotBoolean, Need: Need{from, ReadOnly}})
	}
	return s.Wrap(bits, scalar), nil
}

// fromBytes returns the scalar whose bytes a function gives, in the order of their addresses.
func (s *State) fromBytes(scalar ctype.Scalar, from Range, byteAt func(int64) (symbolic.Value, error)) (value symbolic.Value, err error) {
	bytes := make([]symbolic.Value, valueBytes(scalar))
	for i := range bytes {
		if bytes[i], err = byteAt(int64(i)); err != nil {
			return value, err
		}
	}
	if s.Target().BigEndian {
		slices.Reverse(bytes)
	}
	return s.fromBits(bytewise.Join(bytes), scalar, from)
}

// byteOf returns the byte at a distance from the start of a scalar, given its bits.
func (s *State) byteOf(bits symbolic.Value, scalar ctype.Scalar, distance int64) symbolic.Value {
	switch {
	case distance >= valueBytes(scalar) && s.world.layout == nil:
		return s.Arbitrary("padding", ctype.Uint8)
	case s.Target().BigEndian:
		distance = scalar.Size() - 1 - distance
	}
	return bytewise.Byte(&s.Condition, bits, distance)
}

// byteIn returns the byte at an offset in a segment of zeros, a scalar or a sequence.
func (s *State) byteIn(g segment, offset symbolic.Value) symbolic.Value {
	value, distance, size := g.value, offset.Minus(g.from), g.scalar.Size()
	switch g.content {
	case Zeros:
		return symbolic.Value{}
	case sequence:
		value = symbolic.ValueOf(term.Item(g.items(), term.FloorDiv(distance.Term(), term.Int(size))))
		distance = symbolic.ValueOf(term.FloorMod(distance.Term(), term.Int(size)))
	}
	bits := s.bitsOf(value, g.scalar)
	return bytewise.Select(distance, size, func(i int64) symbolic.Value { return s.byteOf(bits, g.scalar, i) })
}

// checkSet returns a fault unless all the bits of a segment have values.
func (s *State) checkSet(g segment, bytes Range, in *region) error {
	unset := Violation{Kind: Unset, Need: Need{bytes, ReadOnly}, Object: in.identity()}
	switch {
	case g.content == Uninitialized:
		return unset.fault()
	case g.scalar == ctype.PartialByte:
		return s.require(bytewise.Partial{Value: g.value}.IsSet(0, 8), unset)
	}
	return nil
}

// byteCells returns a cell as one for each of its bytes.
func (s *State) byteCells(g segment) []segment {
	if g.scalar.Size() == 1 {
		return []segment{g}
	}
	bits, cells := s.bitsOf(g.value, g.scalar), make([]segment, g.scalar.Size())
	for i := range cells {
		cells[i] = cellAt(g.from.Plus(symbolic.Constant(int64(i))), ctype.Uint8, s.byteOf(bits, g.scalar, int64(i)))
		cells[i].effective, cells[i].permission = g.effective, g.permission
	}
	return cells
}

// crumbled returns a typed segment as several, with a cell for each byte of the scalar that starts at an offset.
func (s *State) crumbled(g segment, start symbolic.Value) []segment {
	if g.content == oneScalar {
		return s.byteCells(g)
	}
	item := cellAt(start, g.scalar, symbolic.ValueOf(term.Item(g.items(), g.indexAt(start))))
	item.effective, item.permission = g.effective, g.permission
	return slices.Concat([]segment{g.part(g.from, start)}, s.byteCells(item), []segment{g.part(item.to, g.to)})
}

// appendClipped adds segments for the bytes that a fixed one has between two offsets.
func (s *State) appendClipped(parts []segment, g segment, from, to int64) []segment {
	if from, to = max(from, g.from.Offset), min(to, g.to.Offset); from >= to {
		return parts
	}
	for _, cut := range [...]int64{from, to} {
		if g.isTyped() && (cut-g.from.Offset)%g.scalar.Size() != 0 {
			for _, each := range s.crumbled(g, symbolic.Constant(cut-(cut-g.from.Offset)%g.scalar.Size())) {
				parts = s.appendClipped(parts, each, from, to)
			}
			return parts
		}
	}
	return append(parts, g.part(symbolic.Constant(from), symbolic.Constant(to)))
}

// loadBytewise reads a scalar that is not one segment's.
func (s *State) loadBytewise(address symbolic.Value, scalar ctype.Scalar) (symbolic.Value, error) {
	bytes := bytesAt(address, scalar.Size())
	// That the memory ends too soon says more than what its first bytes lack.
	for i := int64(1); i < scalar.Size(); i++ {
		if _, err := s.reach(address.Plus(symbolic.Constant(i)), scalar.Size()-i, ReadOnly); err != nil {
			return symbolic.Value{}, err
		}
	}
	return s.fromBytes(scalar, bytes, func(i int64) (symbolic.Value, error) {
		at, err := s.reach(address.Plus(symbolic.Constant(i)), 1, ReadOnly)
		if err == nil {
			err = s.checkSet(at.segment, bytes, at.region)
		}
		switch {
		case err != nil:
			return symbolic.Value{}, err
		case at.segment.content == Unknown:
			return s.name(at, ctype.Uint8), nil
		}
		return s.byteIn(at.segment, at.offset), nil
	})
}

// storeInChars writes an integer into a sequence of chars that holds it, which so stays in one piece.
func (s *State) storeInChars(at location, scalar ctype.Scalar, value symbolic.Value) bool {
	g := at.segment
	if g.content != sequence || !compatible(g.scalar, ctype.Uint8) || scalar.IsAddress() || scalar == ctype.PartialByte ||
		g.effective != nil || !s.Glance(g.admits(at.offset, scalar.Size())) {
		return false
	}
	for _, cell := range s.byteCells(cellAt(at.offset, scalar, value)) {
		g.value.Base = term.Update(g.items(), g.indexAt(cell.from), s.reinterpret(cell.value, cell.scalar, g.scalar).Term())
	}
	s.overwrite(at, g)
	return true
}

// regrouped returns the sequence that some pieces hold together, whose size is a multiple of the scalar's.
func (s *State) regrouped(pieces []piece, scalar ctype.Scalar) (*term.Term, error) {
	var size symbolic.Value
	for i := range pieces {
		p := &pieces[i]
		if err := s.checkSet(p.segment, p.bytes(), p.origin); err != nil && (p.isFixed() || !s.Proves(p.to.AtMost(p.from))) {
			return nil, err
		}
		if size = size.Plus(p.to.Minus(p.from)); p.content == Unknown {
			s.namePiece(p, ctype.Uint8)
		}
	}
	count, _ := s.Quotient(size, scalar.Size())
	itemAt := func(in *State, index symbolic.Value) (symbolic.Value, error) {
		return in.fromBytes(scalar, Range{pieces[0].bytes().Address, size}, func(i int64) (symbolic.Value, error) {
			return in.byteAmong(pieces, index.Times(symbolic.Constant(scalar.Size())).Plus(symbolic.Constant(i))), nil
		})
	}
	if count.IsConstant() && count.Offset <= maxCells {
		items := make([]*term.Term, count.Offset)
		for i := range items {
			item, err := itemAt(s, symbolic.Constant(int64(i)))
			if err != nil {
				return nil, err
			}
			items[i] = item.Term()
		}
		return term.SeqOfItems(term.IntSort, items...), nil
	}
	// The bytes of these are told by new variables, which no quantifier can hold.
	needsNames := func(of ctype.Scalar) bool { return of.IsAddress() || valueBytes(of) < of.Size() }
	items, index := s.untypedItems(Unknown, count), s.Fresh("i", term.IntSort)
	if needsNames(scalar) || slices.ContainsFunc(pieces, func(p piece) bool { return needsNames(p.scalar) }) {
		return items, nil
	}
	inside, isIndex := s.Clone(), term.And(term.Le(term.Int(0), index), term.Lt(index, count.Term()))
	inside.Assume(isIndex)
	given := inside.Facts()
	item, err := itemAt(inside, symbolic.Value{Base: index})
	switch {
	case err != nil:
		return nil, err
	case !term.Contains(item.Term(), index):
		return term.Replicate(count.Term(), item.Term()), nil
	}
	known := append(inside.Facts().Since(given), term.Eq(term.Nth(items, index), item.Term()))
	s.Assume(term.Forall([]*term.Term{index}, term.Implies(isIndex, term.And(known...))))
	return items, nil
}

// byteAmong returns the byte at a distance from the start of some pieces, which hold it.
func (s *State) byteAmong(pieces []piece, distance symbolic.Value) symbolic.Value {
	first, size := pieces[0], pieces[0].to.Minus(pieces[0].from)
	switch isInFirst := distance.Below(size); {
	case len(pieces) > 1 && (first.content == Uninitialized || s.PlainlyNot(isInFirst)):
		return s.byteAmong(pieces[1:], distance.Minus(size))
	case first.content == Uninitialized: // It is empty.
		return symbolic.Value{}
	case len(pieces) == 1 || s.Plainly(isInFirst):
		return s.byteIn(first.segment, first.from.Plus(distance))
	default:
		return symbolic.Choose(isInFirst, s.byteIn(first.segment, first.from.Plus(distance)), s.byteAmong(pieces[1:], distance.Minus(size)))
	}
}
