package main

import (
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"sync/atomic"
	"testing"
)

// corpus returns the folder of one suite of other people's programs.
func corpus(t *testing.T, suite string) string {
	t.Helper()
	root := os.Getenv("FLOYD_CORPUS")
	if root == "" {
		t.Skip("FLOYD_CORPUS is not set; it names the folder that holds matchc, tcas, c-testsuite and compiler-tests")
	}
	return filepath.Join(root, suite)
}

// eachRow runs a parallel test for each row of a table, named by its first so many columns.
func eachRow(t *testing.T, table string, naming int, test func(t *testing.T, row []string)) {
	for _, line := range strings.Split(strings.TrimSpace(readFile(t, table)), "\n")[1:] {
		row := strings.Split(line, "\t")
		t.Run(strings.Join(row[:naming], ":"), func(t *testing.T) {
			t.Parallel()
			test(t, row)
		})
	}
}

func TestCorpusMatchC(t *testing.T) {
	dir := corpus(t, "matchc")
	eachRow(t, filepath.Join(dir, "expected.tsv"), 1, func(t *testing.T, row []string) {
		expectation{verdict: row[1]}.check(t, verifyJSON(t, "--no-cache", filepath.Join(dir, row[0])))
	})
}

func TestCorpusMutants(t *testing.T) {
	dir := corpus(t, "matchc")
	var failed, confirmed atomic.Int64
	t.Cleanup(func() {
		if t.Logf("%d of %d failures are confirmed", confirmed.Load(), failed.Load()); 10*confirmed.Load() < 9*failed.Load() {
			t.Error("that is too few")
		}
	})
	eachRow(t, filepath.Join(dir, "mutants.tsv"), 5, func(t *testing.T, row []string) {
		lines := strings.Split(readFile(t, filepath.Join(dir, row[0])), "\n")
		line, column, length := number(t, row[1])-1, number(t, row[2])-1, number(t, row[3])
		start := len(strings.Join(append(lines[:line:line], ""), "\n")) + column
		original := strings.Join(lines, "\n")
		mutant := writeFile(t, t.TempDir(), "mutant.c", original[:start]+row[4]+original[start+length:])
		report := verifyJSON(t, "--no-cache", mutant)
		if (expectation{verdict: row[5]}).check(t, report); report.Verdict == "failed" {
			failed.Add(1)
		}
		if report.confirmed() != nil {
			confirmed.Add(1)
		}
	})
}

func number(t *testing.T, text string) int {
	t.Helper()
	value, err := strconv.Atoi(text)
	if err != nil {
		t.Fatal(err)
	}
	return value
}

func TestCorpusTCAS(t *testing.T) {
	dir := corpus(t, "tcas")
	eachRow(t, filepath.Join(dir, "expected.tsv"), 1, func(t *testing.T, row []string) {
		scratch := t.TempDir()
		writeFile(t, scratch, "tcas.c", readFile(t, filepath.Join(dir, row[0]+".c")))
		harness := writeFile(t, scratch, "harness.c", readFile(t, filepath.Join(dir, "harness.c")))
		expected := expectation{verdict: row[1]}
		if row[2] != "-" {
			expected.codes = strings.Split(row[2], "|")
		}
		report := verifyJSON(t, "--no-cache", harness)
		if expected.check(t, report); report.Verdict != "failed" {
			return
		}
		if report.confirmed() == nil {
			t.Fatalf("nothing is confirmed in\n%s", report)
		}
		if row[2] == "assertion" {
			checkAssertionFailsUnderGCC(t, harness, report.confirmed())
		}
	})
}

const nondetFromStandardInput = `
#include <stdio.h>
#include <stdlib.h>
int __VERIFIER_nondet_int(void) { int value; if (scanf("%d", &value) != 1) exit(0); return value; }
void __VERIFIER_assume(int condition) { if (!condition) exit(0); }
`

