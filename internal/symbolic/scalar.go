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
