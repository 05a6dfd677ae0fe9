package config

import (
	"slices"

	"floyd/internal/ctype"
	"floyd/internal/diag"
	"floyd/internal/ir"
	"floyd/internal/prover"
	"floyd/internal/symbolic"
	"floyd/internal/term"
)

// An Event is a step of a path's history: a symbolic branch, a way that was chosen, an input, or the joining of two paths.
type Event struct {
	previous *Event
	length   int

	// Taken says that the branch's condition held.
	Branch *ir.Branch
	Taken  bool

	Way *Way
	// Scalar is the type of Input.
	Input  *symbolic.Value
	Scalar ctype.Scalar

	// inner is the history of a call.
	inner *Event

	// first and second are the ends of the two histories, which both go on from previous.
	inFirst       *term.Term
	first, second *Event
}

// A Way is one of several things that C allows to happen, such as an allocation that fails.
type Way struct {
	Number int
	// Remark has a message if a report on the run should mention the way.
	Remark diag.Remark
}

// Then returns the trail with one more event. The empty trail is nil.
func (e *Event) Then(next Event) *Event {
	next.previous, next.length = e, e.size()+1
	return &next
}

// ThenCall returns the trail followed by that of a call.
func (e *Event) ThenCall(inner *Event) *Event {
	if inner == nil {
		return e
	}
	return e.Then(Event{inner: inner})
}

func (e *Event) size() int {
	if e == nil {
		return 0
	}
	return e.length
}

func joinTrails(inFirst *term.Term, first, second *Event) *Event {
	common, other := first, second
	for common != other {
		if common.size() > other.size() {
			common = common.previous
		} else {
			other = other.previous
		}
	}
	return common.Then(Event{inFirst: inFirst, first: first, second: second})
}

// History lists the branches and inputs, oldest first. Where paths were joined, it follows the one that
// a model takes. Without a model it follows neither.
func (e *Event) History(model *prover.Model) []*Event {
	var events, callers []*Event
	for e != nil || len(callers) > 0 {
		switch {
		case e == nil:
			e, callers = callers[len(callers)-1], callers[:len(callers)-1]
		case e.inner != nil:
			e, callers = e.inner, append(callers, e.previous)
		case e.inFirst == nil:
			events, e = append(events, e), e.previous
		case model == nil:
			e = e.previous
		case model.Value(e.inFirst).IsTrue():
			e = e.first
		default:
			e = e.second
		}
	}
	slices.Reverse(events)
	return events
}

// Inputs lists the values that the outside world gave, on any of the paths that were joined.
func (e *Event) Inputs() []*term.Term {
	var inputs []*term.Term
	seen := map[*Event]bool{}
	for pending := []*Event{e}; len(pending) > 0; {
		e, pending = pending[len(pending)-1], pending[:len(pending)-1]
		if e == nil || seen[e] {
			continue
		}
		if seen[e], pending = true, append(pending, e.previous, e.inner, e.first, e.second); e.Input != nil {
			inputs = append(inputs, e.Input.Term())
		}
	}
	return inputs
}

// TakeWay notes on the path's trail which of several ways it goes.
func (p *Path) TakeWay(number int, remark diag.Remark) {
	p.Trail = p.Trail.Then(Event{Way: &Way{number, remark}})
}
