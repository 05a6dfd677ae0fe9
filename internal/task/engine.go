// Package task decides what there is to prove, reuses what was proved before, and runs the rest.
//
// Sources become units (unit.go), whose names a project links (project.go). A plan gives each
// task a job (plan.go), whose closure yields its key (closure.go). The engine finds or computes
// a result for each new job, and an outcome places the findings in the files (outcome.go).
// A proof that fails is followed by a search for a run that fails too (confirm.go).
// A job that must run may still skip loops and calls that are as they were (reuse.go).
// A run with no edit to follow first cuts out the functions that it need not parse (abridge.go).
//
// What a compilation database says may keep a source out (screen.go). The limits on memory and time are
// held for the sources by an intake (intake.go), and for the jobs by a crew (crew.go).
package task

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"sync/atomic"
	"time"

	"floyd/internal/cpp"
	"floyd/internal/diag"
	"floyd/internal/exec"
	"floyd/internal/prover"
	"floyd/internal/verify"
)

// Settings are the options of an engine, with defaults filled in.
type Settings struct {
	Solver  string
	Timeout time.Duration
	// Memory is the limit in bytes for the process, or 0 for none.
	Memory     int64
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
	// screenings and objections are what admit made of the last sources.
	screenings screenings
	objections []diag.Diagnostic
	// isFull is set by an intake that finds no memory for the project.
	isFull   *atomic.Bool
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
	// execute is verify.Run, but in tests of what a fault in it does.
	execute func(context.Context, verify.Task, exec.Options, *prover.Prover) verify.Result
}

// NewEngine returns an engine that knows no project yet.
func NewEngine(settings Settings) *Engine {
	pool := prover.NewPool(prover.Settings{Solver: settings.Solver, Crosscheck: settings.Crosscheck})
	results, version := openStore(settings.CacheDir)
	e := &Engine{settings: settings, pool: pool, store: results, execute: verify.Run, proofs: newProofStore(results.disk)}
	e.forgetProject(preambleOf(version, pool.Identity(), settings))
	return e
}

// forgetProject drops all but the stored results.
func (e *Engine) forgetProject(preamble []byte) {
	e.project, e.screenings, e.objections, e.isFull = newProject(), nil, nil, new(atomic.Bool)
	e.plan, e.results = newPlan(e.project, e.settings.Entry, preamble), newResultTable()
	e.unsettled, e.memories = map[identity]*job{}, map[identity]*taskMemory{}
}

func (e *Engine) budget() budget { return budget{e.settings.Memory, e.pool} }

// Close stops the engine's solvers.
func (e *Engine) Close() { e.pool.Close() }

// Verify brings the engine up to date with the sources. Its only error is that of the context.
func (e *Engine) Verify(ctx context.Context, sources []Source, read cpp.Reader) (*Outcome, error) {
	read = readOnce(read)
	taken, refused := e.takeIn(ctx, sources, read)
	if refused != nil {
		return refused, ctx.Err()
	}
	start := e.advance(ctx, taken)
	e.confirm(ctx)
	return e.conclude(ctx, e.outcomeAfter(start), sources, read)
}

// An update is what new sources did to the project and to the plan.
type update struct {
	revisions []revision
	replaced  map[identity]*job
}

// takeIn brings the project and the plan up to date. If they do not fit in memory, it returns the outcome that says so.
func (e *Engine) takeIn(ctx context.Context, sources []Source, read cpp.Reader) (taken update, refused *Outcome) {
	hadProject, in := len(e.project.units) > 0, newIntake(e.budget(), e.isFull, false)
	if in.run(ctx, func() {
		taken.revisions = e.project.update(e.admit(in, sources, read), in.reader(read), e.settings.Jobs)
		taken.replaced = e.plan.update(taken.revisions, in.isStopped)
	}) {
		return taken, nil
	}
	taken = update{}
	e.forgetProject(e.plan.preamble)
	if e.budget().reclaim(); hadProject {
		return e.takeIn(ctx, sources, read) // The new version may fit without the old.
	}
	return taken, outcomeOf(in.refusal(sources))
}

// admit returns the sources that are to be verified.
func (e *Engine) admit(in *intake, sources []Source, read cpp.Reader) []Source {
	sources, e.objections = e.screenings.admit(in.watch(sources), in.reader(read), e.settings.Jobs)
	return sources
}

// VerifyOnce gives what a new engine's Verify would. With no later edit to be
// ready for, it need not parse the functions that the cache holds receipts for.
func VerifyOnce(ctx context.Context, settings Settings, sources []Source, read cpp.Reader) (*Outcome, error) {
	e := NewEngine(settings)
	defer e.Close()
	e.isOneOff, read = true, readOnce(read)
	in := newIntake(e.budget(), e.isFull, true)
	var taken update
	var abridged *abridgement
	if !in.runWithin(ctx, settings.Timeout, len(sources), func() {
		taken.revisions, abridged = e.parseAbridged(e.admit(in, sources, read), in.reader(read))
		taken.replaced = e.plan.update(taken.revisions, in.isStopped)
	}) {
		return outcomeOf(in.refusal(sources)), ctx.Err()
	}
	e.settings.Timeout, _ = in.timeLeft(settings.Timeout, len(sources))
	start := e.advance(ctx, taken)
	hasBodies := true
	if abridged != nil {
		abridged.issueReceipts(e)
		if slices.ContainsFunc(e.inquiries(), func(due inquiry) bool { return e.plan.holdsEmptied(due.code) }) {
			whole := newProject()
			parse := func() { whole.update(abridged.wholeSources(), in.reader(read), settings.Jobs) }
			if hasBodies = in.runWithin(ctx, settings.Timeout, len(sources), parse); hasBodies {
				*e.project = *whole
			}
		}
	}
	if _, e.settings.Timeout = in.timeLeft(settings.Timeout, len(sources)); hasBodies {
		e.confirm(ctx)
	}
	e.settings.Timeout = settings.Timeout
	outcome := e.outcomeAfter(start)
	if abridged != nil {
		abridged.complete(outcome)
	}
	return e.conclude(ctx, outcome, sources, read)
}

// parseAbridged makes the first version of the project. The abridgement is nil if there is no cache on disk.
func (e *Engine) parseAbridged(sources []Source, read cpp.Reader) ([]revision, *abridgement) {
	abridged := e.abridge(sources, read)
	if abridged == nil {
		return e.project.update(sources, read, e.settings.Jobs), nil
	}
	parse := func() []revision {
		var left []Source
		left, e.plan.emptied = abridged.sources()
		*e.project = *newProject()
		return e.project.update(left, read, e.settings.Jobs)
	}
	revisions := parse()
	if e.project.units.haveFindings() && abridged.restore() {
		// How far an error reaches may depend on what was cut out.
		revisions = parse()
	}
	return revisions, abridged
}

// A roundStart is what the statistics of a round are worked out from.
type roundStart struct {
	revisions []revision
	queries   int
}

// advance starts a round: it settles the jobs that an update calls for, unless the context ends.
func (e *Engine) advance(ctx context.Context, taken update) roundStart {
	e.round++
	start := roundStart{taken.revisions, e.pool.Queries()}
	for task, before := range taken.replaced {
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
		units: e.project.units, results: e.results.list.snapshot(), round: e.round, misread: set[string]{},
		unproved: e.results.unprovedLemmas(), contracts: e.plan.unprovedContracts(), options: e.settings.Execution,
	}
	for _, objection := range e.objections {
		outcome.addWithAssumption(objection, AssumedFlags)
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
