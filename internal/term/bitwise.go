package term

import "slices"

// BitAnd returns the bitwise conjunction of two integers in unbounded two's complement.
func BitAnd(left, right *Term) *Term {
	if left.op == OpInt || right.op != OpInt && Compare(left, right) > 0 {
		left, right = right, left
	}
	switch {
	case left.op == OpInt:
		return constant(left.value.and(right.value))
	case right.op != OpInt:
		return conjoinBits(left, right)
	case right.value.is(-1):
		return left
	}
	if modulus := right.value.add(unity); modulus.sign() > 0 && modulus.and(right.value).is(0) {
		return FloorMod(left, constant(modulus))
	}
	return node(OpBitAnd, IntSort, left, right)
}

// conjoinBits gives each function that works bit by bit one normal form: a sum of multiples of
// conjunctions of its inputs. Thus x ^ y is x + y - 2 * (x & y), ~x is -1 - x, and (x ^ y) ^ y is x.
func conjoinBits(left, right *Term) *Term {
	first, second := circuitOf(left), circuitOf(right)
	inputs := distinct(slices.Concat(first.inputs, second.inputs))
	if len(inputs) > maxBitwiseInputs {
		return node(OpBitAnd, IntSort, left, right)
	}
	// An index is a set of inputs. Its entry is first the result where just those are set,
	// and then the coefficient of their conjunction.
	table := make([]int64, 1<<len(inputs))
	for set := range table {
		table[set] = first.bit(subset(inputs, set)) * second.bit(subset(inputs, set))
	}
	for i := range inputs {
		for set := range table {
			if set&(1<<i) != 0 {
				table[set] -= table[set&^(1<<i)]
			}
		}
	}
	var sum combination
	for set, coefficient := range table {
		if coefficient != 0 {
			sum = sum.plus(number{small: coefficient}, conjunctionOf(subset(inputs, set)))
		}
	}
	return sum.collected().term()
}

// A circuit is a sum of multiples of conjunctions whose value, at each bit, is 0 or 1.
type circuit struct {
	inputs       []*Term
	coefficients []int64
	conjunctions [][]*Term
}

// circuitOf takes t as one input if it is no function of several.
func circuitOf(t *Term) circuit {
	whole := circuit{[]*Term{t}, []int64{1}, [][]*Term{{t}}}
	sum := combinationOf(t)
	if len(sum.multiples) >= 1<<maxBitwiseInputs || !sum.constant.is(0) && !sum.constant.is(-1) {
		return whole
	}
	// The empty conjunction has every bit set: it is -1.
	parts := circuit{nil, []int64{-sum.constant.small}, [][]*Term{nil}}
	for _, each := range sum.multiples {
		if each.coefficient.bitLength() > maxBitwiseInputs {
			return whole
		}
		conjoined := conjoinedIn(each.atom)
		parts.inputs = append(parts.inputs, conjoined...)
		parts.coefficients, parts.conjunctions = append(parts.coefficients, each.coefficient.small), append(parts.conjunctions, conjoined)
	}
	if parts.inputs = distinct(parts.inputs); len(parts.inputs) > maxBitwiseInputs {
		return whole
	}
	for set := range 1 << len(parts.inputs) {
		if bit := parts.bit(subset(parts.inputs, set)); bit != 0 && bit != 1 {
			return whole
		}
	}
	return parts
}

// bit returns the value of c at a place where just the given inputs have a 1.
func (c circuit) bit(set []*Term) int64 {
	isClear := func(input *Term) bool {
		_, found := slices.BinarySearchFunc(set, input, Compare)
		return !found
	}
	var sum int64
	for i, conjoined := range c.conjunctions {
		if !slices.ContainsFunc(conjoined, isClear) {
			sum += c.coefficients[i]
		}
	}
	return sum
}

func conjunctionOf(inputs []*Term) *Term {
	if len(inputs) == 0 {
		return Int(-1)
	}
	result := inputs[0]
	for _, input := range inputs[1:] {
		result = node(OpBitAnd, IntSort, result, input)
	}
	return result
}

// conjoinedIn undoes conjunctionOf.
func conjoinedIn(t *Term) []*Term {
	var inputs []*Term
	for ; t.op == OpBitAnd && t.args[1].op != OpInt && len(inputs) < maxBitwiseInputs; t = t.args[0] {
		inputs = append(inputs, t.args[1])
	}
	return append(inputs, t)
}

func distinct(terms []*Term) []*Term {
	slices.SortFunc(terms, Compare)
	return slices.CompactFunc(terms, Same)
}

// subset picks the terms whose indexes are the bits of set.
func subset(terms []*Term, set int) []*Term {
	var picked []*Term
	for i, t := range terms {
		if set&(1<<i) != 0 {
			picked = append(picked, t)
		}
	}
	return picked
}
