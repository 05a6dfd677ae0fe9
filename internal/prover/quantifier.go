package prover

import "floyd/internal/term"

// The triggers of a quantifier say at which terms of a query it is instantiated.
type triggers struct {
	patterns   []*term.Term // subterms of the body, such as A[i + 1] or f(i), to match with the query's
	boundaries []*term.Term // the values at which a comparison in the body changes its truth
	elements   bool         // whether the variable is counted in a multiset
}

func findTriggers(forall *term.Term) triggers {
	variable := forall.Args()[0]
	var found triggers
	var builtIn []*term.Term
	term.Walk(forall.Args()[1], func(sub *term.Term) bool {
		if !term.Contains(sub, variable) {
			return false
		}
		switch sub.Op() {
		case term.OpApply, term.OpNth:
			found.patterns = append(found.patterns, sub)
		case term.OpCount:
			found.elements = found.elements || term.Same(sub.Args()[0], variable)
			builtIn = append(builtIn, sub)
		case term.OpLen, term.OpSum, term.OpIsSorted, term.OpSeqToMSet, term.OpFilter, term.OpRev, term.OpSlice, term.OpSize, term.OpLeq,
			term.OpQuo, term.OpRem, term.OpBitAnd, term.OpBitOr, term.OpBitXor, term.OpShiftLeft, term.OpShiftRight,
			term.OpCountOnes, term.OpBitLength, term.OpLookup, term.OpPrimitive:
			builtIn = append(builtIn, sub)
		case term.OpLe, term.OpEq:
			found.boundaries = append(found.boundaries, boundaries(sub, variable)...)
		}
		return true
	})
	if found.patterns == nil {
		found.patterns = builtIn
	}
	return found
}

// boundaries returns the values of variable on both sides of the point where a comparison turns.
func boundaries(comparison, variable *term.Term) []*term.Term {
	left, right := comparison.Args()[0], comparison.Args()[1]
	if term.Same(right, variable) {
		left, right = right, left
	}
	sides := []*term.Term{right}
	if comparison.Op() == term.OpLe {
		sides = append(sides, term.Add(right, one))
	}
	var values []*term.Term
	for _, side := range sides {
		if value := matchVariable(left, side, variable); value != nil && !value.HasBound() {
			values = append(values, value)
		}
	}
	if value := roundedSolution(left, right, variable); value != nil && !value.HasBound() {
		values = append(values, value, term.Add(value, one))
	}
	return values
}

// roundedSolution returns, rounded down, the value of a variable with a large coefficient that makes sum the total.
func roundedSolution(sum, total, variable *term.Term) *term.Term {
	for i, summand := range sum.Args() {
		if sum.Op() != term.OpAdd || !term.Same(summand, variable) {
			continue
		}
		coefficient, fits := sum.Coefficient(i)
		switch multiple := term.Add(term.Sub(total, sum), term.Mul(term.Int(coefficient), variable)); {
		case fits && coefficient > 1:
			return term.FloorDiv(multiple, term.Int(coefficient))
		case fits && coefficient < -1:
			return term.FloorDiv(term.Neg(multiple), term.Int(-coefficient))
		}
	}
	return nil
}

// matchVariable returns the value of a bound variable that makes pattern the target, or nil.
func matchVariable(pattern, target, variable *term.Term) *term.Term {
	found := matcher{isOpen: (*term.Term).HasBound}
	if !found.match(pattern, target) {
		return nil
	}
	return found.valueOf(variable)
}

// explainQuantifier refutes a quantifier at a fresh value, and assumes it at its triggers.
func (e *encoder) explainQuantifier(a *atom) {
	if e.stage < pointwise {
		return
	}
	variable := a.Args()[0]
	if a.polarity&mayFail != 0 && e.once(failing, a.occurrence) {
		counterexample := fresh("counterexample", a.Term, variable.Sort())
		e.skolems.add(counterexample, a.generation)
		e.assumeIf(a.truth.Not(), term.Not(term.Instantiate(a.Term, counterexample)))
	}
	if a.polarity&mayHold == 0 {
		return
	}
	if a.triggers == nil {
		found := findTriggers(a.Term)
		a.triggers = &found
	}
	// A nested quantifier is an instance of the one around it, and the two count as one step.
	owner := occurrence{a.Term, max(a.generation-1, 0)}
	for _, value := range e.candidates(a) {
		if value.Sort() == variable.Sort() && e.at(instantiatedAt, owner, value, 1) {
			e.assumeIf(a.truth, term.Instantiate(a.Term, value.Term))
		}
	}
}

func (e *encoder) candidates(a *atom) []occurrence {
	values := e.matches(a.Term, a.triggers.patterns)
	if a.triggers.elements {
		values = append(values, e.elements.list...)
	}
	if e.stage >= unfolded || len(a.triggers.patterns) == 0 {
		values = append(values, e.skolems.list...)
	}
	if e.stage >= deep || len(a.triggers.patterns) == 0 {
		for _, boundary := range a.triggers.boundaries {
			values = append(values, occurrence{boundary, a.generation})
		}
	}
	return values
}

// matches returns the values of a quantifier's variable that make a pattern a term of the query.
func (e *encoder) matches(forall *term.Term, patterns []*term.Term) []occurrence {
	var values []occurrence
	for _, pattern := range patterns {
		for _, target := range e.byHead[headOf(pattern)] {
			poll(e.ctx)
			if value := matchVariable(pattern, target.Term, forall.Args()[0]); value != nil && !value.HasBound() {
				values = append(values, occurrence{value, target.generation})
			}
		}
	}
	return values
}
