// Package heap holds symbolic heaps: a path condition and the memory that a path owns.
//
// Memory is regions of bytes, and instances of patterns that unfold when memory inside
// them is touched and fold only toward a target being matched. No operation forks.
// One that needs a case distinction returns a Split, and is tried again on each case.
package heap

import (
	"context"
	"slices"

	"floyd/internal/logic"
	"floyd/internal/prover"
	"floyd/internal/term"
)

// Settings are the options that change what memory may hold.
type Settings struct {
	// BoundedIntegers gives int and long their ranges.
	BoundedIntegers bool
	// EffectiveTypes keeps the declared types of variables.
	EffectiveTypes bool
}

// A World is what all the states of one task share.
type World struct {
	ctx      context.Context
	prover   *prover.Prover
	settings Settings

	// literals holds the memory of the string literals, which all states share.
	literals map[term.ID]*region
	shapes   map[*logic.Pattern]*shape
	splices  map[[2]*logic.Pattern]*splice
	// isInducting is set while a rule about patterns is being proved.
	isInducting bool
}

// NewWorld returns a world whose proofs end when ctx does.
func NewWorld(ctx context.Context, decider *prover.Prover, settings Settings) *World {
	return &World{ctx: ctx, prover: decider, settings: settings}
}

// hasEnded reports whether the task is out of time or memory, so that nothing more is worth working out.
func (w *World) hasEnded() bool { return w.ctx.Err() != nil }

// mayAlias reports whether one side of an equation could be about addresses.
func mayAlias(side *term.Term) bool {
	isVariable := func(t *term.Term) bool { return t.Op() == term.OpVar }
	return isVariable(side) || side.Op() == term.OpAdd && slices.ContainsFunc(side.Args(), isVariable)
}
