package prover

import "floyd/internal/term"

// positions returns the indexes of a sequence at which the query reads it, or reads what it is made of.
func (e *encoder) positions(sequence *term.Term) []occurrence {
	args := sequence.Args()
	switch sequence.Op() {
	case term.OpConcat:
		var all []occurrence
		offset := zero
		for _, part := range args {
			all = append(all, moved(e.positions(part), func(index *term.Term) *term.Term { return term.Add(offset, index) })...)
			offset = term.Add(offset, term.Len(part))
		}
		return all
	case term.OpRev:
		return moved(e.positions(args[0]), func(index *term.Term) *term.Term { return term.Sub(term.Len(sequence), term.Add(index, one)) })
	case term.OpSlice:
		return moved(e.positions(args[0]), func(index *term.Term) *term.Term { return term.Sub(index, term.Max(zero, args[1])) })
	case term.OpUpdate:
		return append([]occurrence{{Term: args[1]}}, e.positions(args[0])...)
	}
	return e.reads[sequence.ID()]
}

// isView reports whether a sequence is known by where its items lie in another.
func isView(sequence *term.Term) bool {
	return sequence.Op() == term.OpSlice || sequence.Op() == term.OpUpdate || sequence.Op() == term.OpRev
}

func moved(positions []occurrence, move func(*term.Term) *term.Term) []occurrence {
	result := make([]occurrence, len(positions))
	for i, position := range positions {
		result[i] = occurrence{move(position.Term), position.generation}
	}
	return result
}

// comparePositions assumes an equation at every position read, and refutes it at a fresh one.
func (e *encoder) comparePositions(a *atom, left, right *term.Term) {
	if len(term.Parts(left)) == 0 || len(term.Parts(right)) == 0 {
		return // lengths settle it
	}
	if a.polarity&mayFail != 0 && (e.stage >= unfolded || e.rewriter.layout != nil) && a.generation == 0 && e.once(failing, a.occurrence) {
		position := fresh("difference", a.Term, term.IntSort)
		e.skolems.add(position, a.generation)
		differs := term.And(term.InRange(left, position), term.Ne(term.Item(left, position), term.Item(right, position)))
		e.assumeIf(a.truth.Not(), term.Or(term.Ne(term.Len(left), term.Len(right)), differs))
	}
	if a.polarity&mayFail != 0 {
		e.compareSorted(a, left, right)
	}
	if a.polarity&mayHold == 0 {
		return
	}
	if left.Op() == term.OpConcat && right.Op() == term.OpConcat && e.once(aligned, a.occurrence) {
		e.generation++
		if e.generation <= e.horizon() {
			e.alignEnds(a, left.Args(), right.Args())
		}
	}
	if len(e.reads) == 0 {
		return
	}
	for _, side := range a.Args() {
		for _, position := range e.positions(side) {
			if e.at(comparedAt, a.occurrence, position, 1) {
				e.assumeIf(a.truth, term.Eq(term.Nth(left, position.Term), term.Nth(right, position.Term)))
			}
		}
	}
}

// alignEnds says that equal sequences, cut at the same length, have equal halves.
func (e *encoder) alignEnds(a *atom, left, right []*term.Term) {
	if (len(left)-1)*(len(right)-1) > maxAlignedCuts {
		return
	}
	for i := 1; i < len(left); i++ {
		for j := 1; j < len(right); j++ {
			first, second := term.Concat(left[:i]...), term.Concat(right[:j]...)
			halves := term.And(term.Eq(first, second), term.Eq(term.Concat(left[i:]...), term.Concat(right[j:]...)))
			e.assumeIf(a.truth, term.Implies(term.Eq(term.Len(first), term.Len(second)), halves))
		}
	}
}

