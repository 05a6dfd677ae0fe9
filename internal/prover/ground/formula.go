package ground

import (
	"slices"

	"floyd/internal/prover/exact"
)

// Truth returns True or False.
func Truth(value bool) Bool {
	if value {
		return True
	}
	return False
}

// And returns the conjunction of formulas.
func (b *Builder) And(formulas ...Bool) Bool {
	b.conjunctScratch = append(b.conjunctScratch[:0], formulas...)
	return b.conjoin(b.conjunctScratch)
}

// Or returns the disjunction of formulas.
func (b *Builder) Or(formulas ...Bool) Bool {
	b.conjunctScratch = b.conjunctScratch[:0]
	for _, formula := range formulas {
		b.conjunctScratch = append(b.conjunctScratch, formula.Not())
	}
	return b.conjoin(b.conjunctScratch).Not()
}

// conjoin may reorder and overwrite conjuncts.
func (b *Builder) conjoin(conjuncts []Bool) Bool {
	slices.Sort(conjuncts)
	kept, previous := conjuncts[:0], True
	for _, conjunct := range conjuncts {
		if conjunct == previous.Not() {
			return False
		}
		if conjunct != previous {
			kept, previous = append(kept, conjunct), conjunct
		}
	}
	if len(kept) <= 1 {
		return previous
	}
	return b.internAnd(kept)
}

// Implies returns the formula "if premise then conclusion".
func (b *Builder) Implies(premise, conclusion Bool) Bool { return b.Or(premise.Not(), conclusion) }

// Iff returns the formula that left and right are both true or both false.
func (b *Builder) Iff(left, right Bool) Bool {
	return b.IteBool(min(left, right), max(left, right), max(left, right).Not())
}

// IteBool returns then if condition holds, and otherwise if not.
func (b *Builder) IteBool(condition, then, otherwise Bool) Bool {
	switch {
	case then == otherwise:
		return then
	case then == False:
		return b.And(condition.Not(), otherwise)
	case otherwise == False:
		return b.And(condition, then)
	}
	return b.And(b.Implies(condition, then), b.Or(condition, otherwise))
}

// Holds returns predicate(arguments...): the formula that the function's value is positive.
func (b *Builder) Holds(predicate Function, arguments ...Int) Bool {
	return b.Lt(Zero, b.Apply(predicate, arguments...))
}

// Le returns left <= right.
func (b *Builder) Le(left, right Int) Bool { return b.compare(KindAtMost, left, right) }

// Lt returns left < right.
func (b *Builder) Lt(left, right Int) Bool { return b.Le(right, left).Not() }

// Eq returns left == right.
func (b *Builder) Eq(left, right Int) Bool { return b.compare(KindEqual, left, right) }

// compare turns a comparison that only the condition of an ite decides into that condition.
func (b *Builder) compare(kind BoolKind, left, right Int) Bool {
	comparison := b.Bound(kind, left, right)
	subject, bound := b.Comparison(comparison)
	then, otherwise, found := b.constantBranches(subject)
	if !found {
		return comparison
	}
	decided := b.IteBool(b.Condition(subject), Truth(kind.Holds(then, bound)), Truth(kind.Holds(otherwise, bound)))
	if comparison.IsNegated() {
		return decided.Not()
	}
	return decided
}

// Bound is Le or Eq as a bound on a sum, never as the condition of an ite: a
// prover needs that form to say what the ite means.
//
// It divides left - right by the common factor of its coefficients, which
// over the integers tightens the bound: 2x <= 3 is x <= 1, and 2x == 3 is false.
func (b *Builder) Bound(kind BoolKind, left, right Int) Bool {
	summands, constant := b.collect(exact.Number{}, Summand{one, left}, Summand{minusOne, right})
	if len(summands) == 0 {
		return Truth(constant.IsZero() || kind == KindAtMost && constant.Sign() < 0)
	}
	factor := commonFactor(summands, exact.Number{})
	bound := constant.Neg()
	if !factor.IsOne() {
		bound = bound.Quo(factor)
		for i := range summands {
			summands[i].Coefficient = summands[i].Coefficient.Quo(factor)
		}
	}
	if kind == KindEqual && !bound.IsInt() {
		return False
	}
	subject := b.internSum(summands, exact.Number{})
	if kind == KindAtMost && factor.Sign() < 0 {
		greatestBelow := bound.Neg().Floor().Neg().Sub(one)
		return b.internComparison(kind, subject, greatestBelow).Not()
	}
	return b.internComparison(kind, subject, bound.Floor())
}

// commonFactor has the sign of the first coefficient.
func commonFactor(summands []Summand, constant exact.Number) exact.Number {
	factor := summands[0].Coefficient.GCD(constant)
	for i := 1; i < len(summands) && !factor.IsOne(); i++ {
		factor = factor.GCD(summands[i].Coefficient)
	}
	if summands[0].Coefficient.Sign() < 0 {
		return factor.Neg()
	}
	return factor
}

// Holds reports whether a comparison of kind k is true of these numbers.
func (k BoolKind) Holds(subject, bound exact.Number) bool {
	order := subject.Cmp(bound)
	return order == 0 || order < 0 && k == KindAtMost
}
