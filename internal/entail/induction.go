package entail

import (
	"errors"
	"slices"

	"floyd/internal/diag"
	"floyd/internal/logic"
	"floyd/internal/memory"
	"floyd/internal/term"
)

// Rules about users' patterns are guessed, and then proved by induction with the matcher itself.
// No proof may use another, so none rests on itself and the order of asking does not matter.

// A lazyProof is made when it is first needed.
type lazyProof struct{ tried, proved bool }

func (p *lazyProof) holds(t *theory, prove func(*memory.State) bool) bool {
	if t.isInducting {
		return false
	}
	if !p.tried {
		t.isInducting = true
		p.tried, p.proved = true, prove(t.world.NewState())
		t.isInducting = false
	}
	return p.proved
}

// consumeInEachCase matches a goal, with any splits that it takes, and asks then of each outcome.
func consumeInEachCase(s *memory.State, goal Goal, splits int, then func(*memory.State, *logic.Bindings) bool) bool {
	goal.Speculate = splits > 0
	bindings, err := Consume(s, goal)
	if split, isSplit := errors.AsType[*memory.Split](err); isSplit && splits > 0 {
		return !slices.ContainsFunc(s.Cases(split), func(each *memory.State) bool { return !consumeInEachCase(each, goal, splits-1, then) })
	}
	return err == nil && then(s, bindings) || err != nil && s.Glance(term.False)
}

// entails reports whether all of the state's memory makes up some atoms, and the formula holds.
func entails(s *memory.State, formula *term.Term, atoms ...logic.Atom) bool {
	goal := Goal{Atoms: atoms, Facts: []logic.Fact{{Formula: formula}}, Leftover: diag.Leak}
	return consumeInEachCase(s, goal, maxProofSplits, anyOutcome)
}

func anyOutcome(*memory.State, *logic.Bindings) bool { return true }

// byInduction adds an instance to the state, and asks step of each of its cases.
// The smaller instance in that case, or else nil, has been taken out of the state.
func byInduction(s *memory.State, pattern *logic.Pattern, values []*term.Term, step func(s *memory.State, smaller *memory.Instance) bool) bool {
	others, held := s.Instances(), &memory.Instance{Pattern: pattern, Values: values}
	s.Assume(pattern.Bind(values).Apply(shapeOf(s, pattern).implied))
	s.AddInstance(held)
	for _, each := range unfold(s, held, false) {
		var smaller *memory.Instance
		for _, other := range each.Instances() {
			if other.Pattern.Key == pattern.Key && !slices.Contains(others, other) {
				smaller = other
			}
		}
		if smaller != nil {
			each.RemoveInstance(smaller)
		}
		if !step(each, smaller) {
			return false
		}
	}
	return true
}

func freshLike(s *memory.State, variables []*term.Term) []*term.Term {
	return s.Close(nil, variables...).ApplyAll(variables)
}

func holesLike(s *memory.State, variables []*term.Term) []*term.Term {
	holes := make([]*term.Term, len(variables))
	for i, variable := range variables {
		holes[i] = s.Hole(variable.Name(), variable.Sort())
	}
	return holes
}

// prove is an induction on the front.
func (sp *splice) prove(s *memory.State) bool {
	values := freshLike(s, sp.front.Formals())
	front := sp.front.Bind(values)
	rest := slices.Concat(sp.restOf(front, freshLike(s, sp.whole.Params)), freshLike(s, sp.whole.Contents))
	whole, condition := sp.joined(theoryOf(s), front, rest)
	hold(s, &memory.Instance{Pattern: sp.whole, Values: rest})
	s.Assume(condition)
	return byInduction(s, sp.front, values, func(s *memory.State, smaller *memory.Instance) bool {
		if smaller == nil {
			return entails(s, term.True, sp.whole.Atom(whole))
		}
		front := sp.front.Bind(smaller.Values)
		after := slices.Concat(rest[:len(sp.params)], holesLike(s, sp.whole.Contents))
		for i, each := range sp.params {
			if each.end != nil {
				after[i] = front.Apply(each.end)
			}
		}
		goal := Goal{Atoms: []logic.Atom{sp.whole.Atom(after)}}
		return consumeInEachCase(s, goal, maxProofSplits, func(s *memory.State, found *logic.Bindings) bool {
			joined, condition := sp.joined(theoryOf(s), front, s.Close(found, after...).ApplyAll(after))
			if !s.Proves(condition) {
				return false
			}
			hold(s, &memory.Instance{Pattern: sp.whole, Values: joined})
			return entails(s, term.True, sp.whole.Atom(whole))
		})
	})
}
