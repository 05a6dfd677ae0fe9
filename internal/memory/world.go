// Package memory holds the state of a path: its condition, and the objects and bytes that it owns, each with a permission.
//
// No operation forks. One that needs a case distinction returns a Split, and is tried again on each case.
// One that cannot be done returns a Fault, whose Violation says what was missing and where.
//
// A state also owns instances of patterns, and does not look inside them: it asks its world's Patterns.
// Memory comes from an annotation as a Grant, and goes to one as a Part.
package memory

import (
	"context"

	"floyd/internal/ctype"
	"floyd/internal/memory/addressing"
	"floyd/internal/prover"
	"floyd/internal/symbolic"
	"floyd/internal/term"
)

// Settings are the options that change what memory may hold.
type Settings struct {
	// Target is nil for the default.
	Target *ctype.Target
	// BoundedIntegers gives int and the wider signed types their ranges.
	BoundedIntegers bool
	// EffectiveTypes keeps the declared types of variables.
	EffectiveTypes bool
}

// A World is what all the states of one task share.
type World struct {
	*symbolic.Decider
	settings Settings
	patterns Patterns

	// literals holds the memory of the string literals, which all states share.
	literals map[term.ID]*region
	// layout is set in a world without a prover, whose one path needs a number for an address.
	layout *addressing.Layout
}

// NewWorld returns a world whose proofs end when ctx does. Patterns may be nil if no state is to hold an instance.
func NewWorld(ctx context.Context, with *prover.Prover, settings Settings, patterns Patterns) *World {
	w := &World{settings: settings, patterns: patterns}
	w.Decider = symbolic.NewDecider(ctx, with, w.Target(), settings.BoundedIntegers)
	if with == nil {
		w.layout = addressing.NewLayout(w.Target().Address)
	}
	return w
}

// Target returns the machine whose memory this is.
func (w *World) Target() *ctype.Target {
	if w == nil || w.settings.Target == nil {
		return ctype.DefaultTarget()
	}
	return w.settings.Target
}

// Target returns that of the state's world.
func (s *State) Target() *ctype.Target { return s.world.Target() }

// Patterns returns what the world was given.
func (w *World) Patterns() Patterns { return w.patterns }

func (w *World) decider() *symbolic.Decider {
	if w == nil {
		return nil
	}
	return w.Decider
}
