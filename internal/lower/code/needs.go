package code

import (
	"cmp"
	"slices"

	"floyd/internal/ir"
	"floyd/internal/spec"
)

// Needs are what the code that has been lowered so far asks of others.
type Needs struct {
	Calls, Globals []ir.Ref
	// Usage is what its annotations took from the logic's definitions. It is nil in code without annotations.
	Usage *spec.Usage
}

// Needs returns those of the contract, and after the body those of both.
func (l *Lowerer) Needs() Needs {
	needs := Needs{Calls: slices.Clip(l.called.List), Globals: slices.Clip(l.mentioned.List)}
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
	// Mentioned and Addressed list the variables and the functions that its initialiser names.
	Mentioned, Addressed []ir.Ref
}

// Statics returns them in source order.
func (l *Lowerer) Statics() []Static {
	var statics []Static
	for _, each := range l.statics {
		statics = append(statics, Static{each.linkName, each.moved(), each.mentioned, each.addressed})
	}
	return statics
}

// LoopTasks returns them in source order.
func (l *Lowerer) LoopTasks() []LoopTask { return l.tasks }

// Lowered counts the statements that were not reused.
func (l *Lowerer) Lowered() int { return l.lowered }
