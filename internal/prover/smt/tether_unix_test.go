//go:build unix

package smt

import (
	"io"
	"os"
	"os/exec"
	"os/signal"
	"path/filepath"
	"runtime"
	"syscall"
	"testing"
	"time"

	"floyd/internal/prover/ground"
	"floyd/internal/prover/smt/smttest"
)

// installBusySolver installs a wrapper script around a solver that heeds neither
// its input nor signals. Both hold a named pipe open for as long as they live.
// The first function returned waits until they run, and the second until they are gone.
func installBusySolver(t *testing.T) (awaitStart, awaitEnd func()) {
	t.Helper()
	path := filepath.Join(t.TempDir(), "alive")
	if err := syscall.Mkfifo(path, 0o600); err != nil {
		t.Fatal(err)
	}
	t.Setenv("ALIVE", path)
	smttest.Install(t, "z3", `trap '' INT TERM HUP; exec 3>"$ALIVE"; sleep 60 & wait`)
	started, ended := make(chan struct{}), make(chan struct{})
	go func() {
		alive, err := os.Open(path)
		if err != nil {
			return
		}
		defer closePipes(alive)
		close(started)
		if _, err := io.Copy(io.Discard, alive); err == nil {
			close(ended)
		}
	}()
	await := func(event <-chan struct{}, failure string) {
		select {
		case <-event:
		case <-time.After(30 * time.Second):
			t.Fatal(failure)
		}
	}
	return func() { await(started, "the solver did not start") }, func() { await(ended, "the solver has survived") }
}

func TestSolverEndsWithUs(t *testing.T) {
	const victim = "FLOYD_TEST_VICTIM"
	if os.Getenv(victim) != "" {
		askPositive(t.Context(), NewPool(Z3))
		return
	}
	// A shell runs background jobs with interrupts ignored. Children inherit that, unless we handle them.
	interrupts := make(chan os.Signal, 1)
	signal.Notify(interrupts, os.Interrupt)
	defer signal.Stop(interrupts)
	for _, fatal := range []os.Signal{syscall.SIGTERM, syscall.SIGINT, syscall.SIGKILL} {
		t.Run(fatal.String(), func(t *testing.T) {
			awaitStart, awaitEnd := installBusySolver(t)
			t.Setenv(victim, "1")
			command := exec.CommandContext(t.Context(), os.Args[0], "-test.run=^TestSolverEndsWithUs$")
			if err := command.Start(); err != nil {
				t.Fatal(err)
			}
			awaitStart()
			if err := command.Process.Signal(fatal); err != nil {
				t.Fatal(err)
			}
			awaitEnd()
			if command.Wait() == nil {
				t.Error("the signal did not end the process that started the solver")
			}
		})
	}
}

func TestCloseEndsQueryInProgress(t *testing.T) {
	awaitStart, awaitEnd := installBusySolver(t)
	pool, answers := newPool(t, Z3), make(chan ground.Answer, 1)
	go func() { answers <- askPositive(t.Context(), pool) }()
	awaitStart()
	pool.Close()
	awaitEnd()
	if got := <-answers; got.Status != ground.Unknown || got.Reason != ground.Fault {
		t.Errorf("got %+v", got)
	}
}

func TestSolverOutlivesTheThreadThatStartedIt(t *testing.T) {
	smttest.Install(t, "z3", "answer=unknown; "+smttest.Replying("echo $answer; answer=unsat", ""))
	pool, done := newPool(t, Z3), make(chan struct{})
	go func() {
		defer close(done)
		runtime.LockOSThread() // never unlocked, so the thread ends with the goroutine
		askPositive(t.Context(), pool)
	}()
	<-done
	if got := askPositive(t.Context(), pool); got.Status != ground.Unsat {
		t.Errorf("got %+v, want the second answer of the same process", got)
	}
}
