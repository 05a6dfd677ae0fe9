package prover

import (
	"slices"

	"floyd/internal/prover/ground"
	"floyd/internal/term"
)

// The solver sees a product as one more unknown, and learns about it only at particular values.
// The axioms here say what holds at all values: equations can be multiplied, and multiplying keeps order.

func (e *encoder) product(t *term.Term) ground.Int {
	factors := t.Args()
	if slices.ContainsFunc(factors, func(factor *term.Term) bool {
		return factor.IsValue() || factor.Op() == term.OpAdd || factor.Op() == term.OpMul
	}) {
		// It was too large for a normal form, and would be for the solver.
		e.truncated = true
		return e.builder.NewInt()
	}
	isChoice := func(factor *term.Term) bool { return factor.Op() == term.OpIte }
	if i := slices.IndexFunc(factors, isChoice); i >= 0 && e.productLifts < maxProductLifts {
		e.productLifts++
		choice := factors[i].Args()
		return e.integer(term.Ite(choice[0], term.WithArg(t, i, choice[1]), term.WithArg(t, i, choice[2])))
	}
	for i, factor := range factors {
		e.multiples = append(e.multiples, multiple{occurrence{t, e.generation}, factor, term.WithArg(t, i, one)})
	}
	product := e.integer(factors[0])
	for _, factor := range factors[1:] {
		product = e.builder.Mul(product, e.integer(factor))
	}
	return product
}

// A multiple is a product, seen as one of its factors times the rest.
type multiple struct {
	occurrence
	factor, rest *term.Term
}

func (e *encoder) relateProducts() {
	multiples := e.multiples[:min(len(e.multiples), maxMultiples)]
	for i, each := range multiples {
		e.multiplyDivision(each)
		for _, equation := range e.equations.list {
			if hasSummand(equation.Args()[0], each.factor) && e.at(multiplied, equation, occurrence{each.rest, each.generation}, 1) {
				difference := term.Sub(equation.Args()[0], equation.Args()[1])
				e.assumeIf(e.formulas[equation.ID()].handle, term.Eq(term.Mul(difference, each.rest), zero))
			}
		}
		if each.generation == 0 {
			e.multiplyComparisons(each)
		}
		for _, other := range multiples[:i] {
			if term.Same(each.rest, other.rest) && !term.Same(each.Term, other.Term) && e.at(monotone, each.occurrence, other.occurrence, 0) {
				e.describe(term.And(keepsOrder(each, other), keepsOrder(other, each),
					term.Implies(term.Eq(each.factor, other.factor), term.Eq(each.Term, other.Term))))
			}
		}
	}
}

// multiplyComparisons multiplies the query's short comparisons of a factor by the rest of the product.
func (e *encoder) multiplyComparisons(each multiple) {
	for _, comparison := range e.comparisons {
		subject, bound := comparison.Args()[0], comparison.Args()[1]
		if !hasSummand(subject, each.factor) || subject.Op() == term.OpAdd && len(subject.Args()) > maxMultipliedSummands ||
			!e.at(multiplied, occurrence{Term: comparison}, occurrence{Term: each.rest}, e.horizon()) {
			continue
		}
		// The comparison holds or fails by a margin that is never negative.
		product := term.Mul(term.Sub(bound, subject), each.rest)
		product = term.Ite(comparison, product, term.Neg(term.Add(product, each.rest)))
		e.describe(term.And(
			term.Implies(term.Le(zero, each.rest), term.Le(zero, product)),
			term.Implies(term.Le(each.rest, zero), term.Le(product, zero))))
	}
}

func hasSummand(sum, atom *term.Term) bool {
	isAtom := func(summand *term.Term) bool { return term.Same(summand, atom) }
	return isAtom(sum) || sum.Op() == term.OpAdd && slices.ContainsFunc(sum.Args(), isAtom)
}

// keepsOrder says that a greater factor moves the product by at least the rest.
func keepsOrder(lesser, greater multiple) *term.Term {
	next := term.Add(lesser.Term, lesser.rest)
	return term.Implies(term.Lt(lesser.factor, greater.factor), term.And(
		term.Implies(term.Le(zero, lesser.rest), term.Le(next, greater.Term)),
		term.Implies(term.Le(lesser.rest, zero), term.Le(greater.Term, next))))
}

// multiplyDivision multiplies the equation that defines a quotient by what that is multiplied with.
func (e *encoder) multiplyDivision(each multiple) {
	if op := each.factor.Op(); (op == term.OpQuo || op == term.OpFloorDiv) && each.factor.Args()[1].IsValue() &&
		e.at(multiplied, each.occurrence, occurrence{Term: each.factor}, 1) {
		e.describe(term.Eq(term.Mul(divisionError(each.factor), each.rest), zero))
	}
}

// divisionError returns divisor * quotient + remainder - dividend, which is 0 unless the divisor is.
func divisionError(division *term.Term) *term.Term {
	dividend, divisor := division.Args()[0], division.Args()[1]
	quotient, remainder := term.Quo, term.Rem
	if division.Op() == term.OpFloorDiv {
		quotient, remainder = term.FloorDiv, term.FloorMod
	}
	return term.Sub(term.Add(term.Mul(divisor, quotient(dividend, divisor)), remainder(dividend, divisor)), dividend)
}

// defineDivision gives the exact meaning of a quotient or a remainder by a variable.
func (e *encoder) defineDivision(a *atom) {
	if e.once(refined, a.occurrence) {
		divisor := a.Args()[1]
		e.assert(e.builder.Or(e.builder.Eq(e.integer(divisor), ground.Zero), e.builder.Eq(a.value, e.division(a.Term))))
		e.describe(term.Or(term.Eq(divisor, zero), term.Eq(divisionError(a.Term), zero)))
	}
}

// relateRemainders says that congruent natural numbers leave the same remainder.
func (e *encoder) relateRemainders() {
	remainders := e.remainders[:min(len(e.remainders), maxMultiples)]
	for i, each := range remainders {
		dividend, divisor := each.Args()[0], each.Args()[1]
		for _, other := range remainders[:i] {
			if term.Same(divisor, other.Args()[1]) && e.at(congruent, each, other, 0) &&
				term.Same(residue(term.Sub(dividend, other.Args()[0]), divisor), zero) {
				natural := term.And(term.Le(zero, dividend), term.Le(zero, other.Args()[0]), term.Ne(divisor, zero))
				e.describe(term.Implies(natural, term.Eq(each.Term, other.Term)))
			}
		}
	}
}

// residue returns a polynomial that is congruent to t, with no remainder by the modulus and no multiple of it.
func residue(t, modulus *term.Term) *term.Term {
	switch {
	case term.Same(t, modulus):
		return zero
	case t.Weight() > heavyWeight:
		return t
	case t.Op() == term.OpRem && term.Same(t.Args()[1], modulus):
		return residue(t.Args()[0], modulus)
	case t.Op() == term.OpAdd, t.Op() == term.OpMul:
		return term.MapArgs(t, func(operand *term.Term) *term.Term { return residue(operand, modulus) })
	}
	return t
}
