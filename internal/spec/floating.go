package spec

import (
	"floyd/internal/ctype"
	"floyd/internal/logic/sorts"
	"floyd/internal/syntax/annotation"
)

// scalarValue checks what a scalar of the program is said to hold.
func (c *checker) scalarValue(e *annotation.Expr, scalar ctype.Scalar) value {
	if !scalar.IsFloating() {
		return c.number(e)
	}
	return value{sort: sorts.OfScalar(scalar), build: c.as(e, sorts.OfScalar(scalar))}
}
