package declare

import (
	"floyd/internal/ctype"
	"floyd/internal/lower/quote"
	"floyd/internal/syntax"
)

// A Folded is what came of an expression that should be an integer constant.
type Folded struct {
	Value int64
	Type  *ctype.Type
	Known bool
	// Refused names the feature that keeps the value from being known, if that is the reason.
	Refused string
}

// Constant evaluates what must be an integer constant. If it is not known, it is refused.
func (c *Checker) Constant(e syntax.Expr, what string) Folded {
	result := c.expressions.TryConstant(e)
	if !result.Known && result.Refused == "" {
		c.Errorf(e, "%s must be an integer constant", what)
		result.Refused = InvalidType.Feature()
	}
	return result
}

// isNegative tells a negative value from an unsigned long with its top bit set.
func (f Folded) isNegative() bool { return f.Value < 0 && f.Type.Scalar.Signed() }

// fits reports whether an integer type holds the value.
func (f Folded) fits(typ *ctype.Type) bool {
	magnitude, width := uint64(f.Value), widthOf(typ)
	if f.isNegative() {
		magnitude = ^magnitude
	}
	if typ.Scalar.Signed() {
		width--
	}
	return magnitude>>width == 0 && (typ.Scalar.Signed() || !f.isNegative())
}

// widthOf counts the bits of an integer type's values.
func widthOf(typ *ctype.Type) int64 {
	if typ.Scalar == ctype.Bool {
		return 1
	}
	return 8 * typ.Size()
}

// StaticAssert checks one.
func (c *Checker) StaticAssert(assertion *syntax.StaticAssert) {
	if assertion.MayBeCall && c.Depth > 0 && c.Lookup(Ordinary, "static_assert") != nil {
		c.expressions.Refuse(assertion, "a call of a function named static_assert")
		return
	}
	if condition := c.Constant(assertion.Cond, "the condition of a static assertion"); !condition.Known || condition.Value != 0 {
		return
	}
	if assertion.Message == nil {
		c.Errorf(assertion, "this static assertion fails")
	} else {
		c.Errorf(assertion, "this static assertion fails: %s", quote.Text(assertion.Message))
	}
}
