package ir

import "floyd/internal/logic"

// An Overlay holds the annotations that are laid over a function's code. The core cannot tell
// whether they were written beside the code, filed apart from it, or inferred.
type Overlay struct {
	Contract *logic.Contract
	// Invariants is indexed by a loop's Number less 1. It may be short, and may have gaps.
	Invariants []*logic.Assertion
}

// Invariant returns that of one of the function's loops, or nil.
func (o *Overlay) Invariant(loop *Loop) *logic.Assertion {
	if loop.Number < 1 || loop.Number > len(o.Invariants) {
		return nil
	}
	return o.Invariants[loop.Number-1]
}

// With returns the function under other annotations. The two share their Body.
func (f *Function) With(annotations Overlay) *Function {
	other := *f
	other.Overlay = annotations
	return &other
}
