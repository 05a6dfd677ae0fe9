package task

import (
	"context"
	"fmt"
	"io/fs"
	"strings"
	"testing"
	"time"

	"floyd/internal/cpp"
	"floyd/internal/diag"
	"floyd/internal/exec"
	"floyd/internal/project"
	"floyd/internal/prover"
	"floyd/internal/task/outcome"
	"floyd/internal/term"
	"floyd/internal/verify"
)

const twoFunctions = `int up(int x) /*@ ensures result > x */ { return x + 1; }
int down(int x) /*@ ensures result < x */ { return x - 1; }
`

var oneSource = []project.Source{{Path: "a.c"}}

func holding(text string) cpp.Reader {
	return func(path string) (string, error) {
		if path != "a.c" {
			return "", fs.ErrNotExist
		}
		return text, nil
	}
}

func testSettings(t *testing.T) Settings {
	return Settings{Solver: "builtin", Timeout: time.Minute, Jobs: 2, Execution: exec.Options{Unroll: 4}, CacheDir: t.TempDir()}
}

func verifyWith(t *testing.T, engine *Engine, text string) *outcome.Outcome {
	t.Helper()
	t.Cleanup(engine.Close)
	report, err := engine.Verify(t.Context(), oneSource, holding(text))
	if err != nil {
		t.Fatal(err)
	}
	return report
}

func summarize(report *outcome.Outcome) string {
	parts := []string{report.Verdict.String()}
	for _, row := range report.Tasks() {
		parts = append(parts, fmt.Sprintf("%s:%d %s", row.Name, row.Location.Line(), row.Verdict))
	}
	for _, found := range report.Diagnostics {
		parts = append(parts, fmt.Sprintf("%s:%d", found.Code, found.Location.Line()))
	}
	return strings.Join(parts, ", ")
}

func expect(t *testing.T, report *outcome.Outcome, want string) {
	t.Helper()
	if got := summarize(report); got != want {
		t.Errorf("got  %s\nwant %s", got, want)
	}
}

func TestInternalErrorSpoilsOneTaskAndIsNotKept(t *testing.T) {
	settings := testSettings(t)
	faulty := NewEngine(settings)
	faulty.execute = func(ctx context.Context, task verify.Task, options exec.Options, decider *prover.Prover) verify.Result {
		if task.Function.Name == "up" {
			panic("a fault")
		}
		return verify.Run(ctx, task, options, decider)
	}
	expect(t, verifyWith(t, faulty, twoFunctions), "error, up:1 error, down:2 verified, internal:1")

	const sound = "verified, up:1 verified, down:2 verified"
	expect(t, verifyWith(t, NewEngine(settings), twoFunctions), sound)
	faulty.execute = verify.Run
	expect(t, verifyWith(t, faulty, twoFunctions), sound)
}

func TestInternalErrorInTheFrontEndIsReported(t *testing.T) {
	report, err := VerifyOnce(t.Context(), testSettings(t), oneSource, func(string) (string, error) { panic("a fault") })
	if err != nil {
		t.Fatal(err)
	}
	expect(t, report, "error, internal:1")
}

func TestCrosscheckFindsAWrongResultInTheCache(t *testing.T) {
	settings, wrong := testSettings(t), strings.Replace(twoFunctions, "x + 1", "x", 1)
	credulous := NewEngine(settings)
	credulous.execute = func(context.Context, verify.Task, exec.Options, *prover.Prover) verify.Result { return verify.Result{} }
	verifyWith(t, credulous, wrong)
	expect(t, verifyWith(t, NewEngine(settings), wrong), "verified, up:1 verified, down:2 verified")

	settings.Crosscheck = true
	report := verifyWith(t, NewEngine(settings), wrong)
	if report.Verdict != diag.Error || !strings.HasPrefix(report.Diagnostics[0].Message, "crosscheck: up ") {
		t.Errorf("got %s", summarize(report))
	}
}

func TestATermThatGrowsTooLargeIsABoundAndNoFault(t *testing.T) {
	engine := NewEngine(testSettings(t))
	engine.execute = func(context.Context, verify.Task, exec.Options, *prover.Prover) verify.Result { panic(term.TooLarge{}) }
	expect(t, verifyWith(t, engine, twoFunctions), "unknown, up:1 unknown, down:2 unknown, bound:1, bound:2")
}