// explainSorted assumes order at every two positions read, and refutes it at a fresh pair of neighbours.
func (e *encoder) explainSorted(a *atom) {
	sequence := a.Args()[0]
	if e.once(basicFacts, a.occurrence) {
		e.assumeIf(a.truth.Not(), term.Lt(one, term.Len(sequence)))
		if sequence.Op() == term.OpFilter {
			e.assumeIf(a.truth.Not(), term.Not(term.IsSorted(sequence.Args()[1])))
		}
	}
	if e.stage < pointwise {
		return
	}
	if a.polarity&mayFail != 0 && (isView(sequence) || e.usesPositions()) && e.once(failing, a.occurrence) {
		position := fresh("descent", a.Term, term.IntSort)
		e.skolems.add(position, a.generation)
		e.assumeIf(a.truth.Not(), term.Not(inOrder(sequence, position, term.Add(position, one))))
	}
	if a.polarity&mayHold == 0 {
		return
	}
	positions := e.positions(sequence)
	for _, first := range positions {
		for _, second := range positions {
			wanted := instance{sortedAt, a.ID(), first.ID(), second.ID()}
			if first.ID() != second.ID() && e.admit(wanted, max(a.generation, first.generation, second.generation)) {
				e.assumeIf(a.truth, inOrder(sequence, first.Term, second.Term))
			}
		}
	}
}

// inOrder says that the items at two positions do not fall, if first comes before second.
func inOrder(sequence, first, second *term.Term) *term.Term {
	before := term.And(between(zero, first, second), term.Lt(second, term.Len(sequence)))
	if before.IsFalse() {
		return term.True
	}
	return term.Implies(before, term.Le(term.Item(sequence, first), term.Item(sequence, second)))
}

// addSequenceCases records the conditions under which a sequence is something simpler.
func (e *encoder) addSequenceCases(sequence *term.Term) {
	e.addCase(term.Le(term.Len(sequence), zero), sequence, term.Zero(sequence.Sort()), needsContents)
	switch args := sequence.Args(); sequence.Op() {
	case term.OpFilter:
		e.addCase(term.Not(term.In(args[0], args[1])), sequence, args[1], needsContents)
	case term.OpSlice:
		e.addSliceCases(sequence, args[0], args[1], args[2])
	case term.OpReplicate:
		shorter := term.Replicate(term.Sub(args[0], one), args[1])
		e.addCase(term.Lt(zero, args[0]), sequence, term.Concat(sequenceOf(args[1]), shorter), (*term.Term).HasApplication)
	case term.OpUpdate:
		e.addUpdateCases(sequence, args[0], args[1], args[2])
	}
}

// needsContents leaves out the observers whose own axioms cover an empty sequence.
func needsContents(observer *term.Term) bool {
	return observer.Op() == term.OpSum || observer.Op() == term.OpEq || observer.HasApplication()
}

// goesItemByItem picks out the observers that say nothing about positions.
func goesItemByItem(observer *term.Term) bool {
	found := observer.HasApplication()
	term.Walk(observer, func(sub *term.Term) bool {
		found = found || sub.Op() == term.OpFilter
		return !found
	})
	return found
}

// addSliceCases shows users' functions and filter the items at the ends of a slice.
func (e *encoder) addSliceCases(slice, whole, from, to *term.Term) {
	length, last, occupied := term.Len(whole), term.Sub(to, one), term.Lt(from, to)
	e.addCase(term.And(term.Le(from, zero), term.Le(length, to)), slice, whole, needsContents)
	e.addCase(term.And(occupied, term.InRange(whole, last)), slice,
		term.Concat(term.Slice(whole, from, last), sequenceOf(term.Item(whole, last))), goesItemByItem)
	if term.Same(from, zero) {
		return
	}
	e.addCase(term.And(occupied, term.InRange(whole, from)), slice,
		term.Concat(sequenceOf(term.Item(whole, from)), term.Slice(whole, term.Add(from, one), to)), goesItemByItem)
	prefix, joined := term.Slice(whole, zero, to), term.Concat(term.Slice(whole, zero, from), slice)
	e.cases = append(e.cases, replacement{e.premise(term.Le(from, to)), slice, prefix, joined, e.generation, goesItemByItem})
}

// addUpdateCases shows users' functions both sequences as the same two slices around one item.
func (e *encoder) addUpdateCases(update, before, index, item *term.Term) {
	around := func(middle *term.Term) *term.Term {
		return term.Concat(term.Slice(before, zero, index), sequenceOf(middle), term.Slice(before, term.Add(index, one), term.Len(before)))
	}
	inRange := term.InRange(before, index)
	e.addCase(inRange, update, around(item), (*term.Term).HasApplication)
	e.cases = append(e.cases, replacement{e.premise(inRange), update, before, around(term.Item(before, index)), e.generation, (*term.Term).HasApplication})
}
