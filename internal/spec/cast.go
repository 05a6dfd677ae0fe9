package spec

import (
	"math/big"

	"floyd/internal/ctype"
	"floyd/internal/logic/sorts"
	"floyd/internal/spec/catalog"
	"floyd/internal/spec/operator"
	"floyd/internal/syntax/annotation"
	"floyd/internal/term"
)

// cast checks (T) e, which converts as C does.
//
// A proof does not always know that a signed value of the program fits its type. So the conversion
// is left out where the types in e show that it changes nothing.
func (c *checker) cast(e *annotation.Expr) value {
	target, operand := c.typeName(e.Type), c.operand(e.Args[0])
	if !target.IsScalar() {
		c.fail(e.Site, "an annotation can cast only to a number or a pointer, not to '%s'", target)
	}
	if operand.isFloating() || target.Scalar.IsFloating() {
		return c.floatingCast(e, operand, target)
	}
	c.require(e.Args[0], operand.sort, sorts.Int)
	converted := value{sort: sorts.Int, ctype: target, width: operator.WidthOf(target), build: operand.build}
	switch scalar := target.Scalar; {
	case scalar == ctype.Bool:
		converted.build = asInC(formula(isNonZero(operand.build))).build
	case scalar.IsAddress():
		converted.isFixed = operand.isFixed || !isPointer(operand.ctype) && c.holdsConstant(e.Args[0])
	case c.isUnbounded(scalar) && operand.width.Fits(converted.width):
		converted.width = operand.width
	default:
		if c.isUnbounded(scalar) && operand.width == 0 {
			converted.unwrapped = operand.build
		}
		converted.build = func() *term.Term { return operator.Wrap(operand.build(), scalar) }
	}
	return converted
}

// holdsConstant reports whether a number other than 0 is a part of an expression.
func (c *checker) holdsConstant(e *annotation.Expr) (found bool) {
	e.Walk(func(part *annotation.Expr) bool {
		number := part.Value
		if part.Op == annotation.Name && c.resolve(part).symbol != nil {
			number = c.resolve(part).symbol.Value
		}
		found = found || number != nil && number.Sign() != 0
		return !found && part.Op != annotation.SizeOf && part.Op != annotation.Forall && part.Op != annotation.Exists && part.Op != annotation.Match
	})
	return found
}

// isUnbounded reports whether a proof may take a scalar's values to have no bounds.
func (c *checker) isUnbounded(scalar ctype.Scalar) bool {
	return scalar.Signed() && scalar.Size() >= c.table.target.Int.Size()
}

// equalValues returns the formula that two values are equal. One that fits a cast's type is equal to the cast
// if it is equal to the operand, and the formula says so, since a proof may not know that it fits.
func equalValues(left, right value) *term.Term {
	for _, sides := range [...][2]value{{left, right}, {right, left}} {
		if fitting, cast := sides[0], sides[1]; cast.unwrapped != nil && fitting.width.Fits(cast.width) {
			number, operand := fitting.build(), cast.unwrapped()
			return term.Or(term.Eq(number, operand), term.Eq(number, operator.Wrap(operand, cast.ctype.Scalar)))
		}
	}
	return term.Eq(left.build(), right.build())
}

// constantNumber checks an integer or a character, which has the sign of the target's char.
func (c *checker) constantNumber(e *annotation.Expr) value {
	if e.IsCharacter && !c.table.target.Char.Scalar.Signed() {
		return numeral(big.NewInt(e.Value.Int64() & 0xff))
	}
	return numeral(e.Value)
}

func numeral(number *big.Int) value {
	return value{sort: sorts.Int, width: operator.Width(number.BitLen() + 1), build: constant(term.BigInt(number))}
}

// widthOfOperation is widthAfter, which also knows that dividing by a numeral above 0 never widens.
func widthOfOperation(e *annotation.Expr, left, right operator.Width) operator.Width {
	if divisor := e.Args[1]; (e.Name == "/" || e.Name == "%") && divisor.Op == annotation.Number && divisor.Value.Sign() > 0 {
		return left
	}
	return operator.WidthAfter(e.Name, left, right)
}

// noteWidth notes that the logical variables that make up an expression are the content of memory of some type.
func (c *checker) noteWidth(content *annotation.Expr, t *ctype.Type) {
	if content.Op == annotation.Sequence || content.Op == annotation.Concat || content.Op == annotation.Call && content.Name == "node" && c.find(catalog.Function, content.Name) == nil {
		for _, part := range content.Args {
			c.noteWidth(part, t)
		}
	}
	// What a postcondition says of a variable is not yet known where the precondition speaks of it.
	if v := c.variableOf(content); v != nil && v.first != nil && v.bound == c.state && !v.inherited {
		v.width = operator.WidthOf(t)
	}
}
