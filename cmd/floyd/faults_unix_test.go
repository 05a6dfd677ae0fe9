//go:build unix

package main

import (
	"bufio"
	"context"
	"errors"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"

	"floyd"
	"floyd/internal/prover/smt/smttest"
)

// With --solver=z3, square needs the solver and main does not.
const needsSolver = "int square(int x)\n//@ ensures result >= x\n{ return x * x; }\nint main(void) { return 0; }\n"

// A solverTrial is a folder with that program, a cache, and a shell script that stands in for Z3.
type solverTrial struct{ dir string }

func newSolverTrial(t *testing.T, script string) solverTrial {
	trial := solverTrial{t.TempDir()}
	writeFile(t, trial.dir, "square.c", needsSolver)
	// A shell writes the script: a child forked meanwhile by this process would keep the file busy.
	install := exec.Command("sh", "-c", `printf '#!/bin/sh\n%s\n' "$1" >z3 && chmod +x z3`, "sh", script)
	install.Dir = trial.dir
	if err := install.Run(); err != nil {
		t.Fatal(err)
	}
	return trial
}

func (s solverTrial) start(t *testing.T, verb string, flags ...string) *process {
	command := exec.CommandContext(t.Context(), "floyd", append([]string{verb, "--format=json", "--cache-dir=cache", "square.c"}, flags...)...)
	command.Dir = s.dir
	command.Env = append(command.Environ(), "PATH="+s.dir+":"+os.Getenv("PATH"))
	return startCommand(t, command)
}

func (s solverTrial) verify(t *testing.T, flags ...string) jsonReport {
	t.Helper()
	report, err := decodeReport(s.start(t, "verify", flags...).wait())
	if err != nil {
		t.Fatal(err)
	}
	return report
}

func TestFaultySolverProvesNothingAndIsNotRemembered(t *testing.T) {
	t.Parallel()
	for name, fault := range map[string]string{
		"dies":              "kill -s KILL $$",
		"ends at once":      "exit 0",
		"hangs":             "exec sleep 1000",
		"prints rubbish":    `printf '\001\377((( )'; exit`,
		"never stops":       "exec yes unsat",
		"reports an error":  smttest.Replying(`echo '(error "dropped")'; echo unsat`, "") + "; exit",
		"gives a bad model": smttest.Replying("echo sat", "echo '((x y))'") + "; exit",
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			trial := newSolverTrial(t, "if [ ! -e healed ]; then "+fault+"; fi\n"+smttest.Replying("echo unsat", ""))
			report := trial.verify(t, "--solver=z3", "--timeout=1s")
			if report.Verdict != "unknown" || !strings.Contains(report.String(), "function main verified") {
				t.Errorf("with the fault:\n%s", report)
			}
			writeFile(t, trial.dir, "healed", "")
			if report := trial.verify(t, "--solver=z3"); report.Verdict != "verified" {
				t.Errorf("after the fault:\n%s", report)
			}
		})
	}
}

func TestNoSolverSurvivesFloyd(t *testing.T) {
	t.Parallel()
	for _, ending := range []struct {
		verb   string
		signal syscall.Signal
		status int
	}{
		{"verify", syscall.SIGINT, 130}, {"verify", syscall.SIGTERM, 130}, {"verify", syscall.SIGKILL, -1},
		{"watch", syscall.SIGINT, 0}, {"watch", syscall.SIGKILL, -1},
	} {
		t.Run(ending.verb+" "+ending.signal.String(), func(t *testing.T) {
			t.Parallel()
			// The solver and its child hold a pipe open for as long as either lives.
			trial := newSolverTrial(t, "trap '' INT TERM; exec 3>alive; sleep 100 & echo >&3; wait")
			path := filepath.Join(trial.dir, "alive")
			if err := syscall.Mkfifo(path, 0o600); err != nil {
				t.Fatal(err)
			}
			started := trial.start(t, ending.verb, "--solver=z3", "--timeout=10m")
			within(t, "the solver's life", func() error {
				alive, err := os.Open(path)
				if err != nil {
					return err
				}
				_, errBefore := bufio.NewReader(alive).ReadByte()
				errSignal := started.command.Process.Signal(ending.signal)
				_, errAfter := io.ReadAll(alive)
				return errors.Join(errBefore, errSignal, errAfter, alive.Close())
			})
			if ran := started.wait(); ran.status != ending.status || ran.stdout != "" {
				t.Errorf("got %+v", ran)
			}
		})
	}
}

