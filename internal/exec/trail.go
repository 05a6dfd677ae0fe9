package exec

import (
	"slices"

	"floyd/internal/ir"
	"floyd/internal/symbolic"
	"floyd/internal/term"
)

// An event is a step of a path's history: a symbolic branch, a way that was chosen, an input, or the joining of two paths.
type event struct {
	previous *event
	length   int

	// taken says that the branch's condition held.
	branch *ir.Branch
	taken  bool

	way   *way
	input *symbolic.Value

	// inner is the history of a call.
	inner *event

	// first and second are the ends of the two histories, which both go on from previous.
	inFirst       *term.Term
	first, second *event
}

func (e *event) then(next event) *event {
	next.previous, next.length = e, e.size()+1
	return &next
}

// around returns the trail followed by that of a call.
func (e *event) around(inner *event) *event {
	if inner == nil {
		return e
	}
	return e.then(event{inner: inner})
}

// wholeTrail puts the callers' trails before that of one of the activation's paths.
func (a *activation) wholeTrail(own *event) *event {
	for ; a.caller != nil; a = a.caller {
		own = a.trail.around(own)
	}
	return own
}

func (e *event) size() int {
	if e == nil {
		return 0
	}
	return e.length
}

func joinTrails(inFirst *term.Term, first, second *event) *event {
	common, other := first, second
	for common != other {
		if common.size() > other.size() {
			common = common.previous
		} else {
			other = other.previous
		}
	}
	return common.then(event{inFirst: inFirst, first: first, second: second})
}

// history lists the branches and inputs, oldest first. Where paths were joined, holds says which
// one to follow. If it is nil, neither is followed.
func (e *event) history(holds func(*term.Term) bool) []*event {
	var events, callers []*event
	for e != nil || len(callers) > 0 {
		switch {
		case e == nil:
			e, callers = callers[len(callers)-1], callers[:len(callers)-1]
		case e.inner != nil:
			e, callers = e.inner, append(callers, e.previous)
		case e.inFirst == nil:
			events, e = append(events, e), e.previous
		case holds == nil:
			e = e.previous
		case holds(e.inFirst):
			e = e.first
		default:
			e = e.second
		}
	}
	slices.Reverse(events)
	return events
}

// inputs lists the values that the outside world gave, on any of the paths that were joined.
func (e *event) inputs() []*term.Term {
	var inputs []*term.Term
	seen := map[*event]bool{}
	for pending := []*event{e}; len(pending) > 0; {
		e, pending = pending[len(pending)-1], pending[:len(pending)-1]
		if e == nil || seen[e] {
			continue
		}
		if seen[e], pending = true, append(pending, e.previous, e.inner, e.first, e.second); e.input != nil {
			inputs = append(inputs, e.input.Term())
		}
	}
	return inputs
}

// recentEvents are the last that a report can show, so that a long run takes no more memory than a short one.
type recentEvents struct {
	events [maxBranches]event
	count  int
}

func (r *recentEvents) add(next event) {
	r.events[r.count%len(r.events)] = next
	r.count++
}

// history lists them, oldest first.
func (r *recentEvents) history() (events []*event) {
	for at := max(0, r.count-len(r.events)); at < r.count; at++ {
		events = append(events, &r.events[at%len(r.events)])
	}
	return events
}
