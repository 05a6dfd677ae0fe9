package prover

import (
	"context"

	"floyd/internal/term"
)

// A rewriter replaces terms by equal ones until none of its replacements and lemmas applies.
type rewriter struct {
	ctx          context.Context
	theory       *theory
	replacements map[term.ID]*term.Term
	variables    uint64    // a term without one of these bits holds no replaced term
	known        knowledge // decides the formulas that are met on the way
	layout       *layout   // if not nil, decides how positions lie
	results      map[term.ID]*term.Term
	spent        int
}

func (r *rewriter) add(old, replacement *term.Term) {
	if r.replacements == nil {
		r.replacements = map[term.ID]*term.Term{}
	}
	r.replacements[old.ID()] = replacement
	r.variables |= old.VariableBits()
	r.results = nil
}

func (r *rewriter) mayChange(t *term.Term) bool {
	return t.VariableBits()&r.variables != 0 ||
		(r.known.root != nil || r.layout != nil) && !t.IsValue() ||
		t.HasApplication() && r.theory.hasEquations()
}

func (r *rewriter) rewrite(t *term.Term) *term.Term {
	if !r.mayChange(t) || t.Op() == term.OpVar && t.Sort() != term.BoolSort && r.replacements[t.ID()] == nil {
		return t
	}
	if result := r.results[t.ID()]; result != nil {
		return result
	}
	if r.results == nil {
		r.results = map[term.ID]*term.Term{}
	}
	poll(r.ctx)
	r.results[t.ID()] = t // stays if t turns up inside its own replacement
	result := r.step(t)
	if !term.Same(result, t) {
		result = r.rewrite(result)
		r.results[t.ID()] = result
	}
	return result
}

func (r *rewriter) step(t *term.Term) *term.Term {
	if t.Sort() == term.BoolSort {
		if value, known := r.known.decide(t, 0); known {
			return term.Bool(value)
		}
	}
	replacement := r.replacements[t.ID()]
	if replacement != nil && t.Op() == term.OpVar {
		return replacement // variables are solved in order, so this ends without fuel
	}
	if replacement == nil {
		if changed := r.below(t); !term.Same(changed, t) {
			return changed
		}
		if r.layout != nil {
			if settled := r.layout.settle(t); !term.Same(settled, t) {
				return settled
			}
		}
		replacement = r.theory.rewriteRoot(t)
	}
	if replacement == nil || r.spent > rewritingFuel {
		return t
	}
	r.spent += replacement.Weight()/8 + 1
	return replacement
}

// below rewrites the operands of t, and not t itself.
func (r *rewriter) below(t *term.Term) *term.Term {
	t = term.MapArgs(t, r.rewrite)
	poll(r.ctx) // on the way out too, as each level of a deep term may unfold a function
	return t
}
