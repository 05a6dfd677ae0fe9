package entail

import (
	"slices"

	"floyd/internal/logic"
	"floyd/internal/memory"
	"floyd/internal/symbolic"
	"floyd/internal/term"
)

// matchInstance matches an instance of a pattern: with one that is held, with a held chain
// and whatever follows it, or by folding one of the pattern's cases.
func (m *matcher) matchInstance(a attempt, goal logic.Atom, then continuation) bool {
	goal.Pattern = theoryOf(a.state).realigned(goal.Pattern)
	isSettled := !slices.ContainsFunc(goal.Args, func(arg *term.Term) bool { return !isClosed(arg) })
	for _, held := range a.state.Instances() {
		if held.Pattern.Key != goal.Pattern.Key || !m.agree(a, goal.Args, held.Values) {
			continue
		}
		if isSettled && !m.mayBeCycle(a, goal) {
			return m.matchHeld(a, goal, held, then)
		}
		if m.matchHeld(a.fork(), goal, held, then) {
			return true
		}
	}
	var doubtful []logic.Case
	for _, each := range goal.Pattern.Cases {
		if len(each.Heap) > 0 {
			continue
		}
		switch guard := guardOf(goal, each); {
		case isSettled && m.holds(a, guard, memory.ByForm):
			if m.fold(a.fork(), goal, each, then) {
				return true
			}
		case !a.state.PlainlyNot(guard):
			doubtful = append(doubtful, each)
		}
	}
	if m.matchAfterSegment(a, goal, then) {
		return true
	}
	for _, each := range goal.Pattern.Cases {
		if len(each.Heap) == 0 || a.state.PlainlyNot(guardOf(goal, each)) {
			continue
		}
		if len(goal.Pattern.Cases) == 1 && !holdsRootOf(a.state, goal) {
			return m.fold(a, goal, each, then)
		}
		if m.fold(a.fork(), goal, each, then) {
			return true
		}
	}
	for _, each := range doubtful {
		if m.holds(a, guardOf(goal, each), m.how) && m.fold(a.fork(), goal, each, then) {
			return true
		}
	}
	if split := cutFor(a.state, goal); split != nil {
		m.helpful = nil
		return m.fail(a, split)
	}
	a.chosen = true
	return m.fail(a, memory.ErrNotFound)
}

// mayBeCycle reports whether a segment plainly ends where it starts, so that it can be empty or go all the way round.
func (m *matcher) mayBeCycle(a attempt, goal logic.Atom) bool {
	return len(goal.Args) > 1 && slices.ContainsFunc(goal.Pattern.Cases, func(each logic.Case) bool {
		return len(each.Heap) == 0 && m.holds(a, guardOf(goal, each), memory.ByForm)
	})
}

// guardOf returns what a case says about those of the goal's arguments that are known.
func guardOf(goal logic.Atom, each logic.Case) *term.Term {
	var known *logic.Bindings
	for i, param := range goal.Pattern.Params {
		if isClosed(goal.Args[i]) {
			known = known.With(param, goal.Args[i])
		}
	}
	var guards []*term.Term
	for _, conjunct := range conjunctsOf(each.Facts) {
		if containsAny(conjunct, goal.Pattern.Contents) {
			continue
		}
		if guard := known.Apply(conjunct); isClosed(guard) {
			guards = append(guards, guard)
		}
	}
	return term.And(guards...)
}

// holds reports whether a formula about addresses holds, as far as the effort can tell.
func (m *matcher) holds(a attempt, formula *term.Term, how memory.Effort) bool {
	for _, conjunct := range term.Conjuncts(formula) {
		value, known := a.state.Decide(conjunct)
		switch {
		case known && !value:
			return false
		case known || conjunct.Op() == term.OpEq && areAliases(a.state, conjunct):
		case how == memory.ByForm:
			m.cutCorner = true
			return false
		case !a.state.Glance(conjunct):
			return false
		}
	}
	return true
}

