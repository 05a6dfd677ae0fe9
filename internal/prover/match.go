package prover

import (
	"slices"

	"floyd/internal/term"
)

// A head is what two terms must share for one to match the other.
type head struct {
	op       term.Op
	function term.ID
}

func headOf(t *term.Term) head { return head{t.Op(), t.Symbol()} }

// A matcher looks for values of a pattern's variables that make it a given term.
// It knows that @ is associative, and solves sums such as i + 1 for their one variable.
type matcher struct {
	isOpen    func(*term.Term) bool // whether a subterm of the pattern holds one of its variables
	variables []*term.Term
	values    []*term.Term
}

func (m *matcher) valueOf(variable *term.Term) *term.Term {
	if i := slices.IndexFunc(m.variables, func(other *term.Term) bool { return term.Same(other, variable) }); i >= 0 {
		return m.values[i]
	}
	return nil
}

func (m *matcher) match(pattern, target *term.Term) bool {
	switch {
	case pattern.Sort() != target.Sort():
		return false
	case !m.isOpen(pattern):
		return term.Same(pattern, target)
	case pattern.Op() == term.OpVar || pattern.Op() == term.OpBound:
		if value := m.valueOf(pattern); value != nil {
			return term.Same(value, target)
		}
		m.variables, m.values = append(m.variables, pattern), append(m.values, target)
		return true
	case pattern.Op() == term.OpAdd:
		return m.matchSum(pattern, target)
	case pattern.Op() == term.OpConcat:
		return m.matchParts(pattern.Args(), term.Parts(target), term.Concat)
	case pattern.Op() == term.OpUnion:
		return m.matchParts(pattern.Args(), term.Parts(target), term.Union)
	case headOf(pattern) != headOf(target) || len(pattern.Args()) != len(target.Args()) || pattern.Weight() > heavyWeight:
		return false
	}
	for i, arg := range pattern.Args() {
		if !m.match(arg, target.Args()[i]) {
			return false
		}
	}
	return true
}

func (m *matcher) matchSum(pattern, target *term.Term) bool {
	i := slices.IndexFunc(pattern.Args(), m.isOpen)
	if slices.ContainsFunc(pattern.Args()[i+1:], m.isOpen) {
		return false
	}
	value := solveSummand(pattern, i, target)
	return value != nil && m.match(pattern.Args()[i], value)
}

// matchParts gives each part of the pattern at least one part of the target.
// A variable takes half of them if it can, which keeps repeated rewriting of a long sequence shallow.
func (m *matcher) matchParts(patterns, targets []*term.Term, join func(...*term.Term) *term.Term) bool {
	spare := len(targets) - len(patterns)
	switch {
	case spare < 0:
		return false
	case len(patterns) == 1:
		return m.match(patterns[0], join(targets...))
	case patterns[0].Op() != term.OpVar && patterns[0].Op() != term.OpBound, len(patterns) > maxMatchedParts:
		spare = 0
	}
	bound := len(m.variables)
	for i := range spare + 1 {
		taken := 1 + (spare/2+i)%(spare+1)
		if m.match(patterns[0], join(targets[:taken]...)) && m.matchParts(patterns[1:], targets[taken:], join) {
			return true
		}
		m.variables, m.values = m.variables[:bound], m.values[:bound]
	}
	return false
}
