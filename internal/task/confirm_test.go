package task

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"floyd/internal/diag"
	"floyd/internal/task/outcome"
)

// Only the body of distance tells whether share can fail.
const weakCallee = `int distance(int n) /*@ ensures result >= 0 */ { return n > 7 ? n - 7 : 7 - n; }
int share(int n) /*@ ensures result >= 0 */ { return 100 / distance(n); }
`

func TestConfirmationFollowsTheBodiesOfCallees(t *testing.T) {
	settings := testSettings(t)
	engine := NewEngine(settings)
	onDisk := func(text string) *outcome.Outcome {
		report, err := VerifyOnce(t.Context(), settings, oneSource, holding(text))
		if err != nil {
			t.Fatal(err)
		}
		return report
	}
	for i, step := range []struct{ body, want string }{
		{"n > 7 ? n - 7 : 7 - n", "true [{n 7}]"},
		{"n > 9 ? n - 9 : 9 - n", "true [{n 9}]"},
		{"n > 9 ? n - 9 : 10 - n", "false"},
		{"n > 9 ? n - 9 : 9 - n", "true [{n 9}]"},
		{"n > 9 ? n - 9 : nine - n", "false"},
	} {
		text := strings.Replace(weakCallee, "n > 7 ? n - 7 : 7 - n", step.body, 1)
		// The second run from disk finds distance in the cache, and must parse its body even so.
		for _, report := range []*outcome.Outcome{onDisk(text), onDisk(text), verifyWith(t, engine, text)} {
			at := slices.IndexFunc(report.Diagnostics, func(found diag.Diagnostic) bool { return found.Task == "share" })
			if at < 0 {
				t.Fatalf("step %d: %s", i, summarize(report))
			}
			found := report.Diagnostics[at].Counterexample
			if got := fmt.Sprint(found.Confirmed, found.Values); !strings.HasPrefix(got, step.want) {
				t.Errorf("step %d: got %s, want %s", i, got, step.want)
			}
			if share := report.Tasks()[len(report.Tasks())-1]; i > 0 && !share.Reused {
				t.Errorf("step %d: the proof of share ran again", i)
			}
		}
	}
}

func stepsOf(t *testing.T, text string) []diag.PlacedStep {
	t.Helper()
	settings := testSettings(t)
	settings.Steps = true
	return verifyWith(t, NewEngine(settings), text).Diagnostics[0].Steps
}

func TestStepsShowTheRun(t *testing.T) {
	var got []string
	for _, step := range stepsOf(t, `#include <stdlib.h>
struct node { int val; struct node *next; };
void drop(struct node *p) { free(p); }
int main(void) {
  struct node *x = malloc(sizeof *x);
  x->next = x;
  drop(x);
  return x->val;
}`) {
		got = append(got, fmt.Sprint(step.Location.Line(), " ", step.Message, " ", step.Frames, step.Objects))
	}
	want := []string{
		"4 `main` starts [{main []}] []",
		"5 `malloc` returns #1 [{main [{x #1 1}]}] [{1  false [{val ? 0} {next ? 0}]}]",
		"6 `x->next` becomes #1 [{main [{x #1 1}]}] [{1  false [{val ? 0} {next #1 1}]}]",
		"3 `drop` is called [{main [{x #1 1}]} {drop [{p #1 1}]}] [{1  false [{val ? 0} {next #1 1}]}]",
		"3 `free` returns [{main [{x #1 1}]} {drop [{p #1 1}]}] [{1  true []}]",
		"7 `drop` returns [{main [{x #1 1}]}] [{1  true []}]",
		"8 cannot read `x->val`: the memory has been freed [{main [{x #1 1}]}] [{1  true []}]",
	}
	if !slices.Equal(got, want) {
		t.Errorf("got\n%s", strings.Join(got, "\n"))
	}
}

func TestALongRunKeepsItsFirstAndLastSteps(t *testing.T) {
	steps := stepsOf(t, "int main(void) { int i = 0; while (i < 1000) i++; return 1 / (i - 1000); }")
	total := len(steps)
	for _, step := range steps {
		total += step.Skipped
	}
	// The start, the declaration, two steps an iteration, the last test and the error.
	if len(steps) != diag.MaxSteps || total != 2+2*1000+2 || steps[len(steps)-1].Frames[0].Variables[0].Value != "1000" {
		t.Errorf("%d of %d steps are kept, ending in %+v", len(steps), total, steps[len(steps)-1].Moment)
	}
}
