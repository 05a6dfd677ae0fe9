// Package exec runs a function's rules over symbolic configurations: the paper's Process and Check.
//
// A Machine has three seams. Its Policy says how annotations, choices, faults and the library are treated,
// its Observer is told what happens, and its Memo may spare it code that has been run before.
package exec

import (
	"floyd/internal/config"
	"floyd/internal/ctype"
	"floyd/internal/diag"
	"floyd/internal/effect"
	"floyd/internal/ir"
	"floyd/internal/memory"
	"floyd/internal/prover"
)

// A Task is a function, or a loop of a function that no other task reaches.
type Task struct {
	Program  ir.Program
	Function *ir.Function
	Loop     *ir.Loop
	// Entry is set when the program starts in Function, with the globals' initial values.
	Entry bool
	// IsUnmodelled, if set, tells the functions of the C library that have no model. A call of one is not the user's mistake.
	IsUnmodelled func(name string) bool
}

// Options choose the semantics and the bound.
type Options struct {
	Unroll        int
	Overflow      bool
	MallocMayFail bool
	// Strict is C as the standard has it. Whoever sets it sets Overflow and MallocMayFail too.
	Strict bool
}

// Memory returns what decides which values memory may hold on a target.
func (o Options) Memory(target *ctype.Target) memory.Settings {
	return memory.Settings{Target: target, BoundedIntegers: o.Overflow, EffectiveTypes: o.Strict}
}

// A Result is what a task found.
type Result struct {
	Findings []Finding
	// Reached are the loops with an invariant whose body was checked.
	Reached []*ir.Loop
	// Reused are those among them that an earlier proof served for.
	Reused []*ir.Loop
	// Claims are still to be proved.
	Claims []Claim
	// Origin is the configuration that the task started from, or nil if it failed before.
	Origin *Origin
}

// A Finding belongs to Loop's task, or without one to the task that was run.
type Finding struct {
	diag.Finding
	Loop *ir.Loop
	// Example is set if values are known with which the proof fails.
	Example *Example
	// Loan is set for a finding that stands only if Loan.Breach finds one.
	Loan *effect.Loan
}

// An Example is a model of the path on which a proof failed.
type Example struct {
	Model prover.Model
	Trail *config.Event
}