func checkAssertionFailsUnderGCC(t *testing.T, path string, inputs *jsonCounterexample) {
	if _, err := exec.LookPath("gcc"); err != nil {
		t.Skip("gcc is not installed")
	}
	dir := filepath.Dir(path)
	binary := filepath.Join(dir, "program")
	if built := start(t, "gcc", "-w", "-std=gnu99", "-o", binary, path, writeFile(t, dir, "nondet.c", nondetFromStandardInput)).wait(); built.status != 0 {
		t.Fatalf("gcc: %+v", built)
	}
	program := exec.CommandContext(t.Context(), binary)
	program.Stdin = strings.NewReader(strings.Trim(fmt.Sprint(inputs.Nondet), "[]"))
	if ran := startCommand(t, program).wait(); !strings.Contains(ran.stderr, "Assertion") {
		t.Errorf("on %v the program gives %+v", inputs.Nondet, ran)
	}
}

// A program may be refused for what Floyd does not model, or stopped at an error that
// a compiler lets pass. None may give a wrong result, and four in five must run.
func TestCorpusRun(t *testing.T) {
	programs := glob(t, filepath.Join(corpus(t, "c-testsuite"), "*.c"))
	passed := 0
	for _, path := range programs {
		ran, want := invoke("run", "--timeout=60s", path), readFile(t, path+".expected")
		switch {
		case ran.status == 0 && ran.stdout == want:
			passed++
		case ran.status == int(exitRunError) && strings.HasPrefix(want, ran.stdout) && !strings.Contains(ran.stderr, "[internal]"):
			reason, _, _ := strings.Cut(ran.stderr, "\n")
			t.Log(reason)
		default:
			t.Errorf("%s: got %+v, want the output %q", path, ran, want)
		}
	}
	t.Logf("%d of %d programs ran", passed, len(programs))
	if 5*passed < 4*len(programs) {
		t.Error("too many were refused")
	}
}

// A valid program may be refused, and an invalid one accepted, one time in a hundred. None may give a wrong result.
func TestCorpusCompilerTests(t *testing.T) {
	dir := corpus(t, "compiler-tests")
	var valid, invalid tally
	t.Cleanup(func() {
		valid.require(t, 99, "valid programs run rightly")
		invalid.require(t, 99, "invalid programs are refused")
	})
	eachRow(t, filepath.Join(dir, "expected.tsv"), 1, func(t *testing.T, row []string) {
		arguments := []string{"run", "--timeout=60s"}
		for _, file := range strings.Fields(row[0]) {
			arguments = append(arguments, filepath.Join(dir, file))
		}
		ran := invoke(arguments...)
		stoppedAs := func(code string) bool {
			return ran.status == int(exitRunError) && strings.Contains(ran.stderr, "["+code+"]")
		}
		if row[1] == "rejected" {
			invalid.count(t, stoppedAs("syntax") || stoppedAs("type"), ran)
			return
		}
		var want string
		if err := json.Unmarshal([]byte(row[2]), &want); err != nil {
			t.Fatal(err)
		}
		isRight := ran.status == number(t, row[1]) && ran.stdout == want && !strings.Contains(ran.stderr, "error:")
		if valid.count(t, isRight, ran); !isRight && !stoppedAs("unsupported") && !stoppedAs("undefined-function") {
			t.Errorf("want the status %s and the output %q", row[1], want)
		}
	})
}

// A tally counts the programs that parallel tests have tried.
type tally struct{ right, all atomic.Int64 }

func (c *tally) count(t *testing.T, isRight bool, ran invocation) {
	if c.all.Add(1); isRight {
		c.right.Add(1)
	} else {
		t.Logf("got %+v", ran)
	}
}

func (c *tally) require(t *testing.T, percent int64, what string) {
	if t.Logf("%d of %d %s", c.right.Load(), c.all.Load(), what); 100*c.right.Load() < percent*c.all.Load() {
		t.Errorf("that is under %d%%", percent)
	}
}
