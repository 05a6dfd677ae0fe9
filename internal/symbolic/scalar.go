package symbolic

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
func (c *Condition) PlainlyExceeds(value Value, scalar ctype.Scalar) bool {
	return c.PlainlyNot(InRange(value, scalar))
}

// Wrap reduces value to the range of an integer scalar, as gcc's conversions do.
func (c *Condition) Wrap(value Value, scalar ctype.Scalar) Value {
	bits := uint(8 * scalar.Size())
	if value.IsConstant() {
		shifted := value.Offset << (64 - bits)
		if scalar.Signed() {
			return Constant(shifted >> (64 - bits))
		}
		return FromBits(uint64(shifted) >> (64 - bits))
	}
	// Most values fit, and a proof without the modulus is far easier.
	if fits := InRange(value, scalar); !fits.IsFalse() && c.Glance(fits) {
		return value
	}
	least, _ := Limits(scalar)
	modulus := term.BigInt(new(big.Int).Lsh(big.NewInt(1), bits))
	return ValueOf(term.FloorMod(value.Minus(least).Term(), modulus)).Plus(least)
}

// AssumeTyped records what is known of any value of the scalar.
func (c *Condition) AssumeTyped(value Value, scalar ctype.Scalar) {
	switch {
	case value.IsConstant():
	case scalar.IsAddress():
		c.notePointer(value)
	case c.decider.Bounded(scalar):
		c.Assume(InRange(value, scalar))
	}
}

// Arbitrary returns a new value of which only its type is known.
func (c *Condition) Arbitrary(name string, scalar ctype.Scalar) Value {
	value := Value{Base: c.Fresh(name, term.IntSort)}
	c.AssumeTyped(value, scalar)
	return value
}

// Quotient returns bytes / size, and false unless that division is known to be exact.
func (c *Condition) Quotient(bytes Value, size int64) (Value, bool) {
	if size == 1 {
		return bytes, true
	}
	if bytes.IsConstant() {
		return Constant(bytes.Offset / size), bytes.Offset%size == 0
	}
	return ValueOf(term.FloorDiv(bytes.Term(), term.Int(size))), c.Glance(IsMultiple(bytes, size))
}
