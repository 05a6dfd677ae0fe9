package memory

import (
	"math/big"

	"floyd/internal/ctype"
	"floyd/internal/symbolic"
	"floyd/internal/term"
)

// PlainlyExceeds reports whether a value is outside the range of an integer scalar, as far as shows without a search.
func (s *State) PlainlyExceeds(value symbolic.Value, scalar ctype.Scalar) bool {
	return s.PlainlyNot(symbolic.InRange(value, scalar))
}

// Wrap reduces value to the range of an integer scalar, as gcc's conversions do.
func (s *State) Wrap(value symbolic.Value, scalar ctype.Scalar) symbolic.Value {
	bits := uint(8 * scalar.Size())
	if value.IsConstant() {
		shifted := value.Offset << (64 - bits)
		if scalar.Signed() {
			return symbolic.Constant(shifted >> (64 - bits))
		}
		return symbolic.FromBits(uint64(shifted) >> (64 - bits))
	}
	// Most values fit, and a proof without the modulus is far easier.
	if fits := symbolic.InRange(value, scalar); !fits.IsFalse() && s.Glance(fits) {
		return value
	}
	least, _ := symbolic.Limits(scalar)
	modulus := term.BigInt(new(big.Int).Lsh(big.NewInt(1), bits))
	return symbolic.ValueOf(term.FloorMod(value.Minus(least).Term(), modulus)).Plus(least)
}

// Bounded reports whether values of the scalar are known to lie in its range.
// The wide signed types are unbounded unless overflow is checked.
func (w *World) Bounded(scalar ctype.Scalar) bool {
	switch scalar {
	case ctype.Address, ctype.NoScalar:
		return false
	case ctype.Int32, ctype.Int64:
		return w.settings.BoundedIntegers
	default:
		return true
	}
}

// AssumeTyped records what is known of any value of the scalar.
func (s *State) AssumeTyped(value symbolic.Value, scalar ctype.Scalar) {
	switch {
	case value.IsConstant():
	case scalar == ctype.Address:
		s.notePointer(value)
	case s.world.Bounded(scalar):
		s.Assume(symbolic.InRange(value, scalar))
	}
}

// Arbitrary returns a new value of which only its type is known.
func (s *State) Arbitrary(name string, scalar ctype.Scalar) symbolic.Value {
	value := symbolic.Value{Base: s.Fresh(name, term.IntSort)}
	s.AssumeTyped(value, scalar)
	return value
}

// compatible reports whether what was stored as one scalar may be read as the other.
func compatible(stored, read ctype.Scalar) bool {
	special := func(scalar ctype.Scalar) bool {
		return scalar == ctype.Address || scalar == ctype.Bool || scalar == ctype.PartialByte
	}
	return stored == read || stored.Size() == read.Size() && !special(stored) && !special(read)
}

// reinterpret reads a value that was stored as a compatible scalar.
func (s *State) reinterpret(value symbolic.Value, stored, read ctype.Scalar) symbolic.Value {
	s.AssumeTyped(value, stored)
	if stored == read {
		return value
	}
	return s.Wrap(value, read)
}
