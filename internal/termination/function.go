// Package termination checks that recursive definitions of the logic are well founded, whatever their notation.
// Without it a definition such as f(n) = f(n) + 1 would prove everything.
package termination

import (
	"slices"

	"floyd/internal/term"
)

// A Change is what a recursive call does to a measure.
type Change uint8

// The changes. The zero value claims nothing.
const (
	MayRise Change = iota
	Stays          // or falls
	Falls          // and cannot fall for ever
)

// A Call is a function's call of itself.
type Call struct {
	Args []*term.Term
	// Structure says, for each parameter, whether its argument is the parameter itself or a proper part of it.
	Structure []Change
	// Condition holds wherever the value of the call matters.
	Condition *term.Term
}

// A measure tells how the call with an index changes one quantity.
type measure func(call int) Change

// Check looks for a lexicographic order in which every call descends. If there is none, it returns the
// index of the call that is most likely at fault. The answer depends on nothing but the arguments.
//
// A measure that no call raises can fall only finitely often, so the calls that lower it
// cannot be what goes on for ever, and the search goes on without them.
func Check(params []*term.Term, calls []Call) (culprit int, terminates bool) {
	if len(calls) == 0 {
		return 0, true
	}
	open := make([]int, len(calls))
	for i := range open {
		open[i] = i
	}
	arithmetic := &arithmetic{params: params, calls: calls}
	var measures []measure
	for i := range params {
		measures = append(measures, func(call int) Change { return calls[call].Structure[i] })
	}
	for _, quantity := range quantities(params) {
		measures = append(measures, func(call int) Change { return arithmetic.change(quantity, call) })
	}
	for before := 0; len(open) != before; {
		before = len(open)
		for _, measured := range measures {
			if open = withoutFalling(open, measured); len(open) == 0 {
				return 0, true
			}
		}
	}
	for _, call := range open {
		if !slices.ContainsFunc(measures, func(measured measure) bool { return measured(call) == Falls }) {
			return call, false
		}
	}
	return open[0], false
}

// withoutFalling returns the calls that do not lower a measure, or all of them if one may raise it.
func withoutFalling(calls []int, measured measure) []int {
	var remaining []int
	for _, call := range calls {
		switch measured(call) {
		case MayRise:
			return calls
		case Stays:
			remaining = append(remaining, call)
		}
	}
	return remaining
}

// quantities lists the integers and lengths among some parameters, alone and in pairs.
func quantities(params []*term.Term) []*term.Term {
	var sizes, all []*term.Term
	for _, param := range params {
		switch param.Sort().Kind() {
		case term.KindInt:
			sizes = append(sizes, param)
		case term.KindSeq:
			sizes = append(sizes, term.Len(param))
		}
	}
	for _, size := range sizes {
		all = append(all, size, term.Neg(size))
	}
	for i, size := range sizes {
		for _, other := range sizes[:i] {
			all = append(all, term.Sub(size, other), term.Sub(other, size), term.Add(size, other))
		}
	}
	return all
}
