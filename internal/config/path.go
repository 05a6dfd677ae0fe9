// Package config holds the paper's configurations: the cells of one path, its history, and the joining of two.
package config

import (
	"slices"

	"floyd/internal/ir"
	"floyd/internal/logic"
	"floyd/internal/memory"
	"floyd/internal/prover"
	"floyd/internal/symbolic"
	"floyd/internal/term"
)

// A Path is one of the paper's configurations. Its k cell is its place in the graph of rules, which whoever runs it keeps.
type Path struct {
	*memory.State
	Locals
	Streams
	Trail *Event
	// Loop is the innermost loop that the path is in, in this function or a caller.
	Loop *Visit
	// Frames counts the loops with an invariant that it is in.
	Frames uint8
	// Unchecked is set when it has taken a branch that may be infeasible.
	Unchecked bool
}

// Locals are the env cell: the part of a path that belongs to one activation.
type Locals struct {
	Slots []Slot
	Scope *ir.Scope
	// Names are the logical variables that keep their value.
	Names *logic.Bindings
	Gotos Rounds
	// Reserved lists the newest first.
	Reserved *Reservation
	// Result holds what is being returned while the function is taken down.
	Result Slot
}

// A Slot holds a variable's value, or its address if it is in memory.
type Slot struct {
	Value symbolic.Value
	// Defined says when the value may be read. Nil is never.
	Defined   *term.Term
	IsPointer bool
	// IsPadding is set for a char without a value that may still be copied.
	IsPadding bool
}

// Streams are the in and out cells.
type Streams struct {
	Input, Output *term.Term
	// Endless is set when the last part of Input is as long as the program needs.
	Endless bool
	// Silent is set when the task's contract does not allow output.
	Silent bool
}

// Dots are what the dots of the in and out cells stand for.
type Dots struct {
	Unread, Printed *term.Term
}

// Integers is the sort of the streams.
var Integers = term.SeqOf(term.IntSort)

// NoIntegers returns the empty stream.
func NoIntegers() *term.Term { return term.EmptySeq(term.IntSort) }

// Fork returns a copy that can go its own way.
func (p *Path) Fork() *Path {
	return p.With(p.Clone())
}

// With returns a copy of the path that has another state.
func (p *Path) With(state *memory.State) *Path {
	other := *p
	other.State, other.Slots = state, slices.Clone(p.Slots)
	return &other
}

// Split returns the paths that a split asks for. It uses p up.
func (p *Path) Split(split *memory.Split) []*Path {
	states := p.Cases(split)
	paths := make([]*Path, len(states))
	for i, state := range states {
		if i == len(states)-1 {
			p.State, paths[i] = state, p
		} else {
			paths[i] = p.With(state)
		}
	}
	return paths
}

// Assign sets a variable that is not in memory.
//
//	<k> x = v => v ...</k> <env>... x |-> (_ => v) ...</env>
func (p *Path) Assign(target *ir.Variable, value symbolic.Value) {
	p.Slots[target.Slot] = Slot{Value: value, Defined: term.True, IsPointer: target.Scalar.IsAddress()}
}

// Ask returns the value of a formula, or asks for both cases.
func (p *Path) Ask(formula *term.Term) (bool, error) {
	if holds, known := p.Decide(formula); known {
		return holds, nil
	}
	return false, memory.SplitOn(formula)
}

// IsNonZero returns the formula that says that a value is true, as C has it.
func (p *Path) IsNonZero(value symbolic.Value) *term.Term {
	if value.IsConstant() {
		return term.Bool(value.Offset != 0)
	}
	return term.Not(p.SamePointer(value, symbolic.Value{}))
}

// MayBeFeasible is false for a path that a glance shows no run to follow.
func (p *Path) MayBeFeasible() bool {
	if p.Unchecked {
		p.Unchecked = false
		return !p.Impossible() && !p.Glance(term.False)
	}
	return !p.Impossible()
}

// IsRefuted reports whether a proof shows that no run follows the path.
func (p *Path) IsRefuted() bool { return p.Prove(term.False).Status == prover.Proved }
