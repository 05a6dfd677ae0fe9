// Package inspect shows the paths that reach a statement.
package inspect

import (
	"context"

	"floyd/internal/exec"
	"floyd/internal/ir"
	"floyd/internal/prover"
)

type (
	// A Result holds the first paths that reach a probe.
	Result = exec.Inspection
	// A Configuration is a path, written in the syntax of annotations.
	Configuration = exec.Configuration
)

// Run runs a task with probed in the place of function.
func Run(ctx context.Context, task exec.Task, function, probed *ir.Function, options exec.Options, decider *prover.Prover) Result {
	return exec.Inspect(ctx, task, function, probed, options, decider)
}
