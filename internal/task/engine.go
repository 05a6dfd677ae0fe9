// Package task runs a verification: it reuses what was proved before, and proves the rest within the limits.
//
// The engine has a plan give each task a job, whose closure yields its key. It finds a record with that key in
// the store, or else runs the job (schedule.go), which may still skip loops and calls that are as they were
// (reuse.go). A proof that fails is followed by a search for a run that fails too (confirm.go). An outcome
// then places the findings in the files.
//
// A run with no edit to follow parses only the functions that it must (once.go), and an editor
// is shown the results as they come (observe.go).
package task

import (
	"context"
	"sync/atomic"

	"floyd/internal/cache"
	"floyd/internal/cpp"
	"floyd/internal/diag"
	"floyd/internal/exec"
	"floyd/internal/limit"
	"floyd/internal/project"
	"floyd/internal/prover"
	"floyd/internal/task/outcome"
	"floyd/internal/task/plan"
	"floyd/internal/task/store"
	"floyd/internal/verify"
)

// An Engine verifies a project again and again as it is edited. It is not safe for concurrent use.
type Engine struct {
	settings Settings
	pool     *prover.Pool
	// preamble stands for the options, the prover and our own version in every key.
	preamble []byte
	// commands and objections are what admit made of the last sources.
	commands   project.CommandChecker
	objections []diag.Diagnostic
	// isFull is set by a guard that finds no memory for the project.
	isFull  *atomic.Bool
	project *project.Project
	plan    *plan.Plan
	store   *store.Records
	results outcome.Table
	proofs  *store.Proofs
	calls   map[plan.ID]*callCache
	// isOneOff is set when no edit will follow, so that only the cache on disk is worth filling.
	isOneOff bool
	// unsettled holds the tasks whose job has no result that lasts, each with its job before that.
	unsettled map[plan.ID]*plan.Job
	// slow holds the jobs that are known to need more than an observer's QuickLimit.
	slow map[*plan.Job]bool
	// cached stands for the functions that a one-off run did not parse.
	cached outcome.Cached
	// round counts the calls of Verify.
	round int
	// execute is verify.Run, but in tests of what a fault in it does.
	execute func(context.Context, verify.Task, exec.Options, *prover.Prover) verify.Result
}

// NewEngine returns an engine that knows no project yet.
func NewEngine(settings Settings) *Engine {
	if settings.CacheDir == "" {
		return newEngine(settings, "") // The version matters only to what outlives the process.
	}
	return newEngine(settings, cache.BuildID())
}

func newEngine(settings Settings, version string) *Engine {
	pool := prover.NewPool(prover.Settings{Solver: settings.Solver, Crosscheck: settings.Crosscheck})
	results := store.Open(settings.CacheDir, version)
	e := &Engine{settings: settings, pool: pool, store: results, execute: verify.Run, proofs: store.NewProofs(results.Disk)}
	e.preamble = preambleOf(version, pool.Identity(), settings)
	e.forgetProject()
	return e
}

// forgetProject drops all but the stored results.
func (e *Engine) forgetProject() {
	e.project, e.commands, e.objections, e.isFull = project.New(), nil, nil, new(atomic.Bool)
	e.plan, e.results = plan.New(e.project, e.settings.Entry, e.preamble), outcome.NewTable()
	e.unsettled, e.calls = map[plan.ID]*plan.Job{}, map[plan.ID]*callCache{}
}

func (e *Engine) memory() limit.Memory {
	return limit.Memory{Bytes: e.settings.Memory, Solvers: e.pool}
}

// Close stops the engine's solvers.
func (e *Engine) Close() { e.pool.Close() }

// Verify brings the engine up to date with the sources. Its only error is that of the context.
func (e *Engine) Verify(ctx context.Context, sources []project.Source, read cpp.Reader) (*outcome.Outcome, error) {
	read = project.ReadOnce(read)
	taken, refused := e.readSources(ctx, sources, read)
	if refused != nil {
		return refused, ctx.Err()
	}
	start := e.advance(ctx, taken)
	e.confirm(ctx)
	return e.conclude(ctx, e.outcomeAfter(start), sources, read)
}

// An update is what new sources did to the project and to the plan.
type update struct {
	revisions []project.Revision
	replaced  map[plan.ID]*plan.Job
}

// readSources brings the project and the plan up to date. If they do not fit in memory, it returns the outcome that says so.
func (e *Engine) readSources(ctx context.Context, sources []project.Source, read cpp.Reader) (taken update, refused *outcome.Outcome) {
	hadProject, guard := len(e.project.Units) > 0, project.NewGuard(e.memory(), e.isFull, false)
	if guard.Run(ctx, func() {
		taken.revisions = e.project.Update(e.admit(guard, sources, read), guard.Reader(read), e.settings.Jobs)
		taken.replaced = e.plan.Update(taken.revisions, guard.IsStopped)
	}) {
		return taken, nil
	}
	taken = update{}
	e.forgetProject()
	if e.memory().Reclaim(); hadProject {
		return e.readSources(ctx, sources, read) // The new version may fit without the old.
	}
	return taken, outcome.Refused(guard.Refusal(sources))
}

// admit returns the sources that are to be verified.
func (e *Engine) admit(guard *project.Guard, sources []project.Source, read cpp.Reader) []project.Source {
	sources, e.objections = e.commands.Check(guard.Attach(sources), guard.Reader(read), e.settings.Jobs)
	return sources
}

// A roundStart is what the statistics of a round are worked out from.
type roundStart struct {
	revisions []project.Revision
	queries   int
}

// advance starts a round: it settles the jobs that an update calls for, unless the context ends.
func (e *Engine) advance(ctx context.Context, taken update) roundStart {
	e.round++
	start := roundStart{taken.revisions, e.pool.Queries()}
	for task, before := range taken.replaced {
		e.results.Remove(task)
		if e.plan.Jobs[task] == nil {
			delete(e.unsettled, task)
			delete(e.calls, task)
		} else if _, waiting := e.unsettled[task]; !waiting {
			e.unsettled[task] = before
		}
	}
	e.settle(ctx)
	e.proofs.EndRound(len(e.plan.Jobs))
	return start
}

func (e *Engine) outcomeAfter(start roundStart) *outcome.Outcome {
	found := e.outcome()
	for _, revised := range start.revisions {
		if revised.After != nil {
			found.Tokens += revised.After.Tokens.Len()
			found.Reparsed += revised.Reparsed
		}
	}
	found.Queries = e.pool.Queries() - start.queries
	return found
}

func (e *Engine) outcome() *outcome.Outcome {
	return outcome.New(outcome.Inputs{
		Units: e.project.Units, Plan: e.plan, Results: &e.results, Cached: e.cached,
		Objections: e.objections, Round: e.round, Options: e.settings.Execution,
	})
}

// conclude saves what was found, even if the context has ended, and finishes the outcome.
func (e *Engine) conclude(ctx context.Context, found *outcome.Outcome, sources []project.Source, read cpp.Reader) (*outcome.Outcome, error) {
	e.store.Flush(e.results.Len(), e.results.Keys())
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	found.RequireWork(e.settings.Entry)
	found.Sort()
	if e.settings.Crosscheck && (e.round > 1 || found.ReusesAny()) {
		return found, e.crosscheck(ctx, found, sources, read)
	}
	return found, nil
}
