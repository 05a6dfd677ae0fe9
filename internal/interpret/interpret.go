// Package interpret runs a program on concrete values.
package interpret

import (
	"context"
	"io"

	"floyd/internal/diag"
	"floyd/internal/exec"
)

// Run runs the task's function as main. It returns the exit status, or the error that ended the run.
func Run(ctx context.Context, task exec.Task, stdin io.Reader, stdout, stderr io.Writer) (status int, failure *diag.Finding) {
	return exec.Run(ctx, task, stdin, stdout, stderr)
}
