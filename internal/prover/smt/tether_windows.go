package smt

import (
	"errors"
	"os/exec"
	"unsafe"

	"golang.org/x/sys/windows"
)

// A tether ends a solver, and whatever that starts, when we end, however we do.
// It is a job that kills its processes when our handle to it closes.
type tether struct{ job windows.Handle }

// killOnClose is global so that it cannot move: its address is passed as a number.
var killOnClose = windows.JOBOBJECT_EXTENDED_LIMIT_INFORMATION{
	BasicLimitInformation: windows.JOBOBJECT_BASIC_LIMIT_INFORMATION{LimitFlags: windows.JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE},
}

func startTethered(command *exec.Cmd) (*tether, error) {
	job, err := windows.CreateJobObject(nil, nil)
	if err != nil {
		return nil, err
	}
	t := &tether{job}
	if err := t.start(command); err != nil {
		t.cut()
		return nil, err
	}
	return t, nil
}

func (t *tether) start(command *exec.Cmd) error {
	_, err := windows.SetInformationJobObject(t.job, windows.JobObjectExtendedLimitInformation,
		uintptr(unsafe.Pointer(&killOnClose)), uint32(unsafe.Sizeof(killOnClose)))
	if err != nil {
		return err
	}
	if err := command.Start(); err != nil {
		return err
	}
	var assigned error
	err = command.Process.WithHandle(func(handle uintptr) {
		assigned = windows.AssignProcessToJobObject(t.job, windows.Handle(handle))
	})
	if err = errors.Join(err, assigned); err != nil {
		return errors.Join(err, command.Process.Kill(), command.Wait())
	}
	return nil
}

// cut kills the job's processes, once.
func (t *tether) cut() {
	_ = windows.CloseHandle(t.job) // nothing more can be done
}
