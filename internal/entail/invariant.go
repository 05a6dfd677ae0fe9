package entail

import (
	"slices"

	"floyd/internal/key"
	"floyd/internal/logic"
	"floyd/internal/term"
)

// invariantOf returns what induction shows of every instance of a recursive pattern, out of some
// likely formulas: that a count is not negative, that two lengths agree, that a content is in order.
// Those that a case does not keep are dropped, until the rest support each other.
func (t *theory) invariantOf(pattern *logic.Pattern, known *shape) *term.Term {
	candidates := slices.Concat(lengthCandidates(pattern, known.recursion), orderCandidates(pattern, known.roots))
	candidates = candidates[:min(len(candidates), maxCandidates)]
	for before := -1; len(candidates) != before && len(candidates) > 0; {
		before = len(candidates)
		for _, each := range pattern.Cases {
			s := t.world.NewState()
			bindings := assumeFacts(s, each.Facts, s.Close(nil, pattern.Formals()...))
			for _, atom := range each.Heap {
				if atom.Kind != logic.Instance {
					continue
				}
				bindings = s.Close(bindings, atom.Terms()...)
				inner := atom.Pattern.Bind(bindings.ApplyAll(atom.Terms()))
				if atom.Pattern.Key == pattern.Key {
					s.Assume(inner.Apply(term.And(known.implied, term.And(candidates...))))
				} else if !mentions(logic.Case{Heap: []logic.Atom{atom}}, pattern, map[key.Key]bool{}) {
					s.Assume(inner.Apply(t.shapeOf(atom.Pattern).implied))
				}
			}
			candidates = slices.DeleteFunc(candidates, func(candidate *term.Term) bool {
				return !s.Ponder(bindings.Apply(candidate))
			})
		}
	}
	return term.And(candidates...)
}

func lengthCandidates(pattern *logic.Pattern, steps *recursion) []*term.Term {
	var lengths, candidates []*term.Term
	for _, content := range pattern.Contents {
		if length := converted(content, term.IntSort); length != nil {
			lengths = append(lengths, length)
		}
	}
	if steps.steps != nil {
		lengths = append(lengths, steps.steps)
	}
	for i, length := range lengths {
		if length.Op() != term.OpLen && length.Op() != term.OpSize {
			candidates = append(candidates, term.Ge(length, term.Int(0)))
		}
		for _, other := range lengths[:i] {
			candidates = append(candidates, term.Eq(length, other))
		}
	}
	return candidates
}

func orderCandidates(pattern *logic.Pattern, roots []int) []*term.Term {
	if !slices.ContainsFunc(pattern.Cases, hasConditions) {
		return nil
	}
	var candidates []*term.Term
	for _, content := range pattern.Contents {
		elements := converted(content, term.MSetOf(term.IntSort))
		if elements == nil {
			continue
		}
		if content.Sort().Kind() == term.KindSeq {
			candidates = append(candidates, term.IsSorted(content))
		}
		candidates = append(candidates, term.Not(term.In(term.Int(0), elements)))
		for i, param := range pattern.Params {
			if param.Sort() == term.IntSort && !slices.Contains(roots, i) {
				bound := term.MSetOfItems(term.IntSort, param)
				candidates = append(candidates, term.Leq(bound, elements), term.Leq(elements, bound), term.Not(term.In(param, elements)))
			}
		}
	}
	return candidates
}

// hasConditions reports whether a case says more about what it hides than equations do.
func hasConditions(each logic.Case) bool {
	return slices.ContainsFunc(conjunctsOf(each.Facts), func(fact *term.Term) bool {
		return fact.Op() != term.OpEq && containsAny(fact, each.Existential)
	})
}
