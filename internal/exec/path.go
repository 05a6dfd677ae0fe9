package exec

import (
	"slices"

	"floyd/internal/ir"
	"floyd/internal/logic"
	"floyd/internal/memory"
	"floyd/internal/prover"
	"floyd/internal/symbolic"
	"floyd/internal/term"
)

// A path is one of the paper's configurations. Its k cell is its place in the graph of rules.
type path struct {
	*memory.State
	locals
	streams
	trail *event
	// loop is the innermost loop that the path is in, in this function or a caller.
	loop *visit
	// frames counts the loops with an invariant that it is in.
	frames uint8
	// unchecked is set when it has taken a branch that may be infeasible.
	unchecked bool
}

// locals are the env cell: the part of a path that belongs to one activation.
type locals struct {
	slots []slot
	scope *ir.Scope
	// names are the logical variables that keep their value.
	names *logic.Bindings
	gotos rounds
	// result holds what is being returned while the function is taken down.
	result slot
}

// A slot holds a variable's value, or its address if it is in memory.
type slot struct {
	value symbolic.Value
	// defined says when the value may be read. Nil is never.
	defined   *term.Term
	isPointer bool
}

// streams are the in and out cells.
type streams struct {
	in, out *term.Term
	// endless is set when the last part of in is as long as the program needs.
	endless bool
	// silent is set when the task's contract does not allow output.
	silent bool
}

// hiddenParts are what the dots of the in and out cells stand for.
type hiddenParts struct {
	unread, printed *term.Term
}

func (p *path) clone() *path {
	return p.with(p.Clone())
}

// with returns a copy of the path that has another state.
func (p *path) with(state *memory.State) *path {
	other := *p
	other.State, other.slots = state, slices.Clone(p.slots)
	return &other
}

// cases returns the paths that a split asks for. It uses p up.
func (p *path) cases(split *memory.Split) []*path {
	states := p.Cases(split)
	paths := make([]*path, len(states))
	for i, state := range states {
		if i == len(states)-1 {
			p.State, paths[i] = state, p
		} else {
			paths[i] = p.with(state)
		}
	}
	return paths
}

// isFeasible is false for a path that a glance shows no run to follow.
func (p *path) isFeasible() bool {
	if p.unchecked {
		p.unchecked = false
		return !p.Impossible() && !p.Glance(term.False)
	}
	return !p.Impossible()
}

// isRefuted reports whether a proof shows that no run follows the path.
func (p *path) isRefuted() bool { return p.Prove(term.False).Status == prover.Proved }

// avoids keeps only the runs that do not have a fault, and reports whether there may be any.
func (p *path) avoids(fault *memory.Fault) bool {
	if fault.Goal == nil || fault.Facts != nil {
		return false
	}
	p.Assume(fault.Goal)
	return !p.Glance(term.False)
}

var integers = term.SeqOf(term.IntSort)

func noIntegers() *term.Term { return term.EmptySeq(term.IntSort) }
