package main

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"time"

	"floyd"
)

// exitStatuses are those of floyd verify.
var exitStatuses = map[floyd.Verdict]int{floyd.Verified: 0, floyd.Failed: 1}

// command returns the path of floyd, which it builds the first time.
func (b *bench) command() (string, error) {
	if b.builtCommand == "" {
		path := filepath.Join(b.scratch, "floyd")
		if output, err := exec.Command("go", "build", "-o", path, "floyd/cmd/floyd").CombinedOutput(); err != nil {
			return "", fmt.Errorf("building floyd: %w: %s", err, output)
		}
		b.builtCommand = path
	}
	return b.builtCommand, nil
}

// save writes a program into a new folder.
func (b *bench) save(files program) (folder string, err error) {
	if folder, err = os.MkdirTemp(b.scratch, "program"); err != nil {
		return "", err
	}
	return folder, files.writeTo(folder)
}

func (p program) writeTo(folder string) error {
	for name, text := range p {
		if err := os.WriteFile(filepath.Join(folder, name), []byte(text), 0o600); err != nil {
			return err
		}
	}
	return nil
}

// verifying returns the trial of floyd verify, which must give the verdict.
func (b *bench) verifying(want floyd.Verdict, arguments ...string) trial {
	return func() (time.Duration, error) {
		command, err := b.command()
		if err != nil {
			return 0, err
		}
		return b.timeProcess(exec.Command(command, append([]string{"verify"}, arguments...)...), exitStatuses[want])
	}
}

// timeProcess says how long a process takes from its start to its exit, which must be with the status.
func (b *bench) timeProcess(process *exec.Cmd, status int) (time.Duration, error) {
	start := time.Now()
	err := process.Run()
	taken, ended := time.Since(start), process.ProcessState
	switch {
	case ended == nil:
		return 0, err
	case ended.ExitCode() != status:
		return 0, fmt.Errorf("%s: %s, not %d", process, ended, status)
	case b.byCPU:
		return ended.UserTime() + ended.SystemTime(), nil
	}
	return taken, nil
}

// peakMode, as the first argument, has this program run a command and print its peak memory.
// The system counts a parent's memory toward its child's peak, so the parent must be small.
const peakMode = "-peak-of"

// peakOf returns the bytes that floyd verify needs.
func (b *bench) peakOf(arguments ...string) (float64, error) {
	command, err := b.command()
	if err != nil {
		return 0, err
	}
	self, err := os.Executable()
	if err != nil {
		return 0, err
	}
	printed, err := exec.Command(self, append([]string{peakMode, command, "verify"}, arguments...)...).Output()
	if err != nil {
		return 0, err
	}
	return strconv.ParseFloat(strings.TrimSpace(string(printed)), 64)
}

// serveAsParent does not return if the program was started in peakMode.
func serveAsParent() {
	if len(os.Args) < 3 || os.Args[1] != peakMode {
		return
	}
	process := exec.Command(os.Args[2], os.Args[3:]...)
	if process.Run() != nil {
		os.Exit(1)
	}
	fmt.Println(peakMemory(process.ProcessState))
	os.Exit(0)
}
