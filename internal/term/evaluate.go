package term

import (
	"cmp"
	"slices"
)

// Zero returns the simplest value of a sort: 0, false, [], {}, leaf, or a pair of those.
func Zero(sort Sort) *Term {
	switch sort.Kind() {
	case KindInt:
		return zero
	case KindBool:
		return False
	case KindSeq:
		return node(OpConcat, sort)
	case KindMSet:
		return node(OpUnion, sort)
	case KindTree:
		return node(OpLeaf, sort)
	}
	first, second := sort.Components()
	return Pair(Zero(first), Zero(second))
}

// An Evaluator computes the values of terms under one assignment of values to variables.
// A value that it gives is exact: a quantifier that it cannot settle for all integers has none.
type Evaluator struct {
	lookup func(open *Term) *Term
	values map[ID]*Term
	spent  int
	// Poll, if set, is called between small steps. It may panic to end the evaluation.
	Poll func()
}

// NewEvaluator returns an evaluator that asks lookup for the value of each variable, and of each
// [Unspecified] term whose operands are values. Nil makes a variable [Zero], and leaves the other open.
func NewEvaluator(lookup func(open *Term) *Term) *Evaluator {
	return &Evaluator{lookup: lookup, values: map[ID]*Term{}}
}

// Value returns the value of t. If that is open or too hard to find, IsValue is false of the result.
func (e *Evaluator) Value(t *Term) *Term {
	e.spent = 0
	return e.value(t)
}

func (e *Evaluator) value(t *Term) *Term {
	if t.IsValue() || t.op == OpBound {
		return t
	}
	value := e.values[t.id]
	if value == nil {
		if e.Poll != nil {
			e.Poll()
		}
		e.values[t.id] = t // if the operands' values lead back to t, it is stuck
		value = e.compute(t)
		e.values[t.id] = value
	}
	return value
}

func (e *Evaluator) compute(t *Term) *Term {
	if t.op == OpVar {
		if value := e.lookup(t); value != nil {
			return e.value(value)
		}
		return Zero(t.sort)
	}
	isStuck := func(operand *Term) bool { return !operand.HasBound() && !e.value(operand).IsValue() }
	switch {
	case t.op == OpMul && slices.ContainsFunc(t.args, isStuck):
		return t // multiplying it out would only grow
	case t.op == OpApply:
		return e.call(t.Function(), mapParts(t, e.value))
	}
	var built Unfolding
	result := built.mapArgs(t, e.value)
	e.spent += built.spent
	switch {
	case result.op == OpForall && !hasLooseVariable(result):
		return e.decide(result)
	case result.op == OpReplicate && result.args[0].op == OpInt && result.args[0].value.compare(number{small: maxEvaluatedRun}) <= 0:
		return repeated(result.args[0], result.args[1])
	case result.op == OpUnspecified && !slices.ContainsFunc(result.args, func(operand *Term) bool { return !operand.IsValue() }):
		return cmp.Or(e.lookup(result), result)
	case result.op == OpPrimitive:
		return e.indefinite(result)
	case result.HasBound():
		return result
	}
	return e.value(result)
}

func (e *Evaluator) call(f *Function, args []*Term) *Term {
	if e.isSpent() {
		return f.application(args)
	}
	var calls Unfolding
	result := calls.apply(f, args)
	if e.spent += calls.spent; calls.isDry() {
		return result // evaluating it again would refill its fuel
	}
	return e.value(result)
}

func (e *Evaluator) isSpent() bool { return e.spent > evaluationFuel }

// hasLooseVariable reports whether t mentions the variable of a quantifier around it.
func hasLooseVariable(t *Term) bool {
	loose := map[ID]bool{}
	Walk(t, func(sub *Term) bool {
		if sub.op == OpForall {
			loose[sub.args[0].id] = false
		} else if _, bound := loose[sub.id]; sub.op == OpBound && !bound {
			loose[sub.id] = true
		}
		return sub.HasBound()
	})
	for _, isLoose := range loose {
		if isLoose {
			return true
		}
	}
	return false
}
