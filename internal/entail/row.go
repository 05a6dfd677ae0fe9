package entail

import (
	"slices"

	"floyd/internal/logic"
	"floyd/internal/memory"
	"floyd/internal/symbolic"
	"floyd/internal/term"
)

// A row is a pattern whose steps lie at equal distances and are counted by its arguments, as the
// elements of an array of structs or of lists are. It can be cut at any step:
//
//	P(p, n)(A) ∧ 0 ≤ k ≤ n  ⇒  P(p, k)(B), P(p + k, n - k)(C) ∧ A = B ⊕ C

// isRow reports whether a pattern looks like a row, and induction shows that it can be cut.
func (t *theory) isRow(pattern *logic.Pattern) bool {
	known := t.shapeOf(pattern)
	steps := known.recursion
	if steps == nil || steps.steps == nil || steps.stride <= 0 ||
		slices.ContainsFunc(steps.params, func(each motion) bool { return each.moves && each.delta == 0 }) ||
		slices.ContainsFunc(pattern.Contents, func(content *term.Term) bool { return combine(content, content) == nil }) {
		return false
	}
	return known.canBeCut.holds(t, func(s *memory.State) bool { return provesCut(s, pattern) })
}

// Halves are an instance of a row in two parts.
type halves struct {
	front, back []*term.Term
	// possible is what the rule asks for, and contents what it says of the parts.
	possible, contents *term.Term
}

// halve cuts an instance after some steps. The parts' contents are new variables, made by name.
func halve(s *memory.State, whole *memory.Instance, at *term.Term, name func(*memory.State, []*term.Term) []*term.Term) halves {
	pattern, steps := whole.Pattern, shapeOf(s, whole.Pattern).recursion
	args := whole.Values[:len(pattern.Params)]
	cut := halves{front: slices.Concat(args, name(s, pattern.Contents)), back: slices.Concat(args, name(s, pattern.Contents)), contents: term.True}
	for i, each := range steps.params {
		if each.moves {
			cut.back[i] = term.Add(args[i], term.Mul(term.Int(each.delta), at))
		}
	}
	counter, formals := steps.params[steps.counter], pattern.Bind(whole.Values)
	if stop := indexOf(pattern.Params, counter.end); stop >= 0 {
		cut.front[stop] = cut.back[steps.counter]
	} else {
		cut.front[steps.counter] = term.Sub(formals.Apply(counter.end), term.Mul(term.Int(counter.delta), at))
	}
	for i := len(args); i < len(whole.Values); i++ {
		cut.contents = term.And(cut.contents, term.Eq(whole.Values[i], combine(cut.front[i], cut.back[i])))
	}
	cut.possible = term.And(term.Le(term.Int(0), at), term.Le(at, formals.Apply(steps.steps)))
	return cut
}

// holdHalves adds the two parts of an instance that the state no longer holds.
func holdHalves(s *memory.State, whole *memory.Instance, cut halves) {
	s.Assume(cut.contents)
	hold(s, &memory.Instance{Pattern: whole.Pattern, Values: cut.front, Permission: whole.Permission})
	hold(s, &memory.Instance{Pattern: whole.Pattern, Values: cut.back, Permission: whole.Permission})
}

// provesCut is an induction on the instance that is cut.
func provesCut(s *memory.State, pattern *logic.Pattern) bool {
	whole, at := &memory.Instance{Pattern: pattern, Values: freshLike(s, pattern.Formals())}, s.Fresh("at", term.IntSort)
	isCut := func(s *memory.State, at *term.Term) bool {
		cut := halve(s, whole, at, holesLike)
		return entails(s, cut.contents, pattern.Atom(cut.front), pattern.Atom(cut.back))
	}
	s.Assume(halve(s, whole, at, holesLike).possible)
	atStart := s.Clone()
	atStart.Assume(term.Eq(at, term.Int(0)))
	hold(atStart, whole)
	s.Assume(term.Gt(at, term.Int(0)))
	return isCut(atStart, term.Int(0)) && byInduction(s, pattern, whole.Values, func(s *memory.State, smaller *memory.Instance) bool {
		if smaller != nil {
			cut := halve(s, smaller, term.Sub(at, term.Int(1)), freshLike)
			if !s.Proves(cut.possible) {
				return false
			}
			holdHalves(s, smaller, cut)
		}
		return s.Glance(term.False) || isCut(s, at)
	})
}

// openingOfRow returns the split that lays bare an address in a row, or nil if it lies outside.
func openingOfRow(s *memory.State, held *memory.Instance, address symbolic.Value) *memory.Split {
	known, formals := shapeOf(s, held.Pattern), held.Formals()
	at := term.FloorDiv(term.Sub(address.Term(), formals.Apply(known.anchor)), term.Int(known.recursion.stride))
	switch inside := term.And(term.Le(term.Int(0), at), term.Lt(at, formals.Apply(known.recursion.steps))); {
	case s.Glance(term.Not(inside)):
		return nil
	case !s.Glance(inside):
		return memory.SplitOn(inside)
	case s.Glance(term.Eq(at, term.Int(0))):
		return unfolding{held: held}.split()
	}
	return &memory.Split{Rule: rowCut{held, at}}
}

// A rowCut is the rule that cuts an instance after a number of steps that it is known to have.
type rowCut struct {
	held *memory.Instance
	at   *term.Term
}

func (c rowCut) Cases(s *memory.State) []*memory.State {
	s.RemoveInstance(c.held)
	holdHalves(s, c.held, halve(s, c.held, c.at, freshLike))
	return []*memory.State{s}
}

// cutFor returns the cut that makes a held row end where a wanted one does, or nil.
func cutFor(s *memory.State, goal logic.Atom) *memory.Split {
	known := shapeOf(s, goal.Pattern)
	if known.recursion == nil || known.recursion.steps == nil || known.anchor == nil {
		return nil
	}
	formals := goal.Pattern.Bind(goal.Terms())
	end := term.Add(formals.Apply(known.anchor), term.Mul(term.Int(known.recursion.stride), formals.Apply(known.recursion.steps)))
	for _, address := range [...]*term.Term{formals.Apply(known.anchor), end} {
		for _, held := range s.Instances() {
			if held.Pattern.Key != goal.Pattern.Key || !isClosed(address) || !theoryOf(s).isRow(held.Pattern) ||
				!sharesPointer(s, symbolic.ValueOf(address), held) {
				continue
			}
			if split := openingOfRow(s, held, symbolic.ValueOf(address)); split != nil {
				if _, isAtStart := split.Rule.(unfolding); !isAtStart {
					return split
				}
			}
		}
	}
	return nil
}
