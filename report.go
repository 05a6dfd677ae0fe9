package floyd

import (
	"time"

	"floyd/internal/diag"
	"floyd/internal/source"
	"floyd/internal/task/outcome"
)

// A Verdict is the outcome of a task or of a whole verification.
type Verdict string

// The verdicts. That of a report is the last in this list that applies.
const (
	// Verified: there is at least one task, and all were proved.
	Verified Verdict = "verified"
	// Unknown: something is undecided, or there was nothing to verify.
	Unknown Verdict = "unknown"
	// Failed: some obligation is violated, or does not follow from the annotations.
	Failed Verdict = "failed"
	// Error: the input is wrong, or is beyond what Floyd models.
	Error Verdict = "error"
)

// A Report is the result of one verification. Later ones do not change it.
type Report struct {
	Verdict Verdict
	// Diagnostics are sorted by file, line and column.
	Diagnostics []Diagnostic
	Stats       Stats

	outcome *outcome.Outcome
}

// Stats says what a verification cost.
type Stats struct {
	Duration       time.Duration
	Tokens         int
	TokensReparsed int
	// SolverQueries counts the queries to an external solver.
	SolverQueries int
}

// A Kind says what a task proves.
type Kind string

// The kinds of task.
const (
	Function Kind = "function"
	Loop     Kind = "loop"
	Lemma    Kind = "lemma"
)

// A Task is a function, a loop or a lemma that was to be proved.
type Task struct {
	// Name is, for a loop, its function's name, "#" and its number there from 1.
	Name    string
	Kind    Kind
	File    string
	Line    int
	Verdict Verdict
	// Reused says that the result is from an earlier verification, and no part of the task ran.
	Reused bool
	// Reason says why a task ran, such as "swap changed". It is empty in a workspace's first report.
	Reason string
	// Duration is zero for a task that did not run, and for a loop that ran as part of its function.
	Duration time.Duration
}

// A Position is a place in a file. Lines and columns start at 1, and each character is one
// column. It is zero for a diagnostic about no file.
type Position struct {
	File         string
	Line, Column int
	// LineText is the whole line, in UTF-8.
	LineText string
}

// A Diagnostic is an error or a warning.
type Diagnostic struct {
	// Code says what kind of thing is wrong, such as "null-dereference".
	Code    string
	Warning bool
	Message string
	Position
	// Task names the task that found it, if one did.
	Task  string
	Notes []Note
	// Counterexample is nil when no inputs are known.
	Counterexample *Counterexample
}

// A Note adds to a diagnostic: a call or a branch on the way, a clause, a macro.
type Note struct {
	Message string
	Position
}

// Tasks lists the tasks by file and line. It takes time in proportion to their number,
// which is why a report does not come with the list.
func (r *Report) Tasks() []Task {
	if r.outcome == nil {
		return nil
	}
	rows := r.outcome.Tasks()
	tasks := make([]Task, len(rows))
	for i, row := range rows {
		tasks[i] = Task{
			Name: row.Name, Kind: Kind(row.Kind.String()), File: row.Location.File.Path, Line: row.Location.Line(),
			Verdict: Verdict(row.Verdict.String()), Reused: row.Reused, Reason: row.Reason, Duration: row.Duration,
		}
	}
	return tasks
}

// An Assumption is something that a verification took on trust.
type Assumption struct {
	// Kind is such as "contract", "assume" or "overflow". More may be added.
	Kind    string
	Message string
	// Position is zero for an assumption about the code as a whole.
	Position
}

// Assumptions lists what the verdicts rest on: first what has no place, and then the rest by file and line.
// As with Tasks, that takes time in proportion to the number of tasks.
func (r *Report) Assumptions() []Assumption {
	if r.outcome == nil {
		return nil
	}
	var assumptions []Assumption
	for _, assumed := range r.outcome.Assumptions() {
		assumptions = append(assumptions, Assumption{string(assumed.Kind), assumed.Message, newPosition(assumed.Location)})
	}
	return assumptions
}

func newReport(found *outcome.Outcome, duration time.Duration) *Report {
	return &Report{
		Verdict:     Verdict(found.Verdict.String()),
		Diagnostics: newDiagnostics(found.Diagnostics),
		Stats:       Stats{Duration: duration, Tokens: found.Tokens, TokensReparsed: found.Reparsed, SolverQueries: found.Queries},
		outcome:     found,
	}
}

func newDiagnostics(located []diag.Diagnostic) []Diagnostic {
	var diagnostics []Diagnostic
	for _, found := range located {
		diagnostic := Diagnostic{
			Code: string(found.Code), Warning: found.Warning, Message: found.Message, Task: found.Task,
			Position: newPosition(found.Location), Counterexample: newCounterexample(found),
		}
		for _, note := range found.Notes {
			diagnostic.Notes = append(diagnostic.Notes, Note{note.Message, newPosition(note.Location)})
		}
		diagnostics = append(diagnostics, diagnostic)
	}
	return diagnostics
}

func newPosition(location source.Location) Position {
	if location.File == nil {
		return Position{}
	}
	return Position{location.File.Path, location.Line(), location.Column(), location.LineText()}
}
