package term

import (
	"iter"
	"slices"
)

// decide returns the value of a quantifier that has no free variable, or else the quantifier.
// One false instance refutes it. It holds only if each integer is tried or ruled out by bounds.
func (e *Evaluator) decide(forall *Term) *Term {
	if forall.args[0].sort != IntSort {
		return forall
	}
	result := True
	for point, isTried := range e.trials(forall) {
		switch {
		case e.isSpent():
			return forall
		case !isTried:
			result = forall
			continue
		}
		var calls Unfolding
		instance := replace(forall.args[1], forall.args[:1], []*Term{constant(point)}, &calls)
		if e.spent += calls.spent + stepCost; e.Poll != nil {
			e.Poll()
		}
		switch e.value(instance) {
		case False:
			return False
		case True:
		default:
			result = forall
		}
	}
	return result
}

// trials yields the points at which a quantifier may fail, and false for each span that has too many.
func (e *Evaluator) trials(forall *Term) iter.Seq2[number, bool] {
	return func(yield func(number, bool) bool) {
		doubtful := e.mayFailIn(forall, Span{})
		if doubtful.isShorterThan(maxShortSpan) {
			doubtful.each(yield)
			return
		}
		var gaps []Span
		for _, point := range likelyPoints(forall) {
			if doubtful.holds(point) {
				if !yield(point, true) {
					return
				}
				gaps = append(gaps, Span{doubtful.low, finite(point.sub(unity))})
				doubtful.low = finite(point.add(unity))
			}
		}
		for _, gap := range append(gaps, doubtful) {
			if !gap.isShorterThan(2) {
				gap = e.mayFailIn(forall, gap)
			}
			if gap.isShorterThan(maxLongSpan) {
				if !gap.each(yield) {
					return
				}
			} else if !yield(number{}, false) {
				return
			}
		}
	}
}

// mayFailIn returns the part of a span outside which the body of a quantifier is seen to hold.
func (e *Evaluator) mayFailIn(forall *Term, within Span) Span {
	if e.isSpent() {
		return within
	}
	n := narrowing{effort: maxNarrowingEffort}
	narrowed := n.assuming(forall.args[1], false, box{{forall.args[0], within}})
	e.spent += (maxNarrowingEffort - n.effort) * nodeCost
	if narrowed == nil {
		return emptySpan
	}
	return narrowed[0].span
}

// likelyPoints returns, in order, the integers around 0 and around the constants of a formula.
func likelyPoints(formula *Term) []number {
	var points []number
	var reach int64
	Walk(formula, func(sub *Term) bool {
		if sub.op == OpInt {
			points = append(points, sub.value.sub(unity), sub.value, sub.value.add(unity))
			if sub.value.large == nil {
				reach = max(reach, min(sub.value.abs().small, denseRange))
			}
		}
		return true
	})
	for point := -reach - 2; point <= reach+2; point++ {
		points = append(points, number{small: point})
	}
	slices.SortFunc(points, number.compare)
	return slices.CompactFunc(points, func(left, right number) bool { return left.compare(right) == 0 })
}
