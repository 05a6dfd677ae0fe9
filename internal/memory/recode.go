package memory

import (
	"slices"

	"floyd/internal/ctype"
	"floyd/internal/memory/bytewise"
	"floyd/internal/memory/segment"
	"floyd/internal/symbolic"
	"floyd/internal/term"
)

// Memory keeps each scalar whole for as long as it can. This file takes one apart for an access of another shape.

func (s *State) cutter() segment.Cutter {
	return segment.Cutter{Condition: &s.Condition, Pointers: s, BigEndian: s.Target().BigEndian, PadsWithZeros: s.world.layout != nil}
}

// fromBits returns the scalar that the low bits of an integer make. Not all make a _Bool.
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
	bytes := make([]symbolic.Value, segment.ValueBytes(scalar))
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

// checkSet returns a fault unless all the bits of a segment have values.
func (s *State) checkSet(g segment.Segment, bytes Range, in *region) error {
	unset := Violation{Kind: Unset, Need: Need{bytes, ReadOnly}, Object: in.identity()}
	switch {
	case g.Content == Uninitialized:
		return unset.fault()
	case g.Scalar == ctype.PartialByte:
		return s.require(bytewise.Partial{Value: g.Value}.IsSet(0, 8), unset)
	}
	return nil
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
		case at.segment.Content == Unknown:
			return s.name(at, ctype.Uint8), nil
		}
		return s.cutter().ByteIn(at.segment, at.offset), nil
	})
}

// storeInChars writes an integer into a sequence of chars that holds it, which so stays in one piece.
func (s *State) storeInChars(at location, scalar ctype.Scalar, value symbolic.Value) bool {
	g := at.segment
	if g.Content != segment.Sequence || !segment.Compatible(g.Scalar, ctype.Uint8) || scalar.IsAddress() || scalar == ctype.PartialByte ||
		g.Effective != nil || !s.Glance(g.Admits(at.offset, scalar.Size())) {
		return false
	}
	for _, cell := range s.cutter().ByteCells(segment.CellAt(at.offset, scalar, value)) {
		g.Value.Base = term.Update(g.Items(), g.IndexAt(cell.From), s.Reinterpret(cell.Value, cell.Scalar, g.Scalar).Term())
	}
	s.overwrite(at, g)
	return true
}

// regrouped returns the sequence that some pieces hold together, whose size is a multiple of the scalar's.
func (s *State) regrouped(pieces []piece, scalar ctype.Scalar) (*term.Term, error) {
	var size symbolic.Value
	segments := make([]segment.Segment, len(pieces))
	for i := range pieces {
		p := &pieces[i]
		if err := s.checkSet(p.Segment, p.bytes(), p.origin); err != nil && (p.IsFixed() || !s.Proves(p.To.AtMost(p.From))) {
			return nil, err
		}
		if size = size.Plus(p.To.Minus(p.From)); p.Content == Unknown {
			s.namePiece(p, ctype.Uint8)
		}
		segments[i] = p.Segment
	}
	count, _ := s.Quotient(size, scalar.Size())
	itemAt := func(in *State, index symbolic.Value) (symbolic.Value, error) {
		return in.fromBytes(scalar, Range{pieces[0].bytes().Address, size}, func(i int64) (symbolic.Value, error) {
			return in.cutter().ByteAmong(segments, index.Times(symbolic.Constant(scalar.Size())).Plus(symbolic.Constant(i))), nil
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
	needsNames := func(of ctype.Scalar) bool { return of.IsAddress() || segment.ValueBytes(of) < of.Size() }
	items, index := s.untypedItems(Unknown, count), s.Fresh("i", term.IntSort)
	if needsNames(scalar) || slices.ContainsFunc(pieces, func(p piece) bool { return needsNames(p.Scalar) }) {
		return items, s.require(term.Bool(scalar != ctype.Bool), Violation{Kind: NotBoolean})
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
