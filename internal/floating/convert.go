package floating

import (
	"math"
	"math/big"

	"floyd/internal/ctype"
)

// Convert returns the nearest number of another floating scalar.
func (x Number) Convert(to ctype.Scalar) Number {
	value, isNative := x.native()
	switch {
	case to == x.Scalar:
		return x
	case x.IsNaN():
		f := FormatOf(to)
		_, payload := x.unpack()
		return pack(to, x.IsNegative(), f.top(), shifted(payload, f.Precision-FormatOf(x.Scalar).Precision)).quiet()
	case isNative && to <= ctype.Float64:
		return FromFloat64(to, value)
	case !x.IsFinite():
		return Infinity(to).WithSign(x.IsNegative())
	default:
		return x.exact().round(to)
	}
}

// FromInteger returns the nearest number.
func FromInteger(scalar ctype.Scalar, value *big.Int) Number {
	return exact{value.Sign() < 0, new(big.Int).Abs(value), 0}.round(scalar)
}

// FromInt64 returns the nearest number.
func FromInt64(scalar ctype.Scalar, value int64) Number {
	if -1<<53 <= value && value <= 1<<53 {
		return FromFloat64(scalar, float64(value))
	}
	return FromInteger(scalar, big.NewInt(value))
}

// Integer drops the fraction, as a conversion to an integer scalar does, and reports whether the result fits.
// If it does not, the result is the scalar's nearest value, or 0 for a NaN, as gcc folds it. Bool takes any number.
func (x Number) Integer(to ctype.Scalar) (value *big.Int, fits bool) {
	if to == ctype.Bool {
		if x.IsZero() {
			return new(big.Int), true
		}
		return big.NewInt(1), true
	}
	if x.IsNaN() {
		return new(big.Int), false
	}
	width := 8 * int(to.Size())
	if to.Signed() {
		width--
	}
	if native, isNative := x.native(); isNative && math.Abs(native) < float64(int64(1)<<min(width, 62)) && (to.Signed() || native > -1) {
		return big.NewInt(int64(native)), true
	}
	least, greatest := new(big.Int), lowBits(big.NewInt(-1), width)
	if to.Signed() {
		least.Not(greatest)
	}
	if x.IsFinite() {
		if value = x.exact().in(0); least.Cmp(value) <= 0 && value.Cmp(greatest) <= 0 {
			return value, true
		}
	}
	if x.IsNegative() {
		return least, false
	}
	return greatest, false
}
