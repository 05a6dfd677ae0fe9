package floyd_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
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

func TestARememberedCallSeesAWeakNameGainItsDefinition(t *testing.T) {
	const program = `
		void hook(void) __attribute__((weak));
		static int count(void) { int found = 0; for (int i = 0; i < 1000; i++) found += hook != 0; return found; }
		int main(void) { return 1 / (1000 - count()); }`
	seen := newHistory(t)
	for _, other := range []string{"void other(void) {}", "void hook(void) {}"} {
		files := map[string]string{"a.c": program, "b.c": other}
		report := seen.expectClean(t, floyd.Options{Solver: floyd.Builtin}, floyd.InMemory(files), files)
		if strings.HasPrefix(report, string(floyd.Verified)) == strings.Contains(other, "hook") {
			t.Errorf("with %s:\n%s", other, report)
		}
	}
}
