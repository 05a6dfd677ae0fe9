package term

// Each of these looks only at the lowest width bits of an integer, in two's complement.

// CountOnes counts the bits that are set.
func CountOnes(t *Term, width int) *Term { return countOnes(t, Int(int64(width))) }

// LeadingZeros counts the clear bits above the highest that is set. It is width for 0.
func LeadingZeros(t *Term, width int) *Term {
	all := Int(int64(width))
	return Sub(all, bitLength(t, all))
}

// TrailingZeros counts the clear bits below the lowest that is set. It is width for 0.
func TrailingZeros(t *Term, width int) *Term {
	return bitLength(BitAnd(Sub(t, one), BitNot(t)), Int(int64(width)))
}

func countOnes(t, width *Term) *Term {
	if t.op != OpInt {
		return node(OpCountOnes, IntSort, t, width)
	}
	var count int64
	for rest := LowBits(t, int(width.value.small)).value; !rest.is(0); rest = rest.and(rest.sub(unity)) {
		count++
	}
	return Int(count)
}

func bitLength(t, width *Term) *Term {
	if t.op != OpInt {
		return node(OpBitLength, IntSort, t, width)
	}
	return Int(int64(LowBits(t, int(width.value.small)).value.bitLength()))
}
