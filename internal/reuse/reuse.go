// Package reuse remembers the proofs of loops, and what calls and unrolled loops led to, as an exec.Memo.
// None of it changes what a task finds.
package reuse

import (
	"context"

	"floyd/internal/exec"
	"floyd/internal/ir"
)

// Run calls verify, which is to run a task under the policy of a proof with the memo that it is given. It returns the machine,
// and how many calls and unrolled loops the cache served for. Proofs and cache may be nil.
//
// A collapsed rule leaves no trail, so a task that fails after using one is run again without.
// Its report is then exactly that of a clean run.
func Run(ctx context.Context, program ir.Program, proofs ProofStore, cache *Cache, verify func(exec.Memo) *exec.Machine) (m *exec.Machine, recalled int) {
	var memo exec.Memo
	if proofs != nil {
		memo.Proofs = &proofMemo{store: proofs}
	}
	if cache == nil {
		return verify(memo), 0
	}
	cache.begin(program)
	for mayUseRule := true; ; mayUseRule = false {
		r := &recorder{cache: cache, histories: map[place]history{}, mayUseRule: mayUseRule}
		memo.Runs = r
		if m = verify(memo); r.collapsed == 0 || !m.HasFailed() || ctx.Err() != nil {
			cache.end(!m.HasFailed(), m.Work())
			return m, r.recalled
		}
	}
}

// A place is where some code starts. Functions that share a body may have other invariants.
type place struct {
	function *ir.Function
	first    *ir.Block
}
