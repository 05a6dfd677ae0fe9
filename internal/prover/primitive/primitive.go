// Package primitive reads off some formulas what guides a search among their primitives. Nothing that it gives is trusted.
package primitive

import (
	"math/big"
	"slices"
	"sync"

	"floyd/internal/term"
)

// LawsOf returns nil unless a term is a primitive that has some.
func LawsOf(t *term.Term) term.Laws {
	if t.Op() != term.OpPrimitive {
		return nil
	}
	return t.Primitive().Laws
}

// HasLawless reports whether some formulas hold a primitive that an encoding lets be anything.
func HasLawless(formulas []*term.Term) (found bool) {
	term.Walk(term.SeqOfItems(term.BoolSort, formulas...), func(t *term.Term) bool {
		found = found || t.Op() == term.OpPrimitive && LawsOf(t) == nil
		return !found && !t.IsLinear()
	})
	return found
}

// Landmarks lists in order the constants with which some formulas compare or that they choose, and their neighbours.
func Landmarks(formulas []*term.Term) []*big.Int {
	found := []*big.Int{new(big.Int)}
	term.Walk(term.SeqOfItems(term.BoolSort, formulas...), func(t *term.Term) bool {
		if value, isConstant := t.Big(); isConstant {
			for step := range int64(3) {
				near := new(big.Int).Add(value, big.NewInt(step-1))
				found = append(found, near, new(big.Int).Neg(near))
			}
		}
		return true
	})
	slices.SortFunc(found, (*big.Int).Cmp)
	return slices.CompactFunc(found, func(one, other *big.Int) bool { return one.Cmp(other) == 0 })
}

// Samples lists the variables in the operands of primitives, with the values that are worth trying for each.
func Samples(formulas []*term.Term) (variables []*term.Term, samples [][]*big.Int) {
	var marks []*big.Int
	term.Walk(term.SeqOfItems(term.BoolSort, formulas...), func(application *term.Term) bool {
		laws := LawsOf(application)
		if laws == nil {
			return !application.IsLinear()
		}
		if marks == nil {
			marks = Landmarks(formulas)
		}
		for i, operand := range application.Args() {
			worthTrying := sync.OnceValue(func() []*big.Int { return laws.Samples(i, marks) })
			term.Walk(operand, func(t *term.Term) bool {
				if t.Op() == term.OpVar && t.Sort() == term.IntSort && !slices.ContainsFunc(variables, func(known *term.Term) bool { return term.Same(known, t) }) && len(worthTrying()) > 0 {
					variables, samples = append(variables, t), append(samples, worthTrying())
				}
				return t.Op() != term.OpPrimitive
			})
		}
		return true
	})
	return variables, samples
}
