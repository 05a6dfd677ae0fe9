package heap

import (
	"math/big"

	"floyd/internal/ctype"
	"floyd/internal/term"
)

// Limits returns the least and the greatest value of an integer scalar.
func Limits(scalar ctype.Scalar) (least, greatest Value) {
	bits := uint(8 * scalar.Size())
	switch {
	case scalar == ctype.Bool:
		return Constant(0), Constant(1)
	case scalar == ctype.PartialByte:
		return Constant(0), Constant(1<<16 - 1)
	case scalar.Signed():
		return Constant(-1 << (bits - 1)), Constant(1<<(bits-1) - 1)
	case bits < 64:
		return Constant(0), Constant(1<<bits - 1)
	default:
		return Constant(0), FromBits(^uint64(0))
	}
}

// FromBits returns the value of an unsigned long.
func FromBits(bits uint64) Value {
	if int64(bits) >= 0 {
		return Constant(int64(bits))
	}
	return ValueOf(term.BigInt(new(big.Int).SetUint64(bits)))
}

// InRange returns the formula that says that value fits an integer scalar.
func InRange(value Value, scalar ctype.Scalar) *term.Term {
	if value.IsConstant() && scalar == ctype.Uint64 {
		return term.Bool(value.Offset >= 0)
	}
	least, greatest := Limits(scalar)
	if value.IsConstant() {
		return term.Bool(least.Offset <= value.Offset && value.Offset <= greatest.Offset)
	}
	return term.And(least.AtMost(value), value.AtMost(greatest))
}

// PlainlyExceeds reports whether a value is outside the range of an integer scalar, as far as shows without a search.
func (s *State) PlainlyExceeds(value Value, scalar ctype.Scalar) bool {
	return s.plainlyNot(InRange(value, scalar))
}

// Wrap reduces value to the range of an integer scalar, as gcc's conversions do.
func (s *State) Wrap(value Value, scalar ctype.Scalar) Value {
	bits := uint(8 * scalar.Size())
	if value.IsConstant() {
		shifted := value.Offset << (64 - bits)
		if scalar.Signed() {
			return Constant(shifted >> (64 - bits))
		}
		return FromBits(uint64(shifted) >> (64 - bits))
	}
	// Most values fit, and a proof without the modulus is far easier.
	if fits := InRange(value, scalar); !fits.IsFalse() && s.Glance(fits) {
		return value
	}
	least, _ := Limits(scalar)
	modulus := term.BigInt(new(big.Int).Lsh(big.NewInt(1), bits))
	return ValueOf(term.FloorMod(value.Minus(least).Term(), modulus)).Plus(least)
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
func (s *State) AssumeTyped(value Value, scalar ctype.Scalar) {
	switch {
	case value.IsConstant():
	case scalar == ctype.Address:
		s.notePointer(value)
	case s.world.Bounded(scalar):
		s.Assume(InRange(value, scalar))
	}
}

// Arbitrary returns a new value of which only its type is known.
func (s *State) Arbitrary(name string, scalar ctype.Scalar) Value {
	value := Value{Base: s.Fresh(name, term.IntSort)}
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
func (s *State) reinterpret(value Value, stored, read ctype.Scalar) Value {
	s.AssumeTyped(value, stored)
	if stored == read {
		return value
	}
	return s.Wrap(value, read)
}
