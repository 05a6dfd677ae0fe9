package spec

import (
	"strings"

	"floyd/internal/ctype"
	"floyd/internal/diag"
	ieee "floyd/internal/floating/formula"
	"floyd/internal/logic"
	"floyd/internal/logic/sorts"
	"floyd/internal/spec/operator"
	"floyd/internal/syntax/annotation"
	"floyd/internal/term"
)

// arithmetic checks an operator on unbounded integers, or on pointers as in C.
func (c *checker) arithmetic(e *annotation.Expr) value {
	left, right, isFloating := c.operands(e)
	if isFloating {
		return c.floatingArithmetic(e, left, right)
	}
	switch leftPoints, rightPoints := isPointer(left.ctype), isPointer(right.ctype); {
	case e.Name == "-" && leftPoints && rightPoints:
		size := c.stride(e.Args[0], left.ctype)
		if c.stride(e.Args[1], right.ctype) != size {
			c.fail(e.Site, "cannot subtract '%s' from '%s'", right.ctype, left.ctype)
		}
		c.noteOneArray(e, left, right)
		return value{sort: sorts.Int, width: operator.WidthOf(left.ctype), build: func() *term.Term {
			return term.FloorDiv(term.Sub(left.build(), right.build()), term.Int(size))
		}}
	case e.Name == "+" && leftPoints && rightPoints, e.Name == "-" && rightPoints:
		c.fail(e.Site, "'%s' is not arithmetic that C allows on pointers", e.Text())
	case e.Name == "+" && leftPoints:
		return advanced(left, right.build, c.stride(e.Args[0], left.ctype))
	case e.Name == "+" && rightPoints:
		return advanced(right, left.build, c.stride(e.Args[1], right.ctype))
	case e.Name == "-" && leftPoints:
		return advanced(left, right.build, -c.stride(e.Args[0], left.ctype))
	}
	return value{sort: sorts.Int, width: widthOfOperation(e, left.width, right.width), build: func() *term.Term {
		return c.operate(e, left.build(), right.build())
	}}
}

// negative checks -e.
func (c *checker) negative(e *annotation.Expr) value {
	written, operand := e.Args[0], c.expression(e.Args[0])
	if format := operand.sort.Format(); operand.isFloating() {
		return floatingValue(format, func() *term.Term { return ieee.Negate(format, operand.build()) })
	}
	c.require(written, operand.sort, sorts.Int)
	// C's way to write the greatest values of an unsigned type means something else where nothing wraps.
	if written.Op == annotation.Number && strings.ContainsAny(written.Text(), "uU") && written.Value.Sign() > 0 && operand.width.Fits(operator.WidthOf(c.table.target.Int)) {
		c.fail(e.Site, "'%s' wraps in C, but not in an annotation; write a cast, as in '(unsigned) -%s'", e.Text(), written.Value)
	}
	return value{sort: sorts.Int, width: operator.WidthAfter("-", 1, operand.width), build: func() *term.Term { return term.Neg(operand.build()) }}
}

// number checks an operand that must be an integer, a pointer, or a formula that counts as 1 or 0.
func (c *checker) number(e *annotation.Expr) value {
	checked := c.operand(e)
	c.require(e, checked.sort, sorts.Int)
	return checked
}

// operand is number, with the sort left open.
func (c *checker) operand(e *annotation.Expr) value {
	checked := c.expression(e)
	c.refuseComplement(checked)
	return asInC(checked)
}

// operands checks those of a binary operator, which are integers or pointers unless one is floating.
func (c *checker) operands(e *annotation.Expr) (left, right value, isFloating bool) {
	left, right = c.operand(e.Args[0]), c.operand(e.Args[1])
	if isFloating = left.isFloating() || right.isFloating(); !isFloating {
		c.require(e.Args[0], left.sort, sorts.Int)
		c.require(e.Args[1], right.sort, sorts.Int)
	}
	return left, right, isFloating
}

// noteOneArray adds the fact that two pointers that are ordered or subtracted lie a whole number of
// elements apart, as they must in C. Without it a pointer that a loop moves could point anywhere.
func (c *checker) noteOneArray(e *annotation.Expr, left, right value) {
	if !c.relatesPointers || c.old != nil || !isPointer(left.ctype) || !isPointer(right.ctype) {
		return
	}
	size := left.ctype.Elem.Size()
	if size <= 1 || size != right.ctype.Elem.Size() {
		return
	}
	c.state.implied = append(c.state.implied, func() logic.Fact {
		distance := term.Sub(left.build(), right.build())
		whole := term.Mul(term.Int(size), term.FloorDiv(distance, term.Int(size)))
		text := e.Args[0].Text() + " and " + e.Args[1].Text() + " are in one array"
		return logic.Fact{Formula: term.Eq(distance, whole), Text: text, Site: e.Site}
	})
}

// guard marks what is checked until its result is called as holding only under some condition.
func (c *checker) guard() (end func()) {
	before := c.relatesPointers
	c.relatesPointers = false
	return func() { c.relatesPointers = before }
}

func (c *checker) operate(e *annotation.Expr, left, right *term.Term) *term.Term {
	result := operator.OnIntegers(e.Name, left, right)
	if result == nil {
		c.failWith(diag.Unsupported, e.Args[1].Site, "in an annotation, the distance of a shift must be from 0 to %d", operator.MaxShift)
	}
	return result
}

func isPointer(t *ctype.Type) bool { return t != nil && t.Kind == ctype.Pointer }

// stride returns the bytes between a pointer and the next. As in gcc, that is 1 for void.
func (c *checker) stride(e *annotation.Expr, pointer *ctype.Type) int64 {
	if pointer.Elem.Kind == ctype.Void {
		return 1
	}
	size := c.sizeOfType(e.Site, pointer.Elem)
	if size == 0 {
		c.fail(e.Site, "'%s' points to objects of no size", e.Text())
	}
	return size
}

func advanced(pointer value, count builder, stride int64) value {
	return value{sort: sorts.Int, ctype: pointer.ctype, width: pointer.width, packing: pointer.packing, isFixed: pointer.isFixed, build: func() *term.Term {
		return term.Add(pointer.build(), term.Mul(term.Int(stride), count()))
	}}
}
