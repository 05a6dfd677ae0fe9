package heap

import (
	"floyd/internal/ctype"
	"floyd/internal/diag"
	"floyd/internal/term"
)

// A byte of bit-fields is an unsigned char once all its bits have values. Until then it is
// a PartialByte, whose high 8 bits mark those of the low 8 that have none.
const wholeByteUnset = 0xff << 8

// LoadBits reads a bit-field, whose value has the scalar's signedness.
func (s *State) LoadBits(address Value, field ctype.Bits, scalar ctype.Scalar) (Value, error) {
	var value Value
	for part := range field.Parts() {
		held, err := s.loadByte(address.Plus(Constant(part.Byte)))
		if err != nil {
			return Value{}, err
		}
		isSet := bitsOf(held, 8+part.From, part.Width).Equals(Value{})
		if err := s.Require(isSet, diag.Uninitialized, "the bit-field may not have been given a value"); err != nil {
			return Value{}, err
		}
		value = value.Plus(shifted(bitsOf(held, part.From, part.Width), part.Done))
	}
	if scalar.Signed() {
		value = value.Minus(shifted(shifted(bitsOf(value, field.Width-1, 1), field.Width-1), 1))
	}
	return value, nil
}

// ArbitraryBits is Arbitrary for a scalar that may be a bit-field.
func (s *State) ArbitraryBits(name string, field ctype.Bits, scalar ctype.Scalar) Value {
	value := s.Arbitrary(name, scalar)
	if field.Width > 0 {
		var least Value
		if scalar.Signed() {
			least = Constant(-1 << (field.Width - 1))
		}
		s.Assume(term.And(least.AtMost(value), value.Below(least.Plus(shifted(Constant(1), field.Width)))))
	}
	return value
}

// StoreBits writes the low bits of a value to a bit-field. After an error it can be repeated.
func (s *State) StoreBits(address Value, field ctype.Bits, value Value) error {
	for part := range field.Parts() {
		at := address.Plus(Constant(part.Byte))
		held, err := s.loadByte(at)
		if err != nil {
			return err
		}
		unset := bitsOf(held, 8, 8)
		unset = unset.Minus(shifted(bitsOf(unset, part.From, part.Width), part.From))
		change := bitsOf(value, part.Done, part.Width).Minus(bitsOf(held, part.From, part.Width))
		held = bitsOf(held, 0, 8).Plus(shifted(change, part.From)).Plus(shifted(unset, 8))
		scalar := ctype.PartialByte
		if s.Glance(unset.Equals(Value{})) {
			scalar = ctype.Uint8
		}
		if err := s.Store(at, scalar, held); err != nil {
			return err
		}
	}
	return nil
}

func (s *State) loadByte(address Value) (Value, error) {
	address, err := s.usableAddress(address, Constant(1))
	if err != nil {
		return Value{}, err
	}
	switch at, err := s.reach(address, 1); {
	case err != nil:
		return Value{}, err
	case at.segment.content == Uninitialized:
		return Constant(wholeByteUnset), nil
	case at.segment.scalar == ctype.PartialByte:
		return s.Load(address, ctype.PartialByte)
	default:
		return s.Load(address, ctype.Uint8)
	}
}

// LoadRepresentation reads one byte of any integer, as memcmp does.
func (s *State) LoadRepresentation(address Value) (Value, error) {
	address, err := s.usableAddress(address, Constant(1))
	if err != nil {
		return Value{}, err
	}
	at, err := s.reach(address, 1)
	if err != nil {
		return Value{}, err
	}
	g := at.segment
	distance := at.offset.Minus(g.from)
	if !g.isTyped() || g.scalar == ctype.Address || g.scalar == ctype.PartialByte || !distance.IsConstant() {
		return s.Load(address, ctype.Uint8)
	}
	inside := distance.Offset % g.scalar.Size()
	whole, err := s.Load(address.Minus(Constant(inside)), g.scalar)
	return bitsOf(whole, 8*inside, 8), err
}

// bitsOf returns the number that some bits of a value spell, in two's complement.
func bitsOf(value Value, from, width int64) Value {
	if value.IsConstant() {
		return Constant(value.Offset >> from & (1<<width - 1))
	}
	return ValueOf(term.FloorMod(term.FloorDiv(value.Term(), FromBits(1<<from).Term()), term.Int(1<<width)))
}

func shifted(value Value, count int64) Value { return value.Times(FromBits(1 << count)) }
