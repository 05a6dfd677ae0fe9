package floyd_test

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"testing"

	"floyd"
)

func forEachSize(b *testing.B, measure func(b *testing.B, functions int)) {
	for _, functions := range []int{2_000, 20_000} {
		b.Run(fmt.Sprint(functions), func(b *testing.B) { measure(b, functions) })
	}
}

func mustBeVerified(b *testing.B, report *floyd.Report) {
	if report.Verdict != floyd.Verified {
		b.Fatal(report.Verdict, report.Diagnostics[0])
	}
}

// BenchmarkClean verifies a file in a new workspace. Run it with -cpu=1,2 for the gain from a second core.
func BenchmarkClean(b *testing.B) {
	forEachSize(b, func(b *testing.B, functions int) {
		project := oneFile(manyFunctions(functions, 0))
		b.ReportAllocs()
		for b.Loop() {
			mustBeVerified(b, verifyOnce(b, floyd.Options{}, project))
		}
	})
}

// BenchmarkEdit verifies a file again in one workspace, each time with a new body in one function.
func BenchmarkEdit(b *testing.B) {
	forEachSize(b, func(b *testing.B, functions int) {
		workspace, editor := newWorkspace(b, floyd.Options{}), newEditor(functions)
		report := verify(b, workspace, oneFile(editor.next()))
		b.ReportAllocs()
		for b.Loop() {
			b.StopTimer()
			project := oneFile(editor.next())
			b.StartTimer()
			report = verify(b, workspace, project)
			mustBeVerified(b, report)
		}
		var memory runtime.MemStats
		runtime.GC()
		runtime.ReadMemStats(&memory)
		b.ReportMetric(float64(memory.HeapInuse>>20), "heap-MB")
		b.ReportMetric(float64(report.Stats.TokensReparsed), "tokens-reparsed")
		b.ReportMetric(float64(len(ran(report))), "functions-run")
	})
}

// An editor gives a file of many functions a body that it has not had before.
type editor struct {
	before, after string
	margin        int
}

func newEditor(functions int) *editor {
	zero, one, at := manyFunctions(functions, 0), manyFunctions(functions, 1), 0
	for zero[at] == one[at] {
		at++
	}
	return &editor{before: zero[:at], after: zero[at+1:]}
}

func (e *editor) next() string {
	e.margin++
	return e.before + fmt.Sprint(e.margin) + e.after
}

// BenchmarkProcess times the whole command, each time after an edit, with the cache on disk and without.
func BenchmarkProcess(b *testing.B) {
	dir := b.TempDir()
	command, file := filepath.Join(dir, "floyd"), filepath.Join(dir, "a.c")
	if output, err := exec.Command("go", "build", "-o", command, "./cmd/floyd").CombinedOutput(); err != nil {
		b.Fatalf("%v: %s", err, output)
	}
	for _, trial := range []struct {
		name      string
		functions int
		cache     string
	}{{"one-function", 1, "--no-cache"}, {"clean", 2_000, "--no-cache"}, {"edit", 2_000, "--cache-dir=" + filepath.Join(dir, "cache")}} {
		b.Run(trial.name, func(b *testing.B) {
			editor := newEditor(trial.functions)
			editAndVerify := func() (cpuSeconds float64) {
				if err := os.WriteFile(file, []byte(editor.next()), 0o666); err != nil {
					b.Fatal(err)
				}
				process := exec.Command(command, "verify", "--format=json", trial.cache, file)
				if err := process.Run(); err != nil {
					b.Fatal(err)
				}
				return (process.ProcessState.UserTime() + process.ProcessState.SystemTime()).Seconds()
			}
			editAndVerify()
			cpuSeconds := 0.0
			for b.Loop() {
				cpuSeconds += editAndVerify()
			}
			b.ReportMetric(1000*cpuSeconds/float64(b.N), "cpu-ms/op")
		})
	}
}
