package simplex

import (
	"slices"

	"floyd/internal/prover/exact"
)

// A Split is a sum of integer multiples of unknowns whose current value is a
// fraction. Every integer solution lies on one side of that value or the other.
//
// That is so of any such sum, so nothing in this file bears on soundness: it
// only chooses splits that end the search soon.
type Split struct {
	Terms []Term
	Value exact.Number
}

// Split returns a split for the given round of branching, or false if every
// value is an integer. The tableau must be feasible.
//
// Splitting on single unknowns never ends on 2x = 2y + z with z = 1. So, as in
// Dillig, Dillig and Aiken's "cuts from proofs", it looks for a sum that the
// bounds now reached force to be a fraction: here x - y.
func (t *Tableau) Split(round int) (Split, bool) {
	fractional, found := t.fractionalUnknown(round)
	if !found {
		return Split{}, false
	}
	if round%3 != 0 && t.gatherLattice(fractional, round%3 == 2) {
		split := t.lattice.split()
		t.work += t.lattice.work
		return split, true
	}
	return Split{[]Term{{one, fractional}}, t.variables[fractional].value}, true
}

// fractionalUnknown starts from a different place each round, so that none is starved.
func (t *Tableau) fractionalUnknown(round int) (Var, bool) {
	for i := range t.variables {
		candidate := (i + round/3) % len(t.variables)
		if entry := &t.variables[candidate]; len(entry.definition) == 0 && !entry.value.IsInt() {
			return Var(candidate), true
		}
	}
	return 0, false
}

// tightness ranks a variable that is at one of its bounds: 0 if it is fixed,
// 1 if it has two bounds and 2 if it has one.
func (t *Tableau) tightness(of Var) (rank int, tight bool) {
	lower, upper, value := t.Bound(of, Lower), t.Bound(of, Upper), t.variables[of].value
	atLower, atUpper := lower != nil && lower.Limit.Equal(value), upper != nil && upper.Limit.Equal(value)
	switch {
	case atLower && atUpper:
		return 0, true
	case lower != nil && upper != nil:
		return 1, atLower || atUpper
	default:
		return 2, atLower || atUpper
	}
}

// tightSums returns the sums that are fixed, followed on request by the others
// that are at a bound.
func (t *Tableau) tightSums(inequalities bool) [][]Term {
	var ranked [3][][]Term
	for i := range t.variables {
		rank, tight := t.tightness(Var(i))
		if !tight || rank > 0 && !inequalities {
			continue
		}
		terms := t.variables[i].definition
		if len(terms) == 0 {
			terms = []Term{{one, Var(i)}}
		}
		ranked[rank] = append(ranked[rank], terms)
	}
	return slices.Concat(ranked[:]...)
}

// gatherLattice sets up the tight sums that are connected to seed, unless they are too many.
func (t *Tableau) gatherLattice(seed Var, inequalities bool) bool {
	sums := t.tightSums(inequalities)
	unknowns, columns := []Var{seed}, map[Var]int{seed: 0}
	connected := func(term Term) bool { _, found := columns[term.Var]; return found }
	for known := 0; known < len(unknowns); {
		known = len(unknowns)
		t.work += 4 * len(sums)
		for _, sum := range sums {
			if !slices.ContainsFunc(sum, connected) {
				continue
			}
			for _, term := range sum {
				if !connected(term) {
					columns[term.Var], unknowns = len(unknowns), append(unknowns, term.Var)
				}
			}
		}
		if len(unknowns) > maxLatticeUnknowns {
			return false
		}
	}
	t.lattice.reset(unknowns, t.Value)
	for _, sum := range sums {
		if connected(sum[0]) {
			row := t.lattice.addRow()
			for _, term := range sum {
				row[columns[term.Var]] = term.Coefficient
			}
		}
	}
	return true
}
