package spec

import (
	"slices"

	"floyd/internal/diag"
	"floyd/internal/syntax/annotation"
	"floyd/internal/term"
)

// A change is what a recursive call does to a measure.
type change uint8

const (
	mayRise change = iota
	stays          // or falls
	falls          // and cannot fall for ever
)

// A recursiveCall is a function's call of itself.
type recursiveCall struct {
	written *annotation.Expr
	args    []*term.Term
	// structure says, for each parameter, whether its argument is itself or a proper part of it.
	structure []change
	condition *term.Term
}

// A measure tells how a call changes one quantity.
type measure func(recursiveCall) change

// requireTermination looks for a lexicographic order in which every recursive call descends.
// A measure that no call raises can fall only finitely often, so the calls that lower it
// cannot be what goes on for ever, and the search goes on without them.
func (c *checker) requireTermination(written *annotation.Annotation) {
	calls := slices.Clone(c.recursion.calls)
	if len(calls) == 0 {
		return
	}
	measures := c.measures()
	for progress := true; progress && len(calls) > 0; {
		progress = false
		for _, measured := range measures {
			if remaining, ok := withoutFalling(calls, measured); ok && len(remaining) < len(calls) {
				calls, progress = remaining, true
			}
		}
	}
	if len(calls) == 0 {
		return
	}
	culprit := calls[0]
	for _, call := range slices.Backward(calls) {
		if !slices.ContainsFunc(measures, func(measured measure) bool { return measured(call) == falls }) {
			culprit = call
		}
	}
	c.failWith(diag.Termination, culprit.written.Site,
		"cannot tell that '%s' terminates: '%s' must take a part of a matched parameter, "+
			"or lower an integer that a condition such as 'n > 0' bounds from below", written.Name, culprit.written.Text())
}

// withoutFalling returns the calls that do not lower a measure, or false if one may raise it.
func withoutFalling(calls []recursiveCall, measured measure) ([]recursiveCall, bool) {
	var remaining []recursiveCall
	for _, call := range calls {
		switch measured(call) {
		case mayRise:
			return nil, false
		case stays:
			remaining = append(remaining, call)
		}
	}
	return remaining, true
}

// measures lists the structure of each parameter, then integers and lengths, alone and in pairs.
func (c *checker) measures() []measure {
	var measures []measure
	var sizes []*term.Term
	for i, param := range c.recursion.function.Params() {
		measures = append(measures, func(call recursiveCall) change { return call.structure[i] })
		switch param.Sort().Kind() {
		case term.KindInt:
			sizes = append(sizes, param)
		case term.KindSeq:
			sizes = append(sizes, term.Len(param))
		}
	}
	effort := maxTerminationEffort
	add := func(quantity *term.Term) {
		measures = append(measures, func(call recursiveCall) change { return c.changeOf(quantity, call, &effort) })
	}
	for _, size := range sizes {
		add(size)
		add(term.Neg(size))
	}
	for i, size := range sizes {
		for _, other := range sizes[:i] {
			add(term.Sub(size, other))
			add(term.Sub(other, size))
			add(term.Add(size, other))
		}
	}
	return measures
}

// maxTerminationEffort bounds the steps spent on one function's inequalities.
const maxTerminationEffort = 200_000

func (c *checker) changeOf(quantity *term.Term, call recursiveCall, effort *int) change {
	if *effort--; *effort < 0 {
		return mayRise
	}
	next := c.substituted(quantity, c.recursion.function.Params(), call.args)
	// Any constant will do for a lower bound.
	isBounded := term.Ge(quantity, term.Neg(powerOfTwo(64)))
	switch {
	case !follows(term.Le(next, quantity), call.condition, effort):
		return mayRise
	case follows(term.Lt(next, quantity), call.condition, effort) && follows(isBounded, call.condition, effort):
		return falls
	default:
		return stays
	}
}
