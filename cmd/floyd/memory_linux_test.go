package main

import (
	"strings"
	"testing"
)

func TestSolverCountsTowardTheLimitOnMemory(t *testing.T) {
	t.Parallel()
	// The text doubles 27 times, to 128 MB, and then no answer comes.
	const hoard = `text=x; for i in $(seq 27); do text=$text$text; done; while read -r line; do :; done`
	report := newSolverTrial(t, hoard).verify(t, "--solver=z3", "--memory=100MB", "--timeout=25s")
	if text := report.String(); !strings.Contains(text, "error memory square.c:1") || !strings.Contains(text, "function main verified") {
		t.Errorf("the report is\n%s", text)
	}
}
