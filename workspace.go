// Package floyd verifies C programs against their annotations, and after an edit
// verifies again only what the edit affects.
package floyd

import (
	"context"
	"io"
	"sync"
	"time"

	"floyd/internal/task"
	"floyd/internal/task/outcome"
)

// A Workspace remembers parse trees, rules and results from one verification to the next.
// It is safe for concurrent use; verifications take turns.
type Workspace struct {
	mutex  sync.Mutex
	engine *task.Engine
}

// NewWorkspace returns a workspace that remembers nothing yet. Close it to stop any solver that it starts.
func NewWorkspace(options Options) *Workspace {
	return &Workspace{engine: task.NewEngine(options.settings())}
}

// Verify reports on the project as it is now. Apart from what it says about reuse and
// its Stats, the report is the one that a new workspace would give.
//
// Bad input is part of the report. The only error is that of a context that has ended,
// and the tasks that finished before then are kept for the next call.
func (w *Workspace) Verify(ctx context.Context, project Project) (*Report, error) {
	w.mutex.Lock()
	defer w.mutex.Unlock()
	return timed(func() (*outcome.Outcome, error) { return w.engine.Verify(ctx, project.sources(), project.Read) })
}

// VerifyObserved is Verify for the language server of the floyd command, which is shown results as they come.
// Other callers follow a verification with Options.Progress.
func (w *Workspace) VerifyObserved(ctx context.Context, project Project, observer task.Observer) (*Report, error) {
	w.mutex.Lock()
	defer w.mutex.Unlock()
	return timed(func() (*outcome.Outcome, error) {
		return w.engine.VerifyObserved(ctx, project.sources(), project.Read, observer)
	})
}

// Close stops the workspace's solvers.
func (w *Workspace) Close() {
	w.mutex.Lock()
	defer w.mutex.Unlock()
	w.engine.Close()
}

// Verify gives the report that a new workspace would. With a cache on disk it is
// quicker, since it need not parse functions that it has no reason to verify again.
func Verify(ctx context.Context, project Project, options Options) (*Report, error) {
	return timed(func() (*outcome.Outcome, error) {
		return task.VerifyOnce(ctx, options.settings(), project.sources(), project.Read)
	})
}

func timed(verify func() (*outcome.Outcome, error)) (*Report, error) {
	start := time.Now()
	found, err := verify()
	if err != nil {
		return nil, err
	}
	return newReport(found, time.Since(start)), nil
}

// Run runs the project's main function on real streams with every check on. It returns
// the program's exit status, or else the errors that stopped it or kept it from starting.
func Run(ctx context.Context, project Project, stdin io.Reader, stdout, stderr io.Writer) (int, []Diagnostic) {
	return RunWith(ctx, project, Options{}, stdin, stdout, stderr)
}

// RunWith is Run with options, of which it heeds only Memory.
func RunWith(ctx context.Context, project Project, options Options, stdin io.Reader, stdout, stderr io.Writer) (int, []Diagnostic) {
	status, failures := task.Run(ctx, options.memory(), project.sources(), project.Read, stdin, stdout, stderr)
	return status, newDiagnostics(failures)
}
