package prover

import "floyd/internal/term"

// A tally is a sum or a count over the items of a sequence. That of a slice is the difference of
// those of two prefixes, and the tallies of prefixes are linked at the positions that are read.
type tally struct {
	*atom
	sequence *term.Term
}

func tallyOf(a *atom) (tally, bool) {
	switch {
	case a.Op() == term.OpSum:
		return tally{a, a.Args()[0]}, true
	case a.Op() == term.OpCount && a.Args()[1].Op() == term.OpSeqToMSet:
		return tally{a, a.Args()[1].Args()[0]}, true
	}
	return tally{}, false
}

// of takes the same tally of another sequence.
func (t tally) of(sequence *term.Term) *term.Term {
	if t.Op() == term.OpSum {
		return term.Sum(sequence)
	}
	return term.Count(t.Args()[0], sequence)
}

func (e *encoder) explainTally(a *atom) {
	t, ok := tallyOf(a)
	if !ok || t.sequence.Op() != term.OpSlice || e.stage < pointwise || !e.isEarly(a.occurrence) {
		return
	}
	whole, from, to := t.sequence.Args()[0], t.sequence.Args()[1], t.sequence.Args()[2]
	before := func(end *term.Term) *term.Term { return t.of(term.Slice(whole, zero, end)) }
	step := func(position *term.Term) *term.Term {
		item := t.of(sequenceOf(term.Item(whole, position)))
		return term.Implies(term.InRange(whole, position), term.Eq(before(term.Add(position, one)), term.Add(before(position), item)))
	}
	if e.once(tallied, a.occurrence) {
		e.assume(term.Eq(a.Term, term.Ite(term.Le(from, to), term.Sub(before(to), before(from)), zero)))
		e.assume(term.Implies(term.Le(to, zero), term.Eq(before(to), zero)))
		e.assume(term.Implies(term.Le(term.Len(whole), to), term.Eq(before(to), t.of(whole))))
		if a.Op() == term.OpCount {
			e.assume(term.Le(before(to), t.of(whole)))
		}
	}
	family := occurrence{t.of(whole), a.generation}
	positions := e.positions(whole)
	if e.stage >= unfolded {
		positions = append([]occurrence{{from, a.generation}, {term.Sub(to, one), a.generation}}, positions...)
	}
	for _, position := range positions {
		if e.isEarly(position) && e.admit(instance{steppedAt, family.ID(), position.ID(), term.ID{}}, e.horizon()) {
			e.assume(step(position.Term))
		}
	}
}

// explainMeasure gives the length and the sum of a filtered sequence.
func (e *encoder) explainMeasure(a *atom) {
	filtered := a.Args()[0]
	if filtered.Op() != term.OpFilter || !e.once(basicFacts, a.occurrence) {
		return
	}
	unwanted, whole := filtered.Args()[0], filtered.Args()[1]
	removed := term.Count(unwanted, whole)
	if a.Op() == term.OpSum {
		removed = term.Mul(unwanted, removed)
	}
	e.assume(term.Eq(a.Term, term.Sub(term.WithArg(a.Term, 0, whole), removed)))
}

// explainSign says that a sum has an item of its own sign.
func (e *encoder) explainSign(a *atom) {
	if e.stage < deep || a.generation > 0 || !e.once(attained, a.occurrence) {
		return
	}
	e.generation++
	item := fresh("summand", a.Term, term.IntSort)
	e.assume(term.Or(term.Eq(a.Term, zero), term.In(item, a.Args()[0])))
	e.assume(term.And(term.Implies(term.Lt(zero, a.Term), term.Lt(zero, item)), term.Implies(term.Lt(a.Term, zero), term.Lt(item, zero))))
}

// total returns the sum of the elements of a multiset.
func total(multiset *term.Term) *term.Term {
	sum := zero
	for _, part := range term.Parts(multiset) {
		switch part.Op() {
		case term.OpSingleton:
			sum = term.Add(sum, part.Args()[0])
		case term.OpSeqToMSet:
			sum = term.Add(sum, term.Sum(part.Args()[0]))
		default:
			sum = term.Add(sum, fresh("total", part, term.IntSort))
		}
	}
	return sum
}

// compareTotals says that equal multisets have one sum, if the query has any use for sums.
func (e *encoder) compareTotals(a *atom, left, right *term.Term) {
	if left.Sort().Elem() == term.IntSort && len(e.byHead[head{op: term.OpSum}]) > 0 && e.once(tallied, a.occurrence) {
		e.assumeIf(a.truth, term.Eq(total(left), total(right)))
	}
}

// compareSorted says that sorted sequences with the same elements are equal.
func (e *encoder) compareSorted(a *atom, left, right *term.Term) {
	if e.stage >= unfolded && a.generation == 0 && left.Sort().Elem() == term.IntSort &&
		len(e.byHead[head{op: term.OpIsSorted}]) > 0 && len(e.byHead[head{op: term.OpSeqToMSet}]) > 0 && e.once(sortedAt, a.occurrence) {
		e.generation++
		alike := term.And(term.IsSorted(left), term.IsSorted(right), term.Eq(term.SeqToMSet(left), term.SeqToMSet(right)))
		e.assumeIf(a.truth.Not(), term.Not(alike))
	}
}
