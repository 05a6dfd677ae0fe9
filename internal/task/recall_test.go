package task

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"testing"

	"floyd/internal/exec"
	"floyd/internal/prover"
	"floyd/internal/verify"
)

const pipeline = `#include <assert.h>
#include <stdlib.h>
int __VERIFIER_nondet_int(void);
int limit = 24;
static int weight(int i) { return i; }
static int *fill(int seed) {
	int *cells = malloc(24 * sizeof *cells);
	for (int i = 0; i < limit; i++) cells[i] = seed + weight(i);
	return cells;
}
static int sum(int *cells) {
	int total = 0;
	for (int i = 0; i < 24; i++) total += cells[i];
	return total;
}
static int least(int *cells) {
	int found = cells[0];
	for (int i = 1; i < 24; i++) if (cells[i] < found) found = cells[i];
	return found;
}
int main(void) {
	int seed = __VERIFIER_nondet_int();
	int *cells = fill(seed);
	assert(sum(cells) == 24 * seed + 276);
	assert(least(cells) == seed);
	free(cells);
	return 0;
}
`

// watching returns an engine that hands each result of the executor to look.
func watching(settings Settings, look func(verify.Task, verify.Result)) *Engine {
	engine := NewEngine(settings)
	engine.execute = func(ctx context.Context, task verify.Task, options exec.Options, decider *prover.Prover) verify.Result {
		result := verify.Run(ctx, task, options, decider)
		look(task, result)
		return result
	}
	return engine
}

// expectRecalled verifies a sound program and then an edit of it, and counts the calls and loops that the second did not run.
func expectRecalled(t *testing.T, text string, change edit, want int, verdict string) {
	settings, edited, recalled := testSettings(t), change.applyTo(t, text), -1
	engine := watching(settings, func(_ verify.Task, result verify.Result) { recalled = result.Recalled })
	expect(t, verifyWith(t, engine, text), fmt.Sprintf("verified, main:%d verified", 1+strings.Count(text[:strings.Index(text, "int main")], "\n")))
	report := verifyWith(t, engine, edited)
	if recalled != want || report.Verdict.String() != verdict {
		t.Errorf("recalled %d, want %d: %s", recalled, want, summarize(report))
	}
	expectClean(t, settings, report, edited)
}

func TestCallIsRunAgainOnlyWhenItsCodeOrStateChanges(t *testing.T) {
	for name, c := range map[string]struct {
		edit
		recalled int
		verdict  string
	}{
		"the last callee":           {edit{"cells[i] < found", "cells[i] <= found"}, 2, "verified"},
		"a wrong last callee":       {edit{"cells[i] < found", "cells[i] > found"}, 2, "failed"},
		"the same state afterwards": {edit{"return i; }", "return i * 1 + 0; }"}, 2, "verified"},
		"a wrong inner callee":      {edit{"return i; }", "return i + 1; }"}, 0, "failed"},
		"a global's initialiser":    {edit{"limit = 24", "limit = 23"}, 0, "failed"},
		"an argument":               {edit{"fill(seed)", "fill(seed + 1)"}, 0, "failed"},
		"memory between calls":      {edit{"assert(least", "cells[3] = seed - 1; assert(least"}, 2, "failed"},
		"a free between calls":      {edit{"assert(least", "free(cells); assert(least"}, 2, "failed"},
	} {
		t.Run(name, func(t *testing.T) { expectRecalled(t, pipeline, c.edit, c.recalled, c.verdict) })
	}
}

const experiments = `#include <assert.h>
#include <stdio.h>
#include <stdlib.h>
int __VERIFIER_nondet_int(void);
void __VERIFIER_assume(int);
struct node { int value; struct node *next; };
int step = 1, unrelated = 5;
static struct node *build(int from) {
	struct node *list = NULL;
	for (int i = 0; i < 400; i++) {
		struct node *fresh = malloc(sizeof *fresh);
		fresh->value = from + i * step, fresh->next = list, list = fresh;
		if (i % 100) { list = fresh->next; free(fresh); }
	}
	return list;
}
static int grind(struct node *list, int divisor) {
	int total = 0;
	for (int i = 0; i < 800; i++) total += list->next->value;
	assert(divisor != 0);
	if (total > 0) list->value = 7;
	return total;
}
int main(void) {
	int other = __VERIFIER_nondet_int(), from = __VERIFIER_nondet_int(), divisor = __VERIFIER_nondet_int();
	__VERIFIER_assume(divisor > 0);
	int *spare = malloc(sizeof *spare);
	*spare = unrelated;
	/* first */
	struct node *list = build(from);
	/* second */
	assert(grind(list, divisor) == 800 * (from + 200));
	assert(from > -200 || list->value == from + 300);
	int sum = 0;
	for (int i = 0; i < 1000; i++) { sum += from; if (i == 900) break; }
	assert(sum == 901 * from && *spare == unrelated);
	while (list) { struct node *next = list->next; free(list); list = next; }
	free(spare);
	return 0;
}
`

