package term

// Eq returns left = right, for two terms of one sort.
func Eq(left, right *Term) *Term {
	switch {
	case Same(left, right):
		return True
	case left.IsValue() && right.IsValue():
		return False
	}
	switch left.sort.Kind() {
	case KindInt:
		return compareIntegers(OpEq, left, right, number{})
	case KindBool:
		return Iff(left, right)
	case KindSeq:
		return equalSequences(left, right)
	case KindMSet:
		return equalMultisets(left, right)
	}
	return equalConstructions(left, right)
}

// equation builds left = right as it stands.
func equation(left, right *Term) *Term {
	if Compare(left, right) > 0 {
		left, right = right, left
	}
	return node(OpEq, BoolSort, left, right)
}

// Ne returns the negation of left = right.
func Ne(left, right *Term) *Term { return Not(Eq(left, right)) }

// Le returns left <= right.
func Le(left, right *Term) *Term { return compareIntegers(OpLe, left, right, number{}) }

// Lt returns left < right.
func Lt(left, right *Term) *Term { return compareIntegers(OpLe, left, right, unity) }

// Ge returns left >= right.
func Ge(left, right *Term) *Term { return Le(right, left) }

// Gt returns left > right.
func Gt(left, right *Term) *Term { return Lt(right, left) }

// Max returns the greater of two integers.
func Max(left, right *Term) *Term { return Ite(Le(left, right), right, left) }

// Min returns the lesser of two integers.
func Min(left, right *Term) *Term { return Ite(Le(left, right), left, right) }

// compareIntegers returns left + gap op right. The atoms go on the left, with coprime coefficients
// of which the first is positive, so all comparisons of the same atoms share their left operand.
func compareIntegers(op Op, left, right *Term, gap number) *Term {
	difference := combination{make([]multiple, 0, usualAtoms), gap}.plus(unity, left).plus(minusOne, right).collected()
	if len(difference.multiples) == 0 {
		return Bool(difference.constant.is(0) || op == OpLe && difference.constant.sign() < 0)
	}
	divisor := difference.content()
	bound, remainder := difference.constant.neg().divMod(divisor)
	if op == OpEq && !remainder.is(0) {
		return False
	}
	flipped := difference.multiples[0].coefficient.sign() < 0
	if flipped {
		divisor, bound = divisor.neg(), bound.neg()
	}
	for i, each := range difference.multiples {
		difference.multiples[i].coefficient, _ = each.coefficient.quoRem(divisor)
	}
	difference.constant = number{}
	if flipped && op == OpLe {
		return Not(compareWithBound(op, difference.term(), bound.sub(unity)))
	}
	return compareWithBound(op, difference.term(), bound)
}

func compareWithBound(op Op, subject *Term, bound number) *Term {
	switch {
	case subject.op == OpInt:
		return Bool(subject.value.compare(bound) == 0 || op == OpLe && subject.value.compare(bound) < 0)
	case subject.op == OpIte && choosesConstant(subject, maxLiftedChoices):
		return Ite(subject.args[0], compareWithBound(op, subject.args[1], bound), compareWithBound(op, subject.args[2], bound))
	case bound.sign() < 0 && isNatural(subject):
		return False
	case subject.op == OpFloorMod && bound.compare(subject.args[1].value) >= 0:
		return Bool(op == OpLe)
	}
	return node(op, BoolSort, subject, constant(bound))
}

func choosesConstant(t *Term, depth int) bool {
	if t.op != OpIte {
		return t.op == OpInt
	}
	return depth > 0 && choosesConstant(t.args[1], depth-1) && choosesConstant(t.args[2], depth-1)
}
