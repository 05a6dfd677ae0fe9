package entail

import (
	"cmp"
	"slices"

	"floyd/internal/memory"
	"floyd/internal/prover"
	"floyd/internal/term"
)

// finish proves the claims of an attempt that has found all its memory.
func (m *matcher) finish(a attempt) bool {
	m.solve(&a, everything)
	sure := a.bindings
	m.solve(&a, guessing)
	m.guessed = m.guessed || a.bindings != sure
	// The memory that was taken still tells which addresses differ.
	origin := m.origin.WithFactsOf(a.state)

	var open []*claim
	for _, each := range a.claimsInOrder() {
		formula := a.bindings.Apply(each.statement())
		if !isClosed(formula) {
			open = append(open, each)
		} else if !m.prove(a, origin, each, formula) {
			return false
		}
	}
	if len(open) > 0 && !m.proveSome(&a, origin, open) {
		return false
	}
	if m.goal.Leftover != "" {
		if err := checkEmpty(a.state, origin); err != nil {
			m.cutCorner = m.cutCorner || a.chosen
			return m.failAt(leftoverStage, a, err)
		}
	}
	m.found = a
	return true
}

// claimsInOrder lists what the heap must hold, and then the goal's facts as they were written.
func (a attempt) claimsInOrder() []*claim {
	var claims []*claim
	for each := a.claims; each != nil; each = each.next {
		claims = append(claims, each)
	}
	slices.Reverse(claims)
	return claims
}

func (c *claim) statement() *term.Term {
	if c.formula != nil {
		return c.formula
	}
	return term.Eq(c.pattern, c.value)
}

func (m *matcher) prove(a attempt, origin *memory.State, proved *claim, formula *term.Term) bool {
	answer := origin.Prove(formula)
	if answer.Status == prover.Proved {
		return true
	}
	m.failedProofs++
	mismatch := &Mismatch{Problem: proved.problem, Subject: m.goal.Subject, Text: proved.text}
	fault := &memory.Fault{Code: m.goal.Code, Reason: mismatch, Clause: proved.site, Answer: &answer, Goal: formula, Facts: origin.Facts()}
	if proved.cell != nil {
		fault.Code, mismatch.Cause = cmp.Or(proved.cell.Code, fault.Code), proved.cell.Reason
	}
	return m.failAt(factStage, a, fault)
}

// proveSome proves that the variables that nothing has bound have fitting values, and names those.
func (m *matcher) proveSome(a *attempt, origin *memory.State, claims []*claim) bool {
	formulas := make([]*term.Term, len(claims))
	for i, each := range claims {
		formulas[i] = a.bindings.Apply(each.statement())
	}
	all := term.And(formulas...)
	var holes []*term.Term
	term.EachVar(all, func(variable *term.Term) {
		if isHole(variable) {
			holes = append(holes, variable)
		}
	})
	if !m.prove(*a, origin, claims[0], term.Exists(holes, all)) {
		return false
	}
	a.bindings = a.state.Close(a.bindings, holes...)
	a.state.Assume(a.bindings.Apply(all))
	return true
}
