package task

import (
	"strings"
	"testing"

	"floyd/internal/project"
	"floyd/internal/task/outcome"
	"floyd/internal/task/plan"
)

// An edit replaces the first occurrence of a text.
type edit struct{ old, new string }

func (e edit) applyTo(t *testing.T, text string) string {
	t.Helper()
	if !strings.Contains(text, e.old) {
		t.Fatalf("there is no %q to replace", e.old)
	}
	return strings.Replace(text, e.old, e.new, 1)
}

func expectClean(t *testing.T, settings Settings, report *outcome.Outcome, text string) {
	t.Helper()
	settings.CacheDir, settings.Jobs = "", 1
	if difference, _ := outcome.FirstDifference(report, verifyWith(t, NewEngine(settings), text)); difference != "" {
		t.Error(difference)
	}
}

func reusedTasks(report *outcome.Outcome) string {
	var names []string
	for _, row := range report.Tasks() {
		if row.Reused && row.Kind == plan.Loop {
			names = append(names, row.Name)
		}
	}
	return strings.Join(names, " ")
}

const twoLoops = `#include <stdlib.h>
#define STEP 2
struct node { int value; struct node *next; };
static int scale(int x) { return x * STEP; }
int bump(int x) /*@ ensures result = x + 1 */;
/*@ function goal(n : Int) : Int := 2 * n */
int work(struct node *head, int n, int divisor, int other)
//@ rule <heap>... list(head)(A) ...</heap>
//@ requires n >= 0 /\ divisor > 0 ensures result >= 0
{
	int spare = other + 1;
	int table[2] = {1, 2};
	int total = 0, i = 0;
	//@ inv total = goal(i) /\ 0 <= i /\ i <= n
	while (i < n) {
		total += scale(1) + 0 * (table[1] / divisor);
		i = bump(i);
	}
	struct node *at = head;
	int count = 0;
	//@ inv <heap>... lseg(head, at)(?B), list(at)(?C) ...</heap> /\ A = ?B @ ?C /\ count >= 0
	while (at) {
		count++;
		at = at->next;
	}
	return total + count;
}
`

func TestLoopIsProvedAgainOnlyWhenWhatItSeesChanges(t *testing.T) {
	const both, first, second = "work#1 work#2", "work#1", "work#2"
	for name, c := range map[string]struct {
		edit
		reused, verdict string
	}{
		"a statement before":      {edit{"other + 1", "other + 2"}, both, "verified"},
		"a new variable before":   {edit{"int spare", "int extra = bump(other); int spare"}, both, "verified"},
		"a statement after":       {edit{"total + count", "count + 2 * total"}, both, "verified"},
		"a wrong statement after": {edit{"total + count", "total - count"}, both, "failed"},
		"the other loop":          {edit{"count++", "count += 2"}, first, "verified"},
		"a wrong body":            {edit{"count++", "count--"}, first, "failed"},
		"a wrong invariant":       {edit{"count >= 0", "count = 0"}, first, "failed"},
		"a fact that it needs":    {edit{"divisor > 0", "divisor >= 0"}, second, "failed"},
		"a callee's body":         {edit{"x * STEP", "x + STEP"}, second, "failed"},
		"a macro in a callee":     {edit{"STEP 2", "STEP 3"}, second, "failed"},
		"a callee's contract":     {edit{"result = x + 1", "result > x"}, second, "failed"},
		"a definition":            {edit{"2 * n */", "3 * n */"}, second, "failed"},
		"memory that it reads":    {edit{"int table[2] = {1, 2};", "int table[2]; table[0] = 1;"}, "", "failed"},
	} {
		t.Run(name, func(t *testing.T) {
			settings, edited := testSettings(t), c.applyTo(t, twoLoops)
			inMemory := settings
			inMemory.CacheDir = ""
			engine := NewEngine(inMemory)
			for _, before := range []*Engine{engine, NewEngine(settings)} {
				if report := verifyWith(t, before, twoLoops); report.Verdict.String() != "verified" || reusedTasks(report) != "" {
					t.Fatalf("at first: %s, reusing %q", summarize(report), reusedTasks(report))
				}
			}
			for _, after := range []*Engine{engine, NewEngine(settings)} {
				report := verifyWith(t, after, edited)
				if got := reusedTasks(report); got != c.reused || report.Verdict.String() != c.verdict {
					t.Errorf("reused %q, want %q: %s", got, c.reused, summarize(report))
				}
				expectClean(t, settings, report, edited)
			}
		})
	}
}

// The facts about x do not bear on the loop, so its key leaves them out. They contradict each other.
func TestLoopProvedByContradictionIsNotReused(t *testing.T) {
	const text = `int f(int x, int y, int n)
//@ requires 2 * x = 2 * y + 1 + 0 * n \/ x * x < 0 ensures true
{
	int i = 0;
	//@ inv i = 0
	while (i < n) i++;
	return i;
}
`
	settings := testSettings(t)
	engine := NewEngine(settings)
	verifyWith(t, engine, text)
	edited := edit{"x * x < 0", "x * x < 5"}.applyTo(t, text)
	expect(t, verifyWith(t, engine, edited), "failed, f:1 failed, f#1:6 failed, invariant-preserved:5")
}

func TestLoopProvedUnderOtherOptionsOrLemmasIsNotReused(t *testing.T) {
	const text = `/*@ function zero(n : Int) : Int := if n <= 0 then 0 else zero(n - 1) */
/*@ lemma always(n : Int) := zero(n) = 0 */
int f(int n)
//@ ensures true
{
	int i = 0, total = 1;
	//@ inv total >= 1 + zero(i)
	while (i < n) { total += n - i; i += n; }
	return 0;
}
`
	settings := testSettings(t)
	expect(t, verifyWith(t, NewEngine(settings), text), "verified, always:2 verified, f:3 verified, f#1:8 verified")
	if report := verifyWith(t, NewEngine(settings), edit{"zero(n) = 0", "zero(n) >= 0"}.applyTo(t, text)); reusedTasks(report) != "" {
		t.Errorf("without the lemma: %s", summarize(report))
	}
	settings.Execution.Overflow = true
	if report := verifyWith(t, NewEngine(settings), text); !strings.Contains(summarize(report), "f#1:8 failed") {
		t.Errorf("with overflow checked: %s", summarize(report))
	}
}

// Whether two weak or inline definitions are one depends on their bodies, though each has a contract.
func TestCallerSeesItsCalleeStopBeingACopy(t *testing.T) {
	for _, kind := range []string{"inline", "__attribute__((weak))"} {
		const user = "\nint use(void) /*@ ensures result > 0 */ { return hook(); }\n"
		hook := kind + " int hook(void) /*@ ensures result > 0 */ { return 1; }"
		settings := testSettings(t)
		kept := NewEngine(settings)
		defer kept.Close()
		for i, other := range []string{hook, edit{"1", "2"}.applyTo(t, hook), hook} {
			sources, read := []project.Source{{Path: "a.c"}, {Path: "b.c"}}, func(path string) (string, error) {
				return map[string]string{"a.c": hook + user, "b.c": other}[path], nil
			}
			check := func(way string, report *outcome.Outcome, err error) {
				if err != nil || (report.Verdict.String() == "verified") == (i == 1) {
					t.Errorf("%s, version %d, %s: %s", kind, i, way, summarize(report))
				}
			}
			report, err := VerifyOnce(t.Context(), settings, sources, read)
			check("through the disk", report, err)
			report, err = kept.Verify(t.Context(), sources, read)
			check("in memory", report, err)
		}
	}
}
