package floyd_test

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"floyd"
)

// Function pointers, aliases and constructors lead a task to code that it does not call by name.
func TestEditsToUnnamedCodeMatchCleanRuns(t *testing.T) {
	start := newDraft(t, "pointers")
	if report := verifyOnce(t, start.options, start.project()); report.Verdict != floyd.Verified {
		t.Fatal(describe(t, report))
	}
	for seed := range max(*chains/6, 2) {
		edit := (*draft).vary
		if seed%2 == 1 {
			edit = (*draft).edit
		}
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			t.Parallel()
			followChain(t, start.clone(), edit, rand.New(rand.NewPCG(uint64(seed), 0)))
		})
	}
}
