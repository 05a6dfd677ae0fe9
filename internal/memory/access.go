package memory

import (
	"floyd/internal/ctype"
	"floyd/internal/memory/segment"
	"floyd/internal/symbolic"
	"floyd/internal/term"
)

// Load reads a scalar.
//
//	<k> read(l) => v ...</k> <mem>... l |-> v ...</mem>
func (s *State) Load(address symbolic.Value, scalar ctype.Scalar) (symbolic.Value, error) {
	address, err := s.usableAddress(address, scalar.Size(), ReadOnly)
	if err != nil {
		return symbolic.Value{}, err
	}
	if at, found := s.direct(address); found && !at.offset.IsConstant() {
		if value, served := s.loadAnyOf(at, scalar); served {
			return value, nil
		}
		if bytes := s.anyBytes(at, scalar); bytes != nil {
			return s.fromBytes(scalar, bytesAt(address, scalar.Size()), func(i int64) (symbolic.Value, error) { return bytes[i], nil })
		}
	} else if index, isCell := at.cellOf(scalar); isCell {
		return s.Reinterpret(at.region.Fixed[index].Value, scalar, scalar), nil
	}
	at, err := s.reach(address, scalar.Size(), ReadOnly)
	if err != nil {
		return symbolic.Value{}, err
	}
	g := at.segment
	switch isCell := g.Content == segment.OneScalar && at.offset.Same(g.From); {
	case isCell && segment.Compatible(g.Scalar, scalar):
		return s.Reinterpret(g.Value, g.Scalar, scalar), nil
	case isCell && symbolic.Width(g.Scalar) == symbolic.Width(scalar) && g.Scalar.Size() == scalar.Size():
		return s.fromBits(s.cutter().BitsOf(g.Value, g.Scalar), scalar, bytesAt(address, scalar.Size()))
	case !s.fits(at, scalar):
		return s.loadBytewise(address, scalar)
	case g.Content == Uninitialized:
		return symbolic.Value{}, s.checkSet(g, bytesAt(address, scalar.Size()), at.region)
	case g.Content == Unknown && !g.Serves(scalar):
		return s.loadBytewise(address, scalar)
	case g.Content == Unknown:
		return s.name(at, scalar), nil
	default:
		return s.valueAt(at, scalar), nil
	}
}

// name gives a value to unknown bytes, which lets the next read give the same one.
func (s *State) name(at location, scalar ctype.Scalar) symbolic.Value {
	cell := segment.CellAt(at.offset, scalar, s.Arbitrary("memory", scalar))
	cell.Permission = at.segment.Permission
	s.overwrite(at, cell)
	return cell.Value
}

// Store writes a scalar.
//
//	<k> write(l, v) => . ...</k> <mem>... l |-> (_ => v) ...</mem>
func (s *State) Store(address symbolic.Value, scalar ctype.Scalar, value symbolic.Value) error {
	address, err := s.usableAddress(address, scalar.Size(), Full)
	if err != nil {
		return err
	}
	if at, found := s.direct(address); found && !at.offset.IsConstant() && (s.storeAnyOf(at, scalar, value) || s.storeAnyBytes(at, scalar, value)) {
		return nil
	} else if index, isCell := at.cellOf(scalar); isCell && at.region.allowsWrite(at.region.Fixed[index].Permission) {
		cell := &s.writable(at.region).Fixed[index]
		cell.Value, cell.Effective = value, nil
		return nil
	}
	at, err := s.reach(address, scalar.Size(), Full)
	if err != nil {
		return err
	}
	g := at.segment
	if err := at.region.checkWritable(g.Permission, bytesAt(address, scalar.Size())); err != nil {
		return err
	}
	switch {
	case g.Content == segment.OneScalar && g.IsFixed() && g.Scalar.Size() == scalar.Size() && at.offset.Same(g.From):
		s.overwrite(at, segment.CellAt(g.From, scalar, value))
	case !s.fits(at, scalar):
		if !s.storeInChars(at, scalar, value) {
			return s.Restore(address, Holding(scalar, value))
		}
	case g.Content == segment.Sequence && at.offset.IsConstant() && isOverworked(g):
		s.writable(at.region).Unpack(g)
		return s.Store(address, scalar, value)
	case g.Content == segment.Sequence:
		index, _ := s.Quotient(at.offset.Minus(g.From), scalar.Size())
		updated := g
		updated.Value = symbolic.Value{Base: term.Update(g.Items(), index.Term(), s.Reinterpret(value, scalar, g.Scalar).Term())}
		s.overwrite(at, updated)
	case g.Content == segment.OneScalar:
		s.overwrite(at, segment.CellAt(g.From, scalar, value))
	default:
		s.overwrite(at, segment.CellAt(at.offset, scalar, value))
	}
	return nil
}

