package term

import "slices"

// PowerOfTwo returns the constant 1 << exponent.
func PowerOfTwo(exponent int) *Term { return constant(powerOfTwo(exponent)) }

// LowBits returns the natural number that the lowest count bits of t make.
func LowBits(t *Term, count int) *Term { return FloorMod(t, PowerOfTwo(count)) }

// Field returns the natural number that count bits of t make, from the bit at shift upward.
func Field(t *Term, shift, count int) *Term { return LowBits(FloorDiv(t, PowerOfTwo(shift)), count) }

// JoinFields is Add, but for this: neighbouring fields of one word, each at its place, become one field.
// So the bytes of a word add up to the word.
func JoinFields(terms ...*Term) *Term {
	sum := Add(terms...)
	for sum.op == OpAdd && sum.HasDivision() && len(sum.args) <= maxComparedParts {
		joined := joinNeighbours(sum)
		if joined == nil || joined.op == OpAdd && len(joined.args) >= len(sum.args) {
			break
		}
		sum = joined
	}
	return sum
}

// joinNeighbours rests on x mod m + m * (x div m) = x, and on the same modulo m * n. It returns nil if neither applies.
func joinNeighbours(sum *Term) *Term {
	coefficients := sum.detail.coefficients
	for i, low := range sum.args {
		if low.op != OpFloorMod {
			continue
		}
		word, modulus := low.args[0], low.args[1]
		place := coefficients[i].mul(modulus.value)
		j := slices.IndexFunc(coefficients, func(coefficient number) bool { return coefficient.compare(place) == 0 })
		if j < 0 {
			continue
		}
		switch high, above := sum.args[j], FloorDiv(word, modulus); {
		case Same(high, above):
		case high.op == OpFloorMod && Same(high, FloorMod(above, high.args[1])):
			word = FloorMod(word, Mul(modulus, high.args[1]))
		default:
			continue
		}
		return combinationOf(sum).plus(coefficients[i].neg(), low).plus(place.neg(), sum.args[j]).plus(coefficients[i], word).collected().term()
	}
	return nil
}

// SwapBytes returns the lowest width bits of t with their bytes in the opposite order.
func SwapBytes(t *Term, width int) *Term {
	var bytes []*Term
	for shift := 0; shift < width; shift += 8 {
		bytes = append(bytes, scale(powerOfTwo(width-8-shift), Field(t, shift, 8)))
	}
	return JoinFields(bytes...)
}
