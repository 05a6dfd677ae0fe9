package rules

import (
	"floyd/internal/diag"
	"floyd/internal/syntax"
)

// A Probe shows the paths that reach a statement to whoever inspects the task, and changes nothing.
// Only a function from Unit.WithProbe has one.
type Probe struct {
	Site diag.Site
}

func (*Probe) instruction() {}

// WithProbe lowers a function of the unit again, with a Probe before one of the statements of its AST.
func (u *Unit) WithProbe(function string, statement syntax.Stmt) *Function {
	inspected := *u
	inspected.probed = statement
	return inspected.define(u.scope.names[ordinary][function]).Function
}