// isOverworked reports whether a short sequence has been written so often that each read would search its history.
func isOverworked(g segment.Segment) bool {
	return g.IsFixed() && g.To.Offset-g.From.Offset <= maxCells*g.Scalar.Size() && g.Items().Weight() >= heavySequence
}

// cellOf finds the fixed segment that is just one scalar at the place, if that has a region. Most accesses need no more.
func (p place) cellOf(scalar ctype.Scalar) (index int, found bool) {
	if p.region == nil {
		return 0, false
	}
	if index, found = p.region.FixedAt(p.offset); !found {
		return 0, false
	}
	g := &p.region.Fixed[index]
	return index, g.Content == segment.OneScalar && g.Scalar == scalar && g.From.Offset == p.offset.Offset
}

// usableAddress is plainAddress for an access to size bytes.
func (s *State) usableAddress(address symbolic.Value, size int64, needs Permission) (symbolic.Value, error) {
	if address.IsConfined() {
		if err := s.checkMember(Need{bytesAt(address, size), needs}); err != nil {
			return address, err
		}
	}
	return s.plainAddress(address.Unconfined())
}

// reach finds the segment in which an access starts, or says why there is none.
func (s *State) reach(address symbolic.Value, size int64, needs Permission) (location, error) {
	at, found, err := s.locate(address, ByProof)
	if err == nil && !found {
		err = s.unreachable(Need{bytesAt(address, size), needs})
	}
	return at, err
}

// fits reports whether a scalar at the location is wholly inside its segment, and in step with it.
func (s *State) fits(at location, scalar ctype.Scalar) bool {
	g := at.segment
	if g.IsTyped() && !segment.Compatible(g.Scalar, scalar) {
		return false
	}
	if g.Content == segment.Sequence {
		_, exact := s.Quotient(at.offset.Minus(g.From), scalar.Size())
		return exact
	}
	inside := g.Admits(at.offset, scalar.Size())
	return inside.IsTrue() || s.Glance(inside) || s.Proves(inside)
}

// valueAt reads a scalar that fits a segment of zeros, a scalar or a sequence, or any byte of a sequence.
func (s *State) valueAt(at location, scalar ctype.Scalar) symbolic.Value {
	switch g := at.segment; {
	case g.Content == segment.OneScalar:
		return s.Reinterpret(g.Value, g.Scalar, scalar)
	case g.Content == segment.Sequence && !segment.Compatible(g.Scalar, scalar):
		return s.cutter().ByteIn(g, at.offset)
	case g.Content == segment.Sequence:
		index, _ := s.Quotient(at.offset.Minus(g.From), scalar.Size())
		return s.Reinterpret(symbolic.ValueOf(term.Nth(g.Items(), index.Term())), g.Scalar, scalar)
	default:
		return symbolic.Value{}
	}
}

// overwrite puts a segment in place of some bytes of the one at the location.
// That one is either untyped or replaced whole.
func (s *State) overwrite(at location, written segment.Segment) {
	own := s.writable(at.region)
	if written.IsFixed() && written.From.Same(at.segment.From) && written.To.Same(at.segment.To) {
		own.Fixed[own.FirstEndingAfter(written.From.Offset)] = written
		return
	}
	before, after := at.segment, at.segment
	before.To, after.From = written.From, written.To
	own.Remove(at.segment)
	own.Insert(before)
	own.Insert(written)
	own.Insert(after)
}
