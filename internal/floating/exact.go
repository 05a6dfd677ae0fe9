package floating

import (
	"math/big"

	"floyd/internal/ctype"
)

// An exact is a finite number before it is rounded: magnitude times 2 to the exponent.
type exact struct {
	negative  bool
	magnitude *big.Int
	exponent  int
}

func powerOfTwo(n int) *big.Int { return new(big.Int).Lsh(big.NewInt(1), uint(n)) }

func lowBits(value *big.Int, n int) *big.Int {
	mask := powerOfTwo(n)
	return mask.Sub(mask, big.NewInt(1)).And(mask, value)
}

// shifted returns value times 2 to the n, rounded down.
func shifted(value *big.Int, n int) *big.Int {
	if n < 0 {
		return new(big.Int).Rsh(value, uint(-n))
	}
	return new(big.Int).Lsh(value, uint(n))
}

// nearest returns magnitude divided by 2 to the n, rounded to the nearest, and a tie to even.
func nearest(magnitude *big.Int, n int) *big.Int {
	kept := shifted(magnitude, -n)
	if n > 0 && magnitude.Bit(n-1) == 1 && (kept.Bit(0) == 1 || magnitude.TrailingZeroBits() < uint(n-1)) {
		kept.Add(kept, big.NewInt(1))
	}
	return kept
}

// unpack returns the stored exponent, and the significand with its leading bit.
func (x Number) unpack() (stored int, significand *big.Int) {
	f, bits := FormatOf(x.Scalar), x.Abs().Bits()
	stored, significand = int(shifted(bits, -f.Fraction).Int64()), lowBits(bits, f.Fraction)
	if stored != 0 && !f.StoresLeadingOne() {
		significand.SetBit(significand, f.Fraction, 1)
	}
	return stored, significand
}

func pack(scalar ctype.Scalar, negative bool, stored int, significand *big.Int) Number {
	f := FormatOf(scalar)
	bits := shifted(big.NewInt(int64(stored)), f.Fraction)
	return FromBits(scalar, bits.Or(bits, lowBits(significand, f.Fraction))).WithSign(negative)
}

// exact returns the value of a finite number.
func (x Number) exact() exact {
	stored, significand := x.unpack()
	return exact{x.IsNegative(), significand, FormatOf(x.Scalar).tiniest() + max(stored, 1) - 1}
}

// big returns the value of a number that is no NaN.
func (x Number) big() *big.Float {
	if !x.IsFinite() {
		return new(big.Float).SetInf(x.IsNegative())
	}
	e := x.exact()
	value := new(big.Float).SetPrec(uint(FormatOf(x.Scalar).Precision)).SetInt(e.magnitude)
	if e.negative {
		value.Neg(value)
	}
	return value.SetMantExp(value, e.exponent)
}

// round returns the nearest number.
func (e exact) round(scalar ctype.Scalar) Number {
	f := FormatOf(scalar)
	unit := max(e.exponent+e.magnitude.BitLen()-f.Precision, f.tiniest())
	significand := nearest(e.magnitude, unit-e.exponent)
	if significand.BitLen() > f.Precision {
		significand, unit = shifted(significand, -1), unit+1
	}
	stored := unit - f.tiniest() + 1
	switch {
	case significand.BitLen() < f.Precision:
		stored = 0
	case stored >= f.top():
		return Infinity(scalar).WithSign(e.negative)
	}
	return pack(scalar, e.negative, stored, significand)
}

// in returns the value as a multiple of 2 to the unit, rounded toward zero.
func (e exact) in(unit int) *big.Int {
	value := shifted(e.magnitude, e.exponent-unit)
	if e.negative {
		value.Neg(value)
	}
	return value
}

func (e exact) plus(other exact) exact {
	unit := min(e.exponent, other.exponent)
	sum := e.in(unit)
	sum.Add(sum, other.in(unit))
	negative := sum.Sign() < 0 || e.negative && other.negative
	return exact{negative, sum.Abs(sum), unit}
}

func (e exact) times(other exact) exact {
	return exact{e.negative != other.negative, new(big.Int).Mul(e.magnitude, other.magnitude), e.exponent + other.exponent}
}

// guardBits is how many bits of a quotient or a root are worked out: more than any format rounds by.
const guardBits = 120

// over returns a value that rounds as the quotient does. The divisor is not zero.
func (e exact) over(divisor exact) exact {
	scale := max(0, guardBits+divisor.magnitude.BitLen()-e.magnitude.BitLen())
	quotient, rest := new(big.Int).QuoRem(shifted(e.magnitude, scale), divisor.magnitude, new(big.Int))
	return exact{e.negative != divisor.negative, markInexact(quotient, rest), e.exponent - divisor.exponent - scale}
}

// root returns a value that rounds as the square root does.
func (e exact) root() exact {
	scale := 2*guardBits + e.exponent&1
	square := shifted(e.magnitude, scale)
	root := new(big.Int).Sqrt(square)
	rest := square.Sub(square, new(big.Int).Mul(root, root))
	return exact{e.negative, markInexact(root, rest), (e.exponent - scale) / 2}
}

// markInexact sets the lowest bit if something is left over, so that the value is never taken for a tie.
func markInexact(value, rest *big.Int) *big.Int {
	if rest.Sign() != 0 {
		value.SetBit(value, 0, 1)
	}
	return value
}
