package outcome

import (
	"fmt"
	"strings"
	"testing"

	"floyd/internal/diag"
	"floyd/internal/project"
	"floyd/internal/project/projecttest"
	"floyd/internal/task/plan"
	"floyd/internal/task/store"
)

// inputsOf plans a text, and gives the job of each name that is in findings those findings, and the others none.
func inputsOf(text string, findings map[string][]store.Finding) Inputs {
	linked, results := project.New(), NewTable()
	planned := plan.New(linked, "", nil)
	planned.Update(projecttest.Update(linked, text), func() bool { return false })
	for task, job := range planned.Jobs {
		results.Put(NewResult(job, store.Record{Findings: findings[task.Name()]}))
	}
	return Inputs{Units: linked.Units, Plan: planned, Results: &results}
}

func summarize(of *Outcome) string {
	text := of.Verdict.String()
	for _, row := range of.Tasks() {
		text += fmt.Sprintf(", %s %s", row.Name, row.Verdict)
	}
	return text
}

// inLoop returns a finding in a job's loop, counted from 1, or with 0 in the job itself.
func inLoop(loop int, code diag.Code) []store.Finding {
	found := store.FindingOf(diag.Finding{Code: code}, nil)
	found.Loop = loop
	return []store.Finding{found}
}

const looping = "void f(int n) /*@ ensures true */ { /*@ inv true */ while (n) n--; }\n"

func TestAVerdictIsNoBetterThanWhatItRestsOn(t *testing.T) {
	const withLemma = `/*@ function zero(n : Int) : Int := if n <= 0 then 0 else zero(n - 1) */
/*@ lemma always(n : Int) := zero(n) = 0 */
int f(int n) /*@ ensures result = zero(n) */ { return 0; }
`
	for _, c := range []struct {
		text, task string
		findings   []store.Finding
		want       string
	}{
		{looping, "f", nil, "verified, f verified, f#1 verified"},
		{looping, "f", inLoop(0, diag.Postcondition), "failed, f failed, f#1 verified"},
		{looping, "f", inLoop(1, diag.Undecided), "unknown, f unknown, f#1 unknown"},
		{looping, "f", inLoop(0, diag.Timeout), "unknown, f unknown, f#1 unknown"},
		{withLemma, "always", inLoop(0, diag.Undecided), "unknown, always unknown, f unknown"},
		{"#error stop\n" + looping, "f", nil, "error, f error, f#1 error"},
	} {
		if got := summarize(New(inputsOf(c.text, map[string][]store.Finding{c.task: c.findings}))); got != c.want {
			t.Errorf("got %s, want %s, for %v in:\n%s", got, c.want, c.findings, c.text)
		}
	}
}

func TestLaterResultsLeaveAnOutcomeAlone(t *testing.T) {
	inputs := inputsOf(looping, nil)
	before := New(inputs)
	for _, job := range inputs.Plan.Jobs {
		inputs.Results.Put(NewResult(job, store.Record{Findings: inLoop(0, diag.Postcondition)}))
	}
	if what, _ := FirstDifference(before, New(inputs)); what == "" || summarize(before) != "verified, f verified, f#1 verified" {
		t.Errorf("it has become %s, and differs from the next in %q", summarize(before), what)
	}
}

func TestNoWorkIsNotVerified(t *testing.T) {
	for _, c := range []struct {
		text, entry string
		want        diag.Verdict
	}{{"int x;", "", diag.Unknown}, {looping, "g", diag.Error}, {looping, "f", diag.Verified}} {
		made := New(inputsOf(c.text, nil))
		if made.RequireWork(c.entry); made.Verdict != c.want {
			t.Errorf("%s with the entry %q is %s", c.text, c.entry, made.Verdict)
		}
	}
}

func TestOnlyTheFirstErrorsOfAFileAreListed(t *testing.T) {
	for count, want := range map[int]diag.Code{maxUnitErrors: diag.Syntax, 2 * maxUnitErrors: diag.Limit} {
		listed := SortDiagnostics(New(inputsOf(strings.Repeat("1;\n", count), nil)).Diagnostics)
		if last := listed[len(listed)-1]; len(listed) != min(count, maxUnitErrors+1) || last.Code != want || last.Location.Line() != len(listed) {
			t.Errorf("of %d errors %d are listed, and the last is %v", count, len(listed), last)
		}
	}
}
