package smt

import (
	"context"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"floyd/internal/prover/ground"
	"floyd/internal/prover/smt/smttest"
)

// askPositive asks for a positive number, which the script calls c0.
func askPositive(ctx context.Context, pool *Pool) ground.Answer {
	b := ground.NewBuilder()
	return pool.Check(ctx, b, b.Lt(ground.Zero, b.NewInt()))
}

// askMuch asks more than a pipe holds.
func askMuch(ctx context.Context, pool *Pool) ground.Answer {
	b, formulas := pigeons(100)
	return pool.Check(ctx, b, formulas...)
}

// This shows that the other fakes fail for their faults, and not for being fakes.
func TestWellFormedRepliesAreBelieved(t *testing.T) {
	for script, want := range map[string]ground.Status{
		smttest.Replying("echo unsat", ""):                          ground.Unsat,
		smttest.Replying(`printf 'sat\r\n'`, `printf '((c0\n 7))'`): ground.Sat,
	} {
		smttest.Install(t, "z3", script)
		if got := askPositive(t.Context(), newPool(t, Z3)); got.Status != want {
			t.Errorf("got %+v, want %v", got, want)
		}
	}
}

func TestFaultsProveNothing(t *testing.T) {
	for _, test := range []struct{ name, script, detail string }{
		{"exits at once", "exit 1", "stopped"},
		{"crashes", smttest.Replying("kill -s KILL $$", ""), "stopped"},
		{"dies and leaves a child", "sleep 60 & exit 1", "stopped"},
		{"closes its output", "exec sleep 60 >&-", "stopped"},
		{"dies after unsat", smttest.Replying("echo unsat; exit", ""), "stopped"},
		{"rubbish", smttest.Replying(`printf '\377\376 !\n'`, ""), "unexpected"},
		{"endless rubbish", "exec yes", "unexpected"},
		{"endless unsat", "exec yes unsat", "unexpected"},
		{"endless word", `yes | tr -d '\n'`, "too long"},
		{"longer word", smttest.Replying("echo unsatisfied", ""), "unexpected"},
		{"unsat after an error", smttest.Replying(`printf '(error "no such constant")\nunsat\n'`, ""), `reported "no such constant"`},
		{"unsat before an error", smttest.Replying(`printf 'unsat\n(error "too late")\n'`, ""), `reported "too late"`},
		{"unsat inside an error", smttest.Replying(`printf '(error "a\nunsat\n")\n'`, ""), "reported"},
		{"unsat after unsupported", smttest.Replying("echo unsupported; echo unsat", ""), "unsupported"},
		{"unsat before it is asked", "echo unsat; " + smttest.Replying("echo sat", ""), "unexpected"},
		{"no status", smttest.Replying(":", ""), "unexpected"},
		{"wrong model", smttest.Replying("echo sat", "echo '((c0 (- 7)))'"), "does not satisfy"},
		{"model of something else", smttest.Replying("echo sat", "echo '((x 7))'"), "unexpected"},
		{"model with a fraction", smttest.Replying("echo sat", "echo '((c0 1.5))'"), "unexpected"},
		{"model cut short", smttest.Replying("echo sat", "echo '((c0 7'; exit"), "stopped"},
	} {
		t.Run(test.name, func(t *testing.T) {
			smttest.Install(t, "z3", test.script)
			pool := newPool(t, Z3)
			got := askPositive(t.Context(), pool)
			if got.Status != ground.Unknown || got.Reason != ground.Fault || !strings.Contains(got.Detail, test.detail) {
				t.Errorf("got %+v, want a fault with %q", got, test.detail)
			}
			if len(pool.running) != 0 {
				t.Error("the solver was kept")
			}
		})
	}
}

func TestHangsEndByEitherClock(t *testing.T) {
	for name, script := range map[string]string{
		"never reads":         "exec sleep 60",
		"ignores signals":     "trap '' INT TERM HUP; sleep 60",
		"hangs after unsat":   "echo unsat; sleep 60",
		"endless white space": "exec yes ''",
	} {
		t.Run(name, func(t *testing.T) {
			smttest.Install(t, "z3", script)
			pool := newPool(t, Z3)
			ctx, cancel := context.WithTimeout(t.Context(), 50*time.Millisecond)
			defer cancel()
			byContext := askMuch(ctx, pool)
			pool.patience = 50 * time.Millisecond
			for _, got := range []ground.Answer{byContext, askMuch(t.Context(), pool)} {
				if got.Status != ground.Unknown || got.Reason != ground.Timeout {
					t.Errorf("got %+v, want a time-out", got)
				}
			}
		})
	}
}

func TestStaleReplyIsNotTakenForTheNext(t *testing.T) {
	smttest.Install(t, "z3", `printf 'unknown\ndone-1\nunsat\ndone-1\n'; sleep 60`)
	pool := newPool(t, Z3)
	for _, want := range []ground.Reason{ground.Budget, ground.Fault} {
		if got := askPositive(t.Context(), pool); got.Status != ground.Unknown || got.Reason != want {
			t.Errorf("got %+v, want reason %d", got, want)
		}
	}
}

func TestFaultSpoilsOneQuery(t *testing.T) {
	t.Setenv("CRASHED", filepath.Join(t.TempDir(), "crashed"))
	smttest.Install(t, "z3", smttest.Replying(`mkdir "$CRASHED" && exit; echo sat`, "echo '((c0 1))'"))
	pool := newPool(t, Z3)
	if first, second := askPositive(t.Context(), pool), askPositive(t.Context(), pool); first.Reason != ground.Fault || second.Status != ground.Sat {
		t.Errorf("got %+v, then %+v", first, second)
	}
}

func TestClosedPoolStartsNothing(t *testing.T) {
	smttest.Install(t, "z3", smttest.Replying("echo unsat", ""))
	pool := newPool(t, Z3)
	pool.Close()
	if got := askPositive(t.Context(), pool); got.Status != ground.Unknown || pool.Queries() != 0 {
		t.Errorf("got %+v after %d queries", got, pool.Queries())
	}
}
