package task

import (
	"strings"
	"testing"

	"floyd/internal/diag"
)

func TestOnlyTheFirstErrorsOfAFileAreListed(t *testing.T) {
	for count, want := range map[int]diag.Code{1000: diag.Syntax, 2 * 1000: diag.Limit} {
		listed := verifyWith(t, NewEngine(testSettings(t)), strings.Repeat("1;\n", count)).Diagnostics
		if last := listed[len(listed)-1]; len(listed) != min(count, 1000+1) || last.Code != want || last.Location.Line() != len(listed) {
			t.Errorf("of %d errors %d are listed, and the last is %v", count, len(listed), last)
		}
	}
}