func TestCollapsedRuleAppliesWhereverItsFootprintIsTheSame(t *testing.T) {
	for name, c := range map[string]struct {
		edit
		// A task that fails recalls only exactly.
		recalled int
		verdict  string
	}{
		"an unrelated global":      {edit{"unrelated = 5", "unrelated = 6"}, 3, "verified"},
		"renumbered variables":     {edit{"/* first */", "int more[2]; more[0] = __VERIFIER_nondet_int();"}, 3, "verified"},
		"an unrelated fact":        {edit{"/* first */", "__VERIFIER_assume(other > 3);"}, 3, "verified"},
		"unrelated output":         {edit{"/* first */", `printf("%d", other);`}, 3, "verified"},
		"a statement after a loop": {edit{"sum == 901 * from", "sum - from == 900 * from"}, 3, "verified"},
		"a leak":                   {edit{"while (list)", "other = __VERIFIER_nondet_int(); while (list->next)"}, 3, "verified"},
		"a wrong claim afterwards": {edit{"901 * from", "900 * from"}, 2, "failed"},
		"a wrong claim on a guard": {edit{"from > -200 ||", "from > -100 ||"}, 2, "failed"},
		"a global that it reads":   {edit{"step = 1", "step = 2"}, 0, "failed"},
		"a fact that it needs":     {edit{"divisor > 0", "divisor >= 0"}, 0, "failed"},
		"memory that it reads":     {edit{"/* second */", "list->next->value++;"}, 1, "failed"},
		"memory that is gone":      {edit{"/* second */", "free(list->next);"}, 1, "failed"},
		"an alias into the frame":  {edit{"int *spare = malloc(sizeof *spare);", "int *spare = &step;"}, 0, "failed"},
		"the loop's own code":      {edit{"i == 900", "i == 899"}, 2, "failed"},
		"a variable of the loop":   {edit{"int sum = 0", "int sum = 1"}, 2, "failed"},
	} {
		t.Run(name, func(t *testing.T) { expectRecalled(t, experiments, c.edit, c.recalled, c.verdict) })
	}
}

// Lists of different lengths cannot be joined, so the last call is made by many paths.
func TestParallelPathsFindWhatOneCoreFinds(t *testing.T) {
	const text = `#include <assert.h>
#include <stdlib.h>
int __VERIFIER_nondet_int(void);
struct node { int value; struct node *next; };
static int drain(struct node *list) {
	int count = 0;
	while (list) { struct node *next = list->next; assert(list->value != %d); free(list); list = next; count++; }
	return 100 / (count - %d);
}
int main(void) {
	struct node *list = NULL;
	for (int i = 0; i < 40 && __VERIFIER_nondet_int(); i++) {
		struct node *fresh = malloc(sizeof *fresh);
		fresh->value = i, fresh->next = list, list = fresh;
	}
	return drain(list);
}
`
	for want, program := range map[string]string{
		"verified, main:10 verified":                              fmt.Sprintf(text, 50, 50),
		"failed, main:10 failed, assertion:7, division-by-zero:8": fmt.Sprintf(text, 35, 20),
	} {
		settings := testSettings(t)
		settings.Jobs, settings.Execution.Unroll = 4, 64
		var helpers []int
		report := verifyWith(t, watching(settings, func(task verify.Task, _ verify.Result) { helpers = append(helpers, task.Reuse.Helpers) }), program)
		if !slices.Contains(helpers, 3) {
			t.Errorf("the task had %v helpers", helpers)
		}
		expect(t, report, want)
		expectClean(t, settings, report, program)
	}
}

func TestCallThatRanOnSeveralCoresIsRecalled(t *testing.T) {
	const text = `#include <assert.h>
#include <stdlib.h>
int __VERIFIER_nondet_int(void);
struct node { struct node *next; };
static int drain(struct node *list) {
	int count = 0;
	for (struct node *next; list; list = next, count++) next = list->next, free(list);
	return count;
}
static int grow(void) {
	struct node *list = NULL;
	for (int i = 0; i < 20 && __VERIFIER_nondet_int(); i++) {
		struct node *fresh = malloc(sizeof *fresh);
		fresh->next = list, list = fresh;
	}
	return drain(list);
}
int main(void) { assert(grow() < %d); }
`
	settings, recalled := testSettings(t), 0
	settings.Jobs, settings.Execution.Unroll = 4, 64
	engine := watching(settings, func(_ verify.Task, result verify.Result) { recalled = result.Recalled })
	expect(t, verifyWith(t, engine, fmt.Sprintf(text, 21)), "verified, main:18 verified")
	expect(t, verifyWith(t, engine, fmt.Sprintf(text, 20)), "failed, main:18 failed, assertion:18")
	if recalled != 1 {
		t.Errorf("recalled %d calls, want only that of grow", recalled)
	}
}
