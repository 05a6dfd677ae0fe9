package entail

import (
	"slices"

	"floyd/internal/logic"
	"floyd/internal/term"
)

// A strategy says which values unification may propose.
type strategy uint8

const (
	integersOnly strategy = iota
	// holesOnly binds a variable that is one whole side of an equation.
	holesOnly
	// everything also takes sequences, multisets and trees apart.
	everything
	// guessing also settles for one solution of several.
	guessing
)

// solve binds open variables by the equations among the claims, until none is left to bind.
func (m *matcher) solve(a *attempt, how strategy) {
	for before := (&logic.Bindings{}); before != a.bindings; {
		before = a.bindings
		for level := min(how, holesOnly); level <= how && before == a.bindings; level++ {
			m.solveOnce(a, level)
		}
	}
}

func (m *matcher) solveOnce(a *attempt, how strategy) {
	for each, before := a.claims, a.bindings; each != nil && (how < guessing || before == a.bindings); each = each.next {
		if each.formula != nil {
			m.solveEquation(a, each.formula, how)
		} else if how > integersOnly {
			m.unify(a, a.bindings.Apply(each.pattern), each.value, how)
		}
	}
}

func (m *matcher) solveEquation(a *attempt, formula *term.Term, how strategy) {
	if formula.Op() != term.OpEq && formula.Op() != term.OpAnd {
		return
	}
	if formula.Op() == term.OpEq && how == integersOnly && formula.Args()[0].Sort() != term.IntSort {
		return
	}
	for _, conjunct := range term.Conjuncts(a.bindings.Apply(formula)) {
		if open, closed, ok := proposal(conjunct); ok && (how > integersOnly || open.Sort() == term.IntSort) {
			m.unify(a, a.bindings.Apply(open), closed, how)
		}
	}
}

// unify proposes values for the pattern's open variables that may make it equal to value.
func (m *matcher) unify(a *attempt, pattern, value *term.Term, how strategy) {
	if isHole(pattern) && a.bindings.Lookup(pattern) == nil {
		a.bindings = a.bindings.With(pattern, value)
		return
	}
	if how < everything || isClosed(pattern) {
		return
	}
	within := func(index int, part *term.Term) { m.unify(a, a.bindings.Apply(pattern.Args()[index]), part, how) }
	switch pattern.Op() {
	case term.OpAdd:
		if open, closed, ok := proposal(term.Eq(pattern, value)); ok {
			m.unify(a, open, closed, how)
		}
	case term.OpNode:
		within(0, term.Left(value))
		within(1, term.Label(value))
		within(2, term.Right(value))
	case term.OpPair:
		within(0, term.First(value))
		within(1, term.Second(value))
	case term.OpRev:
		within(0, term.Rev(value))
	case term.OpUnit:
		item, _ := peel(a.state, value, false, m.goal.Endless)
		within(0, item)
	case term.OpConcat:
		m.unifySequence(a, term.Parts(pattern), value, how)
	case term.OpUnion:
		m.unifyMultiset(a, term.Parts(pattern), value, how)
	}
}

// unifySequence cuts off an end of the value, where the pattern tells how long that is.
func (m *matcher) unifySequence(a *attempt, parts []*term.Term, value *term.Term, how strategy) {
	first, last := parts[0], parts[len(parts)-1]
	var front, back *term.Term
	atFront := true
	switch firstLength, lastLength := m.lengthOf(a, first), m.lengthOf(a, last); {
	case first.Op() == term.OpUnit:
		front, back = peel(a.state, value, false, m.goal.Endless)
		front = term.SeqOfItems(front.Sort(), front)
	case isClosed(first):
		front, back = cut(a.state, value, firstLength, m.goal.Endless)
	case last.Op() == term.OpUnit:
		back, front = peel(a.state, value, true, nil)
		back, atFront = term.SeqOfItems(back.Sort(), back), false
	case isClosed(last) || lastLength != nil && firstLength == nil:
		front, back = cut(a.state, value, term.Sub(term.Len(value), lastLength), nil)
		atFront = false
	case firstLength != nil:
		front, back = cut(a.state, value, firstLength, m.goal.Endless)
	case how == guessing:
		front, back = splitAtFirst(value, parts[1])
	default:
		return
	}
	cutAt := 1
	if !atFront {
		cutAt = len(parts) - 1
	}
	m.unify(a, a.bindings.Apply(term.Concat(parts[:cutAt]...)), front, how)
	m.unify(a, a.bindings.Apply(term.Concat(parts[cutAt:]...)), back, how)
}

// splitAtFirst cuts a sequence where it is first written with a given part, or else at its end.
func splitAtFirst(sequence, part *term.Term) (front, back *term.Term) {
	parts, nothing := term.Parts(sequence), []*term.Term{term.Zero(sequence.Sort())}
	at := indexOf(parts, part)
	if at < 0 {
		at = len(parts)
	}
	return term.Concat(slices.Concat(parts[:at], nothing)...), term.Concat(slices.Concat(parts[at:], nothing)...)
}

// lengthOf returns the length that a part of a sequence has, or that a claim asks of it, or nil.
func (m *matcher) lengthOf(a *attempt, part *term.Term) *term.Term {
	if length := m.claimed(a, term.Len(part)); isClosed(length) {
		return length
	}
	return nil
}

// claimed replaces the open summands of an integer, such as len(?A), by what the claims ask of them.
func (m *matcher) claimed(a *attempt, sum *term.Term) *term.Term {
	for each := a.claims; each != nil && !isClosed(sum); each = each.next {
		equation := each.statement()
		if equation.Op() != term.OpEq || equation.Args()[0].Sort() != term.IntSort {
			continue
		}
		open, closed, ok := isolate(a.bindings.Apply(equation))
		if !ok {
			continue
		}
		summands, _ := term.Linear(sum)
		for _, summand := range summands {
			if term.Same(summand.Atom, open) {
				sum = term.Add(sum, term.Mul(term.BigInt(summand.Coefficient), term.Sub(closed, open)))
			}
		}
	}
	return sum
}

// proposal is isolate, but also divides by the coefficient of an open summand, which may not be exact.
func proposal(equation *term.Term) (open, closed *term.Term, ok bool) {
	if open, closed, ok = isolate(equation); ok || open == nil || open.Sort() != term.IntSort {
		return open, closed, ok
	}
	zero := term.Sub(equation.Args()[0], equation.Args()[1])
	summands, _ := term.Linear(zero)
	at := slices.IndexFunc(summands, func(summand term.Summand) bool { return term.Same(summand.Atom, open) })
	coefficient := term.BigInt(summands[at].Coefficient)
	return open, term.FloorDiv(term.Sub(term.Mul(coefficient, open), zero), coefficient), true
}

func (m *matcher) unifyMultiset(a *attempt, parts []*term.Term, value *term.Term, how strategy) {
	var open *term.Term
	for _, part := range parts {
		switch {
		case isClosed(part):
			value = term.Diff(value, part)
		case open != nil && how < guessing:
			return
		case open == nil:
			open = part
		}
	}
	m.unify(a, open, value, how)
}
