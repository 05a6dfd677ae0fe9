package main

import (
	"bufio"
	"encoding/json"
	"os"
	"os/exec"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"
)

func TestWatchWritesOneLineForEachSave(t *testing.T) {
	t.Parallel()
	const program = "int up(int x)\n//@ ensures result > x\n{ return x + 1; }\nint down(int x)\n//@ ensures result < x\n{ return x - 1; }\n"
	dir := t.TempDir()
	command := exec.CommandContext(t.Context(), "floyd", "watch", "--format=json", "--no-cache", writeFile(t, dir, "a.c", program))
	stdout, err := command.StdoutPipe()
	if err == nil {
		err = command.Start()
	}
	if err != nil {
		t.Fatal(err)
	}
	defer time.AfterFunc(time.Minute, func() { _ = command.Process.Kill() }).Stop()
	lines := bufio.NewScanner(stdout)
	expect := func(verdict string, ran ...string) jsonReport {
		t.Helper()
		var report jsonReport
		if !lines.Scan() || json.Unmarshal(lines.Bytes(), &report) != nil || report.Verdict != verdict || !slices.Equal(report.ran(), ran) {
			t.Fatalf("want %s after running %v, got %s", verdict, ran, lines.Text())
		}
		return report
	}

	expect("verified", "down", "up")
	writeFile(t, dir, "a.c", strings.Replace(program, "x + 1", "x + 0", 1))
	expect("failed", "up")
	writeFile(t, dir, "a.c", strings.Replace(program, "x + 1; }", "(x +", 1))
	if halfTyped := expect("error"); !strings.Contains(halfTyped.String(), "function down verified") {
		t.Errorf("the function that parses is missing from\n%s", halfTyped)
	}
	writeFile(t, dir, "a.c", program)
	expect("verified")

	if runtime.GOOS == "windows" {
		return
	}
	if err := command.Process.Signal(os.Interrupt); err != nil {
		t.Fatal(err)
	}
	if lines.Scan() {
		t.Errorf("a report without a change: %s", lines.Text())
	}
	if err := command.Wait(); err != nil {
		t.Error(err)
	}
}
