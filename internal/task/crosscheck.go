package task

import (
	"context"
	"fmt"
	"slices"

	"floyd/internal/cpp"
	"floyd/internal/diag"
	"floyd/internal/source"
)

// crosscheck verifies the sources with a new engine and no cache, and adds an error to the outcome if they differ.
func (e *Engine) crosscheck(ctx context.Context, outcome *Outcome, sources []Source, read cpp.Reader) error {
	settings := e.settings
	settings.CacheDir = ""
	fresh := NewEngine(settings)
	defer fresh.Close()
	clean, err := fresh.Verify(ctx, sources, read)
	if err != nil {
		return err
	}
	outcome.Queries += clean.Queries
	if what, where := firstDifference(outcome, clean); what != "" {
		// A time-out is no fault, but it leaves the reused result unconfirmed.
		code := diag.Internal
		if outcome.hasTimeout() || clean.hasTimeout() {
			code = diag.Timeout
		}
		outcome.add(diag.Diagnostic{Code: code, Message: "crosscheck: " + what, Location: where})
		outcome.sortDiagnostics()
	}
	return nil
}

func (o *Outcome) hasTimeout() bool {
	return slices.ContainsFunc(o.Diagnostics, func(found diag.Diagnostic) bool { return found.Code == diag.Timeout || found.Code == diag.Memory })
}

func firstDifference(reused, clean *Outcome) (string, source.Location) {
	compareTasks := func(left, right Row) int {
		if order := compareRows(left, right); order != 0 {
			return order
		}
		return int(left.Verdict) - int(right.Verdict)
	}
	if row, side, found := firstUnmatched(reused.Tasks(), clean.Tasks(), compareTasks); found {
		return fmt.Sprintf("%s is %s only %s", row.Name, row.Verdict, side), row.Location
	}
	if odd, side, found := firstUnmatched(reused.Diagnostics, clean.Diagnostics, compareDiagnostics); found {
		return fmt.Sprintf("%q is reported in this way only %s", odd.Message, side), odd.Location
	}
	if odd, side, found := firstUnmatched(reused.Assumptions(), clean.Assumptions(), compareAssumptions); found {
		return fmt.Sprintf("%q is assumed only %s", odd.Message, side), odd.Location
	}
	return "", source.Location{}
}

// firstUnmatched finds an item that is in only one of two sorted lists, and says in which.
func firstUnmatched[T any](reused, clean []T, compare func(T, T) int) (item T, side string, found bool) {
	for len(reused) > 0 && len(clean) > 0 && compare(reused[0], clean[0]) == 0 {
		reused, clean = reused[1:], clean[1:]
	}
	switch {
	case len(reused) > 0 && (len(clean) == 0 || compare(reused[0], clean[0]) < 0):
		return reused[0], "when results are reused", true
	case len(clean) > 0:
		return clean[0], "in a clean run", true
	}
	return item, "", false
}
