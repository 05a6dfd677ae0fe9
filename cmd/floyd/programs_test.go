package main

import (
	"fmt"
	"io/fs"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

// An expectation is what a program says of itself: "// expect: VERDICT [CODE|CODE]",
// which is "verified" if left out, "// flags: ...", and "// here" on the line at fault.
// "// evidence: ..." is how that error's counterexample starts, and "// note: ..." a part of one of its notes.
type expectation struct {
	verdict        string
	codes, flags   []string
	line           int
	evidence, note string
}

func expectationOf(program string) expectation {
	// The race detector can make a proof twenty times slower. A program's own flags come later, and win.
	expected := expectation{verdict: "verified", flags: []string{"--timeout=2m"}}
	for i, line := range strings.Split(program, "\n") {
		line = strings.TrimSpace(line)
		if rest, found := strings.CutPrefix(line, "// expect: "); found {
			verdict, codes, _ := strings.Cut(rest, " ")
			expected.verdict, expected.codes = verdict, strings.Fields(strings.ReplaceAll(codes, "|", " "))
		} else if rest, found := strings.CutPrefix(line, "// flags: "); found {
			expected.flags = append(expected.flags, strings.Fields(rest)...)
		} else if rest, found := strings.CutPrefix(line, "// evidence: "); found {
			expected.evidence = rest
		} else if rest, found := strings.CutPrefix(line, "// note: "); found {
			expected.note = rest
		} else if strings.HasSuffix(line, "// here") {
			expected.line = i + 1
		}
	}
	return expected
}

func (e expectation) check(t *testing.T, report jsonReport) {
	t.Helper()
	matches := func(found jsonDiagnostic) bool {
		return slices.Contains(e.codes, found.Code) && (e.line == 0 || found.Line == e.line) &&
			strings.HasPrefix(found.Counterexample.String(), e.evidence) && strings.Contains(fmt.Sprint(found.Notes), e.note)
	}
	if report.Verdict != e.verdict || len(e.codes) > 0 && !slices.ContainsFunc(report.Diagnostics, matches) {
		t.Errorf("want %+v, got\n%s", e, report)
	}
}

// checkProgram verifies a file with an empty cache and then with a full one, and then its wrong twins.
func checkProgram(t *testing.T, path string) {
	t.Parallel()
	expected := expectationOf(readFile(t, path))
	cache := t.TempDir()
	arguments := slices.Concat(expected.flags, []string{"--cache-dir", cache, path})
	cold := verifyJSON(t, arguments...)
	expected.check(t, cold)
	// Where a task stops when it runs out of time is up to the machine.
	timedOut := slices.ContainsFunc(cold.Diagnostics, func(found jsonDiagnostic) bool { return found.Code == "timeout" })
	if warm := verifyJSON(t, arguments...); warm.Verdict != cold.Verdict || !timedOut && warm.String() != cold.String() {
		t.Errorf("a clean run gives\n%sand the next one\n%s", cold, warm)
	}
	checkTwins(t, path, cache)
}

func checkProgramsUnder(t *testing.T, root string) {
	count := 0
	err := filepath.WalkDir(root, func(path string, _ fs.DirEntry, err error) error {
		if filepath.Ext(path) == ".c" {
			count++
			t.Run(filepath.ToSlash(path[len(root)+1:]), func(t *testing.T) { checkProgram(t, path) })
		}
		return err
	})
	if err != nil || count == 0 {
		t.Fatalf("found %d programs: %v", count, err)
	}
}

func TestCases(t *testing.T) { checkProgramsUnder(t, "testdata/cases") }

func TestExamples(t *testing.T) { checkProgramsUnder(t, "../../examples") }

func TestProgramsInTheDocs(t *testing.T) {
	fenced := regexp.MustCompile("(?ms)^ *```c\n(.*?)^ *```$")
	for _, page := range append(glob(t, "../../docs/*.md"), "../../README.md") {
		text := readFile(t, page)
		for _, match := range fenced.FindAllStringSubmatchIndex(text, -1) {
			name := fmt.Sprintf("%s:%d", filepath.Base(page), 1+strings.Count(text[:match[0]], "\n"))
			t.Run(name, func(t *testing.T) {
				checkProgram(t, writeFile(t, t.TempDir(), "program.c", text[match[2]:match[3]]))
			})
		}
	}
}
