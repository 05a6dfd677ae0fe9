package code

import (
	"cmp"
	"slices"

	"floyd/internal/ir"
	"floyd/internal/spec"
)

// Needs are what the code that has been lowered so far asks of others.
type Needs struct {
	Calls, Addressed, Globals []ir.Ref
	// Usage is what its annotations took from the logic's definitions. It is nil in code without annotations.
	Usage *spec.Usage
}

func (e *emitted) needs() Needs {
	return Needs{Calls: slices.Clip(e.called.List), Addressed: slices.Clip(e.addressed.List), Globals: slices.Clip(e.mentioned.List)}
}

// Needs returns those of the contract, and after the body those of both.
func (l *Lowerer) Needs() Needs {
	needs := l.needs()
	if l.isAnnotated {
		needs.Usage = cmp.Or(spec.JoinUsages(l.usages...), &spec.Usage{})
	}
	return needs
}

// A Static is a variable with static storage inside a definition.
type Static struct {
	// Name is that of its ir.Ref.
	Name   string
	Global *ir.Global
	// Needs are those of its initialiser.
	Needs
}

// Statics returns them in source order.
func (l *Lowerer) Statics() []Static {
	var statics []Static
	for _, each := range l.statics {
		statics = append(statics, Static{each.linkName, each.moved(), each.needs})
	}
	return statics
}

// LoopTasks returns them in source order.
func (l *Lowerer) LoopTasks() []LoopTask { return l.tasks }

// Lowered counts the statements that were not reused.
func (l *Lowerer) Lowered() int { return l.lowered }
