package entail

import (
	"slices"

	"floyd/internal/diag"
	"floyd/internal/logic"
	"floyd/internal/memory"
	"floyd/internal/symbolic"
	"floyd/internal/term"
)

// A Goal is a pattern to match against the state.
type Goal struct {
	// Code and Subject, such as "the postcondition", go into a fault.
	Code    diag.Code
	Subject string

	Bindings *logic.Bindings
	Atoms    []logic.Atom
	// Needs gives each atom the permission that it asks for, which is Full for those beyond its end.
	// An atom that asks for ReadOnly stays in the state, and constants can serve it. An instance can ask so only if IsReadOnly holds.
	Needs []memory.Permission
	Facts []logic.Fact
	Cells []CellGoal
	// Confined are the variables that stand for pointers to array members.
	Confined []Confinement
	// Endless is the last part of an input that is as long as anyone needs, or nil.
	Endless *term.Term
	// Frame, if set, must still be there, apart from the atoms.
	Frame *memory.Frame

	// Lending is set for a call, and is filled in by a match.
	Lending *memory.Lending
	// Leftover is the code for memory that the atoms do not take, or "" if it may stay.
	Leftover diag.Code
	// Peek only looks: all the memory stays in the state, and constants can serve any atom.
	Peek bool
	// Speculate allows splits that only one way of matching needs.
	Speculate bool
	// isTrial is set when the goal is matched only to learn whether a split helps.
	isTrial bool
}

// A CellGoal asks that a cell other than the heap, such as the output, match a term.
type CellGoal struct {
	Pattern, Value *term.Term
	Code           diag.Code
	Reason         diag.Reason
	Site           diag.Site
}

// Consume takes the goal's memory out of the state, proves its facts, and returns the
// bindings with the values that it found. After an error the state means what it did before.
//
// The search only proposes values. Whatever it proposes, every equation is then proved.
func Consume(s *memory.State, goal Goal) (*logic.Bindings, error) {
	theoryOf(s).DropEmpty(s)
	search := matcher{goal: goal, origin: s}
	for _, how := range [...]memory.Effort{memory.ByForm, memory.ByProof} {
		search.how, search.deadEnds = how, 0
		if search.run() {
			return adopt(s, search.found, goal), nil
		}
		if search.needed != nil {
			return nil, search.needed
		}
		if how == memory.ByForm && search.failure.stage == heapStage && s.Glance(term.False) || !search.cutCorner {
			break
		}
	}
	if err := s.World().Err(); err != nil {
		return nil, err
	}
	if search.helpful != nil && goal.Speculate && search.failure.stage != factStage {
		return nil, search.helpful
	}
	if goal.Speculate && !goal.isTrial && search.failure.stage == factStage {
		if split := search.splitThatProves(); split != nil {
			return nil, split
		}
	}
	return nil, search.fault()
}

// splitThatProves returns a split after which the goal matches in every case, or nil.
// It may find the memory another way, or show what a pattern hides.
func (m *matcher) splitThatProves() *memory.Split {
	var splits []*memory.Split
	if m.helpful != nil {
		splits = append(splits, m.helpful)
	}
	if fault, _ := memory.AsFault(m.failure.cause); fault != nil && fault.Goal != nil {
		splits = append(splits, hidingFactsOf(m.origin, fault.Goal)...)
	}
	trial := m.goal
	trial.isTrial, trial.Lending = true, nil
	for _, split := range splits[:min(len(splits), maxLookahead)] {
		fails := func(each *memory.State) bool { return !consumeInEachCase(each, trial, maxLookahead, anyOutcome) }
		if !slices.ContainsFunc(m.origin.Clone().Cases(split), fails) {
			return split
		}
	}
	return nil
}

// A matcher searches for one way to match a goal.
type matcher struct {
	goal   Goal
	origin *memory.State
	how    memory.Effort

	found attempt
	// needed is a split that every match needs, and helpful one that some way of matching does.
	needed, helpful *memory.Split
	// cutCorner is set when the search gave up on something that a proof might have settled.
	cutCorner bool
	// guessed is set when the search picked one value of several, and may have missed a match.
	guessed      bool
	failure      failure
	deadEnds     int
	failedProofs int
}

// IsReadOnly reports whether an atom starts in memory that never changes, such as a string literal.
func IsReadOnly(s *memory.State, atom logic.Atom, bindings *logic.Bindings) bool {
	isReadOnly := func(address *term.Term) bool { return s.IsConstant(symbolic.ValueOf(bindings.Apply(address))) }
	if atom.Kind != logic.Instance {
		return isReadOnly(atom.Address)
	}
	return slices.ContainsFunc(shapeOf(s, atom.Pattern).roots, func(root int) bool { return isReadOnly(atom.Args[root]) })
}

