package task

import (
	"cmp"
	"context"
	"iter"
	"maps"
	"slices"

	"floyd/internal/cpp"
	"floyd/internal/diag"
	"floyd/internal/inspect"
	"floyd/internal/ir"
	"floyd/internal/limit"
	"floyd/internal/prover"
	"floyd/internal/syntax"
	"floyd/internal/task/outcome"
	"floyd/internal/task/plan"
)

// A View is a project and what is known about it at one stage of a verification.
// It is immutable, and may be used beside later verifications until its engine is closed.
type View struct {
	outcome *outcome.Outcome
	// pending are the jobs that have no result yet.
	pending  []*plan.Job
	settings Settings
	pool     *prover.Pool
}

func (e *Engine) view() *View {
	taken := &View{outcome: e.outcome(), settings: e.settings, pool: e.pool}
	for task := range e.unsettled {
		if waiting := e.plan.Jobs[task]; e.isPending(waiting) {
			taken.pending = append(taken.pending, waiting)
		}
	}
	if len(taken.pending) == 0 {
		taken.outcome.RequireWork(e.settings.Entry)
	}
	taken.outcome.Sort()
	return taken
}

// Diagnostics returns those that have been found so far, sorted. The caller must not change them.
func (v *View) Diagnostics() []diag.Diagnostic { return v.outcome.Diagnostics }

// Tasks lists the tasks by file and position.
func (v *View) Tasks() []outcome.Status { return v.outcome.Statuses(v.pending) }

// A Parsed is a source with its tokens and trees.
type Parsed struct {
	Path   string
	Tokens *cpp.Unit
	File   *syntax.File
}

// Units lists the sources by path.
func (v *View) Units() []Parsed {
	var listed []Parsed
	units := v.outcome.Units()
	for _, path := range slices.Sorted(maps.Keys(units)) {
		listed = append(listed, Parsed{path, units[path].Tokens, units[path].File})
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
	holder := v.outcome.Units()[function.Unit]
	if !holder.Lookup(function.Name).HasBody() {
		return nil
	}
	var found *Inspection
	for _, runner := range v.runnersOf(function) {
		inspected := v.inspect(ctx, runner, runner.Closure.Member(function).Function(), holder.Rules.WithProbe(function.Name, statement))
		if found == nil || len(inspected.Paths) > 0 || !inspected.Complete {
			found = &Inspection{runner.Name(), inspected}
		}
		if len(found.Paths) > 0 || ctx.Err() != nil {
			break
		}
	}
	return found
}

func (v *View) inspect(ctx context.Context, runner *plan.Job, function, probed *ir.Function) inspect.Result {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	defer limit.Memory{Bytes: v.settings.Memory, Solvers: v.pool}.Watch(cancel)()
	decider := v.pool.Prover(runner.Closure.Statements)
	defer decider.Release()
	return inspect.Run(ctx, taskOf(runner).Task, function, probed, v.settings.Execution, decider)
}

// runnersOf lists the jobs that hold a function's body, its own first.
func (v *View) runnersOf(function ir.Ref) []*plan.Job {
	var runners []*plan.Job
	for each := range v.jobs() {
		if !each.Closure.IsBlocked && each.Closure.Member(function).HasBody() {
			runners = append(runners, each)
		}
	}
	rank := func(of *plan.Job) int {
		if of.Ref == function {
			return 0
		}
		return 1
	}
	slices.SortFunc(runners, func(left, right *plan.Job) int {
		return cmp.Or(cmp.Compare(rank(left), rank(right)), cmp.Compare(left.Name(), right.Name()), cmp.Compare(left.Ref.Unit, right.Ref.Unit))
	})
	return runners
}

func (v *View) jobs() iter.Seq[*plan.Job] {
	return func(yield func(*plan.Job) bool) {
		for proof := range v.outcome.Results() {
			if !yield(proof.Job) {
				return
			}
		}
		slices.Values(v.pending)(yield)
	}
}
