package floating

import (
	"math"
	"math/big"
)

// The operands of an operation have one scalar. Floats are computed as doubles, which are so much wider
// that a sum, a product, a quotient or a root that is rounded twice comes out the same.

// notANumber returns the result of an operation that has no number for one.
func notANumber(operands ...Number) Number {
	for _, operand := range operands {
		if operand.IsNaN() {
			return operand.quiet()
		}
	}
	return NaN(operands[0].Scalar)
}

// standIn returns a double with the number's sign that is zero, finite, infinite or a NaN as the number is.
func (x Number) standIn() float64 {
	if value, isNative := x.native(); isNative {
		return value
	}
	value := [...]float64{Zero: 0, Subnormal: 1, Normal: 1, Infinite: math.Inf(1), NotANumber: math.NaN()}[x.Class()]
	if x.IsNegative() {
		return -value
	}
	return value
}

// isWide reports whether Go's doubles cannot compute with the numbers, not even by their stand-ins.
func isWide(x, y Number) bool {
	_, isNative := x.native()
	return !isNative && x.IsFinite() && y.IsFinite()
}

// outcome returns what an operation on x and y gives, if it gives value on their stand-ins.
func outcome(value float64, x, y Number) Number {
	if math.IsNaN(value) {
		return notANumber(x, y)
	}
	return FromFloat64(x.Scalar, value)
}

// Add returns x + y.
func (x Number) Add(y Number) Number {
	if isWide(x, y) {
		return x.exact().plus(y.exact()).round(x.Scalar)
	}
	return outcome(x.standIn()+y.standIn(), x, y)
}

// Subtract returns x - y.
func (x Number) Subtract(y Number) Number {
	if y.IsNaN() {
		return notANumber(x, y)
	}
	return x.Add(y.Negate())
}

// Multiply returns x * y.
func (x Number) Multiply(y Number) Number {
	if isWide(x, y) {
		return x.exact().times(y.exact()).round(x.Scalar)
	}
	return outcome(x.standIn()*y.standIn(), x, y)
}

// Divide returns x / y.
func (x Number) Divide(y Number) Number {
	if isWide(x, y) && !y.IsZero() {
		return x.exact().over(y.exact()).round(x.Scalar)
	}
	return outcome(x.standIn()/y.standIn(), x, y)
}

// Sqrt returns the square root.
func (x Number) Sqrt() Number {
	if isWide(x, x) && !x.IsNegative() {
		return x.exact().root().round(x.Scalar)
	}
	return outcome(math.Sqrt(x.standIn()), x, x)
}

// MultiplyAdd returns x * y + z, rounded once.
func (x Number) MultiplyAdd(y, z Number) Number {
	switch {
	case !x.IsFinite() || !y.IsFinite():
		return x.Multiply(y).Add(z)
	case !z.IsFinite():
		return z.Add(z)
	default:
		return x.exact().times(y.exact()).plus(z.exact()).round(x.Scalar)
	}
}

// Remainder returns what is left of x when y is taken from it a whole number of times, as fmod does.
func (x Number) Remainder(y Number) Number {
	switch {
	case !x.IsFinite() || y.IsNaN() || y.IsZero():
		return notANumber(x, y)
	case !y.IsFinite():
		return x
	}
	dividend, divisor := x.Abs().exact(), y.Abs().exact()
	unit := min(dividend.exponent, divisor.exponent)
	return exact{x.IsNegative(), new(big.Int).Rem(dividend.in(unit), divisor.in(unit)), unit}.round(x.Scalar)
}

// Scale returns x times 2 to the n, as ldexp does.
func (x Number) Scale(n int) Number {
	if !x.IsFinite() {
		return x.Add(x)
	}
	e := x.exact()
	e.exponent += min(max(n, -maxExponent), maxExponent)
	return e.round(x.Scalar)
}

// Split returns a fraction from 1/2 up to 1 and the power of two that makes x of it, as frexp does.
func (x Number) Split() (fraction Number, exponent int) {
	if !x.IsFinite() || x.IsZero() {
		return x.Add(x), 0
	}
	e := x.exact()
	exponent = e.exponent + e.magnitude.BitLen()
	return x.Scale(-exponent), exponent
}

// A Direction says which whole number stands for one that is not whole.
type Direction uint8

// The directions of trunc, floor, ceil, round and rint.
const (
	TowardZero Direction = iota
	Down
	Up
	NearestAway
	NearestEven
)

// Whole rounds to a whole number.
func (x Number) Whole(direction Direction) Number {
	if !x.IsFinite() {
		return x.Add(x)
	}
	e := x.exact()
	if e.exponent >= 0 || x.IsZero() {
		return x
	}
	whole := shifted(e.magnitude, e.exponent)
	hasFraction := e.magnitude.TrailingZeroBits() < uint(-e.exponent)
	isOutward := direction == Down && e.negative || direction == Up && !e.negative
	switch {
	case direction == NearestEven:
		whole = nearest(e.magnitude, -e.exponent)
	case isOutward && hasFraction, direction == NearestAway && e.magnitude.Bit(-e.exponent-1) == 1:
		whole.Add(whole, big.NewInt(1))
	}
	return exact{e.negative, whole, 0}.round(x.Scalar)
}
