package report

import (
	"strings"
	"testing"

	"floyd"
)

func TestHugeFileIsNotListed(t *testing.T) {
	listed := newListings(map[string]string{
		"small.c": "int x;\n", "tall.c": strings.Repeat("\n", maxListedLines+1), "wide.c": strings.Repeat(" ", maxListedBytes+1),
	}, nil, nil)
	if len(listed) != 1 || listed["small.c"] == nil {
		t.Errorf("%d files are listed", len(listed))
	}
}

func TestFarColumnIsNotSearchedFor(t *testing.T) {
	line := strings.Repeat("a", 2*maxQuotedColumn)
	for column, want := range map[int]int{maxQuotedColumn: len(line) + 1, maxQuotedColumn + 1: maxQuotedColumn + 2} {
		if got := endOfWord(floyd.Position{Column: column, LineText: line}); got != want {
			t.Errorf("the word at %d ends at %d", column, got)
		}
	}
}
