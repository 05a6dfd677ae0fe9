package report

import (
	"fmt"
	"strings"

	"floyd"
	"floyd/internal/diag"
)

// isBug reports whether a real run is known to hit the error. No format calls anything else a bug.
func isBug(diagnostic floyd.Diagnostic) bool {
	return diagnostic.Counterexample != nil && diagnostic.Counterexample.Confirmed
}

// evidence says what a diagnostic's counterexample shows, in two parts that read as one sentence.
// Both are empty if it shows nothing.
func evidence(diagnostic floyd.Diagnostic) (finding, values string) {
	if diagnostic.Counterexample == nil {
		return "", ""
	}
	var parts []string
	for _, value := range diagnostic.Counterexample.Values {
		parts = append(parts, value.Name+" = "+value.Value)
	}
	if inputs := diagnostic.Counterexample.Nondet; len(inputs) > 0 {
		parts = append(parts, "inputs in order: "+strings.Join(inputs, ", "))
	}
	return diag.Evidence(diag.Code(diagnostic.Code), isBug(diagnostic), diagnostic.Counterexample.Unannotated, strings.Join(parts, ", "))
}

func stepsOf(diagnostic floyd.Diagnostic) []floyd.Step {
	if !isBug(diagnostic) {
		return nil
	}
	return diagnostic.Counterexample.Steps
}

func stepText(step floyd.Step) string {
	if step.Skipped > 0 {
		return fmt.Sprintf("%s later, %s", diag.Counted(step.Skipped, "step"), step.Message)
	}
	return step.Message
}
