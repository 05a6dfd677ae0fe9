package prover

import (
	"slices"

	"floyd/internal/term"
)

// shortenChains eliminates each variable that only links two inequalities, which loses nothing:
//
//	(∃x. a ≤ x ∧ x ≤ b)  ⇔  a ≤ b
func (p *problem) shortenChains() {
	if len(p.formulas) < minChainedFormulas {
		return
	}
	formulas, uses := slices.Clone(p.formulas), map[term.ID][]int{}
	for i, formula := range formulas {
		term.EachVar(formula, func(variable *term.Term) { uses[variable.ID()] = append(uses[variable.ID()], i) })
	}
	for _, link := range variablesIn(p.formulas) {
		at := uses[link.ID()]
		if len(at) != 2 || at[0] == at[1] {
			continue
		}
		kept, dropped := at[0], at[1]
		first, sign := marginOf(formulas[kept], link)
		second, otherSign := marginOf(formulas[dropped], link)
		if sign*otherSign != -1 {
			continue
		}
		term.EachVar(formulas[dropped], func(variable *term.Term) {
			users := uses[variable.ID()]
			users[slices.Index(users, dropped)] = kept
		})
		formulas[kept], formulas[dropped] = term.Le(zero, term.Add(first, second)), term.True
		p.solved.set(link, term.Sub(link, term.Mul(term.Int(sign), first)))
	}
	p.formulas = slices.DeleteFunc(formulas, (*term.Term).IsTrue)
}

// marginOf returns the sum that a short inequality of variables says is not negative, and
// the coefficient that one of them has in it. For any other formula that is 0.
func marginOf(formula, variable *term.Term) (margin *term.Term, coefficient int64) {
	switch {
	case formula.Op() == term.OpLe:
		margin = term.Sub(formula.Args()[1], formula.Args()[0])
	case formula.Op() == term.OpNot && formula.Args()[0].Op() == term.OpLe:
		sides := formula.Args()[0].Args()
		margin = term.Sub(sides[0], term.Add(sides[1], one))
	default:
		return nil, 0
	}
	summands, _ := term.Linear(margin)
	for _, summand := range summands {
		if summand.Atom.Op() != term.OpVar || !summand.Coefficient.IsInt64() || len(summands) > maxChainedSummands {
			return nil, 0
		}
		if term.Same(summand.Atom, variable) && summand.Coefficient.BitLen() == 1 {
			coefficient = summand.Coefficient.Int64()
		}
	}
	return margin, coefficient
}
