package prover

import (
	"math/big"
	"math/rand/v2"
	"slices"

	"floyd/internal/prover/ground"
	"floyd/internal/prover/primitive"
	"floyd/internal/term"
)

// A primitive is an atom with laws. Those that hold everywhere come first. If a model still gets it wrong, the bounds of its
// operands are searched for, and the laws bound its result there. A wrong bound costs a proof and never gives one.

// explainPrimitive instantiates the laws of a primitive, soonest for the last ones, which are nearest to the goal.
// The first stage does without, since most goals need only the comparisons that the code has made.
func (e *encoder) explainPrimitive(a *atom) {
	laws := primitive.LawsOf(a.Term)
	if laws == nil || e.stage < pointwise {
		return
	}
	last := e.primitives(maxRelatedPrimitives)
	isLast := slices.Contains(last, a)
	if (isLast || e.stage > pointwise) && e.once(basicFacts, a.occurrence) {
		e.assume(laws.Facts(a.Term))
		for _, comparison := range e.comparisons {
			if sides := comparison.Args(); term.Same(sides[0], a.Term) {
				e.assume(laws.Relation(a.Term, sides[1]))
			}
		}
	}
	for _, other := range last {
		if isLast && other != a && e.stage > pointwise && e.at(lawful, a.occurrence, other.occurrence, 0) {
			e.assume(laws.Relation(a.Term, other.Term))
		}
	}
}

// primitives lists the last of them, each after those in its operands.
func (e *encoder) primitives(limit int) (found []*atom) {
	for _, each := range slices.Backward(e.atoms) {
		if len(found) == limit {
			break
		}
		if each.Op() == term.OpPrimitive {
			found = append(found, each)
		}
	}
	slices.Reverse(found)
	return found
}

// refinePrimitives adds what rules out the values that the model gives to primitives wrongly, and reports whether there are any.
func (a *attempt) refinePrimitives() bool {
	found, model := false, a.answer.Model
	for _, each := range a.primitives(len(a.atoms)) {
		if a.isMisjudged(each, model) {
			found = true
			a.correct(each, model)
		}
	}
	if found && a.search.effort == thorough {
		a.enclose()
	}
	return found
}

// correct gives a primitive its value at the model's operands, and says where the last open one would give the model's value.
func (a *attempt) correct(wrong *atom, model *ground.Model) {
	var same []*term.Term
	var operands []*big.Int
	varied := 0
	right := term.MapArgs(wrong.Term, func(operand *term.Term) *term.Term {
		if !operand.IsValue() {
			varied = len(operands)
		}
		value := model.Int(a.integer(operand)).Big()
		same, operands = append(same, term.Eq(operand, term.BigInt(value))), append(operands, value)
		return term.BigInt(value)
	})
	a.assume(term.Implies(term.And(same...), term.Eq(wrong.Term, right)))
	laws := primitive.LawsOf(wrong.Term)
	if laws == nil {
		return
	}
	from, past := laws.Preimage(operands, varied, model.Int(wrong.value).Big())
	box := make([]term.Span, len(operands))
	for i := range box {
		at := model.Int(a.integer(laws.Measure(wrong.Term, i))).Big()
		box[i] = term.Between(at, at)
	}
	before := func(n *big.Int) *big.Int { return new(big.Int).Sub(n, big.NewInt(1)) }
	side := withSignOf(from)
	for _, part := range []term.Span{term.Between(nil, before(from)), term.Between(from, before(past)), term.Between(past, nil)} {
		box[varied] = part.Meet(side)
		a.assume(laws.Within(wrong.Term, box))
	}
}

func withSignOf(n *big.Int) term.Span {
	return [...]term.Span{term.AtMost(-1), term.Between(n, n), term.AtLeast(1)}[n.Sign()+1]
}

// enclose bounds each primitive, inner ones first. The first time that is for all its operands' values, and later for those with the model's signs.
func (a *attempt) enclose() {
	stated := slices.Clip(a.problem)
	for _, each := range a.primitives(maxEnclosedPrimitives) {
		laws := primitive.LawsOf(each.Term)
		if !a.recheck() {
			return
		}
		if laws == nil {
			continue
		}
		measures, region := make([]*term.Term, len(each.Args())), term.True
		for i := range measures {
			measures[i] = laws.Measure(each.Term, i)
		}
		if !a.at(lawful, each.occurrence, occurrence{Term: region}, 0) {
			for _, measure := range measures {
				region = term.And(region, lyingIn(measure, withSignOf(a.answer.Model.Int(a.integer(measure)).Big())))
			}
			if !a.isMisjudged(each, a.answer.Model) || !a.at(lawful, each.occurrence, occurrence{Term: region}, 0) {
				continue
			}
		}
		box, marks := make([]term.Span, len(measures)), primitive.Landmarks(stated)
		for i, measure := range measures {
			box[i] = term.Between(a.bound(measure, region, marks, -1), a.bound(measure, region, marks, 1))
		}
		enclosure := laws.Within(each.Term, box)
		stated = append(stated, enclosure)
		a.assume(enclosure)
	}
}

func lyingIn(t *term.Term, span term.Span) *term.Term {
	low, high := span.Ends()
	return term.And(isAtMost(t, low, -1), isAtMost(t, high, 1))
}

// isAtMost returns t <= limit, or t >= limit if the direction is -1. Nil is no limit.
func isAtMost(t *term.Term, limit *big.Int, direction int) *term.Term {
	switch {
	case limit == nil:
		return term.True
	case direction < 0:
		return term.Le(term.BigInt(limit), t)
	}
	return term.Le(t, term.BigInt(limit))
}

// bound returns the nearest of some marks that a measure does not pass in a direction, within a region, or nil.
func (a *attempt) bound(measure, region *term.Term, marks []*big.Int, direction int) *big.Int {
	if value, isConstant := measure.Big(); isConstant {
		return value
	}
	reached := a.answer.Model.Int(a.integer(measure)).Big()
	candidates := slices.DeleteFunc(slices.Clone(marks), func(each *big.Int) bool { return each.Cmp(reached) == -direction })
	if direction < 0 {
		slices.Reverse(candidates)
	}
	at, _ := slices.BinarySearchFunc(candidates, ground.Unsat, func(candidate *big.Int, unsat ground.Status) int {
		beyond := a.formula(term.And(region, term.Not(isAtMost(measure, candidate, direction))), mayHold)
		if a.search.pool.router.Glance(a.ctx, a.builder, append(slices.Clip(a.asserted), beyond)...).Status == unsat {
			return 1
		}
		return -1
	})
	if at == len(candidates) {
		return nil
	}
	return candidates[at]
}

// guessOperands tries notable values for the variables in primitives, and solves for the others.
func (s *search) guessOperands(formulas []*term.Term) (valuation, bool) {
	variables, samples := primitive.Samples(formulas)
	random := rand.New(rand.NewPCG(1, 1))
	for trial, searches := 0, 0; trial < maxGuesses && searches < maxGuessedSearches && len(variables) > 0; trial++ {
		poll(s.ctx)
		var values valuation
		for i, variable := range variables {
			at := trial
			if len(variables) > 1 {
				at = random.IntN(2 + trial/2)
			}
			values.set(variable, term.BigInt(samples[i][at%len(samples[i])]))
		}
		rest := term.Substitute(term.And(formulas...), values.definite)
		if rest.IsFalse() || term.IsGround(rest) && !s.satisfies(values, formulas) {
			continue
		}
		searches++
		if others, found := newShaping(s, maxShapingWork/maxGuessedSearches).find([]*term.Term{rest}); found {
			return values.with(others), true
		}
	}
	return nil, false
}