func (m *matcher) run() bool {
	start := attempt{state: m.origin.Clone(), bindings: m.goal.Bindings, confined: m.goal.Confined}
	for _, fact := range m.goal.Facts {
		start.claim(claim{formula: fact.Formula, problem: UnprovedFact, text: fact.Text, site: fact.Site})
	}
	for i, cell := range m.goal.Cells {
		start.claim(claim{pattern: cell.Pattern, value: cell.Value, problem: UnprovedCell, site: cell.Site, cell: &m.goal.Cells[i]})
	}
	atoms := m.goal.Atoms
	if m.goal.Frame != nil {
		changed, err := start.state.TakeFrame(m.goal.Frame, m.how, func(was, now *term.Term) error { return m.equate(&start, was, now) })
		if err != nil {
			return m.fail(start, err)
		}
		for _, held := range changed {
			atoms = append(slices.Clip(atoms), held.Pattern.Atom(held.Values))
		}
	}
	if len(atoms) > 0 {
		m.solve(&start, integersOnly)
	}
	pending := make([]wanted, len(atoms))
	for i := range atoms {
		pending[i] = wanted{Atom: atoms[i], written: &atoms[i]}
		if i < len(m.goal.Needs) {
			pending[i].needs = m.goal.Needs[i]
		}
	}
	return m.matchAll(start, pending, m.finish)
}

// A wanted is an atom that is still to be matched.
type wanted struct {
	logic.Atom
	// written is set for an atom of the goal itself.
	written *logic.Atom
	needs   memory.Permission
}

// matchAll matches the atoms, each when its address is known.
func (m *matcher) matchAll(a attempt, pending []wanted, then continuation) bool {
	if len(pending) == 0 {
		return then(a)
	}
	if m.isExhausted() {
		return false
	}
	at, ready := m.pick(a, pending)
	if !ready {
		m.solve(&a, everything)
		at, _ = m.pick(a, pending)
	}
	next, rest := pending[at], pending[1:]
	if at > 0 {
		rest = slices.Concat(pending[:at], pending[at+1:])
	}
	if next.written != nil {
		a.within, a.needs, a.links = next.written, next.needs, nil
	}
	before := a.taken
	proceed := func(a attempt) bool {
		if next.needs == memory.ReadOnly && next.Kind == logic.Instance && !a.taken.isConstantSince(before) {
			return m.fail(a, PartlyReadOnly)
		}
		if next.written != nil {
			a.matched++
		}
		return m.matchAll(a, rest, then)
	}
	kept, isRegister := registerOf(a.state, next.Atom, a.bindings)
	a.isNamed = isRegister && namesRegister(next.Atom)
	if next.Atom = a.bindings.ApplyToAtom(next.Atom); next.Kind == logic.Instance {
		return m.matchInstance(a, next.Atom, proceed)
	} else if isRegister {
		next.Address = kept.Term()
	}
	return m.matchMemory(a, next, proceed)
}

// isExhausted reports whether the search is to stop.
func (m *matcher) isExhausted() bool {
	return m.needed != nil || m.deadEnds > maxDeadEnds || m.failedProofs > maxFailedProofs || m.origin.World().Err() != nil
}

// pick prefers plain memory, which can be matched in only one way.
func (m *matcher) pick(a attempt, pending []wanted) (index int, ready bool) {
	isKnown := func(t *term.Term) bool { return isClosed(a.bindings.Apply(t)) }
	preferences := [...]func(wanted) bool{
		func(w wanted) bool {
			return w.Kind != logic.Instance && isKnown(w.Address) && (w.Kind != logic.Array || isKnown(w.Count))
		},
		func(w wanted) bool {
			return w.Kind == logic.Instance &&
				!slices.ContainsFunc(shapeOf(a.state, w.Pattern).roots, func(root int) bool { return !isKnown(w.Args[root]) })
		},
		func(w wanted) bool { return w.Kind == logic.Array && isKnown(w.Address) },
		func(w wanted) bool { return w.Kind == logic.Instance },
	}
	for rank, prefers := range preferences {
		if at := slices.IndexFunc(pending, prefers); at >= 0 {
			return at, rank < 2
		}
	}
	return 0, false
}

// adopt makes the state what a successful attempt has left of it.
func adopt(s *memory.State, found attempt, goal Goal) *logic.Bindings {
	if goal.Peek && !found.taken.some(memory.Part.IsNamed) {
		s.Condition = found.state.Condition
		return found.bindings
	}
	if goal.Lending != nil {
		*goal.Lending = s.LendingOf(found.state, found.taken.parts)
	}
	s.Become(found.state)
	for each := found.taken; each != nil; each = each.next {
		if (each.needs == memory.ReadOnly || goal.Peek) && !each.part.IsRegister() {
			s.PutBack(each.part)
		}
	}
	keepRegisters(s, found.taken, goal.Lending != nil)
	return found.bindings
}
