package lower

import (
	"floyd/internal/ir"
	"floyd/internal/lower/code"
	"floyd/internal/lower/declare"
	"floyd/internal/syntax"
)

// WithProbe lowers a function of the unit again, with a Probe before one of the statements of its AST.
func (u *Unit) WithProbe(function string, statement syntax.Stmt) *ir.Function {
	inspected := *u
	inspected.options = code.Options{Probed: statement}
	return inspected.define(u.scope.Names[declare.Ordinary][function], nil).Function()
}
