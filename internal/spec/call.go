package spec

import (
	"slices"

	"floyd/internal/diag"
	"floyd/internal/logic/native"
	"floyd/internal/logic/sorts"
	"floyd/internal/spec/catalog"
	"floyd/internal/spec/operator"
	"floyd/internal/syntax/annotation"
	"floyd/internal/term"
)

func (c *checker) applyNative(e *annotation.Expr, function *native.Function) value {
	params, result := function.Sorts()
	args := c.arguments(e, params)
	return value{sort: result, build: func() *term.Term { return function.Apply(c.settle(result, e.Site), buildAll(args)) }}
}

// call checks name(arguments), which is a function of the logic or one of the few of C that mean the same everywhere.
func (c *checker) call(e *annotation.Expr) value {
	switch found := c.find(catalog.Function, e.Name); {
	case found != nil && c.recursion != nil && found == c.recursion.definition:
		return c.callAgain(e)
	case found != nil:
		return c.applyDefined(e, found)
	case native.Lookup(e.Name) != nil:
		return c.applyNative(e, native.Lookup(e.Name))
	case c.find(catalog.Pattern, e.Name) != nil || e.Name == "block":
		c.failHeapAtom(e)
	case c.find(catalog.Lemma, e.Name) != nil:
		c.fail(e.Site, "'%s' is a lemma; apply it with '//@ use %s'", e.Name, e.Text())
	}
	if function, isOne := operator.Lookup(e.Name, c.table.target); isOne {
		args := c.arguments(e, slices.Repeat([]*sorts.Sort{sorts.OfScalar(function.Scalar)}, function.Arity))
		return value{sort: sorts.OfScalar(function.Scalar), build: func() *term.Term { return function.Apply(buildAll(args)) }}
	}
	if test := operator.Class(e.Name); test != nil {
		return c.classify(e, test)
	}
	known := slices.AppendSeq(c.table.catalog.Names(catalog.Function), native.Names())
	hint := diag.Suggest(e.Name, slices.Values(known))
	if symbol, inC := c.names.Lookup(e.Name); inC && symbol.Kind == FunctionSymbol && hint == "" {
		hint = "; an annotation cannot call a C function"
	}
	c.fail(e.Site, "unknown function '%s'%s", e.Name, hint)
	return value{}
}
