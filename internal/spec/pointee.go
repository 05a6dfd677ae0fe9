package spec

import (
	"slices"

	"floyd/internal/ctype"
	"floyd/internal/logic"
	"floyd/internal/spec/catalog"
	"floyd/internal/syntax/annotation"
)

// inferTypes finds the C types of the logical variables that stand for pointers, from the
// fields that hold them, the patterns that take them and the equations that define them.
// The order in which those are written does not matter.
func (c *checker) inferTypes(sources []*annotation.Expr) {
	if len(c.variables) > 0 {
		untilStuck(sources, c.passTypes)
	}
}

// passTypes gives types to the variables in an atom or an equation.
// It reports false if it has to wait for the type of another.
func (c *checker) passTypes(e *annotation.Expr) bool {
	switch e.Op {
	case annotation.PointsTo:
		if !c.hasType(e.Args[0]) {
			return false
		}
		for _, part := range c.layOut(e).parts {
			if part.Kind == logic.Cell && part.Content != nil {
				c.giveType(part.Content, part.Type)
			}
		}
	case annotation.Instance, annotation.Call:
		return c.passParameterTypes(e)
	case annotation.Equal:
		for side, name := range e.Args {
			if v, other := c.variableOf(name), e.Args[1-side]; v != nil && v.ctype == nil {
				if c.hasType(other) {
					c.giveType(name, c.expression(other).ctype)
					return true
				}
			}
		}
		return c.variableOf(e.Args[0]) == nil && c.variableOf(e.Args[1]) == nil
	}
	return true
}

func (c *checker) passParameterTypes(e *annotation.Expr) bool {
	isAtom := e.Op == annotation.Instance || slices.Contains(c.state.heap, e) || c.entry != nil && slices.Contains(c.entry.heap, e)
	if !isAtom {
		return true
	}
	found := c.find(catalog.Pattern, e.Name)
	if found == nil {
		return true
	}
	if c.requireFit(e, found); found.shapeIndex() >= 0 && c.nodeOf(e, found) == nil {
		return false
	}
	for i, param := range c.patternAt(e, found).params {
		c.giveType(e.Args[i], param.ctype)
	}
	return true
}

// giveType notes that an expression, if it is a logical variable, is a pointer of some type.
func (c *checker) giveType(e *annotation.Expr, t *ctype.Type) {
	v := c.variableOf(e)
	if v != nil && v.first != nil && isPointer(t) && (v.ctype == nil || v.ctype.Elem.Kind == ctype.Void) {
		v.ctype = t
	}
}

// hasType reports whether an expression may be a pointer whose type can be told now.
func (c *checker) hasType(e *annotation.Expr) bool {
	switch e.Op {
	case annotation.Cast:
		return true
	case annotation.Old, annotation.Arrow, annotation.Member, annotation.Index, annotation.Dereference, annotation.AddressOf:
		return c.hasType(e.Args[0])
	case annotation.Arithmetic:
		return c.hasType(e.Args[0]) || e.Name == "+" && c.variableOf(e.Args[0]) == nil && c.hasType(e.Args[1])
	case annotation.Conditional:
		return c.hasType(e.Args[1]) || c.hasType(e.Args[2])
	}
	if !e.IsName() {
		return false
	}
	v := c.variableOf(e)
	return v == nil || v.ctype != nil
}
