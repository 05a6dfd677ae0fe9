package spec

import (
	"slices"

	"floyd/internal/syntax/annotation"
)

// This file decides, before any sort is known, where each logical variable gets its value.

// eachVariable visits the occurrences of the variables that this annotation has to bind.
func (c *checker) eachVariable(e *annotation.Expr, visit func(*variable)) {
	e.EachFreeName(func(name *annotation.Expr) {
		if v := c.resolve(name).variable; v != nil && v.first != nil && !v.inherited {
			visit(v)
		}
	})
}

// bindIn makes state the home of the variables of e that have none.
func (c *checker) bindIn(state *configuration, e *annotation.Expr) {
	c.eachVariable(e, func(v *variable) {
		if v.occurrences++; v.bound == nil {
			v.bound, v.isMatched = state, true
		}
	})
}

// bindCells binds the variables that a configuration's cells match.
func (c *checker) bindCells(state *configuration) {
	for _, e := range slices.Concat(state.heap, state.environment) {
		c.bindIn(state, e)
	}
	for _, stream := range state.streams {
		c.bindIn(state, stream.content)
	}
}

// bindLocals binds every ?x and _ in some formulas: they need no equation.
func (c *checker) bindLocals(state *configuration, conjuncts []*annotation.Expr) {
	for _, conjunct := range conjuncts {
		c.eachVariable(conjunct, func(v *variable) {
			if v.bound == nil && v.isLocal() {
				v.bound = state
			}
		})
	}
}

// isKnown reports whether everything in an expression has a value in a configuration.
func (c *checker) isKnown(state *configuration, e *annotation.Expr) bool {
	known := true
	e.EachFreeName(func(name *annotation.Expr) {
		found := c.resolve(name)
		v := found.variable
		unbound := v != nil && v.first != nil && !v.inherited && v.bound != state && (v.bound == nil || v.bound != c.entry)
		known = known && !unbound && (!found.isResult || state != c.entry)
	})
	return known
}

// bindByEquations binds the variables that the equations among some conjuncts solve for,
// as far as admits allows.
func (c *checker) bindByEquations(state *configuration, conjuncts []*annotation.Expr, admits func(*variable) bool) {
	pending := slices.DeleteFunc(slices.Clone(conjuncts), func(e *annotation.Expr) bool {
		return e.Op != annotation.Equal && e.Op != annotation.Iff
	})
	untilStuck(pending, func(equation *annotation.Expr) bool {
		for side, known := range equation.Args {
			if c.isKnown(state, known) {
				c.bindSolvable(state, equation.Args[1-side], false, admits)
				return true
			}
		}
		return false
	})
}

// untilStuck tries each item again and again, until it is done or no other gets done.
func untilStuck(pending []*annotation.Expr, done func(*annotation.Expr) bool) {
	for before := -1; len(pending) != before; {
		before = len(pending)
		pending = slices.DeleteFunc(pending, done)
	}
}

// bindSolvable binds the variables of one side of an equation that matching can find. An
// undeclared plain name in a sum is more likely a slip than an unknown to solve for.
func (c *checker) bindSolvable(state *configuration, side *annotation.Expr, inSum bool, admits func(*variable) bool) {
	if v := c.variableOf(side); v != nil {
		if v.first != nil && !v.inherited && v.bound == nil && admits(v) && (!inSum || v.declared || side.Op != annotation.Name) {
			v.bound = state
		}
		return
	}
	switch side.Op {
	case annotation.Concat, annotation.Sequence, annotation.Union, annotation.Multiset:
	case annotation.Call:
		if side.Name != "node" && side.Name != "pair" && side.Name != "rev" {
			return
		}
	case annotation.Arithmetic, annotation.Negate:
		inSum = true
	default:
		return
	}
	for _, operand := range side.Args {
		c.bindSolvable(state, operand, inSum, admits)
	}
}

func anyVariable(*variable) bool { return true }

// bindAll binds the variables of a configuration that stands alone.
func (c *checker) bindAll(state *configuration) {
	c.bindCells(state)
	c.bindByEquations(state, state.conjuncts, anyVariable)
	c.bindLocals(state, state.conjuncts)
	for _, v := range c.variables {
		// An invariant that cannot bind its !x means that of an enclosing or earlier loop.
		if v.bound == nil {
			c.inherit(v)
		}
	}
	c.bindByEquations(state, state.conjuncts, anyVariable)
}
