package term

import "slices"

// Conjunctive returns a bitwise and, or or exclusive or as a sum of multiples of conjunctions. Thus x ^ y is x + y - 2 * (x & y).
// Each function of a few inputs that works bit by bit has one such form, so linear arithmetic sees which are equal.
func Conjunctive(t *Term) *Term {
	for depth := maxCircuitDepth; depth > 0; depth-- {
		if inputs := inputsOf(t, depth); len(inputs) <= maxBitwiseInputs {
			return polynomialOf(t, inputs)
		}
	}
	// Only an exclusive or has so many operands.
	first, rest := t.args[0], BitXor(t.args[1:]...)
	return Sub(Add(first, rest), scale(number{small: 2}, BitAnd(first, rest)))
}

// isGate reports whether each bit of t depends only on the same bit of its operands.
func isGate(t *Term) bool {
	return t.op == OpBitAnd || t.op == OpBitOr || t.op == OpBitXor ||
		t.op == OpAdd && len(t.args) == 1 && t.value.is(-1) && t.detail.coefficients[0].is(-1)
}

// inputsOf returns what t is made of, looking through so many gates. It stops early if that is too much.
func inputsOf(t *Term, depth int) []*Term {
	if depth == 0 || !isGate(t) {
		return []*Term{t}
	}
	var inputs []*Term
	for _, arg := range t.args {
		if inputs = distinct(append(inputs, inputsOf(arg, depth-1)...)); len(inputs) > maxBitwiseInputs {
			break
		}
	}
	return inputs
}

func polynomialOf(t *Term, inputs []*Term) *Term {
	// An index is a set of inputs. Its entry is first the result where just those are set,
	// and then the coefficient of their conjunction.
	table := make([]int64, 1<<len(inputs))
	for set := range table {
		table[set] = outputOf(t, inputs, set)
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

// outputOf returns the bit of t at a place where just a set of its inputs have a 1.
func outputOf(t *Term, inputs []*Term, set int) int64 {
	if i, isInput := slices.BinarySearchFunc(inputs, t, Compare); isInput {
		return int64(set >> i & 1)
	}
	bit := outputOf(t.args[0], inputs, set)
	for _, arg := range t.args[1:] {
		switch other := outputOf(arg, inputs, set); t.op {
		case OpBitAnd:
			bit &= other
		case OpBitOr:
			bit |= other
		default:
			bit ^= other
		}
	}
	if t.op == OpAdd {
		return 1 - bit
	}
	return bit
}

func conjunctionOf(inputs []*Term) *Term {
	if len(inputs) == 0 {
		return Int(-1)
	}
	result := inputs[0]
	for _, input := range inputs[1:] {
		result = BitAnd(result, input)
	}
	return result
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
