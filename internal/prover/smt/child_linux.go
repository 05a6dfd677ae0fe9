package smt

import (
	"os"
	"syscall"
)

// childAttributes has the kernel kill the solver when we die, however we die.
// The solver leads a process group, in case it is a script that starts others.
func childAttributes() *syscall.SysProcAttr {
	return &syscall.SysProcAttr{Pdeathsig: syscall.SIGKILL, Setpgid: true}
}

func killChild(child *os.Process) {
	_ = syscall.Kill(-child.Pid, syscall.SIGKILL) // it may have ended by itself
	_ = child.Kill()
}
