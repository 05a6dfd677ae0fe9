package prover

import (
	"math/big"
	"strconv"

	"floyd/internal/prover/ground"
	"floyd/internal/term"
)

// To linear arithmetic a bitwise operation is an atom: first only bounded, and defined where a model gets it wrong.

// confine asserts the span that the form of an atom shows. Normal forms know it, so it cannot be said as a term.
func (e *encoder) confine(a *atom) {
	low, high := term.SpanFrom(a.Term, (*term.Term).FormalSpan).Ends()
	if low != nil {
		e.assert(e.builder.Le(e.builder.BigConst(low), a.value))
	}
	if high != nil {
		e.assert(e.builder.Le(a.value, e.builder.BigConst(high)))
	}
}

func (e *encoder) boundBitwise(a *atom) {
	if !e.once(basicFacts, a.occurrence) {
		return
	}
	switch operand := a.Args()[0]; a.Op() {
	case term.OpBitAnd:
		e.describe(term.Eq(a.Term, term.Conjunctive(a.Term)))
		e.boundBitAnd(a)
	case term.OpBitOr, term.OpBitXor:
		e.describe(term.Eq(a.Term, term.Conjunctive(a.Term)))
	case term.OpShiftLeft:
		e.describe(term.Implies(term.Le(zero, operand), term.Le(operand, a.Term)), term.Implies(term.Le(operand, zero), term.Le(a.Term, operand)))
	case term.OpShiftRight:
		e.describe(term.Ite(term.Le(zero, operand), between(zero, a.Term, term.Add(operand, one)), between(operand, a.Term, zero)))
	case term.OpCountOnes, term.OpBitLength:
		counted := term.LowBits(operand, widthCounted(a.Term))
		e.describe(term.Iff(term.Eq(counted, zero), term.Eq(a.Term, zero)), term.Le(a.Term, counted))
	case term.OpLookup:
		if len(a.Entries()) <= maxEagerEntries && e.once(refined, a.occurrence) {
			e.defineLookup(a)
		}
	}
}

func widthCounted(count *term.Term) int {
	width, _ := count.Args()[1].Int64()
	return int(width)
}

func (e *encoder) boundBitAnd(a *atom) {
	left, right := a.Args()[0], a.Args()[1]
	if mask, ok := right.Big(); ok && mask.BitLen() <= maxMaskBits {
		e.describe(term.Eq(a.Term, masked(left, mask)))
		return
	}
	disjunction := term.Sub(term.Add(left, right), a.Term)
	for _, sides := range [2][2]*term.Term{{left, right}, {right, left}} {
		side, other := sides[0], sides[1]
		e.describe(
			term.Implies(term.Le(zero, side), term.And(term.Le(zero, a.Term), term.Le(a.Term, side))),
			term.Implies(term.Lt(side, zero), term.And(term.Lt(disjunction, zero), term.Le(side, disjunction))),
			term.Implies(term.And(term.Lt(side, zero), term.Lt(other, zero)), term.Le(a.Term, side)))
	}
	e.describe(term.Implies(term.Eq(left, right), term.Eq(a.Term, left)))
	for _, width := range [...]int{1, 7, 8, 15, 16, 31, 32, 63, 64} {
		limit := term.PowerOfTwo(width)
		e.describe(
			term.Implies(term.And(term.Lt(left, limit), term.Lt(right, limit)), term.Lt(disjunction, limit)),
			term.Implies(term.And(term.Le(term.Neg(limit), left), term.Le(term.Neg(limit), right)), term.Le(term.Neg(limit), a.Term)))
	}
}

// masked returns value & mask, as a difference of two remainders for each run of ones in the mask.
func masked(value *term.Term, mask *big.Int) *term.Term {
	if mask.Sign() < 0 {
		return term.Sub(value, masked(value, new(big.Int).Not(mask)))
	}
	result := zero
	var previous uint
	for place := range mask.BitLen() + 1 {
		switch bit := mask.Bit(place); {
		case bit > previous:
			result = term.Sub(result, term.LowBits(value, place))
		case bit < previous:
			result = term.Add(result, term.LowBits(value, place))
		}
		previous = mask.Bit(place)
	}
	return result
}

// defineBitwise says more of an atom that a model gets wrong. An or and an exclusive or are defined already, by conjunctions.
func (e *encoder) defineBitwise(a *atom, model *ground.Model) {
	if a.Op() == term.OpShiftLeft || a.Op() == term.OpShiftRight {
		e.defineShift(a, valueIn(model, e.integer(a.Args()[1])))
	}
	if !e.once(refined, a.occurrence) {
		return
	}
	switch operand := a.Args()[0]; a.Op() {
	case term.OpBitAnd:
		e.splitLowBits(a)
	case term.OpShiftLeft, term.OpShiftRight:
		for count := range int64(usualShifts) {
			e.defineShift(a, term.Int(count))
		}
	case term.OpCountOnes:
		bits := make([]*term.Term, widthCounted(a.Term))
		for place := range bits {
			bits[place] = term.Field(operand, place, 1)
		}
		e.describe(term.Eq(a.Term, term.Add(bits...)))
	case term.OpBitLength:
		width := widthCounted(a.Term)
		for length := range width {
			e.describe(term.Iff(term.Le(a.Term, term.Int(int64(length))), term.Lt(term.LowBits(operand, width), term.PowerOfTwo(length))))
		}
	case term.OpLookup:
		e.defineLookup(a)
	}
}

func (e *encoder) defineShift(a *atom, count *term.Term) {
	e.describe(term.Implies(term.Eq(a.Args()[1], count), term.Eq(a.Term, term.WithArg(a.Term, 1, count))))
}

// defineLookup has one case for each run of equal entries.
func (e *encoder) defineLookup(a *atom) {
	entries, index := a.Entries(), a.Args()[0]
	isBefore := term.False
	for i, entry := range entries {
		isLast := i == len(entries)-1
		if isLast || !term.Same(entry, entries[i+1]) {
			isWithin := term.Or(term.Bool(isLast), term.Le(index, term.Int(int64(i))))
			e.describe(term.Or(isBefore, term.Not(isWithin), term.Eq(a.Term, entry)))
			isBefore = isWithin
		}
	}
}

func (e *encoder) splitLowBits(a *atom) {
	base := term.PowerOfTwo(bitsPerRefinement)
	left, right := a.Args()[0], a.Args()[1]
	lowBits := func(operands ...*term.Term) *term.Term {
		sum := zero
		for place := range bitsPerRefinement {
			isSet := term.True
			for _, operand := range operands {
				isSet = term.And(isSet, fresh("bit"+strconv.Itoa(place), operand, term.BoolSort))
			}
			sum = term.Add(sum, term.Ite(isSet, term.PowerOfTwo(place), zero))
		}
		return sum
	}
	high := func(operand *term.Term) *term.Term { return fresh("highBits", operand, term.IntSort) }
	for _, operand := range a.Args() {
		e.describe(term.Eq(operand, term.Add(term.Mul(base, high(operand)), lowBits(operand))))
	}
	rest := term.BitAnd(high(left), high(right))
	e.describe(term.Eq(a.Term, term.Add(term.Mul(base, rest), lowBits(left, right))))
	if remaining := e.atomsByID[rest.ID()]; remaining != nil {
		e.boundBitwise(remaining)
	}
}
