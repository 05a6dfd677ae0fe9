package task

import (
	"context"
	"iter"
	"maps"
	"slices"
	"strings"

	"floyd/internal/cpp"
	"floyd/internal/diag"
	"floyd/internal/inspect"
	"floyd/internal/ir"
	"floyd/internal/prover"
	"floyd/internal/syntax"
)

// A View is a project and what is known about it at one stage of a verification.
// It is immutable, and may be used beside later verifications until its engine is closed.
type View struct {
	outcome *Outcome
	// pending are the jobs that have no result yet.
	pending  []*job
	settings Settings
	pool     *prover.Pool
}

func (e *Engine) view() *View {
	taken := &View{outcome: e.outcome(), settings: e.settings, pool: e.pool}
	for task := range e.unsettled {
		if waiting := e.plan.jobs[task]; e.isPending(waiting) {
			taken.pending = append(taken.pending, waiting)
		}
	}
	if len(taken.pending) == 0 {
		e.checkThereIsWork(taken.outcome)
	}
	taken.outcome.sortDiagnostics()
	return taken
}

// Diagnostics returns those that have been found so far, sorted. The caller must not change them.
func (v *View) Diagnostics() []diag.Diagnostic { return v.outcome.Diagnostics }

// A Status is a task's row, whose verdict means nothing while the task is pending.
type Status struct {
	Row
	Pending bool
}

// Tasks lists the tasks by file and position. A proof that may rest on a pending lemma is pending too.
func (v *View) Tasks() []Status {
	waiting := &Outcome{units: v.outcome.units}
	lemmas := map[ir.Ref]diag.Site{}
	for _, each := range v.pending {
		if waiting.results.push(&result{job: each}); each.kind == Lemma {
			lemmas[each.ref] = each.site
		}
	}
	for before := 0; len(lemmas) > before; {
		before = len(lemmas)
		for proof := range v.outcome.results.all() {
			if _, waits := proof.firstUnproved(lemmas); waits && proof.kind == Lemma {
				lemmas[proof.ref] = proof.site
			}
		}
	}
	for proof := range v.outcome.results.all() {
		if _, waits := proof.firstUnproved(lemmas); waits {
			waiting.results.push(proof)
		}
	}

	var statuses []Status
	for _, row := range waiting.Tasks() {
		statuses = append(statuses, Status{row, true})
	}
	for _, row := range v.outcome.Tasks() {
		statuses = append(statuses, Status{row, false})
	}
	slices.SortStableFunc(statuses, func(left, right Status) int { return compareRows(left.Row, right.Row) })
	return slices.CompactFunc(statuses, func(left, right Status) bool { return compareRows(left.Row, right.Row) == 0 })
}

// A Parsed is a source with its tokens and trees.
type Parsed struct {
	Path   string
	Tokens *cpp.Unit
	File   *syntax.File
}

// Units lists the sources by path.
func (v *View) Units() []Parsed {
	var listed []Parsed
	for _, path := range slices.Sorted(maps.Keys(v.outcome.units)) {
		listed = append(listed, Parsed{path, v.outcome.units[path].tokens, v.outcome.units[path].file})
	}
	return listed
}

// An Inspection is what one task knows when it gets to a statement.
type Inspection struct {
	// Task names the task that was run.
	Task string
	inspect.Result
}

// Inspect runs a task again to see the paths that reach a statement of a function. It takes the function's
// own task, or else the first by name that runs the statement. It returns nil if there is none that can run.
func (v *View) Inspect(ctx context.Context, function ir.Ref, statement syntax.Stmt) *Inspection {
	holder := v.outcome.units[function.Unit]
	if !hasBody(holder.lookup(function.Name)) {
		return nil
	}
	var found *Inspection
	for _, runner := range v.runnersOf(function) {
		inspected := v.inspect(ctx, runner, runner.closure.member(function).function, holder.rules.WithProbe(function.Name, statement))
		if found == nil || len(inspected.Paths) > 0 || !inspected.Complete {
			found = &Inspection{runner.name(), inspected}
		}
		if len(found.Paths) > 0 || ctx.Err() != nil {
			break
		}
	}
	return found
}

func (v *View) inspect(ctx context.Context, runner *job, function, probed *ir.Function) inspect.Result {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	defer budget{v.settings.Memory, v.pool}.claim(func(strain, bool) { cancel() })()
	decider := v.pool.Prover(runner.closure.statements)
	defer decider.Release()
	return inspect.Run(ctx, runner.forExecutor().Task, function, probed, v.settings.Execution, decider)
}

// runnersOf lists the jobs that hold a function's body, its own first.
func (v *View) runnersOf(function ir.Ref) []*job {
	var runners []*job
	for each := range v.jobs() {
		if !each.closure.blocked && each.closure.member(function).hasBody() {
			runners = append(runners, each)
		}
	}
	order := func(of *job) string {
		if of.ref == function {
			return " " + of.name()
		}
		return of.name() + " " + of.ref.Unit
	}
	slices.SortFunc(runners, func(left, right *job) int { return strings.Compare(order(left), order(right)) })
	return runners
}

func (v *View) jobs() iter.Seq[*job] {
	return func(yield func(*job) bool) {
		for proof := range v.outcome.results.all() {
			if !yield(proof.job) {
				return
			}
		}
		slices.Values(v.pending)(yield)
	}
}
