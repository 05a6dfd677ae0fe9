package outcome

import (
	"cmp"
	"fmt"
	"slices"

	"floyd/internal/diag"
	"floyd/internal/source"
)

// SortDiagnostics keeps one of those that say the same, as units that share a header do.
func SortDiagnostics(diagnostics []diag.Diagnostic) []diag.Diagnostic {
	slices.SortFunc(diagnostics, compareDiagnostics)
	return slices.CompactFunc(diagnostics, func(left, right diag.Diagnostic) bool {
		return compareHeadlines(left, right) == 0
	})
}

func compareHeadlines(left, right diag.Diagnostic) int {
	if order := source.Compare(left.Location, right.Location); order != 0 {
		return order
	}
	return cmp.Or(
		cmp.Compare(right.Verdict(), left.Verdict()),
		cmp.Compare(left.Task, right.Task),
		cmp.Compare(left.Code, right.Code),
		cmp.Compare(left.Message, right.Message),
	)
}

// compareDiagnostics gives 0 only for diagnostics that a report cannot tell apart.
func compareDiagnostics(left, right diag.Diagnostic) int {
	if order := compareHeadlines(left, right); order != 0 {
		return order
	}
	compareNotes := func(left, right diag.Note) int {
		return cmp.Or(source.Compare(left.Location, right.Location), cmp.Compare(left.Message, right.Message))
	}
	return cmp.Or(
		// Descending, to put a confirmed counterexample first, then any other, then none.
		cmp.Compare(describe(right.Counterexample), describe(left.Counterexample)),
		slices.CompareFunc(left.Notes, right.Notes, compareNotes),
	)
}

func describe(counterexample *diag.Counterexample) string {
	if counterexample == nil {
		return ""
	}
	return fmt.Sprint(*counterexample)
}
