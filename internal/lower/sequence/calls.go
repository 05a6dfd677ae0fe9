package sequence

import (
	"slices"

	"floyd/internal/syntax"
)

// Calls finds the expressions that hold a call, among whose operands the order can matter.
type Calls struct {
	// known remembers the answers, so that a long chain is walked once.
	known map[syntax.Expr]bool
}

// In reports whether evaluating an expression may call a function.
func (c *Calls) In(e syntax.Expr) bool {
	switch e := e.(type) {
	case *syntax.Call, *syntax.StmtExpr:
		return true
	case *syntax.Unary:
		return c.In(e.X)
	case *syntax.Cast:
		return c.In(e.X)
	case *syntax.Member:
		return c.In(e.X)
	case *syntax.CompoundLit:
		return c.In(e.Init)
	case *syntax.InitList:
		return slices.ContainsFunc(e.Items, func(item syntax.InitItem) bool { return c.In(item.Value) })
	case *syntax.Generic:
		return slices.ContainsFunc(e.Associations, func(choice syntax.Association) bool { return c.In(choice.Value) })
	case *syntax.Binary:
		return c.inAny(e, e.X, e.Y)
	case *syntax.Assign:
		return c.inAny(e, e.Target, e.Value)
	case *syntax.Index:
		return c.inAny(e, e.X, e.Index)
	case *syntax.Conditional:
		return c.inAny(e, e.Cond, e.Then, e.Else)
	default:
		return false
	}
}

func (c *Calls) inAny(whole syntax.Expr, parts ...syntax.Expr) bool {
	calls, known := c.known[whole]
	if !known {
		if c.known == nil {
			c.known = map[syntax.Expr]bool{}
		}
		calls = slices.ContainsFunc(parts, c.In)
		c.known[whole] = calls
	}
	return calls
}
