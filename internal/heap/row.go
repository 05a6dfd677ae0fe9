package heap

import (
	"slices"

	"floyd/internal/logic"
	"floyd/internal/term"
)

// A row is a pattern whose steps lie at equal distances and are counted by its arguments, as the
// elements of an array of structs or of lists are. It can be cut at any step:
//
//	P(p, n)(A) ∧ 0 ≤ k ≤ n  ⇒  P(p, k)(B), P(p + k, n - k)(C) ∧ A = B ⊕ C

// isRow reports whether a pattern looks like a row, and induction shows that it can be cut.
func (w *World) isRow(pattern *logic.Pattern) bool {
	known := w.shapeOf(pattern)
	steps := known.recursion
	if steps == nil || steps.steps == nil || steps.stride <= 0 ||
		slices.ContainsFunc(steps.params, func(each motion) bool { return each.moves && each.delta == 0 }) ||
		slices.ContainsFunc(pattern.Contents, func(content *term.Term) bool { return combine(content, content) == nil }) {
		return false
	}
	return known.canBeCut.holds(w, func(s *State) bool { return s.provesCut(pattern) })
}

// A parting is an instance of a row in two parts.
type parting struct {
	front, back []*term.Term
	// possible is what the rule asks for, and contents what it says of the parts.
	possible, contents *term.Term
}

// parted cuts an instance after some steps. The parts' contents are new variables, made by name.
func (w *World) parted(whole *instance, at *term.Term, name func([]*term.Term) []*term.Term) parting {
	pattern, steps := whole.pattern, w.shapeOf(whole.pattern).recursion
	args := whole.values[:len(pattern.Params)]
	cut := parting{front: slices.Concat(args, name(pattern.Contents)), back: slices.Concat(args, name(pattern.Contents)), contents: term.True}
	for i, each := range steps.params {
		if each.moves {
			cut.back[i] = term.Add(args[i], term.Mul(term.Int(each.delta), at))
		}
	}
	counter, formals := steps.params[steps.counter], bindFormals(pattern, whole.values)
	if stop := indexOf(pattern.Params, counter.end); stop >= 0 {
		cut.front[stop] = cut.back[steps.counter]
	} else {
		cut.front[steps.counter] = term.Sub(formals.Apply(counter.end), term.Mul(term.Int(counter.delta), at))
	}
	for i := len(args); i < len(whole.values); i++ {
		cut.contents = term.And(cut.contents, term.Eq(whole.values[i], combine(cut.front[i], cut.back[i])))
	}
	cut.possible = term.And(term.Le(term.Int(0), at), term.Le(at, formals.Apply(steps.steps)))
	return cut
}

// holdParts adds the two parts of an instance that the state no longer holds.
func (s *State) holdParts(whole *instance, cut parting) {
	s.Assume(cut.contents)
	s.hold(&instance{pattern: whole.pattern, values: cut.front, frozen: whole.frozen})
	s.hold(&instance{pattern: whole.pattern, values: cut.back, frozen: whole.frozen})
}

// provesCut is an induction on the instance that is cut.
func (s *State) provesCut(pattern *logic.Pattern) bool {
	whole, at := &instance{pattern: pattern, values: s.freshLike(formalsOf(pattern))}, s.Fresh("at", term.IntSort)
	isParted := func(s *State, at *term.Term) bool {
		cut := s.world.parted(whole, at, s.holesLike)
		return s.entails(cut.contents, instanceAtom(pattern, cut.front), instanceAtom(pattern, cut.back))
	}
	s.Assume(s.world.parted(whole, at, s.holesLike).possible)
	atStart := s.Clone()
	atStart.Assume(term.Eq(at, term.Int(0)))
	atStart.hold(whole)
	s.Assume(term.Gt(at, term.Int(0)))
	return isParted(atStart, term.Int(0)) && s.byInduction(pattern, whole.values, func(s *State, smaller *instance) bool {
		if smaller != nil {
			cut := s.world.parted(smaller, term.Sub(at, term.Int(1)), s.freshLike)
			if !s.proves(cut.possible) {
				return false
			}
			s.holdParts(smaller, cut)
		}
		return s.Glance(term.False) || isParted(s, at)
	})
}

// openingOfRow returns the split that lays bare an address in a row, or nil if it lies outside.
func (s *State) openingOfRow(held *instance, address Value) *Split {
	known, formals := s.world.shapeOf(held.pattern), bindFormals(held.pattern, held.values)
	at := term.FloorDiv(term.Sub(address.Term(), formals.Apply(known.anchor)), term.Int(known.recursion.stride))
	switch inside := term.And(term.Le(term.Int(0), at), term.Lt(at, formals.Apply(known.recursion.steps))); {
	case s.Glance(term.Not(inside)):
		return nil
	case !s.Glance(inside):
		return SplitOn(inside)
	case s.Glance(term.Eq(at, term.Int(0))):
		return &Split{instance: held}
	}
	return &Split{instance: held, cutAt: at}
}

// cutRow parts an instance after a number of steps that it is known to have.
func (s *State) cutRow(held *instance, at *term.Term) {
	s.removeInstance(held)
	s.holdParts(held, s.world.parted(held, at, s.freshLike))
}

// cutFor returns the cut that makes a held row end where a wanted one does, or nil.
func (s *State) cutFor(goal logic.Atom) *Split {
	known := s.world.shapeOf(goal.Pattern)
	if known.recursion == nil || known.recursion.steps == nil || known.anchor == nil {
		return nil
	}
	formals := bindFormals(goal.Pattern, termsOf(goal))
	end := term.Add(formals.Apply(known.anchor), term.Mul(term.Int(known.recursion.stride), formals.Apply(known.recursion.steps)))
	for _, address := range [...]*term.Term{formals.Apply(known.anchor), end} {
		for _, held := range s.instances {
			if held.pattern.Key != goal.Pattern.Key || !isClosed(address) || !s.world.isRow(held.pattern) ||
				!s.sharesPointer(ValueOf(address), held) {
				continue
			}
			if split := s.openingOfRow(held, ValueOf(address)); split != nil && split.instance == nil || split != nil && split.cutAt != nil {
				return split
			}
		}
	}
	return nil
}
