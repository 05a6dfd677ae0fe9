package term

// Quo returns dividend / divisor, truncated toward zero as in C.
func Quo(dividend, divisor *Term) *Term {
	switch {
	case divisor == zero:
		return Unspecified(quotientByZero, IntSort, dividend)
	case divisor.op != OpInt:
		return node(OpQuo, IntSort, dividend, divisor)
	case dividend.op == OpInt:
		quotient, _ := dividend.value.quoRem(divisor.value)
		return constant(quotient)
	case divisor.value.sign() < 0:
		return Neg(Quo(dividend, Neg(divisor)))
	case Divides(divisor, dividend):
		return FloorDiv(dividend, divisor)
	}
	return node(OpQuo, IntSort, dividend, divisor)
}

// Rem returns the remainder that goes with [Quo]. It has the sign of the dividend.
func Rem(dividend, divisor *Term) *Term {
	switch {
	case divisor == zero:
		return Unspecified(remainderByZero, IntSort, dividend)
	case divisor.op != OpInt:
		return node(OpRem, IntSort, dividend, divisor)
	case dividend.op == OpInt:
		_, remainder := dividend.value.quoRem(divisor.value)
		return constant(remainder)
	case divisor.value.sign() < 0:
		return Rem(dividend, Neg(divisor))
	case Divides(divisor, dividend):
		return zero
	}
	return node(OpRem, IntSort, dividend, divisor)
}

// FloorDiv divides by a positive constant, rounding down.
// Whole multiples of the divisor move out, so quotients that differ by a polynomial share one atom.
func FloorDiv(dividend, divisor *Term) *Term {
	if dividend.op == OpInt {
		quotient, _ := dividend.value.divMod(divisor.value)
		return constant(quotient)
	}
	if dividend.isBelow(divisor.value) {
		return zero
	}
	whole, rest := combinationOf(dividend).divide(divisor.value)
	return Add(whole.term(), reducedQuotient(rest.term(), divisor))
}

// reducedQuotient divides a term that has no whole multiples left. A run of bits has one form: a remainder of a quotient.
func reducedQuotient(dividend, divisor *Term) *Term {
	switch {
	case dividend.op == OpInt || dividend.isBelow(divisor.value):
		return FloorDiv(dividend, divisor)
	case dividend.op == OpFloorDiv:
		return FloorDiv(dividend.args[0], constant(dividend.args[1].value.mul(divisor.value)))
	case dividend.op == OpFloorMod:
		if modulus, remainder := dividend.args[1].value.divMod(divisor.value); remainder.is(0) {
			return FloorMod(FloorDiv(dividend.args[0], divisor), constant(modulus))
		}
	}
	return node(OpFloorDiv, IntSort, dividend, divisor)
}

// FloorMod returns the remainder that goes with [FloorDiv]. It is never negative.
func FloorMod(dividend, divisor *Term) *Term {
	if dividend.op == OpInt {
		_, remainder := dividend.value.divMod(divisor.value)
		return constant(remainder)
	}
	if dividend.isBelow(divisor.value) || dividend.op == OpFloorMod && dividend.args[1].value.compare(divisor.value) <= 0 {
		return dividend
	}
	_, rest := combinationOf(dividend).withoutInnerRemainders(divisor.value).divide(divisor.value)
	switch {
	case len(rest.multiples) == 0:
		return FloorMod(rest.term(), divisor)
	case rest.alwaysDivisibleBy(divisor.value):
		return zero
	}
	reduced := rest.term()
	if reduced.isBelow(divisor.value) {
		return reduced
	}
	return node(OpFloorMod, IntSort, reduced, divisor)
}

// withoutInnerRemainders returns a combination congruent to c, in which x mod m is replaced by x
// wherever the modulus divides m.
func (c combination) withoutInnerRemainders(modulus number) combination {
	result := combination{constant: c.constant}
	for _, each := range c.multiples {
		atom := each.atom
		if atom.op == OpFloorMod {
			if _, remainder := atom.args[1].value.divMod(modulus); remainder.is(0) {
				atom = atom.args[0]
			}
		}
		result = result.plus(each.coefficient, atom)
	}
	return result.collected()
}

// divide returns c as divisor * whole + rest, with the numbers of rest as small as can be.
func (c combination) divide(divisor number) (whole, rest combination) {
	whole.constant, rest.constant = c.constant.divNearest(divisor)
	for _, each := range c.multiples {
		quotient, remainder := each.coefficient.divNearest(divisor)
		whole, rest = whole.plus(quotient, each.atom), rest.plus(remainder, each.atom)
	}
	return whole.collected(), rest.collected()
}

// Divides reports whether a positive constant is seen to divide a polynomial whatever its atoms are.
func Divides(divisor, polynomial *Term) bool {
	_, rest := combinationOf(polynomial).divide(divisor.value)
	return rest.alwaysDivisibleBy(divisor.value)
}

// alwaysDivisibleBy tries every residue of every factor. The numbers of c are reduced already.
func (c combination) alwaysDivisibleBy(divisor number) bool {
	if !c.constant.is(0) || len(c.multiples) == 0 {
		return c.constant.is(0)
	}
	if c.degree() < 2 || divisor.large != nil || divisor.small > maxResidueTrials {
		return false
	}
	// A factor's residue is the digit of the trial's number, in base divisor, at the factor's place.
	places, trials := map[ID]int64{}, int64(1)
	for _, each := range c.multiples {
		for _, factor := range factors(each.atom) {
			if places[factor.id] == 0 {
				places[factor.id] = trials
				if trials *= divisor.small; trials > maxResidueTrials {
					return false
				}
			}
		}
	}
	for trial := range trials {
		var sum int64
		for _, each := range c.multiples {
			product := each.coefficient.small
			for _, factor := range factors(each.atom) {
				product = product * (trial / places[factor.id] % divisor.small) % divisor.small
			}
			sum += product
		}
		if sum%divisor.small != 0 {
			return false
		}
	}
	return true
}
