package spec

import (
	"cmp"
	"strings"

	"floyd/internal/ctype"
	"floyd/internal/floating"
	ieee "floyd/internal/floating/formula"
	"floyd/internal/logic/sorts"
	"floyd/internal/spec/operator"
	"floyd/internal/syntax/annotation"
	"floyd/internal/term"
)

// A floating value has a sort of its own, since its term is its bits. Its operators are C's, and round as C's do.

func (v value) isFloating() bool { return v.sort.Format() != ctype.NoScalar }

func floatingValue(scalar ctype.Scalar, build builder) value {
	return value{sort: sorts.OfScalar(scalar), build: build}
}

// areNumbers returns the formula that says that the floating ones among some variables hold the bits of a number.
func areNumbers(variables ...*variable) *term.Term {
	all := term.True
	for _, v := range variables {
		if format := v.sort.Format(); format != ctype.NoScalar && v.term != nil {
			all = term.And(all, operator.IsNumber(format, v.term))
		}
	}
	return all
}

// fraction checks a floating constant.
func (c *checker) fraction(e *annotation.Expr) value {
	digits, t := e.Name, c.table.target.Double
	switch last := len(digits) - 1; strings.ToLower(digits[last:]) {
	case "f":
		digits, t = digits[:last], c.table.target.Float
	case "l":
		digits, t = digits[:last], c.table.target.LongDouble
	}
	if t.Kind != ctype.Floating {
		c.failUnmodelled(e.Site, t)
	}
	number, isValid := floating.Parse(t.Scalar, digits)
	if !isValid {
		c.fail(e.Site, "'%s' is not a number", e.Name)
	}
	return floatingValue(t.Scalar, constant(ieee.Of(number)))
}

// scalarValue checks what a scalar of the program is said to hold.
func (c *checker) scalarValue(e *annotation.Expr, scalar ctype.Scalar) value {
	if !scalar.IsFloating() {
		return c.number(e)
	}
	return floatingValue(scalar, c.asFloating(e, c.operand(e), scalar))
}

// asFloating converts a number as C does. One whose sort is still unknown takes the scalar's.
func (c *checker) asFloating(e *annotation.Expr, number value, to ctype.Scalar) builder {
	from := number.sort.Format()
	switch {
	case number.sort.IsUnknown() || from == to:
		c.require(e, number.sort, sorts.OfScalar(to))
		return number.build
	case isPointer(number.ctype):
		c.fail(e.Site, "'%s' is a pointer, but a number is needed here", e.Text())
	case from == ctype.NoScalar:
		c.require(e, number.sort, sorts.Int)
		from = ctype.Int128 // Every integer converts alike.
	}
	return func() *term.Term { return ieee.Convert(from, to, number.build()) }
}

// balanced converts the operands of an operator, one of which is floating, to the wider format.
func (c *checker) balanced(e *annotation.Expr, left, right value) (scalar ctype.Scalar, x, y builder) {
	scalar = max(left.sort.Format(), right.sort.Format())
	return scalar, c.asFloating(e.Args[0], asInC(left), scalar), c.asFloating(e.Args[1], asInC(right), scalar)
}

func (c *checker) floatingArithmetic(e *annotation.Expr, left, right value) value {
	operation, isOne := operator.Floating(e.Name)
	if !isOne {
		c.fail(e.Site, "'%s' takes integers, not floating values", e.Name)
	}
	scalar, x, y := c.balanced(e, left, right)
	return floatingValue(scalar, func() *term.Term { return operation.Apply(scalar, x(), y()) })
}

func (c *checker) floatingComparison(e *annotation.Expr, left, right value) value {
	scalar, x, y := c.balanced(e, left, right)
	return formula(func() *term.Term { return operator.CompareFloating(e.Name, scalar, x(), y()) })
}

// classify checks isnan(x) and its like.
func (c *checker) classify(e *annotation.Expr, test func(ctype.Scalar, *term.Term) *term.Term) value {
	c.requireCount(e, "argument", len(e.Args), 1)
	operand := c.operand(e.Args[0])
	scalar := cmp.Or(operand.sort.Format(), c.table.target.Double.Scalar)
	x := c.asFloating(e.Args[0], operand, scalar)
	return formula(func() *term.Term { return test(scalar, x()) })
}

// floatingCast checks a cast to or from a floating type. An operand whose sort is still unknown is an integer, or it would need no cast.
func (c *checker) floatingCast(e *annotation.Expr, operand value, target *ctype.Type) value {
	from, to := operand.sort.Format(), target.Scalar
	if from == ctype.NoScalar {
		c.require(e.Args[0], operand.sort, sorts.Int)
	}
	switch {
	case to.IsFloating():
		return floatingValue(to, c.asFloating(e.Args[0], operand, to))
	case to.IsAddress():
		c.fail(e.Site, "a floating value cannot be cast to a pointer")
	}
	return value{sort: sorts.Int, ctype: target, build: func() *term.Term { return operator.Truncate(from, to, operand.build()) }}
}
