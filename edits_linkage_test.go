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

func TestRelinkingSurvivesAStaticLocalThatIsGone(t *testing.T) {
	seen := newHistory(t)
	for _, version := range []struct{ define, text string }{
		{"A", "int main(void) { return 0; }"},
		{"A", "int main(void) { static int n; return n; }"},
		{"B", "__attribute__((constructor)) void prepare(void) {} int main(void) { return 0; }"},
	} {
		files := map[string]string{"a.c": version.text}
		project := floyd.InMemory(files)
		project.Sources[0].Defines = []string{version.define}
		seen.expectClean(t, floyd.Options{Solver: floyd.Builtin}, project, files)
	}
}
