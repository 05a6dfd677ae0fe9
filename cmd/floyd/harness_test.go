package main

import (
	"encoding/json"
	"fmt"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
)

// TestMain puts the test binary on PATH as floyd, for the tests that need a process of its own.
func TestMain(m *testing.M) {
	testscript.Main(m, map[string]func(){"floyd": main})
}

// An invocation is what a command line did.
type invocation struct {
	status         int
	stdout, stderr string
}

// invoke carries out a command line in this process, with no input.
func invoke(arguments ...string) invocation {
	var stdout, stderr strings.Builder
	status := execute(arguments, &console{strings.NewReader(""), &stdout, &stderr})
	return invocation{status, stdout.String(), stderr.String()}
}

// A process is a command that has been started.
type process struct {
	command        *exec.Cmd
	stdout, stderr strings.Builder
}

func start(t *testing.T, name string, arguments ...string) *process {
	t.Helper()
	return startCommand(t, exec.CommandContext(t.Context(), name, arguments...))
}

// startCommand keeps standard error, and standard output unless the command sends that elsewhere.
func startCommand(t *testing.T, command *exec.Cmd) *process {
	t.Helper()
	started := &process{command: command}
	if command.Stderr = &started.stderr; command.Stdout == nil {
		command.Stdout = &started.stdout
	}
	if err := command.Start(); err != nil {
		t.Fatal(err)
	}
	return started
}

func (p *process) wait() invocation {
	_ = p.command.Wait() // The status tells.
	return invocation{p.command.ProcessState.ExitCode(), p.stdout.String(), p.stderr.String()}
}

// A jsonReport is a report as a script reads it. It shares no code with the writer.
type jsonReport struct {
	Version     int
	Verdict     string
	Tasks       []jsonTask
	Diagnostics []jsonDiagnostic
	Assumptions []jsonAssumption
}

type jsonAssumption struct {
	Kind string
	jsonNote
}

type jsonTask struct {
	Name, Kind, File, Verdict string
	Line                      int
	Reused                    bool
}

type jsonNote struct {
	Message, File string
	Line, Column  int
}

type jsonDiagnostic struct {
	Code, Severity, Task string
	jsonNote
	Notes          []jsonNote
	Counterexample *jsonCounterexample
}

type jsonCounterexample struct {
	Confirmed bool
	Values    map[string]string
	Nondet    []jsonInput
}

// String is such as "confirmed n = 0; x = list [1]; 5; 7".
func (c *jsonCounterexample) String() string {
	if c == nil {
		return "none"
	}
	var parts []string
	for _, name := range slices.Sorted(maps.Keys(c.Values)) {
		parts = append(parts, name+" = "+c.Values[name])
	}
	for _, input := range c.Nondet {
		parts = append(parts, string(input))
	}
	if c.Confirmed {
		return "confirmed " + strings.Join(parts, "; ")
	}
	return "unconfirmed " + strings.Join(parts, "; ")
}

// confirmed returns the first counterexample that a run has confirmed, or nil.
func (r jsonReport) confirmed() *jsonCounterexample {
	for _, found := range r.Diagnostics {
		if found.Counterexample != nil && found.Counterexample.Confirmed {
			return found.Counterexample
		}
	}
	return nil
}

// decodeReport also checks that the exit status is that of the verdict.
func decodeReport(ran invocation) (jsonReport, error) {
	var report jsonReport
	if err := json.Unmarshal([]byte(ran.stdout), &report); err != nil {
		return report, fmt.Errorf("%w in %+v", err, ran)
	}
	if want := slices.Index([]string{"verified", "failed", "error", "unknown"}, report.Verdict); ran.status != want || report.Version != 1 {
		return report, fmt.Errorf("exit status %d with the report %s", ran.status, ran.stdout)
	}
	return report, nil
}

func verifyJSON(t *testing.T, arguments ...string) jsonReport {
	t.Helper()
	report, err := decodeReport(invoke(append([]string{"verify", "--format=json"}, arguments...)...))
	if err != nil {
		t.Fatal(err)
	}
	return report
}

// String leaves out only what may depend on the cache.
func (r jsonReport) String() string {
	var text strings.Builder
	fmt.Fprintf(&text, "verdict %s\n", r.Verdict)
	for _, task := range r.Tasks {
		fmt.Fprintf(&text, "%s %s %s %s:%d\n", task.Kind, task.Name, task.Verdict, task.File, task.Line)
	}
	for _, found := range r.Diagnostics {
		fmt.Fprintf(&text, "%s %s %s:%d:%d %s\n", found.Severity, found.Code, found.File, found.Line, found.Column, found.Message)
		fmt.Fprintf(&text, "  in %q, notes %v, counterexample %s\n", found.Task, found.Notes, found.Counterexample)
	}
	return text.String()
}

// ran returns the sorted names of the tasks that were not reused.
func (r jsonReport) ran() []string {
	var names []string
	for _, task := range r.Tasks {
		if !task.Reused {
			names = append(names, task.Name)
		}
	}
	slices.Sort(names)
	return names
}

func readFile(t *testing.T, path string) string {
	t.Helper()
	content, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(content)
}

// writeFile returns the path of the new file.
func writeFile(t *testing.T, dir, name, content string) string {
	t.Helper()
	path := filepath.Join(dir, name)
	if err := os.WriteFile(path, []byte(content), 0o666); err != nil {
		t.Fatal(err)
	}
	return path
}

// glob fails the test if nothing matches.
func glob(t *testing.T, pattern string) []string {
	t.Helper()
	paths, err := filepath.Glob(pattern)
	if err != nil || len(paths) == 0 {
		t.Fatalf("nothing matches %s: %v", pattern, err)
	}
	return paths
}

// A jsonInput is a number, or a string for one that is not finite.
type jsonInput string

func (i *jsonInput) UnmarshalJSON(text []byte) error {
	*i = jsonInput(strings.Trim(string(text), `"`))
	return nil
}
