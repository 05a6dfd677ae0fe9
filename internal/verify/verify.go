// Package verify proves one task. It puts the executor together with the library and with reuse.
package verify

import (
	"cmp"
	"context"
	"slices"

	"floyd/internal/counterexample"
	"floyd/internal/diag"
	"floyd/internal/effect"
	"floyd/internal/exec"
	"floyd/internal/ir"
	"floyd/internal/libc"
	"floyd/internal/logic"
	"floyd/internal/memory"
	"floyd/internal/prover"
	"floyd/internal/reuse"
	"floyd/internal/verify/conform"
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
	// Loan is set for a finding that stands only if FindBreach finds one.
	Loan *effect.Loan
}

// Run runs a task. It has been proved if the result has no findings but warnings.
func Run(ctx context.Context, task Task, options exec.Options, decider *prover.Prover) Result {
	if task.Lemma != nil {
		return proveLemma(ctx, task.Lemma, decider).crosschecked(task.Lemma.Site, decider)
	}
	helpers := &exec.Helpers{Count: task.Reuse.Helpers}
	setup := reuse.Setup{Options: options, Prover: decider, Helpers: helpers, Proofs: task.Reuse.Proofs, Cache: task.Reuse.Cache}
	machine, recalled := reuse.Verify(ctx, task.Task, setup)
	result := Result{Recalled: recalled}
	claims := result.add(machine.Result())
	setup.Cache = nil // It serves one task.
	result.proveClaims(ctx, task.Task, claims, setup)
	for _, helper := range helpers.Provers {
		helper.Release()
	}
	return result.crosschecked(task.Function.Site, append([]*prover.Prover{decider}, helpers.Provers...)...)
}

// add takes over what a machine has found, and returns its claims in an order that does not depend on its helpers.
func (r *Result) add(executed exec.Result) []exec.Claim {
	r.Reached, r.Reused = append(r.Reached, executed.Reached...), append(r.Reused, executed.Reused...)
	for _, found := range executed.Findings {
		told := Finding{Finding: found.Finding, Loop: found.Loop, Loan: found.Loan}
		if found.Example != nil {
			told.Counterexample, told.Witness = counterexample.Describe(executed.Origin, found.Example)
		}
		r.Findings = append(r.Findings, told)
	}
	return slices.SortedFunc(slices.Values(executed.Claims), func(left, right exec.Claim) int {
		return cmp.Or(
			cmp.Compare(left.Site.Fragment.Name, right.Site.Fragment.Name), cmp.Compare(left.Site.Token, right.Site.Token),
			cmp.Compare(left.Function.Name, right.Function.Name), cmp.Compare(left.Function.Unit, right.Function.Unit),
			cmp.Compare(left.Contract.Name, right.Contract.Name),
		)
	})
}

// proveClaims proves each claim once, and then those that its proof makes.
func (r *Result) proveClaims(ctx context.Context, task exec.Task, claims []exec.Claim, setup reuse.Setup) {
	proved := map[[2]ir.Ref]bool{}
	isTimeout := func(found Finding) bool { return found.Code == diag.Timeout }
	for ; len(claims) > 0 && !slices.ContainsFunc(r.Findings, isTimeout); claims = claims[1:] {
		claim, known := claims[0], len(r.Findings)
		pair := [...]ir.Ref{claim.Function, claim.Contract}
		if proved[pair] {
			continue
		}
		proved[pair] = true
		adapter, err := conform.Adapter(task.Program, claim, setup.Options)
		if fault, isFault := memory.AsFault(err); isFault {
			r.Findings = append(r.Findings, Finding{Finding: diag.Finding{Code: fault.Code, Message: fault.Message(diag.Possible), Site: claim.Site}})
		} else {
			machine, _ := reuse.Verify(ctx, exec.Task{Program: task.Program, Function: adapter, IsUnmodelled: task.IsUnmodelled}, setup)
			claims = append(claims, r.add(machine.Result())...)
			// A task that lends read-only memory to the pointer's contract need not see the function.
			if loan := effect.LoanOf(adapter.Contract); loan != nil && !machine.HasFailed() {
				const message = "it is undecided whether it writes to the memory that the contract hands back unchanged, which may be read-only"
				r.Findings = append(r.Findings, Finding{Finding: diag.Finding{Code: diag.Undecided, Message: message, Site: claim.Site}, Loan: loan})
			}
		}
		for i := known; i < len(r.Findings); i++ {
			// A witness holds the adapter's inputs, from which the task's own function cannot be run.
			r.Findings[i].Finding, r.Findings[i].Witness = conform.Reword(r.Findings[i].Finding, task.Program, claim), nil
		}
	}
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

// FindBreach is Loan.Breach with our library.
func FindBreach(loan *effect.Loan, program ir.Program, root *ir.Function, site diag.Site) (at diag.Site, found bool) {
	return loan.Breach(program, libc.Models{}, root, site)
}
