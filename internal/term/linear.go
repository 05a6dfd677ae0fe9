package term

import (
	"math/big"
	"slices"
)

var (
	zero     = seal(&Term{op: OpInt, sort: IntSort})
	one      = seal(&Term{op: OpInt, sort: IntSort, value: number{small: 1}})
	unity    = number{small: 1}
	minusOne = number{small: -1}
)

// Int returns an integer constant.
func Int(value int64) *Term { return constant(numberOf(value)) }

// BigInt returns an integer constant. It does not keep value.
func BigInt(value *big.Int) *Term { return constant(numberOfBig(new(big.Int).Set(value))) }

func constant(value number) *Term {
	switch {
	case value.is(0):
		return zero
	case value.is(1):
		return one
	}
	return seal(&Term{op: OpInt, sort: IntSort, value: value})
}

// A multiple is an atom with its coefficient.
type multiple struct {
	coefficient number
	atom        *Term
}

// A combination is a linear combination of atoms under construction.
type combination struct {
	multiples []multiple
	constant  number
}

// plus returns c + factor * t. It appends to c's own slice.
func (c combination) plus(factor number, t *Term) combination {
	switch t.op {
	case OpInt:
		c.constant = c.constant.add(factor.mul(t.value))
	case OpAdd:
		c.constant = c.constant.add(factor.mul(t.value))
		for i, atom := range t.args {
			c.multiples = append(c.multiples, multiple{factor.mul(t.detail.coefficients[i]), atom})
		}
	default:
		c.multiples = append(c.multiples, multiple{factor, t})
	}
	return c
}

// collected sorts the atoms, merges equal ones and drops those that cancel.
func (c combination) collected() combination {
	slices.SortFunc(c.multiples, func(left, right multiple) int { return Compare(left.atom, right.atom) })
	merged := c.multiples[:0]
	for _, next := range c.multiples {
		if last := len(merged) - 1; last >= 0 && merged[last].atom.id == next.atom.id {
			next.coefficient = next.coefficient.add(merged[last].coefficient)
			merged = merged[:last]
		}
		if next.coefficient.sign() != 0 {
			merged = append(merged, next)
		}
	}
	c.multiples = merged
	return c
}

// term builds the term of a collected combination.
func (c combination) term() *Term {
	if len(c.multiples) == 0 {
		return constant(c.constant)
	}
	if len(c.multiples) == 1 && c.constant.is(0) && c.multiples[0].coefficient.is(1) {
		return c.multiples[0].atom
	}
	atoms, coefficients := make([]*Term, len(c.multiples)), make([]number, len(c.multiples))
	for i, each := range c.multiples {
		atoms[i], coefficients[i] = each.atom, each.coefficient
	}
	return seal(&Term{op: OpAdd, sort: IntSort, args: atoms, value: c.constant, detail: &detail{coefficients: coefficients}})
}

// content returns the greatest common divisor of the coefficients.
func (c combination) content() number {
	var divisor number
	for _, each := range c.multiples {
		if divisor = divisor.gcd(each.coefficient); divisor.is(1) {
			break
		}
	}
	return divisor
}

func combinationOf(t *Term) combination { return combination{}.plus(unity, t) }

// usualAtoms is the room set aside on the stack for a combination.
const usualAtoms = 8

// Add returns the sum of integer terms.
func Add(terms ...*Term) *Term {
	if len(terms) == 1 {
		return terms[0]
	}
	sum := combination{multiples: make([]multiple, 0, usualAtoms)}
	for _, t := range terms {
		sum = sum.plus(unity, t)
	}
	return sum.collected().term()
}

// Sub returns left - right.
func Sub(left, right *Term) *Term {
	if right == zero {
		return left
	}
	return combination{multiples: make([]multiple, 0, usualAtoms)}.plus(unity, left).plus(minusOne, right).collected().term()
}

// Neg returns -t.
func Neg(t *Term) *Term { return scale(minusOne, t) }

func scale(factor number, t *Term) *Term {
	if factor.is(1) {
		return t
	}
	return combination{multiples: make([]multiple, 0, usualAtoms)}.plus(factor, t).collected().term()
}

// A Summand is one atom of a linear combination, with its coefficient.
type Summand struct {
	Coefficient *big.Int
	Atom        *Term
}

// Linear returns an integer term as a sum of multiples of atoms and a constant.
// The numbers are the caller's to keep.
func Linear(t *Term) (summands []Summand, constant *big.Int) {
	whole := combinationOf(t)
	summands = make([]Summand, len(whole.multiples))
	for i, each := range whole.multiples {
		summands[i] = Summand{new(big.Int).Set(each.coefficient.big()), each.atom}
	}
	return summands, new(big.Int).Set(whole.constant.big())
}

// Coefficient returns the coefficient of the i-th operand of an OpAdd, if it fits.
func (t *Term) Coefficient(i int) (int64, bool) {
	coefficient := t.detail.coefficients[i]
	return coefficient.small, coefficient.large == nil
}

// Constant returns the constant of an OpAdd, if it fits.
func (t *Term) Constant() (int64, bool) { return t.value.small, t.value.large == nil }

// SplitOffset returns t as rest + offset, with a nil rest if t is that constant.
// A constant too large for an offset stays in rest.
func SplitOffset(t *Term) (rest *Term, offset int64) {
	switch {
	case t.op == OpInt && t.value.large == nil:
		return nil, t.value.small
	case t.op != OpAdd || t.value.large != nil || t.value.small == 0:
		return t, 0
	case len(t.args) == 1 && t.detail.coefficients[0].is(1):
		return t.args[0], t.value.small
	}
	return seal(&Term{op: OpAdd, sort: IntSort, args: t.args, detail: t.detail}), t.value.small
}

// isNatural reports whether the form of t alone shows that it is not negative.
func isNatural(t *Term) bool {
	switch t.op {
	case OpInt:
		return t.value.sign() >= 0
	case OpLen, OpSize, OpCount, OpFloorMod:
		return true
	case OpAdd:
		for i, atom := range t.args {
			if t.detail.coefficients[i].sign() < 0 || !isNatural(atom) {
				return false
			}
		}
		return t.value.sign() >= 0
	}
	return false
}
