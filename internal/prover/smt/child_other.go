//go:build !linux

package smt

import (
	"os"
	"syscall"
)

// childAttributes leaves the solver in our process group, so that an interrupt
// reaches it too. If we are killed outright, it ends on finding its input
// closed: at once if idle, or else when its query runs out of resources.
func childAttributes() *syscall.SysProcAttr { return nil }

func killChild(child *os.Process) {
	_ = child.Kill() // it may have ended by itself
}
