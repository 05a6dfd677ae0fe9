package floyd_test

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"floyd"
)

func newWorkspace(t testing.TB, options floyd.Options) *floyd.Workspace {
	workspace := floyd.NewWorkspace(options)
	t.Cleanup(workspace.Close)
	return workspace
}

func verify(t testing.TB, workspace *floyd.Workspace, project floyd.Project) *floyd.Report {
	t.Helper()
	report, err := workspace.Verify(t.Context(), project)
	if err != nil {
		t.Fatal(err)
	}
	return report
}

func verifyOnce(t testing.TB, options floyd.Options, project floyd.Project) *floyd.Report {
	t.Helper()
	report, err := floyd.Verify(t.Context(), project, options)
	if err != nil {
		t.Fatal(err)
	}
	return report
}

func oneFile(text string) floyd.Project { return floyd.InMemory(map[string]string{"a.c": text}) }

// manyFunctions returns a file of annotated functions, nine lines each and no two alike.
// The body of the middle one has the given margin, and any margin from 0 verifies.
func manyFunctions(count, margin int) string {
	const function = `int f%d(int n)
//@ rule <k> $ => return n * %[2]d; ...</k> if n >= 0
{
  int total = 0, i = 0;
  //@ inv total = i * %[2]d /\ i <= n
  while (i < n) { total += %[2]d; i++; }
  return total < -%[3]d ? 0 : total;
}

`
	var text strings.Builder
	for i := range count {
		if i == count/2 {
			fmt.Fprintf(&text, function, i, i+1, margin)
		} else {
			fmt.Fprintf(&text, function, i, i+1, 0)
		}
	}
	return text.String()
}

// ran lists the functions that were not reused, each with its reason.
func ran(report *floyd.Report) []string {
	var names []string
	for _, task := range report.Tasks() {
		if !task.Reused && task.Kind == floyd.Function {
			names = append(names, task.Name+": "+task.Reason)
		}
	}
	return names
}

func TestEditCostsOnlyItsFunction(t *testing.T) {
	workspace := newWorkspace(t, floyd.Options{})
	before := verify(t, workspace, oneFile(manyFunctions(300, 0)))
	after := verify(t, workspace, oneFile(manyFunctions(300, 1)))
	if got := ran(after); after.Verdict != floyd.Verified || !slices.Equal(got, []string{"f150: f150 changed"}) {
		t.Errorf("%s after running %v", after.Verdict, got)
	}
	if after.Stats.TokensReparsed > 50 || before.Stats.TokensReparsed != before.Stats.Tokens {
		t.Errorf("clean: %+v, after the edit: %+v", before.Stats, after.Stats)
	}
	if len(ran(before)) != 300 {
		t.Error("the second report changed the first")
	}
}

func TestReportSaysWhyATaskRan(t *testing.T) {
	text := `static int one(void) { return 1; }
int up(int x) /*@ ensures result > x */ { return x + one(); }
int main(void) { return 1 / up(0); }
`
	workspace := newWorkspace(t, floyd.Options{})
	verify(t, workspace, oneFile(text))
	for _, edit := range []struct{ old, new, want string }{
		{"return 1;", "return 2;", "[up: one changed]"},
		{"result > x", "result > x + 1", "[up: up changed main: the contract of up changed]"},
		{"int main", "void rest(void) /*@ ensures true */ {}\nint main", "[rest: new]"},
	} {
		text = strings.Replace(text, edit.old, edit.new, 1)
		if got := fmt.Sprint(ran(verify(t, workspace, oneFile(text)))); got != edit.want {
			t.Errorf("after %q: got %s, want %s", edit.new, got, edit.want)
		}
	}
}

func TestCancellingKeepsWhatFinished(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	workspace := newWorkspace(t, floyd.Options{Jobs: 1, Progress: func(done, _ int) {
		if done == 4 {
			cancel()
		}
	}})
	project := oneFile(manyFunctions(10, 0))
	if _, err := workspace.Verify(ctx, project); !errors.Is(err, context.Canceled) {
		t.Fatalf("got the error %v", err)
	}
	if report := verify(t, workspace, project); report.Verdict != floyd.Verified || len(ran(report)) != 6 {
		t.Errorf("%s after running %v", report.Verdict, ran(report))
	}
}