// areAliases reports whether the path's equations lead from one side of an equation to the other.
func areAliases(s *memory.State, equation *term.Term) bool {
	sides := equation.Args()
	if sides[0].Sort() != term.IntSort {
		return false
	}
	difference := symbolic.ValueOf(term.Sub(sides[0], sides[1]))
	return slices.ContainsFunc(s.Aliases(difference), symbolic.Value{}.Same) ||
		slices.ContainsFunc(s.Aliases(symbolic.Value{}.Minus(difference)), symbolic.Value{}.Same)
}

// agree reports whether the goal's arguments can be the held ones.
func (m *matcher) agree(a attempt, wanted, held []*term.Term) bool {
	for i, arg := range wanted {
		if isClosed(arg) && !term.Same(arg, held[i]) && !m.holds(a, term.Eq(arg, held[i]), m.how) {
			return false
		}
	}
	return true
}

// holdsRootOf reports whether a held instance starts where the goal does.
func holdsRootOf(s *memory.State, goal logic.Atom) bool {
	return slices.ContainsFunc(shapeOf(s, goal.Pattern).roots, func(root int) bool {
		return isClosed(goal.Args[root]) && theoryOf(s).Opening(s, symbolic.ValueOf(goal.Args[root]), memory.ByForm) != nil
	})
}

func (m *matcher) matchHeld(a attempt, goal logic.Atom, held *memory.Instance, then continuation) bool {
	a.takeInstance(held)
	for i, wanted := range slices.Concat(goal.Args, goal.Contents) {
		if err := m.equate(&a, wanted, held.Values[i]); err != nil {
			return m.fail(a, err)
		}
	}
	return then(a)
}

func (a *attempt) takeInstance(held *memory.Instance) {
	a.note(a.state.TakeInstance(held), memory.Full)
}

// fold matches one case of the goal's pattern. The contents are worked out from the memory,
// and only then compared with the goal's.
//
//	heap(case) ∧ facts(case)  ⇒  P(x)(A)
func (m *matcher) fold(a attempt, goal logic.Atom, chosen logic.Case, then continuation) bool {
	if len(chosen.Heap) > 0 {
		if a.idleFolds++; a.idleFolds > maxIdleFolds {
			m.guessed, a.chosen = true, true
			return m.fail(a, memory.ErrNotFound)
		}
	}
	contents := holesLike(a.state, goal.Pattern.Contents)
	for i, content := range contents {
		a.expected = a.expected.With(content, a.expect(goal.Contents[i]))
	}
	locals := goal.Pattern.Bind(slices.Concat(goal.Args, contents))
	for _, variable := range chosen.Existential {
		locals = locals.With(variable, a.state.Hole(variable.Name(), variable.Sort()))
	}
	pending := make([]wanted, len(chosen.Heap))
	for i, atom := range chosen.Heap {
		pending[i].Atom = locals.ApplyToAtom(atom)
	}
	facts := locals.ApplyAll(conjunctsOf(chosen.Facts))
	for _, fact := range facts {
		m.solveEquation(&a, fact, integersOnly)
	}
	return m.matchAll(a, pending, func(a attempt) bool {
		for _, fact := range facts {
			m.solveEquation(&a, fact, holesOnly)
			if fact = a.bindings.Apply(fact); fact.IsFalse() && a.chosen {
				return m.fail(a, OtherContent)
			}
			m.require(&a, fact)
		}
		return m.matchContents(a, goal.Contents, contents, then)
	})
}

// matchContents equates the goal's contents with those that the memory was found to have.
func (m *matcher) matchContents(a attempt, wanted, found []*term.Term, then continuation) bool {
	for i := range wanted {
		pattern, value := a.bindings.Apply(wanted[i]), a.bindings.Apply(found[i])
		if !isClosed(value) {
			pattern, value = value, pattern
		}
		if !isClosed(value) {
			m.require(&a, term.Eq(pattern, value))
			continue
		}
		// A wrong content is explained best by the failed proof, so it is no dead end.
		m.unify(&a, pattern, value, everything)
		if !term.Same(a.bindings.Apply(pattern), value) {
			added := a.claimOfAtom(UnprovedContent)
			added.pattern, added.value = pattern, value
			a.claim(added)
		}
	}
	return then(a)
}
