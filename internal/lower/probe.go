package lower

import (
	"floyd/internal/ir"
	"floyd/internal/syntax"
)

// WithProbe lowers a function of the unit again, with a Probe before one of the statements of its AST.
func (u *Unit) WithProbe(function string, statement syntax.Stmt) *ir.Function {
	inspected := *u
	inspected.probed, inspected.grain = statement, 0
	return inspected.define(u.scope.names[ordinary][function], nil).Function()
}
