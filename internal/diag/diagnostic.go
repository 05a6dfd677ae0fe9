package diag

import "floyd/internal/source"

// A Diagnostic is a finding that has been placed in the files as they are now.
type Diagnostic struct {
	Code    Code
	Warning bool
	Message string
	// Location has no file when the diagnostic is about none.
	Location source.Location
	// Task names the task that found it, if one did.
	Task           string
	Notes          []Note
	Counterexample *Counterexample
	// Unannotated says that no annotation has a part in the proof that gave the counterexample.
	Unannotated bool
	Steps       []PlacedStep
}

// A Note is a remark that has been placed.
type Note struct {
	Message  string
	Location source.Location
}

// Verdict returns what the diagnostic gives.
func (d Diagnostic) Verdict() Verdict {
	return Finding{Code: d.Code, Warning: d.Warning}.Verdict()
}
