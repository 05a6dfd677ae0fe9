package heap

import (
	"errors"
	"slices"

	"floyd/internal/diag"
	"floyd/internal/logic"
	"floyd/internal/term"
)

// Rules about users' patterns are guessed, and then proved by induction with the matcher itself.
// No proof may use another, so none rests on itself and the order of asking does not matter.

// A lazyProof is made when it is first needed.
type lazyProof struct{ tried, proved bool }

func (p *lazyProof) holds(w *World, prove func(*State) bool) bool {
	if w.isInducting {
		return false
	}
	if !p.tried {
		w.isInducting = true
		p.tried, p.proved = true, prove(w.NewState())
		w.isInducting = false
	}
	return p.proved
}

// maxProofSplits bounds the nested case distinctions of one step of an induction.
const maxProofSplits = 3

// consumeInEachCase matches a goal, with any splits that it takes, and asks then of each outcome.
func (s *State) consumeInEachCase(goal Goal, splits int, then func(*State, *Bindings) bool) bool {
	goal.Speculate = splits > 0
	bindings, err := s.Consume(goal)
	if split, isSplit := errors.AsType[*Split](err); isSplit && splits > 0 {
		return !slices.ContainsFunc(s.Cases(split), func(each *State) bool { return !each.consumeInEachCase(goal, splits-1, then) })
	}
	return err == nil && then(s, bindings) || err != nil && s.Glance(term.False)
}

// entails reports whether all of the state's memory makes up some atoms, and the formula holds.
func (s *State) entails(formula *term.Term, atoms ...logic.Atom) bool {
	goal := Goal{Atoms: atoms, Facts: []logic.Fact{{Formula: formula}}, Leftover: diag.Leak}
	return s.consumeInEachCase(goal, maxProofSplits, anyOutcome)
}

func anyOutcome(*State, *Bindings) bool { return true }

// byInduction adds an instance to the state, and asks step of each of its cases.
// The smaller instance in that case, or else nil, has been taken out of the state.
func (s *State) byInduction(pattern *logic.Pattern, values []*term.Term, step func(s *State, smaller *instance) bool) bool {
	others, held := s.instances, &instance{pattern: pattern, values: values}
	s.Assume(bindFormals(pattern, values).Apply(s.world.shapeOf(pattern).shadow))
	s.addInstance(held)
	for _, each := range s.unfold(held, false) {
		var smaller *instance
		for _, other := range each.instances {
			if other.pattern.Key == pattern.Key && !slices.Contains(others, other) {
				smaller = other
			}
		}
		if smaller != nil {
			each.removeInstance(smaller)
		}
		if !step(each, smaller) {
			return false
		}
	}
	return true
}

func (s *State) freshLike(variables []*term.Term) []*term.Term {
	return s.Close(nil, variables...).applyAll(variables)
}

func (s *State) holesLike(variables []*term.Term) []*term.Term {
	holes := make([]*term.Term, len(variables))
	for i, variable := range variables {
		holes[i] = s.Hole(variable.Name(), variable.Sort())
	}
	return holes
}

func instanceAtom(pattern *logic.Pattern, values []*term.Term) logic.Atom {
	params := len(pattern.Params)
	return logic.Atom{Kind: logic.Instance, Pattern: pattern, Args: values[:params:params], Contents: values[params:]}
}

// prove is an induction on the front.
func (sp *splice) prove(s *State) bool {
	values := s.freshLike(formalsOf(sp.front))
	front := bindFormals(sp.front, values)
	rest := slices.Concat(sp.restOf(front, s.freshLike(sp.whole.Params)), s.freshLike(sp.whole.Contents))
	whole, condition := sp.joined(s.world, front, rest)
	s.hold(&instance{pattern: sp.whole, values: rest})
	s.Assume(condition)
	return s.byInduction(sp.front, values, func(s *State, smaller *instance) bool {
		if smaller == nil {
			return s.entails(term.True, instanceAtom(sp.whole, whole))
		}
		front := bindFormals(sp.front, smaller.values)
		after := slices.Concat(rest[:len(sp.params)], s.holesLike(sp.whole.Contents))
		for i, each := range sp.params {
			if each.end != nil {
				after[i] = front.Apply(each.end)
			}
		}
		goal := Goal{Atoms: []logic.Atom{instanceAtom(sp.whole, after)}}
		return s.consumeInEachCase(goal, maxProofSplits, func(s *State, found *Bindings) bool {
			joined, condition := sp.joined(s.world, front, s.Close(found, after...).applyAll(after))
			if !s.proves(condition) {
				return false
			}
			s.hold(&instance{pattern: sp.whole, values: joined})
			return s.entails(term.True, instanceAtom(sp.whole, whole))
		})
	})
}
