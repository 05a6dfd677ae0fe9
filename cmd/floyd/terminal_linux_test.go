package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"strings"
	"testing"

	"golang.org/x/sys/unix"
)

// onTerminal returns what a command line shows on a pseudo-terminal.
func onTerminal(t *testing.T, variables []string, arguments ...string) string {
	t.Helper()
	screen, err := os.OpenFile("/dev/ptmx", os.O_RDWR, 0)
	if err != nil {
		t.Skip(err)
	}
	defer func() { _ = screen.Close() }()
	number, errNumber := unix.IoctlGetInt(int(screen.Fd()), unix.TIOCGPTN)
	errUnlock := unix.IoctlSetPointerInt(int(screen.Fd()), unix.TIOCSPTLCK, 0)
	terminal, err := os.OpenFile(fmt.Sprint("/dev/pts/", number), os.O_RDWR|unix.O_NOCTTY, 0)
	if err := errors.Join(errNumber, errUnlock, err); err != nil {
		t.Skip(err)
	}
	command := exec.CommandContext(t.Context(), "floyd", arguments...)
	command.Env = append(append(command.Environ(), "TERM=xterm", "NO_COLOR="), variables...)
	command.Stdout, command.Stderr = terminal, terminal
	if err := errors.Join(command.Start(), terminal.Close()); err != nil {
		t.Fatal(err)
	}
	shown, _ := io.ReadAll(screen) // A terminal ends with an error when its last user is gone.
	_ = command.Wait()             // The screen tells.
	return string(shown)
}

func TestColorIsForTerminalsThatWantIt(t *testing.T) {
	t.Parallel()
	arguments := []string{"verify", "--no-cache", writeFile(t, t.TempDir(), "a.c", "int main(void) { return 0; }")}
	for variable, wanted := range map[string]bool{"NO_COLOR=": true, "NO_COLOR=1": false, "TERM=dumb": false} {
		shown := onTerminal(t, []string{variable}, arguments...)
		if strings.Contains(shown, "\x1b[0m") != wanted || !strings.Contains(shown, "1 of 1 task verified") {
			t.Errorf("with %s: %q", variable, shown)
		}
	}
}

func TestProgressShowsDuringOneLongTaskOnATerminalOnly(t *testing.T) {
	t.Parallel()
	arguments := []string{"verify", "--no-cache", "--timeout=1s", writeFile(t, t.TempDir(), "a.c", "int main(void) { for (long i = 0; ; i++) {} }")}
	piped := start(t, "floyd", arguments...)
	shown := onTerminal(t, []string{"NO_COLOR=1"}, arguments...)
	if lines := strings.Split(shown, "\r\x1b[K"); len(lines) < 3 || !strings.HasPrefix(lines[1], "Verifying") || !strings.HasPrefix(lines[len(lines)-1], arguments[3]) {
		t.Errorf("the terminal shows %q", shown)
	}
	if ran := piped.wait(); ran.stderr != "" || strings.Contains(ran.stdout, "\x1b") {
		t.Errorf("pipes get %+v", ran)
	}
}
