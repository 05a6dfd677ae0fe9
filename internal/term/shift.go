package term

// ShiftBits is how many bits the count of a shift has.
const ShiftBits = 8

// MaxShift is the greatest count of a shift.
const MaxShift = 1<<ShiftBits - 1

// ShiftLeft returns value times 2 to the power of count. For a count outside 0 to MaxShift it is [Unspecified].
func ShiftLeft(value, count *Term) *Term {
	return Ite(isShiftCount(count), ShiftLeftInRange(value, count), Unspecified(shiftingLeft, IntSort, value, count))
}

// ShiftRight is like ShiftLeft, but divides and rounds down.
func ShiftRight(value, count *Term) *Term {
	return Ite(isShiftCount(count), ShiftRightInRange(value, count), Unspecified(shiftingRight, IntSort, value, count))
}

func isShiftCount(count *Term) *Term { return And(Le(zero, count), Le(count, Int(MaxShift))) }

// ShiftLeftInRange is ShiftLeft for a count that is known to be in range. Of any other it takes the lowest ShiftBits bits.
func ShiftLeftInRange(value, count *Term) *Term { return shift(OpShiftLeft, Mul, value, count) }

// ShiftRightInRange is that for ShiftRight.
func ShiftRightInRange(value, count *Term) *Term { return shift(OpShiftRight, FloorDiv, value, count) }

func shift(op Op, byPower func(value, power *Term) *Term, value, count *Term) *Term {
	switch {
	case value == zero:
		return zero
	case count.op == OpInt:
		return byPower(value, PowerOfTwo(int(LowBits(count, ShiftBits).value.small)))
	}
	return node(op, IntSort, value, count)
}
