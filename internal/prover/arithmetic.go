package prover

import (
	"floyd/internal/prover/ground"
	"floyd/internal/term"
)

// Division by a constant has a ground counterpart. Division by a variable is an atom:
// first only bounded, and defined where a model gets it wrong.

// division encodes any of the four divisions, by a divisor that is not 0.
func (e *encoder) division(t *term.Term) ground.Int {
	e.divisions++
	dividend, divisor := e.integer(t.Args()[0]), e.integer(t.Args()[1])
	switch t.Op() {
	case term.OpQuo:
		return e.builder.Quo(dividend, divisor)
	case term.OpRem:
		return e.builder.Rem(dividend, divisor)
	case term.OpFloorMod:
		return e.builder.Mod(dividend, divisor)
	}
	if term.Divides(t.Args()[1], t.Args()[0]) {
		e.assert(e.builder.Eq(e.builder.Mod(dividend, divisor), ground.Zero))
	}
	return e.builder.Div(dividend, divisor)
}

// boundDivision is exact for the small quotients that wrapping an index gives.
func (e *encoder) boundDivision(a *atom) {
	if !e.once(basicFacts, a.occurrence) {
		return
	}
	dividend, divisor := a.Args()[0], a.Args()[1]
	for quotient := range int64(3) {
		start := term.Mul(term.Int(quotient), divisor)
		value := term.Sub(dividend, start)
		if a.Op() == term.OpQuo {
			value = term.Int(quotient)
		}
		e.assume(term.Implies(between(start, dividend, term.Add(start, divisor)), term.Eq(a.Term, value)))
	}
	positive := term.Lt(zero, divisor)
	e.assume(term.Implies(term.And(positive, term.Le(zero, dividend)), term.And(term.Le(zero, a.Term), term.Le(a.Term, dividend))))
	e.assume(term.Implies(term.And(positive, term.Le(dividend, zero)), term.And(term.Le(dividend, a.Term), term.Le(a.Term, zero))))
	if a.Op() == term.OpRem {
		e.assume(term.Implies(positive, term.And(term.Lt(term.Neg(divisor), a.Term), term.Lt(a.Term, divisor))))
	}
}

// isMisjudged reports whether a model gives an arithmetic atom a value that its operands do not.
func (e *encoder) isMisjudged(a *atom, model *ground.Model) bool {
	actual := term.MapArgs(a.Term, func(operand *term.Term) *term.Term { return valueIn(model, e.integer(operand)) })
	return actual.IsValue() && !term.Same(actual, valueIn(model, a.value))
}

func valueIn(model *ground.Model, value ground.Int) *term.Term {
	number := model.Int(value)
	if small, ok := number.Int64(); ok {
		return term.Int(small)
	}
	return term.BigInt(number.Big())
}

// refine defines the arithmetic atoms that a model gets wrong, and reports whether there are any.
func (e *encoder) refine(model *ground.Model) bool {
	found := false
	e.allowance = maxEssentialInstances
	for _, a := range e.atoms {
		switch {
		case (a.Op() == term.OpQuo || a.Op() == term.OpRem) && e.isMisjudged(a, model):
			found = true
			e.defineDivision(a)
		case a.Op().IsBitwise() && e.isMisjudged(a, model):
			found = true
			e.defineBitwise(a, model)
		}
	}
	if found {
		e.relateProducts()
	}
	return found
}
