package ground

import (
	"math/big"

	"floyd/internal/prover/exact"
)

var one, minusOne = exact.Int(1), exact.Int(-1)

// Const returns a constant.
func (b *Builder) Const(value int64) Int { return b.Number(exact.Int(value)) }

// BigConst returns a constant of any size.
func (b *Builder) BigConst(value *big.Int) Int { return b.Number(exact.Big(value)) }

// Number returns a constant, which must be an integer.
func (b *Builder) Number(value exact.Number) Int { return b.internSum(nil, value) }

// Sum returns constant plus each coefficient times its Atom, which here may be
// any expression. All the numbers must be integers.
func (b *Builder) Sum(constant exact.Number, parts ...Summand) Int {
	return b.internSum(b.collect(constant, parts...))
}

// collect returns a sum in normal form, in scratch memory.
func (b *Builder) collect(constant exact.Number, parts ...Summand) ([]Summand, exact.Number) {
	all := b.summandScratch[:0]
	for _, part := range parts {
		summands, offset := b.Linear(part.Atom)
		constant = constant.AddMul(part.Coefficient, offset)
		all = interleave(all, part.Coefficient, summands)
	}
	b.summandScratch = all
	merged := all[:0]
	for i := 0; i < len(all); {
		total := all[i]
		for i++; i < len(all) && all[i].Atom == total.Atom; i++ {
			total.Coefficient = total.Coefficient.Add(all[i].Coefficient)
		}
		if !total.Coefficient.IsZero() {
			merged = append(merged, total)
		}
	}
	return merged, constant
}

// interleave adds multiples of summands to ordered, and keeps it ordered by atom.
func interleave(ordered []Summand, factor exact.Number, summands []Summand) []Summand {
	old := len(ordered)
	ordered = append(ordered, summands...)
	for next := len(summands) - 1; next >= 0; next-- {
		added := summands[next]
		for ; old > 0 && ordered[old-1].Atom > added.Atom; old-- {
			ordered[old+next] = ordered[old-1]
		}
		if !factor.IsOne() {
			added.Coefficient = added.Coefficient.Mul(factor)
		}
		ordered[old+next] = added
	}
	return ordered
}

// Add returns the sum of values.
func (b *Builder) Add(values ...Int) Int {
	parts := make([]Summand, 0, 8)
	for _, value := range values {
		parts = append(parts, Summand{one, value})
	}
	return b.Sum(exact.Number{}, parts...)
}

// Sub returns left - right.
func (b *Builder) Sub(left, right Int) Int {
	return b.Sum(exact.Number{}, Summand{one, left}, Summand{minusOne, right})
}

// Neg returns -value.
func (b *Builder) Neg(value Int) Int { return b.Scale(minusOne, value) }

// Scale returns factor * value, for an integer factor.
func (b *Builder) Scale(factor exact.Number, value Int) Int {
	return b.Sum(exact.Number{}, Summand{factor, value})
}

// Factor splits a value other than Zero into a number and a unit that all the
// value's multiples share.
func (b *Builder) Factor(value Int) (factor exact.Number, unit Int) {
	summands, constant := b.Linear(value)
	if len(summands) == 0 {
		return constant, b.Number(one)
	}
	factor = commonFactor(summands, constant)
	return factor, b.Scale(one.Quo(factor), value)
}

// Mul returns left * right. It does not multiply sums out.
func (b *Builder) Mul(left, right Int) Int {
	if factor, isConstant := b.Constant(left); isConstant {
		return b.Scale(factor, right)
	}
	if factor, isConstant := b.Constant(right); isConstant {
		return b.Scale(factor, left)
	}
	return b.internAtom(KindProduct, 0, min(left, right), max(left, right))
}

// Div returns the Euclidean quotient, which for a positive divisor is the
// floor. Dividing by 0 gives 0.
func (b *Builder) Div(dividend, divisor Int) Int {
	if by, isConstant := b.Constant(divisor); isConstant {
		if by.Abs().Cmp(one) <= 0 {
			return b.Scale(by, dividend)
		}
		if value, isConstant := b.Constant(dividend); isConstant {
			return b.Number(value.Div(by))
		}
	}
	return b.internAtom(KindDiv, 0, dividend, divisor)
}

// Mod returns what Div leaves over.
func (b *Builder) Mod(dividend, divisor Int) Int {
	return b.Sub(dividend, b.Mul(divisor, b.Div(dividend, divisor)))
}

// Quo returns the quotient rounded toward zero, as in C. Dividing by 0 gives 0.
func (b *Builder) Quo(dividend, divisor Int) Int {
	return b.Ite(b.Le(Zero, dividend), b.Div(dividend, divisor), b.Neg(b.Div(b.Neg(dividend), divisor)))
}

// Rem returns what Quo leaves over.
func (b *Builder) Rem(dividend, divisor Int) Int {
	return b.Ite(b.Le(Zero, dividend), b.Mod(dividend, divisor), b.Neg(b.Mod(b.Neg(dividend), divisor)))
}

// Apply returns function(arguments...).
func (b *Builder) Apply(function Function, arguments ...Int) Int {
	return b.internAtom(KindApply, int32(function), arguments...)
}
