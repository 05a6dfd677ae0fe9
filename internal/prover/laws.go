package prover

import "floyd/internal/term"

// explainPrimitive instantiates the laws of a primitive. None has any yet.
func (e *encoder) explainPrimitive(*atom) {}

// refinePrimitives gives each primitive its value at the operands for which the model gets it wrong, and reports whether there are any.
func (a *attempt) refinePrimitives() bool {
	found := false
	for _, each := range a.atoms {
		if each.Op() == term.OpPrimitive && a.isMisjudged(each, a.answer.Model) {
			found = true
			var same []*term.Term
			value := term.MapArgs(each.Term, func(operand *term.Term) *term.Term {
				constant := valueIn(a.answer.Model, a.integer(operand))
				same = append(same, term.Eq(operand, constant))
				return constant
			})
			a.assume(term.Implies(term.And(same...), term.Eq(each.Term, value)))
		}
	}
	return found
}
