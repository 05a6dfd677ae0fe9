//go:build unix

package smt

import (
	"errors"
	"os"
	"os/exec"
	"syscall"
)

// A tether ends a solver, and whatever that starts, when we end, however we do.
//
// It is a shell that leads the solver's process group, waits on a pipe that only
// we can write to, and kills the group when the pipe closes. Linux's
// parent-death signal would not do: other systems lack it, it follows the thread
// that started the child, and it misses a solver behind a wrapper script.
type tether struct {
	guard    *exec.Cmd
	lifeline *os.File
}

func startTethered(command *exec.Cmd) (*tether, error) {
	theirs, ours, err := os.Pipe()
	if err != nil {
		return nil, err
	}
	defer closePipes(theirs)
	guard := exec.Command("/bin/sh", "-c", "read line; kill -s KILL 0")
	guard.Stdin, guard.Env, guard.SysProcAttr = theirs, []string{}, &syscall.SysProcAttr{Setpgid: true}
	if err := guard.Start(); err != nil {
		return nil, errors.Join(err, ours.Close())
	}
	t := &tether{guard, ours}
	command.SysProcAttr = &syscall.SysProcAttr{Setpgid: true, Pgid: guard.Process.Pid}
	if err := command.Start(); err != nil {
		t.cut()
		return nil, err
	}
	return t, nil
}

// cut kills the group, once. Its number is ours until the guard has been waited for.
func (t *tether) cut() {
	_ = syscall.Kill(-t.guard.Process.Pid, syscall.SIGKILL) // the group may be gone
	closePipes(t.lifeline)
	_ = t.guard.Wait() // it was killed
}
