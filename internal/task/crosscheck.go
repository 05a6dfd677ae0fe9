package task

import (
	"context"

	"floyd/internal/cpp"
	"floyd/internal/diag"
	"floyd/internal/project"
	"floyd/internal/task/outcome"
)

// crosscheck verifies the sources with a new engine and no cache, and adds an error to the outcome if they differ.
func (e *Engine) crosscheck(ctx context.Context, reused *outcome.Outcome, sources []project.Source, read cpp.Reader) error {
	settings := e.settings
	settings.CacheDir = ""
	fresh := NewEngine(settings)
	defer fresh.Close()
	clean, err := fresh.Verify(ctx, sources, read)
	if err != nil {
		return err
	}
	reused.Queries += clean.Queries
	if what, where := outcome.FirstDifference(reused, clean); what != "" {
		// A time-out is no fault, but it leaves the reused result unconfirmed.
		code := diag.Internal
		if reused.HasTimeout() || clean.HasTimeout() {
			code = diag.Timeout
		}
		reused.Add(diag.Diagnostic{Code: code, Message: "crosscheck: " + what, Location: where})
		reused.Sort()
	}
	return nil
}
