package spec

import (
	"slices"
	"strings"

	"floyd/internal/ctype"
	"floyd/internal/syntax/annotation"
	"floyd/internal/term"
)

// Some of C's notation means something else in an annotation.
// This file refuses it where the writer is likely to mean what C does.

// refuseNegations reports each !x that reads as a negation, but would be a new variable that anything fits.
func (c *checker) refuseNegations(state *configuration) {
	for _, v := range c.variables {
		if v.first.Op != annotation.Fixed || v.bound != state {
			continue
		}
		isAfter := c.entry != nil && state != c.entry
		negates := func(conjunct *annotation.Expr) bool { return c.negatesIn(conjunct, v) }
		if c.canNegate(v.first.PlainName()) && (isAfter || slices.ContainsFunc(state.conjuncts, negates)) {
			c.failNegation(v.first)
		}
	}
}

// canNegate reports whether a name stands for a number, a pointer or a truth value.
func (c *checker) canNegate(name string) bool {
	if symbol, inC := c.names.Lookup(name); inC && symbol.Kind <= ConstantSymbol || name == "result" && c.entry != nil {
		return true
	}
	if c.scope != nil {
		if earlier := c.scope.lookup(name); earlier != nil {
			return earlier.term.Sort() == term.IntSort || earlier.term.Sort() == term.BoolSort
		}
	}
	return slices.ContainsFunc(slices.Concat(c.binders, c.variables), func(v *variable) bool {
		return v.name == name && (v.sort.Is(term.KindInt) || v.sort.Is(term.KindBool) || v.sort.Format() != ctype.NoScalar)
	})
}

// negatesIn reports whether a conjunct holds the first !x, and does not look like "x = !x", which names a value.
func (c *checker) negatesIn(conjunct *annotation.Expr, v *variable) bool {
	holdsFirst, mentionsPlain := false, false
	conjunct.EachFreeName(func(name *annotation.Expr) {
		holdsFirst, mentionsPlain = holdsFirst || name == v.first, mentionsPlain || name.Name == v.first.PlainName()
	})
	if !holdsFirst || mentionsPlain || conjunct.Op != annotation.Equal && conjunct.Op != annotation.Iff {
		return false
	}
	isLiteral := func(side *annotation.Expr) bool {
		return side.Op == annotation.Number || side.Op == annotation.Fraction || side.Op == annotation.Truth
	}
	isQuantity := func(side *annotation.Expr) bool {
		return side.Op == annotation.Arithmetic && strings.Contains("+-*", side.Name)
	}
	isNaming := conjunct.Name == "=" || slices.ContainsFunc(conjunct.Args, isQuantity)
	return c.kind != annotation.Invariant || !isNaming || slices.ContainsFunc(conjunct.Args, isLiteral)
}

func (c *checker) failNegation(e *annotation.Expr) {
	c.fail(e.Site, "'%s' is a logical variable, and nothing gives it a value; negation is written '!(%s)'", e.Name, e.PlainName())
}

// refuseComplement reports the ~x of an integer where its value counts as a number.
func (c *checker) refuseComplement(operands ...value) {
	for _, operand := range operands {
		if e := operand.complement; e != nil {
			c.failComplement(e, e.Args[0])
		}
	}
}

// refuseComparedComplement reports "~x == y", which negates the whole comparison.
func (c *checker) refuseComparedComplement(e *annotation.Expr, operand value) {
	if compared := e.Args[0]; e.Name == "~" && operand.comparesBits && compared.Site.Part == e.Site.Part+1 {
		c.failComplement(e, compared.Args[0])
	}
}

func hasBits(t *ctype.Type) bool {
	return t != nil && t.Kind == ctype.Integer && t.Scalar != ctype.Bool
}

func (c *checker) failComplement(e, operand *annotation.Expr) {
	c.fail(e.Site, "in an annotation '~' means \"not\"; write '(-1 - (%s))' to flip the bits, or '!(...)' to negate", operand.Text())
}

// refuseLooseChoice reports "r = c ? a : b" as a formula, which would only claim that a or b is not 0.
func (c *checker) refuseLooseChoice(e *annotation.Expr, checked value) {
	if e.Op == annotation.Conditional && (checked.sort.Is(term.KindInt) || checked.isFloating()) && e.Args[0].Op == annotation.Equal && e.Args[0].Site == e.Site {
		c.fail(e.Site, "'%s' is the condition here, as '?' binds more loosely; put the choice in parentheses", e.Args[0].Text())
	}
}

// refuseHiddenResult reports a postcondition's "result" that a parameter of the result's type hides,
// unless the rule has another way to speak of what is returned.
func (c *checker) refuseHiddenResult(written *rule) {
	symbol, inC := c.names.Lookup("result")
	if written.returned != nil || !inC || symbol.Kind != ParameterSymbol || c.result == nil || !ctype.Compatible(symbol.Type.Unqualified(), c.result) {
		return
	}
	for _, conjunct := range written.after.conjuncts {
		conjunct.Walk(func(e *annotation.Expr) bool {
			if e.Op == annotation.Name && e.Name == "result" {
				c.fail(e.Site, "'result' could be the parameter or the returned value; write 'old(result)' for the parameter, or rename it")
			}
			return e.Op != annotation.Old
		})
	}
}
