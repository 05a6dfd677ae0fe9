package spec

import (
	"slices"

	"floyd/internal/ctype"
	"floyd/internal/diag"
	"floyd/internal/logic"
	"floyd/internal/spec/shape"
	"floyd/internal/syntax/annotation"
	"floyd/internal/termination"
)

// A patternKey names a pattern for one struct. The record is nil unless the pattern has a shape.
type patternKey struct {
	definition *definition
	record     *ctype.Record
}

// A laidOutPattern is a Pattern with the sorts and C types of its parameters and contents.
type laidOutPattern struct {
	key     patternKey
	pattern *logic.Pattern
	params  []*variable
	build   func()
}

// A patternGroup is a pattern and those that it uses, which may use it in turn. They are checked
// together, and only the first is kept, so that no result depends on what was asked before.
type patternGroup struct {
	members []*laidOutPattern
	byKey   map[patternKey]*laidOutPattern
}

type patternResult struct {
	laidOut *laidOutPattern
	problem *diag.Finding
}

// requireFit checks the number of an instance's arguments.
func (c *checker) requireFit(e *annotation.Expr, found *definition) {
	c.requireSound(e, found.SyntaxError())
	c.requireCounts(e, len(found.Syntax().Params), len(found.Syntax().Contents))
}

// patternAt returns the pattern that an instance means.
func (c *checker) patternAt(e *annotation.Expr, found *definition) *laidOutPattern {
	c.requireFit(e, found)
	key := patternKey{definition: found}
	if found.shapeIndex() >= 0 {
		key.record = c.nodeFor(e, found)
	}
	var result patternResult
	if c.patterns != nil {
		result.problem = attempt(key.definition.Site, func() { result.laidOut = c.patterns.member(key) })
	} else {
		result = c.table.layOut(key)
	}
	switch {
	case result.problem == nil:
	case key.record != nil:
		// Whether the pattern suits this struct is a matter of this use.
		c.failWith(result.problem.Code, e.Site, "%s", result.problem.Message)
	case c.patterns != nil:
		panic(result.problem)
	default:
		c.requireSound(e, result.problem)
	}
	return result.laidOut
}

// layOut checks a pattern, once for each struct.
func (t *Table) layOut(key patternKey) patternResult {
	return t.patterns.get(key, func() (result patternResult) {
		result.problem = attempt(key.definition.Site, func() {
			group := &patternGroup{byKey: map[patternKey]*laidOutPattern{}}
			first := group.member(key)
			group.finish()
			result.laidOut = first
		})
		return result
	})
}

// member checks a pattern, unless the group has it already.
func (g *patternGroup) member(key patternKey) *laidOutPattern {
	if known := g.byKey[key]; known != nil {
		return known
	}
	written := key.definition.Syntax()
	c := key.definition.checker()
	if key.record != nil {
		roles := written.Params[key.definition.shapeIndex()].Shape
		if c.shaped = (&shaped{key.record, shape.Fit(roles, key.record)}); c.shaped.fields == nil {
			c.fail(written.Site, "'%s' does not have the shape of a node of '%s', whose fields are, by any names and in any order: %s",
				key.record, written.Name, shape.Describe(roles))
		}
	}
	c.patterns = g
	member := &laidOutPattern{key: key, pattern: &logic.Pattern{Name: written.Name}}
	member.params = c.parameters(slices.Concat(written.Params, written.Contents))
	g.members, g.byKey[key] = append(g.members, member), member

	cases := make([]func() logic.Case, len(written.Cases))
	for i, alternative := range written.Cases {
		own := *c
		cases[i] = own.patternCase(alternative)
	}
	member.build = func() {
		params := c.buildParameters(member.params, written.Site)
		split := len(written.Params)
		member.pattern.Params, member.pattern.Contents = params[:split:split], params[split:]
		for _, build := range cases {
			member.pattern.Cases = append(member.pattern.Cases, build())
		}
	}
	return member
}

func (c *checker) patternCase(written annotation.Case) func() logic.Case {
	c.binders = slices.Clip(c.binders)
	state := &configuration{heap: written.Heap.Items(), conjuncts: written.Formula.Conjuncts()}
	build := c.standalone(state)
	return func() logic.Case {
		build()
		c.refuseRegisters(state.built.Heap)
		alternative := logic.Case{Heap: state.built.Heap, Facts: state.built.Facts}
		for _, v := range c.boundIn(state) {
			alternative.Existential = append(alternative.Existential, v.term)
		}
		return alternative
	}
}

// refuseRegisters keeps fixed addresses out of patterns: a folded instance would still claim a value after the register was written.
func (c *checker) refuseRegisters(atoms []logic.Atom) {
	for _, atom := range atoms {
		if atom.IsRegister {
			c.failWith(diag.Unsupported, atom.Site, "a pattern cannot hold memory at a fixed address; name the register in the contract itself")
		}
	}
}

// finish builds the patterns, now that all their sorts are known.
func (g *patternGroup) finish() {
	patterns := make([]*logic.Pattern, len(g.members))
	for i, member := range g.members {
		member.build()
		patterns[i] = member.pattern
	}
	if member, culprit, terminates := termination.CheckPatterns(patterns); !terminates {
		written := g.members[member].key.definition.Syntax()
		panic(&diag.Finding{Code: diag.Termination, Site: written.Cases[culprit].Site,
			Message: "this case of '" + written.Name + "' is recursive, so it must own memory, as 'p |-> ...' does"})
	}
	for _, member := range g.members {
		member.pattern.Seal()
		for _, param := range member.params {
			param.sort = param.sort.Closed()
		}
		member.build = nil
	}
}
