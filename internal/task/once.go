package task

import (
	"context"
	"slices"

	"floyd/internal/cpp"
	"floyd/internal/project"
	"floyd/internal/task/bodycache"
	"floyd/internal/task/outcome"
)

// VerifyOnce gives what a new engine's Verify would. With no later edit to be
// ready for, it need not parse the functions that the cache knows to be verified.
func VerifyOnce(ctx context.Context, settings Settings, sources []project.Source, read cpp.Reader) (*outcome.Outcome, error) {
	e := NewEngine(settings)
	defer e.Close()
	return e.verifyOnce(ctx, sources, read)
}

func (e *Engine) verifyOnce(ctx context.Context, sources []project.Source, read cpp.Reader) (*outcome.Outcome, error) {
	settings := e.settings
	e.isOneOff, read = true, project.ReadOnce(read)
	*e.project = *project.NewFinal()
	guard := project.NewGuard(e.memory(), e.isFull, true)
	var taken update
	var selection *bodycache.Selection
	if !guard.RunWithin(ctx, settings.Timeout, len(sources), func() {
		taken.revisions, selection = e.parseSelected(e.admit(guard, sources, read), guard.Reader(read))
		taken.replaced = e.plan.Update(taken.revisions, guard.IsStopped)
	}) {
		return outcome.Refused(guard.Refusal(sources)), ctx.Err()
	}
	e.settings.Timeout, _ = guard.TimeLeft(settings.Timeout, len(sources))
	start := e.advance(ctx, taken)
	hasBodies := true
	if selection != nil {
		selection.Store(e.project, &e.results)
		e.cached = selection.Cached()
		if slices.ContainsFunc(e.inquiries(), func(due inquiry) bool { return e.plan.HoldsEmptied(due.code) }) {
			whole := project.NewFinal()
			parse := func() { whole.Update(selection.WholeSources(), guard.Reader(read), settings.Jobs) }
			if hasBodies = guard.RunWithin(ctx, settings.Timeout, len(sources), parse); hasBodies {
				*e.project = *whole
			}
		}
	}
	if _, e.settings.Timeout = guard.TimeLeft(settings.Timeout, len(sources)); hasBodies {
		e.confirm(ctx)
	}
	e.settings.Timeout = settings.Timeout
	found := e.outcomeAfter(start)
	if selection != nil {
		found.Tokens = selection.Tokens()
	}
	return e.conclude(ctx, found, sources, read)
}

// parseSelected makes the first version of the project. The selection is nil if there is no cache on disk.
func (e *Engine) parseSelected(sources []project.Source, read cpp.Reader) ([]project.Revision, *bodycache.Selection) {
	var selection *bodycache.Selection
	if e.store.Disk != nil {
		selection = bodycache.Select(sources, read, bodycache.Options{Disk: e.store.Disk, Preamble: e.preamble, Entry: e.settings.Entry, Workers: e.settings.Jobs})
	}
	if selection == nil {
		return e.project.Update(sources, read, e.settings.Jobs), nil
	}
	parse := func() []project.Revision {
		var left []project.Source
		left, e.plan.Emptied = selection.Sources()
		*e.project = *project.NewFinal()
		return e.project.Update(left, read, e.settings.Jobs)
	}
	revisions := parse()
	if e.project.Units.HaveFindings() && selection.Restore() {
		// How far an error reaches may depend on what was cut out.
		revisions = parse()
	}
	return revisions, selection
}
