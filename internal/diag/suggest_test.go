package diag_test

import (
	"slices"
	"testing"

	"floyd/internal/diag"
)

func TestSuggest(t *testing.T) {
	names := []string{"length", "count", "mount", "x", "isSorted"}
	for name, want := range map[string]string{
		"lenggth":  "; did you mean 'length'?",
		"issorted": "; did you mean 'isSorted'?",
		"fount":    "; did you mean 'count'?",
		"X":        "; did you mean 'x'?",
		"y":        "",
		"total":    "",
	} {
		if got := diag.Suggest(name, slices.Values(names)); got != want {
			t.Errorf("Suggest(%q) = %q, want %q", name, got, want)
		}
	}
}
