package spec

import (
	"slices"

	"floyd/internal/diag"
	"floyd/internal/logic"
	"floyd/internal/logic/snapshot"
	"floyd/internal/logic/sorts"
	"floyd/internal/syntax/annotation"
	"floyd/internal/term"
)

// A configuration is an Assertion in the making: its parts as written, with no "=>" left in them.
type configuration struct {
	heap []*annotation.Expr
	// environment holds the env cell, as equations.
	environment []*annotation.Expr
	streams     []streamCell
	conjuncts   []*annotation.Expr
	// implied builds the facts that go without saying.
	implied []func() logic.Fact
	built   logic.Assertion
	moment  snapshot.Moment
}

// A streamCell is an in, out or stack cell.
type streamCell struct {
	*annotation.Cell
	content *annotation.Expr
}

func (c *checker) limitParts(parts ...[]*annotation.Expr) {
	if all := slices.Concat(parts...); len(all) > maxParts {
		c.failWith(diag.Limit, all[maxParts].Site, "the annotation has more than %d heap atoms and conjuncts", maxParts)
	}
}

// requireDistinct refuses a cell that is given twice.
func (c *checker) requireDistinct(cells []*annotation.Cell) {
	for i, cell := range cells {
		if slices.ContainsFunc(cells[:i], func(earlier *annotation.Cell) bool { return earlier.Name == cell.Name }) {
			c.fail(cell.Site, "there is already a <%s> cell here", cell.Name)
		}
	}
}

// addCell adds a cell other than k, with the given content.
func (c *checker) addCell(state *configuration, cell *annotation.Cell, content *annotation.Expr) {
	switch cell.Name {
	case "heap":
		state.heap = content.Items()
		state.built.ExactHeap = !cell.DotsBefore && !cell.DotsAfter
	case "env":
		for _, item := range content.Items() {
			state.environment = append(state.environment, c.environmentEntry(item))
		}
	case "out":
		if cell.DotsAfter && !cell.DotsBefore {
			c.fail(cell.Site, "the dots of <out> stand for what was printed before, so they come first")
		}
		state.streams = append(state.streams, streamCell{cell, content})
	default:
		if cell.DotsBefore && !cell.DotsAfter {
			c.fail(cell.Site, "the dots of <%s> stand for the rest, so they come last", cell.Name)
		}
		c.scope.seesStack = c.scope.seesStack || cell.Name == "stack"
		state.streams = append(state.streams, streamCell{cell, content})
	}
}

// environmentEntry turns "x |-> t" into "x = t".
func (c *checker) environmentEntry(item *annotation.Expr) *annotation.Expr {
	if item.Op == annotation.Rewrite {
		c.expression(item)
	}
	if item.Op != annotation.PointsTo || item.Args[0].Op != annotation.Name {
		c.fail(item.Site, "expected 'variable |-> value' in <env>, found '%s'", item.Text())
	}
	name := item.Args[0]
	if symbol, inC := c.names.Lookup(name.Name); !inC || symbol.Kind > GlobalSymbol {
		c.fail(name.Site, "unknown variable '%s'%s", name.Name, diag.Suggest(name.Name, slices.Values(c.names.Visible())))
	}
	equation := *item
	equation.Op = annotation.Equal
	return &equation
}

// configuration checks the parts of a configuration, and returns what builds them.
func (c *checker) configuration(state *configuration) func() {
	c.state = state
	atoms := make([]func(), len(state.heap))
	for i, atom := range state.heap {
		atoms[i] = c.atom(atom)
	}
	streams := make([]builder, len(state.streams))
	for i, stream := range state.streams {
		streams[i] = c.as(stream.content, sorts.Ints)
	}
	conjuncts := slices.Concat(state.environment, state.conjuncts)
	facts := make([]builder, len(conjuncts))
	c.relatesPointers = c.kind == annotation.Invariant
	for i, conjunct := range conjuncts {
		facts[i] = c.as(conjunct, sorts.Bool)
	}
	c.refuseNegations(state)
	c.relatesPointers = false
	return func() {
		for _, build := range atoms {
			build()
		}
		for i, stream := range state.streams {
			state.addStream(stream, streams[i]())
		}
		for i, conjunct := range conjuncts {
			state.built.Facts = append(state.built.Facts, logic.Fact{Formula: facts[i](), Text: conjunct.Text(), Site: conjunct.Site})
		}
		for _, v := range c.boundIn(state) {
			if isNumber := areNumbers(v); v.isLocal() && !v.isMatched && !isNumber.IsTrue() {
				state.built.Facts = append(state.built.Facts, logic.Fact{Formula: isNumber, Text: v.name + " is a number", Site: v.first.Site})
			}
		}
		for _, build := range state.implied {
			if fact := build(); !fact.Formula.IsTrue() {
				state.built.Facts = append(state.built.Facts, fact)
			}
		}
	}
}

func (s *configuration) addStream(cell streamCell, content *term.Term) {
	stream := &logic.Stream{Site: cell.Site, Content: content, Open: cell.DotsBefore || cell.DotsAfter}
	switch cell.Name {
	case "in":
		s.built.In = stream
	case "out":
		s.built.Out = stream
	default:
		s.built.Stack = stream
	}
}

// boundIn returns the variables that a configuration binds, once it is built.
func (c *checker) boundIn(state *configuration) []*variable {
	var bound []*variable
	for _, v := range c.variables {
		if v.bound == state && v.term != nil {
			bound = append(bound, v)
		}
	}
	return bound
}

// typeSources lists the parts of a configuration that may tell a variable's C type.
func (s *configuration) typeSources() []*annotation.Expr {
	return slices.Concat(s.environment, s.heap, s.conjuncts)
}
