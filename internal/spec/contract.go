package spec

import (
	"slices"

	"floyd/internal/ctype"
	"floyd/internal/logic"
	"floyd/internal/logic/snapshot"
	"floyd/internal/logic/sorts"
	"floyd/internal/syntax/annotation"
	"floyd/internal/term"
)

// A rule is a contract as it is written, gathered from all its comments.
type rule struct {
	before, after *configuration
	// returned is the E of "return E;", or nil.
	returned *annotation.Expr
	// conditions are the conjuncts after "if", which belong to either side.
	conditions []*annotation.Expr
}

func (c *checker) contract(sources []Source) *logic.Contract {
	written := c.gather(sources)
	before, after := written.before, written.after
	c.entry = before
	c.limitParts(before.typeSources(), after.typeSources(), written.conditions)
	c.bindRule(written)

	result := c.nameResult(written)
	c.state = after
	c.inferTypes(slices.Concat(before.typeSources(), after.typeSources()))
	buildBefore, buildAfter := c.configuration(before), c.configuration(after)
	buildReturn := c.returnValue(written, result)
	buildBefore()
	if result != nil {
		result.term = c.resultReader()()
	}
	buildAfter()
	buildReturn()

	contract := &logic.Contract{Site: before.built.Site, Pre: before.built, Post: after.built}
	for _, reading := range c.readings.list {
		if reading.Kind == logic.Result {
			contract.Post.Readings = append(contract.Post.Readings, reading)
		} else {
			contract.Pre.Readings = append(contract.Pre.Readings, reading)
		}
	}
	for _, v := range c.boundIn(before) {
		contract.Pre.Fixed = append(contract.Pre.Fixed, v.term)
		c.scope.keep(v)
	}
	for _, v := range c.boundIn(after) {
		if v != result {
			contract.Post.Existential = append(contract.Post.Existential, v.term)
		}
	}
	c.ownGlobals(contract)
	c.scope.entry = preconditionOf(contract)
	return contract
}

func (c *checker) gather(sources []Source) *rule {
	written := &rule{before: &configuration{}, after: &configuration{moment: snapshot.Moment{Number: onReturn}}}
	var cells []*annotation.Cell
	for i, source := range sources {
		parsed := c.parse(source)
		if parsed.Kind != annotation.Contract {
			c.fail(parsed.Site, "expected a contract, which starts with 'rule', 'requires' or 'ensures'")
		}
		if i == 0 {
			written.before.built.Site, written.after.built.Site = parsed.Site, parsed.Site
		}
		cells = append(cells, parsed.Cells...)
		for _, clause := range parsed.Clauses {
			conjuncts := &written.conditions
			switch clause.Kind {
			case annotation.Requires:
				conjuncts = &written.before.conjuncts
			case annotation.Ensures:
				conjuncts = &written.after.conjuncts
			}
			*conjuncts = append(*conjuncts, clause.Formula.Conjuncts()...)
		}
	}
	c.requireDistinct(cells)
	for _, cell := range cells {
		switch cell.Name {
		case "k":
			written.returned = cell.Content
		case "env":
			c.addCell(written.before, cell, cell.Content)
		case "stack":
			c.addCell(written.before, cell, cell.Content)
			c.addCell(written.after, cell, cell.Content)
		default:
			before, after := cell.Content.Sides()
			c.addCell(written.before, cell, before)
			c.addCell(written.after, cell, after)
		}
	}
	return written
}

// bindRule decides which variables are known on entry, and so which conditions are preconditions.
func (c *checker) bindRule(written *rule) {
	before, after := written.before, written.after
	c.bindCells(before)
	c.bindByEquations(before, before.conjuncts, anyVariable)
	c.bindLocals(before, before.conjuncts)
	c.bindByEquations(before, before.conjuncts, anyVariable)
	c.bindCells(after)
	c.bindIn(after, written.returned)
	c.bindByEquations(before, slices.Concat(before.conjuncts, slices.DeleteFunc(slices.Clone(written.conditions), c.comparesStates)),
		func(v *variable) bool { return !v.isLocal() })

	for _, conjunct := range before.conjuncts {
		c.eachVariable(conjunct, func(v *variable) {
			if v.bound == after {
				c.fail(conjunct.Site, "'%s' is not known on entry, so 'requires' cannot mention it", v.name)
			}
		})
	}
	var early, late []*annotation.Expr
	for _, conjunct := range written.conditions {
		if c.isKnown(before, conjunct) && !c.comparesStates(conjunct) {
			early = append(early, conjunct)
		} else {
			late = append(late, conjunct)
		}
	}
	before.conjuncts, after.conjuncts = append(early, before.conjuncts...), append(late, after.conjuncts...)
	c.bindLocals(after, after.conjuncts)
	c.bindByEquations(after, after.conjuncts, anyVariable)
	c.refuseSlips(written)
	c.refuseHiddenResult(written)
}

// comparesStates reports whether a formula holds old(e) for more than a parameter,
// which only makes sense on return.
func (c *checker) comparesStates(conjunct *annotation.Expr) bool {
	found := false
	conjunct.Walk(func(part *annotation.Expr) bool {
		if part.Op == annotation.Old {
			symbol, _ := c.names.Lookup(part.Args[0].Name)
			found = found || part.Args[0].Op != annotation.Name || symbol.Kind == GlobalSymbol
		}
		return !found
	})
	return found
}

// nameResult returns the x of "return x;" if that is a new variable, and so only another name for the result.
func (c *checker) nameResult(written *rule) *variable {
	returned := written.returned
	switch {
	case returned == nil:
		return nil
	case c.result == nil || c.result.Kind == ctype.Void:
		c.fail(returned.Site, "the function returns no value; write 'return;'")
	case c.result.Kind == ctype.Unmodelled:
		c.failUnmodelled(returned.Site, c.result)
	case !c.result.IsScalar():
		c.fail(returned.Site, "the function returns a struct; describe its fields with 'ensures result.field = ...'")
	}
	c.noteHeld(c.result)
	v := c.variableOf(returned)
	if v == nil {
		return nil
	}
	c.giveType(returned, c.result)
	if _, isFunction := c.functionMeantBy(v); isFunction || v.bound != written.after {
		return nil
	}
	c.require(returned, v.sort, sorts.OfScalar(c.result.Scalar))
	return v
}

func (c *checker) resultReader() builder {
	return c.reader("result", logic.Reading{Kind: logic.Result, Scalar: c.result.Scalar})
}

// returnValue checks "return E;", and returns what adds it to the facts.
func (c *checker) returnValue(written *rule, alias *variable) func() {
	returned := written.returned
	if returned == nil || alias != nil {
		return func() {}
	}
	checked := c.scalarValue(returned, c.result.Scalar)
	return func() {
		fact := logic.Fact{Formula: term.Eq(c.resultReader()(), checked.build()), Text: "result = " + returned.Text(), Site: returned.Site}
		written.after.built.Facts = slices.Insert(written.after.built.Facts, 0, fact)
	}
}
