package main

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"

	"floyd/internal/cache"
)

// A cacheTrial is a program with right and wrong functions, a cache folder, and the report of a clean run.
type cacheTrial struct {
	program, dir string
	clean        jsonReport
}

func newCacheTrial(t *testing.T) cacheTrial {
	t.Parallel()
	var text strings.Builder
	for i := range 40 {
		fmt.Fprintf(&text, "int f%d(int x)\n//@ ensures result > x\n{ return x + %d; }\n", i, i%5)
	}
	trial := cacheTrial{program: writeFile(t, t.TempDir(), "program.c", text.String()), dir: t.TempDir()}
	trial.clean = verifyJSON(t, "--no-cache", trial.program)
	expectation{verdict: "failed", codes: []string{"postcondition"}}.check(t, trial.clean)
	return trial
}

func (c cacheTrial) arguments() []string {
	return []string{"verify", "--format=json", "--cache-dir", c.dir, c.program}
}

// check returns how many tasks were reused for a report, which must be the clean one.
func (c cacheTrial) check(t *testing.T, ran invocation) int {
	t.Helper()
	report, err := decodeReport(ran)
	if err != nil || report.String() != c.clean.String() || ran.stderr != "" {
		t.Fatalf("%v %s\nwith the cache:\n%swithout:\n%s", err, ran.stderr, report, c.clean)
	}
	return len(report.Tasks) - len(report.ran())
}

func (c cacheTrial) verify(t *testing.T) (reused int) {
	t.Helper()
	return c.check(t, invoke(c.arguments()...))
}

func TestDamagedCacheChangesNoReport(t *testing.T) {
	damages := map[string]func(data []byte, at int) []byte{
		"cut short":    func(data []byte, at int) []byte { return data[:at] },
		"flipped byte": func(data []byte, at int) []byte { data[at] ^= 1 << (at % 8); return data },
		"zeroed end":   func(data []byte, at int) []byte { clear(data[at:]); return data },
	}
	for name, damage := range damages {
		t.Run(name, func(t *testing.T) {
			trial, random := newCacheTrial(t), rand.New(rand.NewPCG(1, 2))
			trial.verify(t)
			for range 10 {
				for _, path := range glob(t, filepath.Join(trial.dir, "*")) {
					if data := []byte(readFile(t, path)); len(data) > 0 {
						writeFile(t, trial.dir, filepath.Base(path), string(damage(data, random.IntN(len(data)))))
					}
				}
				trial.verify(t)
				if reused := trial.verify(t); reused != len(trial.clean.Tasks) {
					t.Fatalf("the cache did not recover: %d tasks were reused", reused)
				}
			}
		})
	}
}

func TestReadOnlyCacheChangesNoReport(t *testing.T) {
	trial := newCacheTrial(t)
	if err := os.Chmod(trial.dir, 0o555); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = os.Chmod(trial.dir, 0o755) })
	trial.verify(t)

	// Modes do not stop the superuser, but a file in the folder's place does.
	blocked := trial
	blocked.dir = filepath.Join(trial.program, "cache")
	if reused := blocked.verify(t) + blocked.verify(t); reused != 0 {
		t.Errorf("%d tasks were reused from nowhere", reused)
	}
}

// A limit on the size of files makes a write fail half way, as a full disk does.
func TestFullDiskChangesNoReport(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("there is no ulimit")
	}
	trial := newCacheTrial(t)
	limited := append([]string{"-c", `ulimit -f 1 && exec floyd "$@"`, "sh"}, trial.arguments()...)
	trial.check(t, start(t, "sh", limited...).wait())
	if left, err := os.ReadDir(trial.dir); err != nil || len(left) > 0 {
		t.Errorf("the failed write left %v, %v", left, err)
	}
	trial.verify(t)
}

func TestConcurrentRunsShareACache(t *testing.T) {
	trial := newCacheTrial(t)
	var running []*process
	for i := range 12 {
		// Different options write different entries, which makes the runs merge each other's files.
		running = append(running, start(t, "floyd", append(trial.arguments(), fmt.Sprint("--unroll=", 60+i%8))...))
	}
	for _, started := range running {
		trial.check(t, started.wait())
	}
	if reused := trial.verify(t); reused != len(trial.clean.Tasks) {
		t.Errorf("only %d tasks were reused", reused)
	}
}

func TestKilledRunChangesNoReport(t *testing.T) {
	trial := newCacheTrial(t)
	for range 8 {
		trial.dir = t.TempDir()
		started := start(t, "floyd", trial.arguments()...)
		// The first file to appear is the one that is being written.
		for deadline := time.Now().Add(time.Minute); time.Now().Before(deadline); runtime.Gosched() {
			if files, _ := os.ReadDir(trial.dir); len(files) > 0 {
				break
			}
		}
		_ = started.command.Process.Kill() // It may have ended.
		started.wait()
		trial.verify(t)
	}
}

func TestCacheKeepsToItsLimit(t *testing.T) {
	trial := newCacheTrial(t)
	// These files are sparse, so they take no room.
	stale, foreign := writeFile(t, trial.dir, "00000000-0000000000000000.floyd-pack", ""), writeFile(t, trial.dir, "notes.txt", "")
	if err := errors.Join(os.Truncate(stale, cache.DefaultLimit), os.Truncate(foreign, cache.DefaultLimit)); err != nil {
		t.Fatal(err)
	}
	trial.verify(t)
	if left := glob(t, filepath.Join(trial.dir, "*")); slices.Contains(left, stale) || !slices.Contains(left, foreign) {
		t.Errorf("the folder holds %v", left)
	}
	if reused := trial.verify(t); reused != len(trial.clean.Tasks) {
		t.Errorf("only %d tasks were reused", reused)
	}
}
