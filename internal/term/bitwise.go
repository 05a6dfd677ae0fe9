package term

import "slices"

// The bitwise operators work on integers in unbounded two's complement.

// BitNot returns ~t.
func BitNot(t *Term) *Term { return Sub(Int(-1), t) }

// BitAnd returns left & right.
func BitAnd(left, right *Term) *Term {
	left, right = constantLast(left, right)
	switch {
	case left.op == OpInt:
		return constant(left.value.and(right.value))
	case right.op == OpInt:
		return masked(left, right.value)
	case Same(left, right):
		return left
	}
	return node(OpBitAnd, IntSort, left, right)
}

func constantLast(left, right *Term) (first, second *Term) {
	if left.op == OpInt || right.op != OpInt && Compare(left, right) > 0 {
		return right, left
	}
	return left, right
}

func masked(t *Term, mask number) *Term {
	if t.op == OpBitAnd && t.args[1].op == OpInt {
		return masked(t.args[0], mask.and(t.args[1].value))
	}
	possible := possibleBits(t, possibleBitsDepth)
	switch kept := possible.and(mask); {
	case kept.is(0):
		return zero
	case kept.compare(possible) == 0:
		return t
	}
	if count, isRun := mask.add(unity).exponent(); isRun {
		return LowBits(t, count)
	}
	return node(OpBitAnd, IntSort, t, constant(mask))
}

// BitOr returns left | right.
func BitOr(left, right *Term) *Term {
	left, right = constantLast(left, right)
	switch {
	case left.op == OpInt:
		return constant(left.value.or(right.value))
	case Same(left, right), right.op == OpInt && right.value.is(-1):
		return right
	case areDisjoint(left, right):
		return JoinFields(left, right)
	case right.op == OpInt && left.op == OpBitOr && left.args[1].op == OpInt:
		return BitOr(left.args[0], BitOr(left.args[1], right))
	}
	return node(OpBitOr, IntSort, left, right)
}

// BitXor returns the exclusive or of integers. One that occurs twice drops out.
func BitXor(terms ...*Term) *Term {
	var operands []*Term
	var flipped number
	for _, t := range terms {
		parts := []*Term{t}
		if t.op == OpBitXor && len(t.args) <= maxXorOperands {
			parts = t.args
		}
		for _, part := range parts {
			if part.op == OpInt {
				flipped = flipped.xor(part.value)
			} else if i, found := slices.BinarySearchFunc(operands, part, Compare); found {
				operands = slices.Delete(operands, i, i+1)
			} else {
				operands = slices.Insert(operands, i, part)
			}
		}
	}
	switch {
	case len(operands) == 0:
		return constant(flipped)
	case flipped.is(-1):
		return BitNot(BitXor(operands...))
	case !flipped.is(0):
		operands = append(operands, constant(flipped))
	}
	switch {
	case len(operands) == 1:
		return operands[0]
	case len(operands) == 2 && areDisjoint(operands[0], operands[1]):
		return JoinFields(operands...)
	}
	return node(OpBitXor, IntSort, operands...)
}

func areDisjoint(left, right *Term) bool {
	return possibleBits(left, possibleBitsDepth).and(possibleBits(right, possibleBitsDepth)).is(0)
}

// LiesAbove reports whether the form of t shows that it has none of the bits of any member of a span.
func LiesAbove(t *Term, span Span) bool {
	width, isBounded := span.Width()
	return isBounded && possibleBits(t, possibleBitsDepth).and(ones(width)).is(0)
}

// possibleBits returns a mask with each bit that t may have.
func possibleBits(t *Term, depth int) number {
	if t.op == OpInt {
		return t.value
	}
	possible := minusOne
	if t.width > 0 {
		possible = ones(int(t.width) - 1)
	}
	if depth == 0 {
		return possible
	}
	of := func(i int) number { return possibleBits(t.args[i], depth-1) }
	switch t.op {
	case OpAdd:
		return possible.and(possibleBitsOfSum(t, of))
	case OpFloorMod:
		if _, isPower := t.args[1].value.exponent(); isPower {
			return possible.and(of(0))
		}
	case OpBitAnd:
		return of(0).and(of(1))
	case OpBitOr:
		return of(0).or(of(1))
	case OpIte:
		return of(1).or(of(2))
	}
	return possible
}

// possibleBitsOfSum is exact while no two summands share a bit. After that, any bit above the lowest is possible.
func possibleBitsOfSum(sum *Term, of func(operand int) number) number {
	possible := sum.value
	for i, coefficient := range sum.detail.coefficients {
		added := of(i).mul(coefficient)
		_, isShift := coefficient.exponent()
		if overlaps := !possible.and(added).is(0); !added.is(0) && (overlaps || !isShift) {
			added = powerOfTwo(possible.or(added).trailingZeros()).neg()
		}
		possible = possible.or(added)
	}
	return possible
}
