package spec

import (
	"slices"

	"floyd/internal/cpp"
	"floyd/internal/diag"
	"floyd/internal/logic"
	"floyd/internal/logic/snapshot"
	"floyd/internal/spec/catalog"
	"floyd/internal/syntax/annotation"
	"floyd/internal/term"
)

// assertion checks an invariant, which may take several comments, an assert or an assume.
func (c *checker) assertion(sources []Source) *logic.Assertion {
	state := &configuration{moment: snapshot.Moment{Number: onReturn + 1 + c.scope.moments}}
	var cells []*annotation.Cell
	for i, source := range sources {
		parsed := c.parse(source)
		if parsed.Kind != annotation.Invariant && parsed.Kind != annotation.Assert && parsed.Kind != annotation.Assume {
			c.fail(parsed.Site, "expected 'inv', 'assert' or 'assume'")
		}
		if i == 0 {
			c.kind, state.built.Site = parsed.Kind, parsed.Site
		}
		cells = append(cells, parsed.Cells...)
		for _, clause := range parsed.Clauses {
			state.conjuncts = append(state.conjuncts, clause.Formula.Conjuncts()...)
		}
	}
	c.requireDistinct(cells)
	for _, cell := range cells {
		if cell.Name == "k" {
			c.fail(cell.Site, "the <k> cell belongs in a contract")
		}
		c.addCell(state, cell, cell.Content)
	}
	c.standalone(state)()
	if c.kind != annotation.Invariant {
		c.markOnlyDefined(state)
	}
	if state.moment.Taken {
		c.scope.moments++
	}

	assertion := state.built
	assertion.Readings = c.readings.list
	for _, v := range c.boundIn(state) {
		if v.isLocal() {
			assertion.Existential = append(assertion.Existential, v.term)
		} else {
			assertion.Fixed = append(assertion.Fixed, v.term)
			c.scope.keep(v)
		}
	}
	return &assertion
}

// standalone checks a configuration that is not a side of a contract.
func (c *checker) standalone(state *configuration) func() {
	c.state = state
	c.limitParts(state.typeSources())
	c.bindAll(state)
	c.inferTypes(state.typeSources())
	return c.configuration(state)
}

// use checks "use lemma(arguments)".
func (c *checker) use(source Source) *logic.Use {
	parsed := c.parse(source)
	if parsed.Kind != annotation.Use {
		c.fail(parsed.Site, "expected 'use'")
	}
	call := parsed.Body
	found := c.find(catalog.Lemma, call.Name)
	if found == nil {
		c.fail(call.Site, "unknown lemma '%s'%s", call.Name, diag.Suggest(call.Name, slices.Values(c.table.catalog.Names(catalog.Lemma))))
	}
	lemma, problem := found.lemma()
	c.requireSound(call, problem)
	instance := c.substituted(lemma.Statement.Statement, lemma.Statement.Params, buildAll(c.arguments(call, lemma.sorts)))
	return &logic.Use{Readings: c.readings.list, Instance: instance}
}

func (c *checker) substituted(t *term.Term, variables, values []*term.Term) *term.Term {
	return c.unfolding().Substitute(t, func(variable *term.Term) *term.Term {
		for i := range variables {
			if term.Same(variables[i], variable) {
				return values[i]
			}
		}
		return nil
	})
}

// AddressTaken lists the names of the variables whose address an annotation takes.
func AddressTaken(token cpp.Token) []string {
	if !slices.ContainsFunc(token.Parts(), func(part cpp.Token) bool { return part.Text == "&" }) {
		return nil
	}
	parsed, problem := annotation.Parse(token, diag.Site{})
	if problem != nil {
		return nil
	}
	var names []string
	parsed.Walk(func(e *annotation.Expr) bool {
		if e.Op == annotation.AddressOf && e.Args[0].Op == annotation.Name {
			names = append(names, e.Args[0].Name)
		}
		return true
	})
	return names
}
