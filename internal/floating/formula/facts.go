package formula

import (
	"floyd/internal/ctype"
	"floyd/internal/term"
)

// A view is what the laws say of one number.
type view struct {
	rank, size                          *term.Term
	negative, isNaN, isInfinite, isZero *term.Term
}

func viewOf(scalar ctype.Scalar, x *term.Term) view {
	s := scaleOf(scalar)
	size := s.size(x)
	return view{
		rank: s.rank(x), size: size, negative: s.isNegative(x),
		isNaN: term.Lt(s.infinity(), size), isInfinite: term.Eq(size, s.infinity()), isZero: term.Eq(size, term.Int(0)),
	}
}

func (v view) negated() view {
	v.rank, v.negative = term.Neg(v.rank), term.Not(v.negative)
	return v
}

// operandsOf returns the views of an application's floating operands, and the formula that says that they are the codes of numbers.
func (o operation) operandsOf(application *term.Term) (views [3]view, areCodes *term.Term) {
	areCodes = term.True
	for i, operand := range application.Args() {
		if scalar := o.operand(i); scalar.IsFloating() {
			views[i] = viewOf(scalar, operand)
			areCodes = term.And(areCodes, hasWidth(operand, scaleOf(scalar).Width))
		}
	}
	if o.operator == Subtract {
		views[1] = views[1].negated()
	}
	return views, areCodes
}

// Facts implements term.Laws. They say just when the result is a NaN, and otherwise its sign and how it compares with the operands.
func (o operation) Facts(application *term.Term) *term.Term {
	operands, areCodes := o.operandsOf(application)
	if o.to.IsInteger() {
		return term.Implies(areCodes, o.factsOfInteger(operands[0], application))
	}
	result := viewOf(o.to, application)
	if o.operator == openNaN {
		return result.isNaN
	}
	if o.from.IsInteger() {
		return factsOfConverted(scaleOf(o.to), application.Args()[0], result)
	}
	isInvalid, facts := o.factsOfNumber(operands, result)
	for _, operand := range operands {
		if operand.isNaN != nil {
			isInvalid = term.Or(isInvalid, operand.isNaN)
		}
	}
	if o.operator == MultiplyAdd {
		return term.Implies(areCodes, term.And(term.Implies(isInvalid, result.isNaN), facts))
	}
	return term.Implies(areCodes, term.And(term.Iff(isInvalid, result.isNaN), term.Or(result.isNaN, facts)))
}

// factsOfNumber returns when operands that are no NaNs give one, and what holds of a result that is none.
func (o operation) factsOfNumber(operands [3]view, r view) (isInvalid, facts *term.Term) {
	s, x, y := scaleOf(o.from), operands[0], operands[1]
	keepsSign := term.Iff(r.negative, x.negative)
	switch o.operator {
	case Add, Subtract:
		return term.And(x.isInfinite, y.isInfinite, term.Not(term.Iff(x.negative, y.negative))), factsOfSum(x, y, r)
	case Multiply:
		return isZeroTimesInfinity(x, y), term.And(hasSignOfProduct(x, y, r), factsOfProduct(s, x, y, r), factsOfProduct(s, y, x, r))
	case Divide:
		return term.Or(term.And(x.isZero, y.isZero), term.And(x.isInfinite, y.isInfinite)), term.And(hasSignOfProduct(x, y, r),
			follows(y.size, s.one(), x.size, r.size), follows(x.size, y.size, r.size, s.one()),
			term.Implies(term.Or(x.isZero, y.isInfinite), r.isZero), term.Implies(term.Or(x.isInfinite, y.isZero), r.isInfinite))
	case Remainder:
		return term.Or(x.isInfinite, y.isZero), term.And(keepsSign, term.Lt(r.size, y.size), term.Le(r.size, x.size), term.Implies(term.Lt(x.size, y.size), term.Eq(r.size, x.size)))
	case MultiplyAdd:
		areFinite := term.And(term.Lt(x.size, s.infinity()), term.Lt(y.size, s.infinity()), term.Not(operands[2].isNaN))
		return isZeroTimesInfinity(x, y), term.Implies(areFinite, term.Not(r.isNaN))
	case Sqrt:
		return term.Lt(x.rank, term.Int(0)), term.And(keepsSign, term.Iff(r.isZero, x.isZero), term.Iff(r.isInfinite, x.isInfinite),
			follows(x.size, s.one(), r.size, s.one()), follows(x.size, s.one(), x.size, r.size))
	case Scale:
		return term.False, keepsSign
	case Fraction:
		isScaled := term.And(term.Le(term.BigInt(s.power(-1)), r.size), term.Lt(r.size, s.one()))
		return term.False, term.And(keepsSign, term.Ite(term.Or(x.isZero, x.isInfinite), term.Eq(r.size, x.size), isScaled))
	case convert:
		return term.False, term.And(keepsSign, factsOfResized(s, scaleOf(o.to), x, r))
	default:
		return term.False, term.And(keepsSign, o.factsOfWhole(x, r))
	}
}

