package prover

import (
	"slices"

	"floyd/internal/prover/ground"
	"floyd/internal/term"
)

// A layout is what a problem says about indexes and lengths alone.
//
// The normal form of a slice, or of a read across parts, is full of choices on how positions lie.
// The layout settles most of them before they are encoded, which keeps them from multiplying.
type layout struct {
	*encoder
	search *search
	models []*ground.Model // a comparison on which two of them differ needs no query
}

// isPositional reports whether t is small, and speaks of nothing but integers and lengths.
func isPositional(t *term.Term) bool {
	switch {
	case t.Weight() > maxLayoutWeight, t.HasBound(), !t.Sort().IsScalar(), t.Op() == term.OpMul, t.HasApplication():
		return false
	case t.IsLinear(), t.Op() == term.OpLen:
		return true
	}
	return !slices.ContainsFunc(t.Args(), func(arg *term.Term) bool { return !isPositional(arg) })
}

// hasViews reports whether the formulas cut a sequence, or index one that is made of others.
func hasViews(formulas []*term.Term) bool {
	found := false
	term.Walk(term.SeqOfItems(term.BoolSort, formulas...), func(sub *term.Term) bool {
		found = found || sub.Op() == term.OpSlice || sub.Op() == term.OpUpdate
		return !found && !sub.IsArithmetic() && sub.Op() != term.OpUnspecified
	})
	return found
}

// newLayout returns nil if the positional formulas are not soon seen to have a model.
func (s *search) newLayout(formulas []*term.Term) *layout {
	positional := slices.DeleteFunc(slices.Clone(formulas), func(formula *term.Term) bool { return !isPositional(formula) })
	l := &layout{encoder: newEncoder(s.ctx, s.builders.layout, &theory{}), search: s}
	for _, formula := range positional {
		l.assume(formula)
	}
	l.advance(bounds)
	if l.possible(ground.True) != ground.Sat {
		return nil
	}
	return l
}

func (l *layout) possible(formula ground.Bool) ground.Status {
	answer := l.search.noted(l.search.pool.router.Glance(l.search.ctx, l.builder, append(slices.Clip(l.asserted), formula)...))
	if answer.Status == ground.Sat {
		l.models = append(l.models[max(0, len(l.models)+1-maxLayoutModels):], answer.Model)
	}
	return answer.Status
}

// decide reports the value that a positional formula must have, if it must have one.
func (l *layout) decide(formula *term.Term) (value, known bool) {
	if formula.Op() == term.OpBool {
		return formula.IsTrue(), true
	}
	if !isPositional(formula) {
		return false, false
	}
	atoms, asserted := len(l.atoms), len(l.asserted)
	encoded := l.formula(formula, either)
	if len(l.atoms) > atoms {
		l.advance(bounds)
		l.models = slices.DeleteFunc(l.models, func(model *ground.Model) bool { return !model.Holds(l.asserted[asserted:]...) })
	}
	for _, value := range [...]bool{true, false} {
		opposite := l.builder.Iff(encoded, ground.Truth(!value))
		isSeen := slices.ContainsFunc(l.models, func(model *ground.Model) bool { return model.Holds(opposite) })
		if !isSeen && l.possible(opposite) == ground.Unsat {
			return value, true
		}
	}
	return false, false
}

func (l *layout) implies(formula *term.Term) bool {
	value, known := l.decide(formula)
	return known && value
}

// settle returns a simpler term that equals t in this layout, or t.
func (l *layout) settle(t *term.Term) *term.Term {
	switch args := t.Args(); t.Op() {
	case term.OpLe, term.OpEq:
		if value, known := l.decide(t); known {
			return term.Bool(value)
		}
	case term.OpUpdate:
		if l.implies(term.Not(term.InRange(args[0], args[1]))) {
			return args[0]
		}
	case term.OpSlice:
		return l.settleSlice(args[0], args[1], args[2])
	}
	return t
}

func (l *layout) settleSlice(whole, from, to *term.Term) *term.Term {
	length := term.Len(whole)
	if l.implies(term.Le(from, zero)) {
		from = zero
	}
	if l.implies(term.Le(length, to)) {
		to = length
	}
	switch {
	case l.implies(term.Le(to, from)):
		return term.Zero(whole.Sort())
	case l.implies(term.And(term.Eq(to, term.Add(from, one)), term.InRange(whole, from))):
		return sequenceOf(term.Item(whole, from))
	}
	return term.Slice(whole, from, to)
}
