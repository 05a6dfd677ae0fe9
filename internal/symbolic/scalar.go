package symbolic

import (
	"math"
	"math/big"

	"floyd/internal/ctype"
	"floyd/internal/term"
)

// Width returns the number of bits that make up a value of the scalar.
func Width(scalar ctype.Scalar) int64 {
	switch scalar {
	case ctype.Bool:
		return 1
	case ctype.PartialByte:
		return 16
	case ctype.Float80In12, ctype.Float80In16:
		return 80
	default:
		return 8 * scalar.Size()
	}
}

// PowerOfTwo returns 2 to an exponent that is not negative.
func PowerOfTwo(exponent int64) Value {
	if exponent < 63 {
		return Constant(1 << exponent)
	}
	return ValueOf(term.BigInt(new(big.Int).Lsh(big.NewInt(1), uint(exponent))))
}

// Limits returns the least and the greatest value of a scalar. Those of a pointer or a floating one are of its bits.
func Limits(scalar ctype.Scalar) (least, greatest Value) {
	switch bits := Width(scalar); {
	case scalar.Signed() && bits <= 64:
		return Constant(-1 << (bits - 1)), Constant(1<<(bits-1) - 1)
	case scalar.Signed():
		return Value{}.Minus(PowerOfTwo(bits - 1)), PowerOfTwo(bits - 1).Minus(Constant(1))
	case bits < 64:
		return Value{}, Constant(1<<bits - 1)
	case bits == 64:
		return Value{}, FromBits(math.MaxUint64)
	default:
		return Value{}, PowerOfTwo(bits).Minus(Constant(1))
	}
}

// FromBits returns the value of an unsigned integer of 64 bits.
func FromBits(bits uint64) Value {
	if int64(bits) >= 0 {
		return Constant(int64(bits))
	}
	return ValueOf(term.BigInt(new(big.Int).SetUint64(bits)))
}

// InRange returns the formula that says that value fits an integer scalar.
func InRange(value Value, scalar ctype.Scalar) *term.Term {
	if value.IsConstant() && scalar.Size() >= 8 {
		return term.Bool(value.Offset >= 0 || scalar.Signed())
	}
	least, greatest := Limits(scalar)
	if value.IsConstant() {
		return term.Bool(least.Offset <= value.Offset && value.Offset <= greatest.Offset)
	}
	if showsRange(value, scalar) {
		return term.True
	}
	return term.And(least.AtMost(value), value.AtMost(greatest))
}

// PlainlyExceeds reports whether a value is outside the range of an integer scalar, as far as shows without a search.
func (c *Condition) PlainlyExceeds(value Value, scalar ctype.Scalar) bool {
	return c.PlainlyNot(InRange(value, scalar))
}

// Wrap reduces value to the range of an integer scalar, as gcc's conversions do.
func (c *Condition) Wrap(value Value, scalar ctype.Scalar) Value {
	bits := Width(scalar)
	if value.IsConstant() && bits <= 64 {
		shifted := value.Offset << (64 - bits)
		if scalar.Signed() {
			return Constant(shifted >> (64 - bits))
		}
		return FromBits(uint64(shifted) >> (64 - bits))
	}
	// Most values fit, and a proof without the modulus is far easier.
	if fits := InRange(value, scalar); fits.IsTrue() || !fits.IsFalse() && c.Glance(fits) {
		return value
	}
	least, _ := Limits(scalar)
	return ValueOf(term.Add(term.FloorMod(value.Minus(least).Term(), PowerOfTwo(bits).Term()), least.Term()))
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

// showsRange reports whether the form of a large value shows that it fits. A fact about it would cost its size at every proof.
func showsRange(value Value, scalar ctype.Scalar) bool {
	if value.Base.Weight() < largeTerm {
		return false
	}
	width, isShown := value.Term().FormalSpan().Width()
	return isShown && (int64(width) < Width(scalar) || int64(width) == Width(scalar) && !scalar.Signed())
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

// Reinterpret reads a value that was stored as an integer of the same width.
func (c *Condition) Reinterpret(value Value, stored, read ctype.Scalar) Value {
	c.AssumeTyped(value, stored)
	if stored == read {
		return value
	}
	return c.Wrap(value, read)
}

// AssumeHeld is AssumeTyped for an integer whose bytes are looked at. One that is unbounded is taken not to have overflowed, unless it plainly has.
func (c *Condition) AssumeHeld(value Value, scalar ctype.Scalar) {
	if fits := InRange(value, scalar); !c.Plainly(fits) && (c.decider.Bounded(scalar) || !c.Glance(term.Not(fits))) {
		c.Assume(fits)
	}
}
