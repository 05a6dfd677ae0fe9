package ground

import "floyd/internal/prover/exact"

// Ite returns then if condition holds, and otherwise if not.
//
// What the branches share stays outside: ite(c, s+1, s) is s + ite(c, 1, 0).
// A run of conditional updates is then one sum of small independent terms,
// which can be bounded without trying each combination of conditions.
func (b *Builder) Ite(condition Bool, then, otherwise Int) Int {
	if condition.IsNegated() {
		condition, then, otherwise = condition.Not(), otherwise, then
	}
	if condition == True || then == otherwise {
		return then
	}
	if shared := b.sharedSummands(then, otherwise); shared != Zero {
		return b.Add(shared, b.Ite(condition, b.Sub(then, shared), b.Sub(otherwise, shared)))
	}
	if thenIsOne, isBit := b.bit(then); isBit {
		if otherwiseIsOne, isBit := b.bit(otherwise); isBit {
			return b.indicator(b.IteBool(condition, thenIsOne, otherwiseIsOne))
		}
	}
	return b.internAtom(KindIte, int32(condition), then, otherwise)
}

func (b *Builder) sharedSummands(left, right Int) Int {
	ours, _ := b.Linear(left)
	theirs, _ := b.Linear(right)
	shared := b.summandScratch[:0]
	for _, summand := range ours {
		for len(theirs) > 0 && theirs[0].Atom < summand.Atom {
			theirs = theirs[1:]
		}
		if len(theirs) > 0 && theirs[0].equal(summand) {
			shared = append(shared, summand)
		}
	}
	b.summandScratch = shared
	return b.internSum(shared, exact.Number{})
}

// indicator returns 1 if formula holds, and 0 if not. C keeps its truth values
// so, and turning them back into formulas spares them the arithmetic.
func (b *Builder) indicator(formula Bool) Int {
	then, otherwise := b.Number(one), Zero
	if formula.IsNegated() {
		formula, then, otherwise = formula.Not(), otherwise, then
	}
	if formula == True {
		return then
	}
	return b.internAtom(KindIte, int32(formula), then, otherwise)
}

// bit returns the formula that value is 1, if it plainly is either that or 0.
func (b *Builder) bit(value Int) (isOne Bool, isBit bool) {
	if constant, isConstant := b.Constant(value); isConstant {
		return Truth(constant.IsOne()), constant.IsOne() || constant.IsZero()
	}
	then, otherwise, found := b.constantBranches(value)
	switch {
	case found && then.IsOne() && otherwise.IsZero():
		return b.Condition(value), true
	case found && then.IsZero() && otherwise.IsOne():
		return b.Condition(value).Not(), true
	}
	return False, false
}

// constantBranches returns the branches of value, if it is an ite of two constants.
func (b *Builder) constantBranches(value Int) (then, otherwise exact.Number, found bool) {
	if b.IntKind(value) != KindIte {
		return then, otherwise, false
	}
	then, thenIsConstant := b.Constant(b.Operands(value)[0])
	otherwise, otherwiseIsConstant := b.Constant(b.Operands(value)[1])
	return then, otherwise, thenIsConstant && otherwiseIsConstant
}
