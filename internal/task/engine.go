// Package task decides what there is to prove, reuses what was proved before, and runs the rest.
//
// Sources become units (unit.go), whose names a project links (project.go). A plan gives each
// task a job (plan.go), whose closure yields its key (closure.go). The engine finds or computes
// a result for each new job, and an outcome places the findings in the files (outcome.go).
// A proof that fails is followed by a search for a run that fails too (confirm.go).
// A job that must run may still skip loops and calls that are as they were (reuse.go).
// A run with no edit to follow first cuts out the functions that it need not parse (abridge.go).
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
	// Steps asks for the steps of each confirmed run.
	Steps bool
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
	proofs   *proofStore
	memories map[identity]*taskMemory
	// isOneOff is set when no edit will follow, so that only the cache on disk is worth filling.
	isOneOff bool
	// unsettled holds the tasks whose job has no result that lasts, each with its job before that.
	unsettled map[identity]*job
	// round counts the calls of Verify.
	round int
	// execute is exec.Verify, but in tests of what a fault in it does.
	execute func(context.Context, exec.Task, exec.Options, *prover.Prover) exec.Result
}

// NewEngine returns an engine that knows no project yet.
func NewEngine(settings Settings) *Engine {
	pool := prover.NewPool(prover.Settings{Solver: settings.Solver, Crosscheck: settings.Crosscheck})
	results, version := openStore(settings.CacheDir)
	preamble := xxh3.HashString128(fmt.Sprintf("%q %q %+v", version, pool.Identity(), settings.Execution)).Bytes()
	empty := newProject()
	return &Engine{
		settings: settings, pool: pool, project: empty, plan: newPlan(empty, settings.Entry, preamble[:]),
		store: results, results: newResultTable(), unsettled: map[identity]*job{}, execute: exec.Verify,
		proofs: newProofStore(results.disk), memories: map[identity]*taskMemory{},
	}
}

// Close stops the engine's solvers.
func (e *Engine) Close() { e.pool.Close() }

// Verify brings the engine up to date with the sources. Its only error is that of the context.
func (e *Engine) Verify(ctx context.Context, sources []Source, read cpp.Reader) (*Outcome, error) {
	read = readOnce(read)
	start := e.advance(ctx, e.project.update(sources, read, e.settings.Jobs))
	e.confirm(ctx)
	return e.conclude(ctx, e.outcomeAfter(start), sources, read)
}

// VerifyOnce gives what a new engine's Verify would. With no later edit to be
// ready for, it need not parse the functions that the cache holds receipts for.
func VerifyOnce(ctx context.Context, settings Settings, sources []Source, read cpp.Reader) (*Outcome, error) {
	e := NewEngine(settings)
	defer e.Close()
	e.isOneOff, read = true, readOnce(read)
	abridged := e.abridge(sources, read)
	if abridged == nil {
		return e.Verify(ctx, sources, read)
	}
	parse := func() []revision {
		var left []Source
		left, e.plan.emptied = abridged.sources()
		*e.project = *newProject()
		return e.project.update(left, read, settings.Jobs)
	}
	revisions := parse()
	if e.project.units.haveFindings() && abridged.restore() {
		// How far an error reaches may depend on what was cut out.
		revisions = parse()
	}
	start := e.advance(ctx, revisions)
	abridged.issueReceipts(e)
	if slices.ContainsFunc(e.inquiries(), func(due inquiry) bool { return e.plan.holdsEmptied(due.code) }) {
		*e.project = *newProject()
		e.project.update(abridged.wholeSources(), read, settings.Jobs)
	}
	e.confirm(ctx)
	outcome := e.outcomeAfter(start)
	abridged.complete(outcome)
	return e.conclude(ctx, outcome, sources, read)
}

// A roundStart is what the statistics of a round are worked out from.
type roundStart struct {
	revisions []revision
	queries   int
}

// advance starts a round: it plans and settles the jobs that the revisions call for, unless the context ends.
func (e *Engine) advance(ctx context.Context, revisions []revision) roundStart {
	e.round++
	start := roundStart{revisions, e.pool.Queries()}
	for task, before := range e.plan.update(revisions) {
		e.results.remove(task)
		if e.plan.jobs[task] == nil {
			delete(e.unsettled, task)
			delete(e.memories, task)
		} else if _, waiting := e.unsettled[task]; !waiting {
			e.unsettled[task] = before
		}
	}
	e.settle(ctx)
	e.proofs.endRound(4*len(e.plan.jobs) + spareRecords)
	return start
}

func (e *Engine) outcomeAfter(start roundStart) *Outcome {
	outcome := e.outcome()
	for _, revised := range start.revisions {
		if revised.after != nil {
			outcome.Tokens += revised.after.tokens.Len()
			outcome.Reparsed += revised.reparsed
		}
	}
	outcome.Queries = e.pool.Queries() - start.queries
	return outcome
}

// conclude saves what was found, even if the context has ended, and finishes the outcome.
func (e *Engine) conclude(ctx context.Context, outcome *Outcome, sources []Source, read cpp.Reader) (*Outcome, error) {
	e.store.flush(e.results.list)
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	e.checkThereIsWork(outcome)
	outcome.sortDiagnostics()
	if e.settings.Crosscheck && (e.round > 1 || outcome.reusesAny()) {
		return outcome, e.crosscheck(ctx, outcome, sources, read)
	}
	return outcome, nil
}

// outcome gathers what is to be said, in time that does not grow with the number of verified tasks.
func (e *Engine) outcome() *Outcome {
	outcome := &Outcome{
		units: e.project.units, results: e.results.list.snapshot(), round: e.round,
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
	case outcome.results.count == 0 && len(outcome.receipted) == 0:
		const message = "nothing to verify: give a function a contract, define main, or name one with --entry"
		outcome.add(diag.Diagnostic{Code: diag.NothingToVerify, Message: message, Location: outcome.units.start()})
	}
}
