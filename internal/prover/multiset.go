package prover

import "floyd/internal/term"

// A multiset is known by its size and by its counts at the elements of the query.
// One that is compared by leq also has a least and a greatest element.

func (e *encoder) explainCount(a *atom) {
	element, multiset := a.Args()[0], a.Args()[1]
	if e.once(basicFacts, a.occurrence) {
		e.assume(term.Le(a.Term, term.Size(multiset)))
	}
	if multiset.Op() != term.OpSeqToMSet || !e.usesPositions() || a.generation >= e.horizon() {
		return
	}
	if e.once(positionOf, a.occurrence) {
		e.assume(term.Implies(term.Lt(zero, a.Term), e.located(element, multiset.Args()[0])))
	}
}

// usesPositions reports whether it can help to know where in a sequence an element is.
func (e *encoder) usesPositions() bool {
	return e.stage >= unfolded && len(e.reads)+len(e.byHead[head{op: term.OpForall}])+len(e.byHead[head{op: term.OpSlice}]) > 0
}

// countReads says that what is read from a sequence is among its elements.
func (e *encoder) countReads(multiset occurrence) {
	sequence := multiset.Args()[0]
	for _, position := range e.positions(sequence) {
		if e.at(memberAt, multiset, position, 1) {
			item := term.Item(sequence, position.Term)
			e.assume(term.Implies(term.InRange(sequence, position.Term), term.In(item, multiset.Term)))
		}
	}
}

func (e *encoder) explainSize(a *atom) {
	multiset := a.Args()[0]
	if multiset.Op() == term.OpDiff && e.once(basicFacts, a.occurrence) {
		whole, removed := multiset.Args()[0], multiset.Args()[1]
		if removed.Op() == term.OpSingleton {
			e.assume(term.Eq(a.Term, term.Sub(term.Size(whole), term.Ite(term.In(removed.Args()[0], whole), one, zero))))
			return
		}
		// What the difference lacks of the whole is what the two have in common.
		e.assume(term.Le(a.Term, term.Size(whole)))
		e.assume(term.Eq(term.Sub(term.Size(whole), a.Term), term.Sub(term.Size(removed), term.Size(term.Diff(removed, whole)))))
	}
	if e.stage >= unfolded && a.generation == 0 && !e.ordered.members[multiset.ID()] && e.once(attained, a.occurrence) {
		e.generation++
		e.attain(multiset, fresh("member", multiset, multiset.Sort().Elem()))
	}
}

// attain makes element a member of a multiset that is not empty.
func (e *encoder) attain(multiset, element *term.Term) {
	e.elements.add(element, e.generation)
	e.assume(term.Implies(term.Lt(zero, term.Size(multiset)), term.In(element, multiset)))
}

// compareCounts assumes an equation at every element, and refutes it at a fresh one.
func (e *encoder) compareCounts(a *atom, left, right *term.Term) {
	if a.polarity&mayFail != 0 && e.once(failing, a.occurrence) {
		element := fresh("difference", a.Term, left.Sort().Elem())
		e.assumeIf(a.truth.Not(), term.Ne(term.Count(element, left), term.Count(element, right)))
	}
	if a.polarity&mayHold == 0 {
		return
	}
	e.compareTotals(a, left, right)
	if e.once(memberAt, a.occurrence) {
		e.addItemsAsElements(a.Term)
	}
	for _, element := range e.elements.list {
		if element.Sort() == left.Sort().Elem() && e.at(comparedAt, a.occurrence, element, 0) {
			e.assumeIf(a.truth, term.Eq(term.Count(element.Term, left), term.Count(element.Term, right)))
		}
	}
}

func (e *encoder) addItemsAsElements(equation *term.Term) {
	term.Walk(equation, func(sub *term.Term) bool {
		if sub.Op() == term.OpSingleton {
			e.elements.add(sub.Args()[0], e.generation)
		}
		return sub.Op() == term.OpEq || sub.Op() == term.OpUnion || sub.Op() == term.OpDiff
	})
}

