package memory

import (
	"floyd/internal/ctype"
	"floyd/internal/symbolic"
	"floyd/internal/term"
)

// A byte of bit-fields is an unsigned char once all its bits have values. Until then it is
// a PartialByte, whose high 8 bits mark those of the low 8 that have none.
const wholeByteUnset = 0xff << 8

// LoadBits reads a bit-field, whose value has the scalar's signedness.
func (s *State) LoadBits(address symbolic.Value, field ctype.Bits, scalar ctype.Scalar) (symbolic.Value, error) {
	var value symbolic.Value
	for part := range field.Parts() {
		at := address.Plus(symbolic.Constant(part.Byte))
		held, err := s.loadByte(at, ReadOnly)
		if err != nil {
			return symbolic.Value{}, err
		}
		isSet := bitsOf(held, 8+part.From, part.Width).Equals(symbolic.Value{})
		if err := s.require(isSet, Violation{Kind: UnsetBits, Need: Need{bytesAt(at, 1), ReadOnly}}); err != nil {
			return symbolic.Value{}, err
		}
		value = value.Plus(shifted(bitsOf(held, part.From, part.Width), part.Done))
	}
	if scalar.Signed() {
		value = value.Minus(shifted(shifted(bitsOf(value, field.Width-1, 1), field.Width-1), 1))
	}
	return value, nil
}

// ArbitraryBits is Arbitrary for a scalar that may be a bit-field.
func (s *State) ArbitraryBits(name string, field ctype.Bits, scalar ctype.Scalar) symbolic.Value {
	value := s.Arbitrary(name, scalar)
	if field.Width > 0 {
		var least symbolic.Value
		if scalar.Signed() {
			least = symbolic.Constant(-1 << (field.Width - 1))
		}
		s.Assume(term.And(least.AtMost(value), value.Below(least.Plus(shifted(symbolic.Constant(1), field.Width)))))
	}
	return value
}

// StoreBits writes the low bits of a value to a bit-field. After an error it can be repeated.
func (s *State) StoreBits(address symbolic.Value, field ctype.Bits, value symbolic.Value) error {
	for part := range field.Parts() {
		at := address.Plus(symbolic.Constant(part.Byte))
		held, err := s.loadByte(at, Full)
		if err != nil {
			return err
		}
		unset := bitsOf(held, 8, 8)
		unset = unset.Minus(shifted(bitsOf(unset, part.From, part.Width), part.From))
		change := bitsOf(value, part.Done, part.Width).Minus(bitsOf(held, part.From, part.Width))
		held = bitsOf(held, 0, 8).Plus(shifted(change, part.From)).Plus(shifted(unset, 8))
		scalar := ctype.PartialByte
		if s.Glance(unset.Equals(symbolic.Value{})) {
			scalar = ctype.Uint8
		}
		if err := s.Store(at, scalar, held); err != nil {
			return err
		}
	}
	return nil
}

func (s *State) loadByte(address symbolic.Value, needs Permission) (symbolic.Value, error) {
	address, err := s.usableAddress(address, 1, needs)
	if err != nil {
		return symbolic.Value{}, err
	}
	switch at, err := s.reach(address, 1, needs); {
	case err != nil:
		return symbolic.Value{}, err
	case at.segment.content == Uninitialized:
		return symbolic.Constant(wholeByteUnset), nil
	case at.segment.scalar == ctype.PartialByte:
		return s.Load(address, ctype.PartialByte)
	default:
		return s.Load(address, ctype.Uint8)
	}
}

// bitsOf returns the number that some bits of a value stand for, in two's complement.
func bitsOf(value symbolic.Value, from, width int64) symbolic.Value {
	if value.IsConstant() {
		return symbolic.Constant(value.Offset >> from & (1<<width - 1))
	}
	return symbolic.ValueOf(term.FloorMod(term.FloorDiv(value.Term(), symbolic.FromBits(1<<from).Term()), term.Int(1<<width)))
}

func shifted(value symbolic.Value, count int64) symbolic.Value {
	return value.Times(symbolic.FromBits(1 << count))
}