// follows says that c is at most d if a is at most b, and the same with at least.
func follows(a, b, c, d *term.Term) *term.Term {
	return term.And(term.Implies(term.Le(a, b), term.Le(c, d)), term.Implies(term.Le(b, a), term.Le(d, c)))
}

// agrees says that c compares with d just as a does with b.
func agrees(a, b, c, d *term.Term) *term.Term {
	return term.And(term.Iff(term.Le(a, b), term.Le(c, d)), term.Iff(term.Le(b, a), term.Le(d, c)))
}

// factsOfSum holds that a sum has the sign of the exact one, since one that is tiny is not rounded.
func factsOfSum(x, y, r view) *term.Term {
	zero := term.Int(0)
	return term.And(follows(y.rank, zero, r.rank, x.rank), follows(x.rank, zero, r.rank, y.rank), agrees(x.rank, term.Neg(y.rank), r.rank, zero),
		term.Implies(r.isZero, term.Iff(r.negative, term.And(x.negative, y.negative))), term.Implies(term.Or(x.isInfinite, y.isInfinite), r.isInfinite))
}

func isZeroTimesInfinity(x, y view) *term.Term {
	return term.Or(term.And(x.isZero, y.isInfinite), term.And(x.isInfinite, y.isZero))
}

func hasSignOfProduct(x, y, r view) *term.Term {
	return term.Iff(term.Not(r.negative), term.Iff(x.negative, y.negative))
}

// factsOfProduct compares it with x. A factor below 1 takes off more than half a unit, so rounding cannot give x back.
func factsOfProduct(s scale, x, y, r view) *term.Term {
	shrinks := term.And(term.Lt(y.size, s.one()), term.Lt(s.leastNormal(), x.size), term.Not(x.isInfinite))
	return term.And(follows(y.size, s.one(), r.size, x.size), term.Implies(shrinks, term.Lt(r.size, x.size)),
		term.Implies(term.Or(x.isZero, x.isInfinite), term.Eq(r.size, x.size)))
}

func (o operation) factsOfWhole(x, r view) *term.Term {
	s := scaleOf(o.from)
	allWhole := term.BigInt(s.power(s.Precision - 1))
	facts := term.And(term.Ite(term.Le(allWhole, x.size), term.Eq(r.size, x.size), term.Le(r.size, allWhole)),
		term.Or(r.isZero, term.Le(s.one(), r.size)), follows(x.size, s.one(), r.size, s.one()), term.Implies(x.isZero, r.isZero))
	switch o.operator {
	case Trunc:
		return term.And(facts, term.Le(r.size, x.size))
	case Floor:
		return term.And(facts, term.Le(r.rank, x.rank))
	case Ceil:
		return term.And(facts, term.Le(x.rank, r.rank))
	default:
		return facts
	}
}

// factsOfResized is linear where the narrower format is normal, since more bits only lengthen the fraction.
func factsOfResized(from, to scale, x, r view) *term.Term {
	narrow, wide := from, to
	if to.Precision < from.Precision {
		narrow, wide = to, from
	}
	step := powerOfTwo(wide.Precision - narrow.Precision)
	widened := func(size *term.Term) *term.Term {
		return term.Add(term.Mul(term.BigInt(step), size), term.BigInt(wide.power(-narrow.Bias())))
	}
	if narrow == from {
		isTiny := term.Lt(x.size, narrow.leastNormal())
		return term.And(term.Iff(r.isZero, x.isZero),
			term.Ite(x.isInfinite, r.isInfinite, term.Ite(isTiny, term.Lt(r.size, widened(narrow.leastNormal())), term.Eq(r.size, widened(x.size)))))
	}
	half := term.FloorDiv(term.BigInt(step), term.Int(2))
	return term.And(term.Implies(x.isZero, r.isZero),
		term.Or(term.Le(r.size, narrow.leastNormal()), term.Le(widened(r.size), term.Add(x.size, half))),
		term.Or(r.isInfinite, term.Le(x.size, term.Add(widened(term.Max(r.size, narrow.leastNormal())), half))))
}

// factsOfConverted is for the number that an integer becomes.
func factsOfConverted(s scale, n *term.Term, r view) *term.Term {
	zero, large := term.Int(0), term.BigInt(powerOfTwo(64))
	return term.And(term.Not(r.isNaN), term.Iff(r.negative, term.Lt(n, zero)), term.Ite(term.Eq(n, zero), r.isZero, term.Le(s.one(), r.size)),
		term.Implies(isWithin(n, large), term.Le(r.size, term.BigInt(s.power(64)))))
}

func isWithin(n, limit *term.Term) *term.Term {
	return term.And(term.Le(term.Neg(limit), n), term.Le(n, limit))
}

func (o operation) factsOfInteger(x view, n *term.Term) *term.Term {
	s, zero := scaleOf(o.from), term.Int(0)
	if o.operator == Exponent {
		return term.Implies(term.Lt(x.size, s.infinity()), isWithin(n, term.Int(int64(s.Bias()+s.Precision))))
	}
	return term.Or(x.isNaN, term.And(term.Iff(term.Lt(zero, n), term.Le(s.one(), x.rank)), term.Iff(term.Lt(n, zero), term.Le(x.rank, term.Neg(s.one())))))
}