func extreme(role string, multiset *term.Term) *term.Term {
	if multiset.Op() == term.OpSingleton {
		return multiset.Args()[0]
	}
	return fresh(role, multiset, term.IntSort)
}

func least(multiset *term.Term) *term.Term    { return extreme("least", multiset) }
func greatest(multiset *term.Term) *term.Term { return extreme("greatest", multiset) }

// explainLeq defines leq(M, N) as "either is empty, or greatest(M) <= least(N)".
// That the extremes are members matters mostly where it fails.
func (e *encoder) explainLeq(a *atom) {
	if e.stage < pointwise {
		return
	}
	lower, upper := a.Args()[0], a.Args()[1]
	if e.once(basicFacts, a.occurrence) {
		meaning := term.Or(term.Le(term.Size(lower), zero), term.Le(term.Size(upper), zero), term.Le(greatest(lower), least(upper)))
		e.assert(e.builder.Iff(a.truth, e.formula(e.rewriter.rewrite(meaning), either)))
		for _, multiset := range a.Args() {
			if multiset.Op() != term.OpSingleton {
				e.ordered.add(multiset, a.generation)
			}
		}
	}
	if a.polarity&mayFail != 0 || e.stage >= unfolded && a.generation == 0 && !e.usesPositions() {
		e.attainExtreme(occurrence{lower, a.generation}, greatest(lower))
		e.attainExtreme(occurrence{upper, a.generation}, least(upper))
	}
}

// attainExtreme makes an extreme a member. In a view it does so by giving it a position.
func (e *encoder) attainExtreme(multiset occurrence, extreme *term.Term) {
	if multiset.Op() == term.OpSingleton || !e.at(attained, multiset, occurrence{Term: extreme}, 0) {
		return
	}
	if multiset.Op() != term.OpSeqToMSet || !isView(multiset.Args()[0]) {
		e.attain(multiset.Term, extreme)
		return
	}
	e.assume(term.Implies(term.Lt(zero, term.Size(multiset.Term)), e.located(extreme, multiset.Args()[0])))
}

// located says that an element is at a fresh position, which is right for any that is in the sequence.
func (e *encoder) located(element, sequence *term.Term) *term.Term {
	position := fresh("position", term.Pair(element, sequence), term.IntSort)
	e.skolems.add(position, e.generation)
	return term.And(term.InRange(sequence, position), term.Eq(term.Item(sequence, position), element))
}

// boundElements keeps the members of each ordered multiset between its extremes.
func (e *encoder) boundElements() {
	for _, multiset := range e.ordered.list {
		if e.once(boundedAt, multiset) {
			low, high := least(multiset.Term), greatest(multiset.Term)
			e.assume(term.And(term.Le(low, high), term.Implies(term.Le(term.Size(multiset.Term), one), term.Le(high, low))))
		}
		if multiset.Op() == term.OpSeqToMSet {
			e.boundReads(multiset)
		}
		for _, element := range e.elements.list {
			if element.Sort() != term.IntSort || e.made[instance{axiom: boundedAt, owner: multiset.ID(), first: element.ID()}] {
				continue
			}
			count := term.Count(element.Term, multiset.Term)
			isUnconstrained := count.Op() == term.OpCount && e.atomsByID[count.ID()] == nil
			if !isUnconstrained && e.at(boundedAt, multiset, element, 0) {
				inside := term.And(term.Le(least(multiset.Term), element.Term), term.Le(element.Term, greatest(multiset.Term)))
				e.assume(term.Implies(term.Lt(zero, count), inside))
			}
		}
	}
}

// boundReads keeps what is read from a sequence between its extremes.
func (e *encoder) boundReads(multiset occurrence) {
	sequence := multiset.Args()[0]
	for _, position := range e.positions(sequence) {
		if e.at(boundedRead, multiset, position, 0) {
			item := term.Item(sequence, position.Term)
			inside := term.And(term.Le(least(multiset.Term), item), term.Le(item, greatest(multiset.Term)))
			e.assume(term.Implies(term.InRange(sequence, position.Term), inside))
		}
	}
}
