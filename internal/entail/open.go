package entail

import (
	"floyd/internal/symbolic"
	"floyd/internal/term"
)

func isHole(t *term.Term) bool { return t.Op() == term.OpVar && t.Serial() == 0 }

// isClosed reports whether a term has no open variable.
func isClosed(t *term.Term) bool {
	if t.Op() == term.OpVar {
		return t.Serial() != 0
	}
	if t.VariableBits() == 0 {
		return true
	}
	closed := true
	if t.Weight() < maxWalkedWeight {
		for _, operand := range t.Args() {
			closed = closed && isClosed(operand)
		}
		return closed
	}
	term.EachVar(t, func(variable *term.Term) { closed = closed && variable.Serial() != 0 })
	return closed
}

// isolate rewrites an equation with one open side or summand as "open = closed".
func isolate(equation *term.Term) (open, closed *term.Term, ok bool) {
	if equation.Op() != term.OpEq {
		return nil, nil, false
	}
	left, right := equation.Args()[0], equation.Args()[1]
	if left.Sort() == term.IntSort {
		return isolateSummand(term.Sub(left, right))
	}
	if isClosed(left) {
		left, right = right, left
	}
	return left, right, !isClosed(left) && isClosed(right)
}

// isolateSummand solves "zero = 0" for its one open summand.
func isolateSummand(zero *term.Term) (open, closed *term.Term, ok bool) {
	summands, _ := term.Linear(zero)
	for _, summand := range summands {
		if isClosed(summand.Atom) {
			continue
		}
		if open != nil {
			return nil, nil, false
		}
		open = summand.Atom
	}
	if open == nil {
		return nil, nil, false
	}
	value, solved := symbolic.SolveFor(zero, open)
	return open, value.Term(), solved
}
