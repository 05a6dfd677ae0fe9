package memory

import (
	"floyd/internal/ctype"
	"floyd/internal/memory/bytewise"
	"floyd/internal/symbolic"
)

// A byte of bit-fields is an unsigned char once all its bits have values, and until then a PartialByte.

// LoadBits reads a bit-field, whose value has the scalar's signedness.
func (s *State) LoadBits(address symbolic.Value, field ctype.Bits, scalar ctype.Scalar) (symbolic.Value, error) {
	var shares symbolic.Value
	for part := range field.PartsOn(s.Target()) {
		at := address.Plus(symbolic.Constant(part.Byte))
		held, err := s.loadPartial(at, ReadOnly)
		if err == nil {
			err = s.require(held.IsSet(part.From, part.Width), Violation{Kind: UnsetBits, Need: Need{bytesAt(at, 1), ReadOnly}})
		}
		if err != nil {
			return symbolic.Value{}, err
		}
		shares = shares.Plus(held.Share(part))
	}
	return bytewise.Extended(shares, field.Width, scalar.Signed()), nil
}

// ArbitraryBits is Arbitrary for a scalar that may be a bit-field.
func (s *State) ArbitraryBits(name string, field ctype.Bits, scalar ctype.Scalar) symbolic.Value {
	value := s.Arbitrary(name, scalar)
	if field.Width > 0 {
		s.Assume(bytewise.Fits(value, field.Width, scalar.Signed()))
	}
	return value
}

// StoreBits writes the low bits of a value to a bit-field. After an error it can be repeated.
func (s *State) StoreBits(address symbolic.Value, field ctype.Bits, value symbolic.Value) error {
	for part := range field.PartsOn(s.Target()) {
		at := address.Plus(symbolic.Constant(part.Byte))
		held, err := s.loadPartial(at, Full)
		if err != nil {
			return err
		}
		scalar := ctype.PartialByte
		if held = held.With(part, value); s.Glance(held.IsSet(0, 8)) {
			scalar = ctype.Uint8
		}
		if err := s.Store(at, scalar, held.Value); err != nil {
			return err
		}
	}
	return nil
}

func (s *State) loadPartial(address symbolic.Value, needs Permission) (held bytewise.Partial, err error) {
	if address, err = s.usableAddress(address, 1, needs); err != nil {
		return held, err
	}
	switch at, err := s.reach(address, 1, needs); {
	case err != nil:
		return held, err
	case at.segment.Content == Uninitialized:
		return bytewise.Unset(), nil
	case at.segment.Scalar == ctype.PartialByte:
		held.Value, err = s.Load(address, ctype.PartialByte)
		return held, err
	}
	held.Value, err = s.Load(address, ctype.Uint8)
	return held, err
}
