package outcome

import (
	"fmt"
	"slices"

	"floyd/internal/diag"
	"floyd/internal/source"
)

// FirstDifference says how and where two outcomes differ, apart from reuse. The text is empty if they do not.
func FirstDifference(reused, clean *Outcome) (string, source.Location) {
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

// HasTimeout reports whether anything ran out of time or memory.
func (o *Outcome) HasTimeout() bool {
	return slices.ContainsFunc(o.Diagnostics, func(found diag.Diagnostic) bool { return found.Code == diag.Timeout || found.Code == diag.Memory })
}
