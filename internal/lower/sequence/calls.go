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
		return c.In(e.X) || c.inLengths(e.Type)
	case *syntax.Sizeof:
		return !e.Align && (c.inLengths(e.Type) || c.In(e.X)) // An operand of variable size is evaluated.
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

// MayReorder reports whether the order of some operands could matter: one holds a call, and two are not inert.
func (c *Calls) MayReorder(operands []syntax.Expr, isInertName func(string) bool) bool {
	if len(operands) < 2 || !slices.ContainsFunc(operands, c.In) {
		return false
	}
	active := 0
	for _, each := range operands {
		if !c.isInert(each, isInertName) {
			active++
		}
	}
	return active >= 2
}

// isInert reports whether an operand plainly neither touches memory nor fails.
func (c *Calls) isInert(e syntax.Expr, isInertName func(string) bool) bool {
	switch e := e.(type) {
	case *syntax.NumberLit, *syntax.CharLit, *syntax.StringLit, nil:
		return true
	case *syntax.Sizeof:
		return !c.In(e)
	case *syntax.Cast:
		return !c.inLengths(e.Type) && c.isInert(e.X, isInertName)
	case *syntax.Unary:
		return e.Op == syntax.AddressOf && Locator(e.X) == nil
	case *syntax.Ident:
		return isInertName(e.Name)
	default:
		return false
	}
}

// inLengths reports whether a type holds a call, in a variable length or under typeof.
func (c *Calls) inLengths(name *syntax.TypeName) bool {
	if name == nil {
		return false
	}
	if of, isTypeof := name.Specifiers.Type.(*syntax.Typeof); isTypeof && (c.In(of.X) || c.inLengths(of.Type)) {
		return true
	}
	return slices.ContainsFunc(name.Declarator.Derived, func(step syntax.Derivation) bool {
		brackets, isArray := step.(*syntax.ArrayOf)
		return isArray && c.In(brackets.Length)
	})
}

// Locator returns what is evaluated to find an lvalue, which is nil for a variable or a field of one.
func Locator(lvalue syntax.Expr) syntax.Expr {
	switch e := lvalue.(type) {
	case *syntax.Ident:
		return nil
	case *syntax.Member:
		if e.Arrow {
			return e.X
		}
		return Locator(e.X)
	case *syntax.Unary:
		if e.Op == syntax.Deref {
			return e.X
		}
	}
	return lvalue
}
