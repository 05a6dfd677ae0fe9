package rules

import "floyd/internal/diag"

// A Probe shows the paths that reach a statement to whoever inspects the task, and changes nothing.
// Only a function from Unit.WithProbe has one.
type Probe struct {
	Site diag.Site
}

func (*Probe) instruction() {}