// within fails the test if some work fails, or hangs.
func within(t *testing.T, what string, work func() error) {
	t.Helper()
	ended := make(chan error, 1)
	go func() { ended <- work() }()
	select {
	case err := <-ended:
		if err != nil {
			t.Fatal(err)
		}
	case <-time.After(time.Minute):
		t.Fatalf("%s does not end", what)
	}
}

func TestInternalErrorSpoilsOneTask(t *testing.T) {
	t.Parallel()
	// This solver contradicts each proof of the built-in prover.
	report := newSolverTrial(t, smttest.Replying("echo sat", "")).verify(t, "--crosscheck")
	expectation{verdict: "error", codes: []string{"internal"}}.check(t, report)
	if !strings.Contains(report.String(), "function main verified") {
		t.Errorf("main is spoilt too:\n%s", report)
	}
}

func TestPanicOutsideATaskIsAnInternalError(t *testing.T) {
	output := newReporter(&flags{}, &console{})
	output.verify = func(context.Context, floyd.Project) (*floyd.Report, error) { panic("broken") }
	_, err := output.Verify(t.Context(), floyd.Project{})
	if refused := refusal(err); refused == nil || statusOf(refused.Verdict) != exitError || refused.Diagnostics[0].Code != "internal" {
		t.Errorf("%v gives %+v", err, refused)
	}
}

func TestLostOutputIsNeverSuccess(t *testing.T) {
	t.Parallel()
	program := writeFile(t, t.TempDir(), "hello.c", "#include <stdio.h>\nint main(void) { puts(\"hello\"); return 0; }\n")
	outputs := map[string]func() (*os.File, error){
		"full disk": func() (*os.File, error) { return os.OpenFile("/dev/full", os.O_WRONLY, 0) },
		"closed pipe": func() (*os.File, error) {
			reader, writer, err := os.Pipe()
			return writer, errors.Join(err, reader.Close())
		},
	}
	for name, open := range outputs {
		t.Run(name, func(t *testing.T) {
			output, err := open()
			if err != nil {
				t.Skip(err)
			}
			defer func() { _ = output.Close() }()
			for _, line := range []string{"verify", "verify --format=json", "verify --format=sarif", "verify --format=html", "watch", "run"} {
				command := exec.CommandContext(t.Context(), "floyd", append(strings.Fields(line), "--no-cache", program)...)
				command.Stdout = output
				ran := startCommand(t, command).wait()
				// A closed pipe ends the process by its signal, quietly, as it does any filter.
				isSignalled := ran.status == -1 && ran.stderr == ""
				if !isSignalled && (ran.status != 2 && ran.status != 125 || !strings.Contains(ran.stderr, "cannot write")) {
					t.Errorf("%s gives %+v", line, ran)
				}
			}
		})
	}
}

func TestRunTimesOutWhileWaitingForInput(t *testing.T) {
	t.Parallel()
	program := writeFile(t, t.TempDir(), "read.c", "#include <stdio.h>\nint main(void) { int x; scanf(\"%d\", &x); return x; }\n")
	silent, keyboard := io.Pipe()
	defer func() { _ = keyboard.Close() }()
	var stderr strings.Builder
	within(t, "the run", func() error {
		if status := execute([]string{"run", "--timeout=200ms", program}, &console{silent, io.Discard, &stderr}); status != 125 || !strings.Contains(stderr.String(), "[timeout]") {
			t.Errorf("status %d: %s", status, &stderr)
		}
		return nil
	})
}
