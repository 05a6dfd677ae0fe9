// Package verify proves one task. It puts the executor together with the library and with reuse.
package verify

import (
	"context"

	"floyd/internal/counterexample"
	"floyd/internal/diag"
	"floyd/internal/effect"
	"floyd/internal/exec"
	"floyd/internal/ir"
	"floyd/internal/libc"
	"floyd/internal/logic"
	"floyd/internal/prover"
	"floyd/internal/reuse"
)

// A Task is a lemma, or else code to run.
type Task struct {
	exec.Task
	Lemma *logic.Lemma
	Reuse Reuse
}

// Reuse says how a task may save time. None of it changes what the task finds.
type Reuse struct {
	// Proofs and Cache may be nil.
	Proofs reuse.ProofStore
	Cache  *reuse.Cache
	// Helpers is how many more goroutines the task may use.
	Helpers int
}

// A Result is what a task found.
type Result struct {
	Findings []Finding
	// Reached are the loops with an invariant whose body was checked, and Reused those that an earlier proof served for.
	Reached, Reused []*ir.Loop
	// Recalled counts the calls and unrolled loops that the task's cache served for.
	Recalled int
}

// A Finding belongs to Loop's task, or without one to the task that was run.
type Finding struct {
	diag.Finding
	Loop *ir.Loop
	// Witness is set if inputs are known with which the proof fails.
	Witness *counterexample.Witness
	// Loan is set for a finding that stands only if FindWrite finds a write.
	Loan *effect.Loan
}

// Run runs a task. It has been proved if the result has no findings but warnings.
func Run(ctx context.Context, task Task, options exec.Options, decider *prover.Prover) Result {
	if task.Lemma != nil {
		return proveLemma(ctx, task.Lemma, decider).crosschecked(task.Lemma.Site, decider)
	}
	helpers := &exec.Helpers{Count: task.Reuse.Helpers}
	machine, recalled := reuse.Verify(ctx, task.Task, reuse.Setup{
		Options: options, Prover: decider, Helpers: helpers, Proofs: task.Reuse.Proofs, Cache: task.Reuse.Cache,
	})
	executed := machine.Result()
	result := Result{Reached: executed.Reached, Reused: executed.Reused, Recalled: recalled}
	for _, found := range executed.Findings {
		told := Finding{Finding: found.Finding, Loop: found.Loop, Loan: found.Loan}
		if found.Example != nil {
			told.Counterexample, told.Witness = counterexample.Describe(executed.Origin, found.Example)
		}
		result.Findings = append(result.Findings, told)
	}
	for _, helper := range helpers.Provers {
		helper.Release()
	}
	return result.crosschecked(task.Function.Site, append([]*prover.Prover{decider}, helpers.Provers...)...)
}

// crosschecked adds a finding if solvers have contradicted each other.
func (r Result) crosschecked(site diag.Site, provers ...*prover.Prover) Result {
	for _, decider := range provers {
		if difference := decider.Disagreement(); difference != "" {
			r.Findings = append(r.Findings, Finding{Finding: diag.Finding{Code: diag.Internal, Message: difference, Site: site}})
		}
	}
	return r
}

// FindWrite returns a place at which the call at a site may write to the memory that was lent.
// The program must hold the bodies of callees with contracts too.
func FindWrite(loan *effect.Loan, program ir.Program, root *ir.Function, site diag.Site) (write diag.Site, found bool) {
	return loan.Write(program, libc.Models{}, root, site)
}
