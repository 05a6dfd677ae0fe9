// Package counterexample looks for real runs that hit the errors of a proof.
package counterexample

import (
	"context"

	"floyd/internal/diag"
	"floyd/internal/exec"
	"floyd/internal/prover"
)

type (
	// A Witness holds the inputs with which a proof failed.
	Witness = exec.Lead
	// Evidence is what real runs have shown of a suspect.
	Evidence = exec.Evidence
)

// A Suspect is an error that a proof has reported. Witness may be nil.
type Suspect struct {
	Code    diag.Code
	Site    diag.Site
	Witness *Witness
}

// Confirm looks for runs that hit the suspects of a function's task.
func Confirm(ctx context.Context, task exec.Task, suspects []Suspect, options exec.Options, withSteps bool, decider *prover.Prover) []Evidence {
	var each []exec.Suspect
	for _, suspect := range suspects {
		each = append(each, exec.Suspect{Code: suspect.Code, Site: suspect.Site, Lead: suspect.Witness})
	}
	return exec.Confirm(ctx, task, each, options, withSteps, decider)
}
