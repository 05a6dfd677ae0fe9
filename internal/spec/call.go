package spec

import (
	"slices"

	"floyd/internal/diag"
	"floyd/internal/logic/native"
	"floyd/internal/spec/catalog"
	"floyd/internal/syntax/annotation"
	"floyd/internal/term"
)

func (c *checker) applyNative(e *annotation.Expr, function *native.Function) value {
	params, result := function.Sorts()
	args := c.arguments(e, params)
	return value{sort: result, build: func() *term.Term { return function.Apply(c.settle(result, e.Site), buildAll(args)) }}
}

// call checks name(arguments), which is always a function of the logic.
func (c *checker) call(e *annotation.Expr) value {
	switch found := c.find(catalog.Function, e.Name); {
	case found != nil && c.recursion != nil && found == c.recursion.definition:
		return c.callAgain(e)
	case found != nil:
		return c.applyDefined(e, found)
	case native.Lookup(e.Name) != nil:
		return c.applyNative(e, native.Lookup(e.Name))
	case c.bitBuiltin(e.Name) != nil:
		return c.applyBitBuiltin(e, c.bitBuiltin(e.Name))
	case c.find(catalog.Pattern, e.Name) != nil || e.Name == "block":
		c.failHeapAtom(e)
	case c.find(catalog.Lemma, e.Name) != nil:
		c.fail(e.Site, "'%s' is a lemma; apply it with '//@ use %s'", e.Name, e.Text())
	}
	known := slices.AppendSeq(c.table.catalog.Names(catalog.Function), native.Names())
	hint := diag.Suggest(e.Name, slices.Values(known))
	if symbol, inC := c.names.Lookup(e.Name); inC && symbol.Kind == FunctionSymbol && hint == "" {
		hint = "; an annotation cannot call a C function"
	}
	c.fail(e.Site, "unknown function '%s'%s", e.Name, hint)
	return value{}
}
