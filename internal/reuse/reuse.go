// Package reuse remembers the proofs of loops, and what calls and unrolled loops led to, as an exec.Memo.
// None of it changes what a task finds.
package reuse

import (
	"context"

	"floyd/internal/exec"
	"floyd/internal/ir"
	"floyd/internal/libc"
	"floyd/internal/prover"
)

// A Setup is what the machines of one task are made with. Helpers, Proofs and Cache may be nil.
// It has no policy, since no key holds one: all that is remembered comes from a proof.
type Setup struct {
	Options exec.Options
	Prover  *prover.Prover
	Helpers *exec.Helpers
	Proofs  ProofStore
	Cache   *Cache
}

// Verify proves a task. It returns the machine, and how many calls and unrolled loops the cache served for.
//
// A collapsed rule leaves no trail, so a task that fails after using one is run again without.
// Its report is then exactly that of a clean run.
func Verify(ctx context.Context, task exec.Task, setup Setup) (m *exec.Machine, recalled int) {
	var memo exec.Memo
	if setup.Proofs != nil {
		memo.Proofs = &proofMemo{store: setup.Proofs}
	}
	if setup.Cache == nil {
		return setup.prove(ctx, task, memo), 0
	}
	setup.Cache.begin(task.Program)
	for mayUseRule := true; ; mayUseRule = false {
		r := &recorder{cache: setup.Cache, histories: map[place]history{}, mayUseRule: mayUseRule}
		memo.Runs = r
		if m = setup.prove(ctx, task, memo); r.collapsed == 0 || !m.HasFailed() || ctx.Err() != nil {
			setup.Cache.end(!m.HasFailed(), m.Work())
			return m, r.recalled
		}
	}
}

func (s Setup) prove(ctx context.Context, task exec.Task, memo exec.Memo) *exec.Machine {
	m := exec.New(ctx, task, exec.Setup{Options: s.Options, Policy: exec.Proving(libc.Universal()), Memo: memo, Prover: s.Prover, Helpers: s.Helpers})
	m.Verify()
	return m
}

// A place is where some code starts. Functions that share a body may have other invariants.
type place struct {
	function *ir.Function
	first    *ir.Block
}
