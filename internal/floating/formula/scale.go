package formula

import (
	"math/big"

	"floyd/internal/ctype"
	"floyd/internal/floating"
	"floyd/internal/term"
)

// A scale counts the numbers of a format in their order. Both zeros have the rank 0, the next number up has 1,
// and its negation has -1. The NaNs lie beyond the infinities. A number's size is the rank of its absolute value.
type scale struct {
	floating.Format
	scalar ctype.Scalar
}

func scaleOf(scalar ctype.Scalar) scale { return scale{floating.FormatOf(scalar), scalar} }

func (s scale) signBit() *term.Term { return term.BigInt(powerOfTwo(s.Width - 1)) }

// power returns the rank of 2 to the n, which is a normal number or else the infinity.
func (s scale) power(n int) *big.Int {
	return new(big.Int).Lsh(big.NewInt(int64(n+s.Bias())), uint(s.Precision-1))
}

func (s scale) leastNormal() *term.Term { return term.BigInt(s.power(1 - s.Bias())) }

func (s scale) one() *term.Term { return term.BigInt(s.power(0)) }

func (s scale) top() *big.Int { return s.power(s.Bias() + 1) }

func (s scale) infinity() *term.Term { return term.BigInt(s.top()) }

func (s scale) rank(x *term.Term) *term.Term {
	return term.Ite(IsNegative(s.scalar, x), term.Neg(s.sizeOfPositive(term.Sub(x, s.signBit()))), s.sizeOfPositive(x))
}

func (s scale) size(x *term.Term) *term.Term { return s.sizeOfPositive(Abs(s.scalar, x)) }

// sizeOfPositive takes out the leading one that the x87 stores. Where that is missing, the x87 sees no number.
func (s scale) sizeOfPositive(bits *term.Term) *term.Term {
	if !s.StoresLeadingOne() {
		return bits
	}
	leading, unit := term.BigInt(powerOfTwo(s.Fraction-1)), term.BigInt(powerOfTwo(s.Fraction))
	exponent := term.FloorDiv(bits, unit)
	leads := term.Le(leading, term.Sub(bits, term.Mul(unit, exponent)))
	normal := term.Sub(bits, term.Mul(leading, term.Add(exponent, term.Int(1))))
	return term.Ite(term.Lt(bits, unit), bits, term.Ite(leads, normal, term.Add(s.infinity(), term.Int(1))))
}

// bitsAt returns those of the number that has a rank. It takes 0 for the positive zero.
func (s scale) bitsAt(rank *big.Int) *big.Int {
	bits := new(big.Int).Abs(rank)
	if exponent := new(big.Int).Rsh(bits, uint(s.Precision-1)); s.StoresLeadingOne() && exponent.Sign() > 0 {
		bits.Add(bits, exponent.Lsh(exponent.Add(exponent, big.NewInt(1)), uint(s.Precision-1)))
	}
	if rank.Sign() < 0 {
		bits.SetBit(bits, s.Width-1, 1)
	}
	return bits
}

// measure returns what the values of a scalar are ordered by: a number's rank, or an integer itself.
func measure(scalar ctype.Scalar, x *term.Term) *term.Term {
	if scalar.IsFloating() {
		return scaleOf(scalar).rank(x)
	}
	return x
}

func measureOf(scalar ctype.Scalar, value *big.Int) *big.Int {
	measured, _ := measure(scalar, term.BigInt(value)).Big()
	return measured
}

// valueAt undoes measureOf.
func valueAt(scalar ctype.Scalar, measured *big.Int) *big.Int {
	if scalar.IsFloating() {
		return scaleOf(scalar).bitsAt(measured)
	}
	return measured
}

// reach returns the greatest measure that the laws speak of: that of the infinity, or one beyond every integer of C.
func reach(scalar ctype.Scalar) *big.Int {
	if scalar.IsFloating() {
		return scaleOf(scalar).top()
	}
	return powerOfTwo(8 * int(ctype.Uint128.Size()))
}
