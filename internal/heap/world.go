// Package heap holds symbolic heaps: a path condition and the memory that a path owns.
//
// Memory is regions of bytes, and instances of patterns that unfold when memory inside
// them is touched and fold only toward a target being matched. No operation forks.
// One that needs a case distinction returns a Split, and is tried again on each case.
package heap

import (
	"context"
	"slices"

	"floyd/internal/prover"
	"floyd/internal/rules/spec"
	"floyd/internal/term"
)

// Settings are the options that change what memory may hold.
type Settings struct {
	// BoundedIntegers gives int and long their ranges.
	BoundedIntegers bool
}

// A World is what all the states of one task share.
type World struct {
	ctx      context.Context
	prover   *prover.Prover
	settings Settings

	serial    int
	pointers  map[term.ID]bool
	literals  map[string]*region
	literalAt map[term.ID]*region
	shapes    map[*spec.Pattern]*shape
}

// NewWorld returns a world whose proofs end when ctx does.
func NewWorld(ctx context.Context, decider *prover.Prover, settings Settings) *World {
	return &World{ctx: ctx, prover: decider, settings: settings}
}

// Fresh returns a variable that no term mentions yet.
func (w *World) Fresh(name string, sort term.Sort) *term.Term {
	w.serial++
	return term.Var(name, w.serial, sort)
}

// FreshLike returns a new variable to stand for one of an annotation.
func (w *World) FreshLike(variable *term.Term) *term.Term {
	return w.Fresh(variable.Name(), variable.Sort())
}

// notePointer remembers that a variable is an address, to tell s from i in s + i.
func (w *World) notePointer(value Value) {
	if value.Base.Op() != term.OpVar || isObject(value.Base) {
		return
	}
	if w.pointers == nil {
		w.pointers = map[term.ID]bool{}
	}
	w.pointers[value.Base.ID()] = true
}

// mayAlias reports whether one side of an equation could be about addresses.
func mayAlias(side *term.Term) bool {
	isVariable := func(t *term.Term) bool { return t.Op() == term.OpVar }
	return isVariable(side) || side.Op() == term.OpAdd && slices.ContainsFunc(side.Args(), isVariable)
}
