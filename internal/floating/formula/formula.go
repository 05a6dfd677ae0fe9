// Package formula gives floating operations their meaning on terms, each of which is the bits of a number.
//
// Comparisons and signs are exact formulas of linear arithmetic. A rounded result is a primitive function of its operands,
// which is computed where they are known. Elsewhere a proof has only its laws, which are never those of real arithmetic.
package formula

import (
	"math/big"

	"floyd/internal/ctype"
	"floyd/internal/floating"
	"floyd/internal/term"
)

// Of returns the term for a number.
func Of(x floating.Number) *term.Term { return term.BigInt(x.Bits()) }

// Known returns the number that a term is, if it is a constant.
func Known(scalar ctype.Scalar, x *term.Term) (floating.Number, bool) {
	bits, isKnown := x.Big()
	if !isKnown {
		return floating.Number{}, false
	}
	return floating.FromBits(scalar, bits), true
}

// Less returns x < y. Like every comparison here, it is false if either is a NaN.
func Less(scalar ctype.Scalar, x, y *term.Term) *term.Term {
	return ordered(scalar, x, y, term.Lt)
}

// AtMost returns x <= y.
func AtMost(scalar ctype.Scalar, x, y *term.Term) *term.Term {
	return ordered(scalar, x, y, term.Le)
}

// Equal returns x == y, as C has it: the two zeros are equal.
func Equal(scalar ctype.Scalar, x, y *term.Term) *term.Term {
	return ordered(scalar, x, y, term.Eq)
}

// ordered takes a relation under which the left rank is at most the right, so that two bounds keep both from NaN.
func ordered(scalar ctype.Scalar, x, y *term.Term, relation func(left, right *term.Term) *term.Term) *term.Term {
	if x, y = codeOf(scalar, x), codeOf(scalar, y); isOpenNaN(scalar, x) || isOpenNaN(scalar, y) {
		return term.False
	}
	s := scaleOf(scalar)
	left, right := s.rank(x), s.rank(y)
	return term.And(term.Le(term.Neg(s.infinity()), left), relation(left, right), term.Le(right, s.infinity()))
}

// IsNaN returns the formula that says that x is a NaN.
func IsNaN(scalar ctype.Scalar, x *term.Term) *term.Term { return term.Not(Equal(scalar, x, x)) }

// signed returns x, or the code that it is spread from, with the scale that finds the sign in that.
func signed(scalar ctype.Scalar, x *term.Term) (held *term.Term, s scale, isCode bool) {
	if code, isSpread := operandOfRecoding(x, true); isSpread && isExtended(scalar) {
		return code, scaleOf(scalar), true
	}
	return x, scale{floating.FormatOf(scalar), scalar}, false
}

// IsNegative returns the formula that says that the sign bit is set.
func IsNegative(scalar ctype.Scalar, x *term.Term) *term.Term {
	held, s, _ := signed(scalar, x)
	return s.isNegative(held)
}

// Negate returns -x.
func Negate(scalar ctype.Scalar, x *term.Term) *term.Term {
	return WithSign(scalar, x, term.Not(IsNegative(scalar, x)))
}

// Abs returns x without its sign.
func Abs(scalar ctype.Scalar, x *term.Term) *term.Term { return WithSign(scalar, x, term.False) }

// WithSign returns x with its sign bit set just where negative holds.
func WithSign(scalar ctype.Scalar, x, negative *term.Term) *term.Term {
	held, s, isCode := signed(scalar, x)
	result := s.withSign(held, negative)
	if isCode {
		return bitsOf(scalar, result)
	}
	return result
}

// Fits returns the formula that says that x, without its fraction, is a value of an integer scalar.
func Fits(scalar ctype.Scalar, x *term.Term, integer ctype.Scalar) *term.Term {
	least, limit := new(big.Int), powerOfTwo(8*int(integer.Size()))
	if integer.Signed() {
		least.Neg(limit.Rsh(limit, 1))
	}
	below := floating.FromInteger(scalar, least.Sub(least, big.NewInt(1)))
	isAbove := Less
	if _, fits := below.Integer(integer); fits { // It was rounded up to the least value.
		isAbove = AtMost
	}
	return term.And(isAbove(scalar, Of(below), x), Less(scalar, x, Of(floating.FromInteger(scalar, limit))))
}

func powerOfTwo(n int) *big.Int { return new(big.Int).Lsh(big.NewInt(1), uint(n)) }
