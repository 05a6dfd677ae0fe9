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
	// Format is that of the codes, which are what a scale's methods take.
	floating.Format
	scalar ctype.Scalar
}

func scaleOf(scalar ctype.Scalar) scale {
	format := floating.FormatOf(scalar)
	if format.StoresLeadingOne() {
		format.Width, format.Fraction = format.Width-1, format.Fraction-1
	}
	return scale{format, scalar}
}

func (s scale) signBit() *term.Term { return term.PowerOfTwo(s.Width - 1) }

// power returns the rank of 2 to the n, which is a normal number or else the infinity.
func (s scale) power(n int) *big.Int {
	return new(big.Int).Lsh(big.NewInt(int64(n+s.Bias())), uint(s.Precision-1))
}

func (s scale) leastNormal() *term.Term { return term.BigInt(s.power(1 - s.Bias())) }

func (s scale) one() *term.Term { return term.BigInt(s.power(0)) }

func (s scale) top() *big.Int { return s.power(s.Bias() + 1) }

func (s scale) infinity() *term.Term { return term.BigInt(s.top()) }

func (s scale) isNegative(x *term.Term) *term.Term { return term.Le(s.signBit(), x) }

func (s scale) rank(x *term.Term) *term.Term {
	return term.Ite(s.isNegative(x), term.Sub(s.signBit(), x), x)
}

func (s scale) size(x *term.Term) *term.Term {
	return term.Ite(s.isNegative(x), term.Sub(x, s.signBit()), x)
}

func (s scale) withSign(x, negative *term.Term) *term.Term {
	return term.Ite(negative, term.Ite(s.isNegative(x), x, term.Add(x, s.signBit())), s.size(x))
}

// beforeSign returns what a term is the negation or the absolute value of, or else the term.
func (s scale) beforeSign(x *term.Term) *term.Term {
	if x.Op() == term.OpIte && x.Args()[0].Op() == term.OpLe {
		tested := x.Args()[0].Args()[0]
		if term.Same(x, s.size(tested)) || term.Same(x, s.withSign(tested, term.Not(s.isNegative(tested)))) {
			return tested
		}
	}
	return x
}

// codeAt returns that of the number that has a rank. It takes 0 for the positive zero.
func (s scale) codeAt(rank *big.Int) *big.Int {
	code := new(big.Int).Abs(rank)
	if rank.Sign() < 0 {
		code.SetBit(code, s.Width-1, 1)
	}
	return code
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
		return scaleOf(scalar).codeAt(measured)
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
