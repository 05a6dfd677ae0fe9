// Package floating is IEEE 754 arithmetic on the bits of C's floating types. It rounds to the nearest, and a tie to even.
//
// Machines differ in the sign and the payload of a NaN that they compute. Here it is the first operand that
// is a NaN, made quiet, or else the positive one with no payload.
package floating

import (
	"cmp"
	"math"
	"math/big"

	"floyd/internal/ctype"
)

// A Number is a value of a floating scalar, given by its bits. High is 0 unless there are more than 64.
type Number struct {
	Scalar    ctype.Scalar
	High, Low uint64
}

// A Format says how a scalar's bits are shared out. The sign is the highest, and the exponent comes next.
type Format struct {
	// Width counts all bits but the padding, and Precision those of the significand, with its leading one.
	Width, Precision int
	// Fraction is the number of bits below the exponent. Only the x87 stores the leading one there.
	Fraction int
}

// FormatOf returns the format of a floating scalar.
func FormatOf(scalar ctype.Scalar) Format {
	switch scalar {
	case ctype.Float32:
		return Format{Width: 32, Precision: 24, Fraction: 23}
	case ctype.Float64:
		return Format{Width: 64, Precision: 53, Fraction: 52}
	case ctype.Float80In12, ctype.Float80In16:
		return Format{Width: 80, Precision: 64, Fraction: 64}
	default:
		return Format{Width: 128, Precision: 113, Fraction: 112}
	}
}

// Bias is what is added to an exponent to store it. It is also the largest exponent of a finite number.
func (f Format) Bias() int { return 1<<(f.Width-f.Fraction-2) - 1 }

// StoresLeadingOne reports whether the format is the x87's.
func (f Format) StoresLeadingOne() bool { return f.Fraction == f.Precision }

// top is the stored exponent of the infinities and the NaNs.
func (f Format) top() int { return 2*f.Bias() + 1 }

// tiniest is the power of two that is the smallest positive number.
func (f Format) tiniest() int { return 2 - f.Bias() - f.Precision }

// FromBits returns the number with the given bits. Those beyond the format's width are dropped.
func FromBits(scalar ctype.Scalar, bits *big.Int) Number {
	width := FormatOf(scalar).Width
	if bits.IsUint64() && bits.BitLen() <= width {
		return Number{Scalar: scalar, Low: bits.Uint64()}
	}
	kept := lowBits(bits, width)
	return Number{Scalar: scalar, Low: lowBits(kept, 64).Uint64(), High: kept.Rsh(kept, 64).Uint64()}
}

// Bits returns the unsigned integer that the number's bits make.
func (x Number) Bits() *big.Int {
	bits := new(big.Int).SetUint64(x.High)
	return bits.Lsh(bits, 64).Or(bits, new(big.Int).SetUint64(x.Low))
}

// Infinity returns the positive infinity.
func Infinity(scalar ctype.Scalar) Number {
	f := FormatOf(scalar)
	return pack(scalar, false, f.top(), powerOfTwo(f.Precision-1))
}

// NaN returns the positive quiet NaN with no payload.
func NaN(scalar ctype.Scalar) Number { return Infinity(scalar).quiet() }

// Largest returns the largest finite number.
func Largest(scalar ctype.Scalar) Number {
	f := FormatOf(scalar)
	return pack(scalar, false, f.top()-1, lowBits(big.NewInt(-1), f.Precision))
}

// A Class is one of the kinds of number that fpclassify tells apart.
type Class uint8

// The classes. The bits that the x87 refuses to compute with count as NotANumber.
const (
	Zero Class = iota
	Subnormal
	Normal
	Infinite
	NotANumber
)

// Class returns the number's class.
func (x Number) Class() Class {
	f := FormatOf(x.Scalar)
	stored, significand := x.unpack()
	leads := significand.Bit(f.Precision-1) == 1
	switch {
	case stored == 0 && significand.Sign() == 0:
		return Zero
	case stored == 0 && !leads:
		return Subnormal
	case leads && stored < f.top():
		return Normal
	case leads && significand.TrailingZeroBits() == uint(f.Precision-1):
		return Infinite
	default:
		return NotANumber
	}
}

// IsNaN reports whether the number is a NaN.
func (x Number) IsNaN() bool {
	if value, isNative := x.native(); isNative {
		return math.IsNaN(value)
	}
	return x.Class() == NotANumber
}

// IsFinite reports whether the number is neither infinite nor a NaN.
func (x Number) IsFinite() bool {
	if value, isNative := x.native(); isNative {
		return math.Abs(value) <= math.MaxFloat64
	}
	return x.Class() < Infinite
}

// IsZero reports whether the number is 0.0 or -0.0.
func (x Number) IsZero() bool { return x.Abs() == Number{Scalar: x.Scalar} }

// IsNegative reports whether the sign bit is set, as it is in -0.0.
func (x Number) IsNegative() bool { return x != x.Abs() }

// Negate flips the sign bit.
func (x Number) Negate() Number { return x.WithSign(!x.IsNegative()) }

// Abs clears the sign bit.
func (x Number) Abs() Number { return x.WithSign(false) }

// WithSign sets the sign bit if negative, and otherwise clears it.
func (x Number) WithSign(negative bool) Number {
	return x.withBit(FormatOf(x.Scalar).Width-1, negative)
}

// Compare returns -1, 0 or 1 as x is less than y, equal or greater. They are not ordered if either is a NaN.
func (x Number) Compare(y Number) (order int, isOrdered bool) {
	if x.IsNaN() || y.IsNaN() {
		return 0, false
	}
	if a, b, areNative := natives(x, y); areNative {
		return cmp.Compare(a, b), true
	}
	return x.big().Cmp(y.big()), true
}

func (x Number) withBit(position int, set bool) Number {
	word := &x.Low
	if position >= 64 {
		word = &x.High
	}
	*word &^= 1 << (position % 64)
	if set {
		*word |= 1 << (position % 64)
	}
	return x
}

// quiet returns the NaN that an operation makes of the NaN x.
func (x Number) quiet() Number {
	f := FormatOf(x.Scalar)
	_, significand := x.unpack()
	significand.SetBit(significand, f.Precision-1, 1).SetBit(significand, f.Precision-2, 1)
	return pack(x.Scalar, x.IsNegative(), f.top(), significand)
}

// native returns a float or a double as Go's own type, which holds each exactly.
func (x Number) native() (value float64, isNative bool) {
	if x.Scalar == ctype.Float32 {
		return float64(math.Float32frombits(uint32(x.Low))), true
	}
	return math.Float64frombits(x.Low), x.Scalar == ctype.Float64
}

func natives(x, y Number) (a, b float64, areNative bool) {
	a, isNative := x.native()
	b, areNative = y.native()
	return a, b, isNative && areNative
}

// FromFloat64 returns the nearest number.
func FromFloat64(scalar ctype.Scalar, value float64) Number {
	switch {
	case math.IsNaN(value):
		return NaN(scalar)
	case scalar == ctype.Float32:
		return Number{Scalar: scalar, Low: uint64(math.Float32bits(float32(value)))}
	default:
		return Number{Scalar: ctype.Float64, Low: math.Float64bits(value)}.Convert(scalar)
	}
}
