package term

import "slices"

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

// Limits on one evaluation. Beyond them its result is not a value.
const (
	maxEvaluatedRun       = 1 << 12
	maxEvaluatedInstances = 1 << 14
)

// An Evaluator computes the values of terms under one assignment of values to variables.
//
// A quantifier over the integers is tried at the positions of the sequences in it and around its
// constants. That is exact for quantifiers over indexes and elements, but in general a "true" is
// only evidence. So evaluation may be used to refute a goal, never to prove one.
type Evaluator struct {
	lookup    func(variable *Term) *Term
	values    map[ID]*Term
	instances int
}

// NewEvaluator returns an evaluator that asks lookup for the value of each variable, and of
// what is [Unspecified]. Nil stands for [Zero].
func NewEvaluator(lookup func(variable *Term) *Term) *Evaluator {
	return &Evaluator{lookup: lookup, values: map[ID]*Term{}}
}

// Value returns the value of t, or a term for which IsValue is false if that is too hard to find.
func (e *Evaluator) Value(t *Term) *Term {
	if t.IsValue() || t.op == OpBound {
		return t
	}
	value := e.values[t.id]
	if value == nil {
		e.values[t.id] = t // if the operands' values lead back to t, it is stuck
		value = e.compute(t)
		e.values[t.id] = value
	}
	return value
}

func (e *Evaluator) compute(t *Term) *Term {
	if t.op == OpVar || t.op == OpUnspecified {
		if value := e.lookup(t); value != nil {
			return e.Value(value)
		}
		return Zero(t.sort)
	}
	isStuck := func(operand *Term) bool { return !operand.HasBound() && !e.Value(operand).IsValue() }
	if t.op == OpMul && slices.ContainsFunc(t.args, isStuck) {
		return t // multiplying it out would only grow
	}
	result := MapArgs(t, e.Value)
	switch {
	case result.op == OpForall && !hasLooseVariable(result):
		return e.tryInstances(result)
	case result.op == OpReplicate && result.args[0].op == OpInt && result.args[0].value.compare(number{small: maxEvaluatedRun}) <= 0:
		return spellOut(result.args[0], result.args[1])
	case result.op == OpApply || result.HasBound():
		return result // evaluating it again would refill its fuel, without end
	}
	return e.Value(result)
}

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

func (e *Evaluator) tryInstances(forall *Term) *Term {
	if forall.args[0].sort != IntSort {
		return forall
	}
	result := True
	for _, point := range trialPoints(forall) {
		if e.instances++; e.instances > maxEvaluatedInstances {
			return forall
		}
		switch value := e.Value(Instantiate(forall, Int(point))); value {
		case False:
			return False
		case True:
		default:
			result = forall
		}
	}
	return result
}

func trialPoints(forall *Term) []int64 {
	const denseRange = 64
	var points []int64
	var reach int64
	Walk(forall, func(sub *Term) bool {
		if value, ok := sub.Int64(); ok {
			points = append(points, value-1, value, value+1)
			reach = max(reach, min(max(value, -value), denseRange))
		}
		return true
	})
	for point := -reach - 2; point <= reach+2; point++ {
		points = append(points, point)
	}
	slices.Sort(points)
	return slices.Compact(points)
}
