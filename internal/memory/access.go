package memory

import (
	"floyd/internal/ctype"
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
		return s.reinterpret(at.region.fixed[index].value, scalar, scalar), nil
	}
	at, err := s.reach(address, scalar.Size(), ReadOnly)
	if err != nil {
		return symbolic.Value{}, err
	}
	g := at.segment
	switch isCell := g.content == oneScalar && at.offset.Same(g.from); {
	case isCell && compatible(g.scalar, scalar):
		return s.reinterpret(g.value, g.scalar, scalar), nil
	case isCell && symbolic.Width(g.scalar) == symbolic.Width(scalar) && g.scalar.Size() == scalar.Size():
		return s.fromBits(s.bitsOf(g.value, g.scalar), scalar, bytesAt(address, scalar.Size()))
	case !s.fits(at, scalar):
		return s.loadBytewise(address, scalar)
	case g.content == Uninitialized:
		return symbolic.Value{}, s.checkSet(g, bytesAt(address, scalar.Size()), at.region)
	case g.content == Unknown:
		return s.name(at, scalar), nil
	default:
		return s.valueAt(at, scalar), nil
	}
}

// name gives a value to unknown bytes, which lets the next read give the same one.
func (s *State) name(at location, scalar ctype.Scalar) symbolic.Value {
	cell := cellAt(at.offset, scalar, s.Arbitrary("memory", scalar))
	cell.permission = at.segment.permission
	s.overwrite(at, cell)
	return cell.value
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
	} else if index, isCell := at.cellOf(scalar); isCell && at.region.allowsWrite(at.region.fixed[index].permission) {
		cell := &s.writable(at.region).fixed[index]
		cell.value, cell.effective = value, nil
		return nil
	}
	at, err := s.reach(address, scalar.Size(), Full)
	if err != nil {
		return err
	}
	g := at.segment
	if err := at.region.checkWritable(g.permission, bytesAt(address, scalar.Size())); err != nil {
		return err
	}
	switch {
	case g.content == oneScalar && g.isFixed() && g.scalar.Size() == scalar.Size() && at.offset.Same(g.from):
		s.overwrite(at, cellAt(g.from, scalar, value))
	case !s.fits(at, scalar):
		if !s.storeInChars(at, scalar, value) {
			return s.Restore(address, Holding(scalar, value))
		}
	case g.content == sequence:
		index, _ := s.Quotient(at.offset.Minus(g.from), scalar.Size())
		updated := g
		updated.value = symbolic.Value{Base: term.Update(g.items(), index.Term(), s.reinterpret(value, scalar, g.scalar).Term())}
		s.overwrite(at, updated)
	case g.content == oneScalar:
		s.overwrite(at, cellAt(g.from, scalar, value))
	default:
		s.overwrite(at, cellAt(at.offset, scalar, value))
	}
	return nil
}

// cellOf finds the fixed segment that is just one scalar at the place, if that has a region. Most accesses need no more.
func (p place) cellOf(scalar ctype.Scalar) (index int, found bool) {
	if p.region == nil {
		return 0, false
	}
	if index, found = p.region.fixedAt(p.offset); !found {
		return 0, false
	}
	g := &p.region.fixed[index]
	return index, g.content == oneScalar && g.scalar == scalar && g.from.Offset == p.offset.Offset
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
	if g.isTyped() && !compatible(g.scalar, scalar) {
		return false
	}
	if g.content == sequence {
		_, exact := s.Quotient(at.offset.Minus(g.from), scalar.Size())
		return exact
	}
	inside := g.admits(at.offset, scalar.Size())
	return inside.IsTrue() || s.Glance(inside) || s.Proves(inside)
}

// valueAt reads a scalar that fits a segment of zeros, a scalar or a sequence, or any byte of a sequence.
func (s *State) valueAt(at location, scalar ctype.Scalar) symbolic.Value {
	switch g := at.segment; {
	case g.content == oneScalar:
		return s.reinterpret(g.value, g.scalar, scalar)
	case g.content == sequence && !compatible(g.scalar, scalar):
		return s.byteIn(g, at.offset)
	case g.content == sequence:
		index, _ := s.Quotient(at.offset.Minus(g.from), scalar.Size())
		return s.reinterpret(symbolic.ValueOf(term.Nth(g.items(), index.Term())), g.scalar, scalar)
	default:
		return symbolic.Value{}
	}
}

// overwrite puts a segment in place of some bytes of the one at the location.
// That one is either untyped or replaced whole.
func (s *State) overwrite(at location, written segment) {
	own := s.writable(at.region)
	if written.isFixed() && written.from.Same(at.segment.from) && written.to.Same(at.segment.to) {
		own.fixed[own.firstEndingAfter(written.from.Offset)] = written
		return
	}
	before, after := at.segment, at.segment
	before.to, after.from = written.from, written.to
	own.remove(at.segment)
	own.insert(before)
	own.insert(written)
	own.insert(after)
}
