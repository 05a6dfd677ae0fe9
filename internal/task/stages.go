package task

import (
	"context"
	"maps"
	"time"

	"floyd/internal/cpp"
)

// An Observer is shown a verification in stages, so that a slow proof holds up nothing else.
// It serves one engine, and its functions are called on the goroutine that verifies.
type Observer struct {
	// Parsed gets the project before any task has run.
	Parsed func(*View)
	// Checked gets it when each task has had QuickLimit, and again when the slower ones have ended.
	Checked    func(*View)
	QuickLimit time.Duration
	// Retry runs again the unchanged tasks that ran out of time or lacked a solver.
	// Otherwise they keep that result.
	Retry bool

	// slow holds the jobs that are known to need more than QuickLimit.
	slow set[*job]
}

type observerKey struct{}

// WithObserver returns a context in which VerifyInStages reports to the observer.
// That is how an observer gets past the public API.
func WithObserver(ctx context.Context, observer *Observer) context.Context {
	return context.WithValue(ctx, observerKey{}, observer)
}

// VerifyInStages is Verify, shown to the context's observer if it has one.
func (e *Engine) VerifyInStages(ctx context.Context, sources []Source, read cpp.Reader) (*Outcome, error) {
	observer, isObserved := ctx.Value(observerKey{}).(*Observer)
	if !isObserved {
		return e.Verify(ctx, sources, read)
	}
	read = readOnce(read)
	taken, refused := e.takeIn(ctx, sources, read)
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
			e.results.remove(task)
		}
	}
	isConfirmed := e.settleQuickly(ctx, observer)
	if ctx.Err() == nil {
		observer.Checked(e.view())
	}
	if ctx.Err() == nil && (len(observer.slow) > 0 || !isConfirmed) {
		e.settleOnly(ctx, e.isPending)
		if e.confirm(ctx); ctx.Err() == nil {
			observer.Checked(e.view())
		}
	}

	outcome, err := e.conclude(ctx, e.outcomeAfter(start), sources, read)
	if err == nil && e.settings.Crosscheck {
		observer.Checked(&View{outcome: outcome, settings: e.settings, pool: e.pool})
	}
	return outcome, err
}

// isPending reports whether an unsettled job lacks even a result that does not last.
func (e *Engine) isPending(waiting *job) bool { return e.results.get(waiting.identity) == nil }

// settleQuickly gives a short time to each pending job that is not known to be slow.
// Those that need more stay pending. It reports whether that time was enough for each inquiry too.
func (e *Engine) settleQuickly(ctx context.Context, observer *Observer) (isConfirmed bool) {
	slow, tried := set[*job]{}, set[*job]{}
	for task := range e.unsettled {
		waiting := e.plan.jobs[task]
		switch _, isSlow := observer.slow[waiting]; {
		case !e.isPending(waiting):
		case isSlow:
			slow.add(waiting)
		default:
			tried.add(waiting)
		}
	}
	timeout := e.settings.Timeout
	e.settings.Timeout = min(timeout, observer.QuickLimit)
	e.settleOnly(ctx, func(waiting *job) bool { _, isTried := tried[waiting]; return isTried })
	isConfirmed = e.confirm(ctx)
	e.settings.Timeout = timeout

	for ran := range tried {
		if found := e.results.get(ran.identity); found != nil && found.proof.isTransient() {
			e.results.remove(ran.identity)
			slow.add(ran)
		}
	}
	observer.slow = slow
	return isConfirmed
}

// settleOnly is settle for some of the unsettled tasks.
func (e *Engine) settleOnly(ctx context.Context, isChosen func(*job) bool) {
	others := maps.Clone(e.unsettled)
	maps.DeleteFunc(others, func(task identity, _ *job) bool { return isChosen(e.plan.jobs[task]) })
	for task := range others {
		delete(e.unsettled, task)
	}
	e.settle(ctx)
	maps.Copy(e.unsettled, others)
}
