package prover

import (
	"strconv"

	"floyd/internal/prover/bitwise"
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
	isEncoded := func(t *term.Term) bool { return e.integers[t.ID()] != ground.Zero }
	if bitwise.IsWorthDefining(a.Term, isEncoded) && e.once(refined, a.occurrence) {
		e.describe(bitwise.Definition(a.Term)...)
	}
	e.describe(bitwise.Bounds(a.Term)...)
}

// cancelXors says that an exclusive or undoes another with the same operand, which holds of more bits than any search can try.
func (e *encoder) cancelXors() {
	xors := e.byHead[head{op: term.OpBitXor}]
	xors = xors[:min(len(xors), maxCancelledXors)]
	for _, outer := range xors {
		for _, inner := range xors {
			if !e.at(cancelled, outer, inner, 0) {
				continue
			}
			if formula := bitwise.Cancellation(outer.Term, inner.Term); formula != nil {
				e.generation = e.horizon() + 1 // so that what is left of the two leads to no more
				e.assume(formula)
			}
		}
	}
}

// defineBitwise says more of an atom that a model gets wrong. An or and an exclusive or are defined already, by conjunctions.
func (e *encoder) defineBitwise(a *atom, model *ground.Model) {
	if a.Op() == term.OpShiftLeft || a.Op() == term.OpShiftRight {
		e.describe(bitwise.Case(a.Term, 1, valueIn(model, e.integer(a.Args()[1]))))
	}
	switch {
	case !e.once(refined, a.occurrence):
	case a.Op() == term.OpBitAnd:
		e.splitLowBits(a)
	default:
		e.describe(bitwise.Definition(a.Term)...)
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
