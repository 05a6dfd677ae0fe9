package term

import "slices"

// Mul returns left * right.
func Mul(left, right *Term) *Term {
	if Compare(left, right) > 0 {
		left, right = right, left
	}
	switch {
	case left == zero || right == zero:
		return zero
	case widestNumber(left)+widestNumber(right) > maxProductBits:
		return node(OpMul, IntSort, left, right)
	case left.op == OpInt:
		return scale(left.value, right)
	case right.op == OpInt:
		return scale(right.value, left)
	}
	first, second := combinationOf(left), combinationOf(right)
	if len(first.multiples)*len(second.multiples) > maxMonomials || first.degree()+second.degree() > maxDegree {
		return node(OpMul, IntSort, left, right)
	}
	product := combination{}.plus(first.constant, right)
	for _, outer := range first.multiples {
		product = product.plus(outer.coefficient.mul(second.constant), outer.atom)
		for _, inner := range second.multiples {
			product = product.plus(outer.coefficient.mul(inner.coefficient), monomial(outer.atom, inner.atom))
		}
	}
	return product.collected().term()
}

func widestNumber(t *Term) int {
	if t.op != OpInt && t.op != OpAdd {
		return 1
	}
	width := t.value.bitLength()
	for i := range t.args {
		width = max(width, t.detail.coefficients[i].bitLength())
	}
	return width
}

func (c combination) degree() int {
	degree := 0
	for _, each := range c.multiples {
		degree = max(degree, len(factors(each.atom)))
	}
	return degree
}

func factors(atom *Term) []*Term {
	if atom.op == OpMul {
		return atom.args
	}
	return []*Term{atom}
}

func monomial(left, right *Term) *Term {
	all := slices.Concat(factors(left), factors(right))
	slices.SortFunc(all, Compare)
	return node(OpMul, IntSort, all...)
}
