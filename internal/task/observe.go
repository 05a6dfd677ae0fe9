package task

import (
	"context"
	"maps"
	"time"

	"floyd/internal/cpp"
	"floyd/internal/project"
	"floyd/internal/task/outcome"
	"floyd/internal/task/plan"
)

// An Observer is shown the results of a verification as they come, so that a slow proof holds up nothing else.
// Its functions are called on the goroutine that verifies.
type Observer struct {
	// Parsed gets the project before any task has run.
	Parsed func(*View)
	// Checked gets it when each task has had QuickLimit, and again when the slower ones have ended.
	Checked    func(*View)
	QuickLimit time.Duration
	// Retry runs again the unchanged tasks that ran out of time or lacked a solver.
	// Otherwise they keep that result.
	Retry bool
}

// VerifyObserved is Verify, shown to an observer.
func (e *Engine) VerifyObserved(ctx context.Context, sources []project.Source, read cpp.Reader, observer Observer) (*outcome.Outcome, error) {
	read = project.ReadOnce(read)
	taken, refused := e.readSources(ctx, sources, read)
	if refused != nil {
		view := &View{outcome: refused, settings: e.settings, pool: e.pool}
		observer.Parsed(view)
		observer.Checked(view)
		return refused, ctx.Err()
	}
	// In a context that has ended, the engine reuses but runs nothing.
	ended, end := context.WithCancel(ctx)
	end()
	start := e.advance(ended, taken)
	e.confirm(ended)
	observer.Parsed(e.view())

	if observer.Retry {
		for task := range e.unsettled {
			e.results.Remove(task)
		}
	}
	isConfirmed := e.settleQuickly(ctx, observer.QuickLimit)
	if ctx.Err() == nil {
		observer.Checked(e.view())
	}
	if ctx.Err() == nil && (len(e.slow) > 0 || !isConfirmed) {
		e.settleOnly(ctx, e.isPending)
		if e.confirm(ctx); ctx.Err() == nil {
			observer.Checked(e.view())
		}
	}

	found, err := e.conclude(ctx, e.outcomeAfter(start), sources, read)
	if err == nil && e.settings.Crosscheck {
		observer.Checked(&View{outcome: found, settings: e.settings, pool: e.pool})
	}
	return found, err
}

// isPending reports whether an unsettled job lacks even a result that does not last.
func (e *Engine) isPending(waiting *plan.Job) bool { return e.results.Get(waiting.ID) == nil }

// settleQuickly gives a short time to each pending job that is not known to be slow.
// Those that need more stay pending. It reports whether that time was enough for each inquiry too.
func (e *Engine) settleQuickly(ctx context.Context, quick time.Duration) (isConfirmed bool) {
	slow, tried := map[*plan.Job]bool{}, map[*plan.Job]bool{}
	for task := range e.unsettled {
		waiting := e.plan.Jobs[task]
		switch {
		case !e.isPending(waiting):
		case e.slow[waiting]:
			slow[waiting] = true
		default:
			tried[waiting] = true
		}
	}
	timeout := e.settings.Timeout
	e.settings.Timeout = min(timeout, quick)
	e.settleOnly(ctx, func(waiting *plan.Job) bool { return tried[waiting] })
	isConfirmed = e.confirm(ctx)
	e.settings.Timeout = timeout

	for ran := range tried {
		if found := e.results.Get(ran.ID); found != nil && found.Proof.IsTransient() {
			e.results.Remove(ran.ID)
			slow[ran] = true
		}
	}
	e.slow = slow
	return isConfirmed
}

// settleOnly is settle for some of the unsettled tasks.
func (e *Engine) settleOnly(ctx context.Context, isChosen func(*plan.Job) bool) {
	others := maps.Clone(e.unsettled)
	maps.DeleteFunc(others, func(task plan.ID, _ *plan.Job) bool { return isChosen(e.plan.Jobs[task]) })
	for task := range others {
		delete(e.unsettled, task)
	}
	e.settle(ctx)
	maps.Copy(e.unsettled, others)
}
