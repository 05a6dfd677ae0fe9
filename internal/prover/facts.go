package prover

import (
	"slices"

	"floyd/internal/term"
)

// Facts is a path condition: a persistent list of formulas that all hold.
// The nil *Facts is empty. Facts are immutable, so goroutines may share them.
type Facts struct {
	parent  *Facts
	formula *term.Term
	count   int
	id      term.ID
	known   knowledge
}

// With returns f and the conjuncts of formula. Those that Decide already finds true are left out.
func (f *Facts) With(formula *term.Term) *Facts {
	eachConjunct(formula, func(conjunct *term.Term) {
		known := f.knowledge()
		value, decided := known.decide(conjunct, decisionDepth)
		if !decided || !value {
			f = &Facts{parent: f, formula: conjunct, count: f.Len() + 1, id: f.ID().Then(conjunct.ID()), known: known.with(conjunct, decided)}
		}
	})
	return f
}

// eachConjunct takes apart conjunctions and negated disjunctions.
func eachConjunct(formula *term.Term, visit func(*term.Term)) {
	var seen map[term.ID]bool
	var descend func(*term.Term)
	descend = func(formula *term.Term) {
		atom, positive := literal(formula)
		if positive && atom.Op() != term.OpAnd || !positive && atom.Op() != term.OpOr {
			if !formula.IsTrue() {
				visit(formula)
			}
			return
		}
		if atom.Weight() > heavyWeight {
			if seen[atom.ID()] {
				return
			}
			if seen == nil {
				seen = map[term.ID]bool{}
			}
			seen[atom.ID()] = true
		}
		for _, operand := range atom.Args() {
			descend(signed(operand, positive))
		}
	}
	descend(formula)
}

// literal strips the negation from a formula.
func literal(formula *term.Term) (atom *term.Term, positive bool) {
	if formula.Op() == term.OpNot {
		return formula.Args()[0], false
	}
	return formula, true
}

func signed(formula *term.Term, positive bool) *term.Term {
	if positive {
		return formula
	}
	return term.Not(formula)
}

// ID is the same for two lists exactly when they hold the same formulas in the same order.
func (f *Facts) ID() term.ID {
	if f == nil {
		return term.ID{}
	}
	return f.id
}

// Len counts the formulas.
func (f *Facts) Len() int {
	if f == nil {
		return 0
	}
	return f.count
}

func (f *Facts) knowledge() knowledge {
	if f == nil {
		return knowledge{}
	}
	return f.known
}

// Since returns the formulas that f has added to one of its ancestors, oldest first.
// Since(nil) returns them all.
func (f *Facts) Since(ancestor *Facts) []*term.Term {
	var formulas []*term.Term
	for ; f.Len() > ancestor.Len(); f = f.parent {
		formulas = append(formulas, f.formula)
	}
	slices.Reverse(formulas)
	return formulas
}

// Common returns the longest list of facts that both first and second extend.
func Common(first, second *Facts) *Facts {
	for first.ID() != second.ID() {
		if first.Len() > second.Len() {
			first = first.parent
		} else {
			second = second.parent
		}
	}
	return first
}

// Decide looks formula up among the facts and the bounds that they state. It does no search.
func (f *Facts) Decide(formula *term.Term) (value, known bool) {
	return f.knowledge().decide(formula, decisionDepth)
}

// IsContradictory reports whether Decide found one of the facts false when it was added.
func (f *Facts) IsContradictory() bool { return f.knowledge().contradictory }
