// Package exec runs a function's rules over symbolic configurations: the paper's Process and Check.
package exec

import (
	"floyd/internal/diag"
	"floyd/internal/ir"
	"floyd/internal/logic"
	"floyd/internal/memory"
)

// DefaultUnroll bounds iterations and recursion whose condition is symbolic.
const DefaultUnroll = 64

// A Task is a lemma, a function, or a loop of a function that no other task reaches.
type Task struct {
	Program  ir.Program
	Function *ir.Function
	Loop     *ir.Loop
	Lemma    *logic.Lemma
	// Entry is set when the program starts in Function, with the globals' initial values.
	Entry bool
	// IsUnmodelled, if set, tells the functions of the C library that have no model. A call of one is not the user's mistake.
	IsUnmodelled func(name string) bool
	Reuse        Reuse
}

// Reuse says how a task may save time. None of it changes what the task finds.
type Reuse struct {
	// Proofs and Memory may be nil.
	Proofs ProofStore
	Memory *Memory
	// Helpers is how many more goroutines the task may use.
	Helpers int
}

// Options choose the semantics and the bound.
type Options struct {
	Unroll        int
	Overflow      bool
	MallocMayFail bool
	// Strict is C as the standard has it. Whoever sets it sets Overflow and MallocMayFail too.
	Strict bool
}

func (o Options) memory() memory.Settings {
	return memory.Settings{BoundedIntegers: o.Overflow, EffectiveTypes: o.Strict}
}

// A Result is what a task found.
type Result struct {
	Findings []Finding
	// Reached are the loops with an invariant whose body was checked.
	Reached []*ir.Loop
	// Reused are those among them that an earlier proof served for.
	Reused []*ir.Loop
	// Recalled counts the calls and unrolled loops that the task's Memory served for.
	Recalled int
}

// A Finding belongs to Loop's task, or without one to the task that was run.
type Finding struct {
	diag.Finding
	Loop *ir.Loop
	// Lead is set if inputs are known with which the proof fails.
	Lead *Lead
	// Loan is set for a finding that stands only if Loan.Write finds a write.
	Loan *Loan
}
