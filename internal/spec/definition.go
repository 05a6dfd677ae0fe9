package spec

import (
	"slices"
	"sync"

	"floyd/internal/ctype"
	"floyd/internal/diag"
	"floyd/internal/logic/sorts"
	"floyd/internal/spec/catalog"
	"floyd/internal/syntax/annotation"
	"floyd/internal/term"
)

// A definition is a function, a pattern or a lemma, which is checked once, on first need.
type definition struct {
	*catalog.Definition
	table *Table

	// signature and instances belong to a function.
	signature func() (signature, *diag.Finding)
	instances memo[string, functionResult]
	lemma     func() (*CheckedLemma, *diag.Finding)
}

func newDefinition(table *Table, written *catalog.Definition) *definition {
	d := &definition{Definition: written, table: table}
	switch d.Kind {
	case catalog.Function:
		d.signature = sync.OnceValues(d.checkSignature)
	case catalog.Lemma:
		d.lemma = sync.OnceValues(d.checkLemma)
	}
	return d
}

// problem returns the definition's first error. A pattern with a shape is checked at each use instead.
func (d *definition) problem() (problem *diag.Finding) {
	switch {
	case d.SyntaxError() != nil:
		problem = d.SyntaxError()
	case d.Kind == catalog.Function:
		_, problem = d.signature()
	case d.Kind == catalog.Lemma:
		_, problem = d.lemma()
	case d.shapeIndex() < 0:
		problem = d.table.layOut(patternKey{definition: d}).problem
	}
	return problem
}

// checker starts checking a definition that parses.
func (d *definition) checker() *checker {
	c := &checker{table: d.table, names: d.table.file, kind: d.Syntax().Kind}
	if len(d.Closure()) > catalog.MaxClosure {
		c.failWith(diag.Limit, d.Syntax().Site, "'%s' rests on more than %d definitions", d.Name, catalog.MaxClosure)
	}
	return c
}

// requireSound refuses the use of a definition that has an error.
func (c *checker) requireSound(use *annotation.Expr, problem *diag.Finding) {
	if problem != nil {
		c.failWith(problem.Code, use.Site, "'%s' cannot be used, because its definition has an error", use.Name)
	}
}

// parameters declares a definition's parameters.
func (c *checker) parameters(written []annotation.Param) []*variable {
	for _, param := range written {
		var t *ctype.Type
		switch {
		case param.Shape != nil:
			if c.shaped == nil || slices.ContainsFunc(written[:len(c.binders)], func(other annotation.Param) bool { return other.Shape != nil }) {
				c.fail(param.Site, "only one parameter of a pattern, in its first parentheses, can have a shape")
			}
			t = c.table.target.PointerTo(c.shaped.record.Type())
		case param.TypeOf != "":
			index := slices.IndexFunc(c.binders, func(earlier *variable) bool { return earlier.name == param.TypeOf })
			if index < 0 || c.binders[index].ctype == nil {
				c.fail(param.Site, "'%s' is not an earlier parameter with a C type", param.TypeOf)
			}
			t = c.binders[index].ctype
		case param.Type != nil:
			if t = c.typeName(param.Type); !t.IsScalar() {
				c.fail(param.Site, "a parameter must be a number or a pointer, not '%s'", t)
			}
		}
		declared := c.bind(0, param.Name, param.Site, c.writtenSort(param.Sort))
		if declared.ctype = t; t != nil {
			declared.sort = sorts.OfScalar(t.Scalar)
		}
	}
	return slices.Clone(c.binders)
}

func (c *checker) buildParameters(params []*variable, site diag.Site) []*term.Term {
	terms := make([]*term.Term, len(params))
	for i, param := range params {
		param.term = term.Var(param.name, 0, c.settle(param.sort, site))
		terms[i] = param.term
	}
	return terms
}
