// Package reuse remembers loops and calls.
package reuse

import "floyd/internal/exec"

type (
	// A ProofStore remembers which parts of tasks have been proved.
	ProofStore = exec.ProofStore
	// A Cache holds what the calls and unrolled loops of one task did when it last ran.
	Cache = exec.Memory
)
