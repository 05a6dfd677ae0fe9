// Package task decides what there is to prove, reuses what was proved before, and runs the rest.
//
// Sources become units (unit.go), whose names a project links (project.go). A plan gives each
// task a job (plan.go), whose closure yields its key (closure.go). The engine finds or computes
// a result for each new job, and an outcome places the findings in the files (outcome.go).
package task

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"time"

	"github.com/zeebo/xxh3"

	"floyd/internal/cpp"
	"floyd/internal/diag"
	"floyd/internal/exec"
	"floyd/internal/prover"
)

// Settings are the options of an engine, with defaults filled in.
type Settings struct {
	Solver     string
	Timeout    time.Duration
	Jobs       int
	Entry      string
	Execution  exec.Options
	Crosscheck bool
	// CacheDir is empty when results are kept in memory only.
	CacheDir string
	// Progress may be nil.
	Progress func(done, total int)
}

// An Engine verifies a project again and again as it is edited. It is not safe for concurrent use.
type Engine struct {
	settings Settings
	pool     *prover.Pool
	project  *project
	plan     *plan
	store    *store
	results  resultTable
	// unsettled holds the tasks whose job has no result that lasts, each with its job before that.
	unsettled map[identity]*job
	// round counts the calls of Verify.
	round int
}

// NewEngine returns an engine that knows no project yet.
func NewEngine(settings Settings) *Engine {
	pool := prover.NewPool(prover.Settings{Solver: settings.Solver, Crosscheck: settings.Crosscheck})
	results, version := openStore(settings.CacheDir)
	preamble := xxh3.HashString128(fmt.Sprintf("%q %q %+v", version, pool.Identity(), settings.Execution)).Bytes()
	empty := newProject()
	return &Engine{
		settings: settings, pool: pool, project: empty, plan: newPlan(empty, settings.Entry, preamble[:]),
		store: results, results: newResultTable(), unsettled: map[identity]*job{},
	}
}

// Close stops the engine's solvers.
func (e *Engine) Close() { e.pool.Close() }

// Verify brings the engine up to date with the sources. Its only error is that of the context.
func (e *Engine) Verify(ctx context.Context, sources []Source, read cpp.Reader) (*Outcome, error) {
	e.round++
	queriesBefore := e.pool.Queries()
	read = readOnce(read)
	revisions := e.project.update(sources, read, e.settings.Jobs)
	for task, before := range e.plan.update(revisions) {
		e.results.remove(task)
		if e.plan.jobs[task] == nil {
			delete(e.unsettled, task)
		} else if _, waiting := e.unsettled[task]; !waiting {
			e.unsettled[task] = before
		}
	}
	e.settle(ctx)
	e.store.flush(e.plan.jobs)
	if err := ctx.Err(); err != nil {
		return nil, err
	}

	outcome := e.outcome()
	for _, revised := range revisions {
		if revised.after != nil {
			outcome.Tokens += revised.after.tokens.Len()
			outcome.Reparsed += revised.reparsed
		}
	}
	outcome.Queries = e.pool.Queries() - queriesBefore
	if e.settings.Crosscheck && (e.round > 1 || outcome.reusesAny()) {
		return outcome, e.crosscheck(ctx, outcome, sources, read)
	}
	return outcome, nil
}

// outcome gathers what is to be said, in time that does not grow with the number of verified tasks.
func (e *Engine) outcome() *Outcome {
	outcome := &Outcome{
		units: e.project.units, results: slices.Clone(e.results.all), round: e.round,
		unproved: e.results.unprovedLemmas(),
	}
	for _, source := range outcome.units {
		outcome.addUnitErrors(source)
	}
	for notice := range maps.Values(e.plan.notices) {
		outcome.addNotice(notice)
	}
	for found := range e.results.noteworthy {
		outcome.addResult(found)
	}
	outcome.addLemmaDoubts()
	e.checkThereIsWork(outcome)
	outcome.sortDiagnostics()
	return outcome
}

func (e *Engine) checkThereIsWork(outcome *Outcome) {
	if outcome.Verdict == diag.Error {
		return
	}
	isEntry := func(path string) bool { return hasBody(e.project.units[path].lookup(e.settings.Entry)) }
	switch {
	case e.settings.Entry != "" && !slices.ContainsFunc(e.project.declarers[e.settings.Entry], isEntry):
		message := fmt.Sprintf("the entry function %s is defined in none of the files given", e.settings.Entry)
		outcome.add(diag.Diagnostic{Code: diag.Usage, Message: message, Location: outcome.units.start()})
	case len(outcome.units) == 0:
		outcome.add(diag.Diagnostic{Code: diag.NothingToVerify, Message: "nothing to verify: there are no C files"})
	case len(outcome.results) == 0:
		const message = "nothing to verify: give a function a contract, define main, or name one with --entry"
		outcome.add(diag.Diagnostic{Code: diag.NothingToVerify, Message: message, Location: outcome.units.start()})
	}
}
