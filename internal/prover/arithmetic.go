package prover

import (
	"math/big"
	"strconv"

	"floyd/internal/prover/ground"
	"floyd/internal/term"
)

// Division by a constant has a ground counterpart. Division by a variable and the
// bitwise conjunction of two variables are atoms: first only bounded, and defined where a model
// gets them wrong.

// division encodes any of the four divisions, by a divisor that is not 0.
func (e *encoder) division(t *term.Term) ground.Int {
	dividend, divisor := e.integer(t.Args()[0]), e.integer(t.Args()[1])
	switch t.Op() {
	case term.OpQuo:
		return e.builder.Quo(dividend, divisor)
	case term.OpRem:
		return e.builder.Rem(dividend, divisor)
	case term.OpFloorMod:
		return e.builder.Mod(dividend, divisor)
	}
	if term.Divides(t.Args()[1], t.Args()[0]) {
		e.assert(e.builder.Eq(e.builder.Mod(dividend, divisor), ground.Zero))
	}
	return e.builder.Div(dividend, divisor)
}

// boundDivision is exact for the small quotients that wrapping an index gives.
func (e *encoder) boundDivision(a *atom) {
	if !e.once(basicFacts, a.occurrence) {
		return
	}
	dividend, divisor := a.Args()[0], a.Args()[1]
	for quotient := range int64(3) {
		start := term.Mul(term.Int(quotient), divisor)
		value := term.Sub(dividend, start)
		if a.Op() == term.OpQuo {
			value = term.Int(quotient)
		}
		e.assume(term.Implies(between(start, dividend, term.Add(start, divisor)), term.Eq(a.Term, value)))
	}
	positive := term.Lt(zero, divisor)
	e.assume(term.Implies(term.And(positive, term.Le(zero, dividend)), term.And(term.Le(zero, a.Term), term.Le(a.Term, dividend))))
	e.assume(term.Implies(term.And(positive, term.Le(dividend, zero)), term.And(term.Le(dividend, a.Term), term.Le(a.Term, zero))))
	if a.Op() == term.OpRem {
		e.assume(term.Implies(positive, term.And(term.Lt(term.Neg(divisor), a.Term), term.Lt(a.Term, divisor))))
	}
}

func powerOfTwo(exponent int) *term.Term {
	return term.BigInt(new(big.Int).Lsh(big.NewInt(1), uint(exponent)))
}

func (e *encoder) boundBitAnd(a *atom) {
	if !e.once(basicFacts, a.occurrence) {
		return
	}
	left, right := a.Args()[0], a.Args()[1]
	if mask, ok := right.Big(); ok && mask.BitLen() <= maxMaskBits {
		e.assume(term.Eq(a.Term, masked(left, mask)))
		return
	}
	disjunction := term.Sub(term.Add(left, right), a.Term)
	for _, sides := range [2][2]*term.Term{{left, right}, {right, left}} {
		side, other := sides[0], sides[1]
		e.assume(term.Implies(term.Le(zero, side), term.And(term.Le(zero, a.Term), term.Le(a.Term, side))))
		e.assume(term.Implies(term.Lt(side, zero), term.And(term.Lt(disjunction, zero), term.Le(side, disjunction))))
		e.assume(term.Implies(term.And(term.Lt(side, zero), term.Lt(other, zero)), term.Le(a.Term, side)))
	}
	e.assume(term.Implies(term.Eq(left, right), term.Eq(a.Term, left)))
	for _, width := range [...]int{1, 7, 8, 15, 16, 31, 32, 63, 64} {
		limit := powerOfTwo(width)
		e.assume(term.Implies(term.And(term.Lt(left, limit), term.Lt(right, limit)), term.Lt(disjunction, limit)))
		e.assume(term.Implies(term.And(term.Le(term.Neg(limit), left), term.Le(term.Neg(limit), right)), term.Le(term.Neg(limit), a.Term)))
	}
}

// masked returns value & mask, as a difference of two remainders for each run of ones in the mask.
func masked(value *term.Term, mask *big.Int) *term.Term {
	if mask.Sign() < 0 {
		return term.Sub(value, masked(value, new(big.Int).Not(mask)))
	}
	result := zero
	var previous uint
	for place := range mask.BitLen() + 1 {
		switch bit := mask.Bit(place); {
		case bit > previous:
			result = term.Sub(result, term.FloorMod(value, powerOfTwo(place)))
		case bit < previous:
			result = term.Add(result, term.FloorMod(value, powerOfTwo(place)))
		}
		previous = mask.Bit(place)
	}
	return result
}

// isMisjudged reports whether a model gives an arithmetic atom a value that its operands do not.
func (e *encoder) isMisjudged(a *atom, model *ground.Model) bool {
	if a.Op() != term.OpQuo && a.Op() != term.OpRem && a.Op() != term.OpBitAnd {
		return false
	}
	actual := term.MapArgs(a.Term, func(operand *term.Term) *term.Term { return valueIn(model, e.integer(operand)) })
	return actual.IsValue() && !term.Same(actual, valueIn(model, a.value))
}

func valueIn(model *ground.Model, value ground.Int) *term.Term {
	number := model.Int(value)
	if small, ok := number.Int64(); ok {
		return term.Int(small)
	}
	return term.BigInt(number.Big())
}

// refine defines the arithmetic atoms that a model gets wrong, and reports whether there are any.
func (e *encoder) refine(model *ground.Model) bool {
	found := false
	e.allowance = maxEssentialInstances
	for _, a := range e.atoms {
		if !e.isMisjudged(a, model) {
			continue
		}
		found = true
		if a.Op() != term.OpBitAnd {
			e.defineDivision(a)
		} else if e.once(refined, a.occurrence) {
			e.splitLowBits(a)
		}
	}
	if found {
		e.relateProducts()
	}
	return found
}

func (e *encoder) splitLowBits(a *atom) {
	base := powerOfTwo(bitsPerRefinement)
	left, right := a.Args()[0], a.Args()[1]
	lowBits := func(operands ...*term.Term) *term.Term {
		sum := zero
		for place := range bitsPerRefinement {
			isSet := term.True
			for _, operand := range operands {
				isSet = term.And(isSet, fresh("bit"+strconv.Itoa(place), operand, term.BoolSort))
			}
			sum = term.Add(sum, term.Ite(isSet, powerOfTwo(place), zero))
		}
		return sum
	}
	high := func(operand *term.Term) *term.Term { return fresh("highBits", operand, term.IntSort) }
	for _, operand := range a.Args() {
		e.assume(term.Eq(operand, term.Add(term.Mul(base, high(operand)), lowBits(operand))))
	}
	rest := term.BitAnd(high(left), high(right))
	e.assume(term.Eq(a.Term, term.Add(term.Mul(base, rest), lowBits(left, right))))
	if remaining := e.atomsByID[rest.ID()]; remaining != nil {
		e.boundBitAnd(remaining)
	}
}
