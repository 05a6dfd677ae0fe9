package entail

import (
	"slices"

	"floyd/internal/diag"
	"floyd/internal/logic"
	"floyd/internal/memory"
	"floyd/internal/symbolic"
	"floyd/internal/term"
)

// matchMemory matches a cell, an array or a block.
func (m *matcher) matchMemory(a attempt, goal wanted, then continuation) bool {
	if !isClosed(goal.Address) {
		return m.matchAnywhere(a, goal, then)
	}
	if goal.Kind == logic.Array && !isClosed(goal.Count) {
		return m.matchAnyLength(a, goal, then)
	}
	var err error
	switch goal.Kind {
	case logic.Block:
		err = m.takeBlock(&a, goal)
	case logic.Array:
		err = m.takeArray(&a, goal)
	default:
		err = m.takeCell(&a, goal)
	}
	if err != nil {
		return m.fail(a, err)
	}
	return then(a)
}

// matchAnywhere tries each region for an atom whose address nothing has bound.
func (m *matcher) matchAnywhere(a attempt, goal wanted, then continuation) bool {
	if pointer := symbolic.ValueOf(goal.Address).Base; isHole(pointer) {
		for base := range a.state.Bases() {
			choice, placed := a.fork(), goal
			choice.bindings = choice.bindings.With(pointer, base)
			if placed.Atom = choice.bindings.ApplyToAtom(goal.Atom); m.matchMemory(choice, placed, then) {
				return true
			}
		}
	}
	return m.fail(a, memory.ErrNotFound)
}

// matchAnyLength matches an array whose count is open. Unless the rest of the goal tells it,
// the array may end wherever a part of the memory does, and the longest is tried first.
func (m *matcher) matchAnyLength(a attempt, goal wanted, then continuation) bool {
	withCount := func(a attempt, count *term.Term) bool {
		if err := m.equate(&a, goal.Count, count); err != nil {
			return m.fail(a, err)
		}
		counted := goal
		counted.Count = count
		return m.matchMemory(a, counted, then)
	}
	counts := []*term.Term{m.claimed(&a, goal.Count), a.expect(goal.Count)}
	if goal.Content != nil {
		counts = append(counts, term.Len(a.expect(goal.Content)))
	}
	if at := slices.IndexFunc(counts, isClosed); at >= 0 {
		return withCount(a, counts[at])
	}
	ends, err := a.state.Boundaries(symbolic.ValueOf(goal.Address), goal.Scalar.Size())
	if err != nil {
		return m.fail(a, err)
	}
	m.guessed = true
	for _, count := range slices.Backward(ends) {
		if m.isExhausted() {
			break
		}
		if withCount(a.fork(), count) {
			return true
		}
	}
	return false
}

func (m *matcher) takeCell(a *attempt, goal wanted) error {
	part, err := m.takeScalars(a, goal, symbolic.Constant(goal.Scalar.Size()))
	if err != nil || goal.Content == nil {
		return err
	}
	value, err := a.state.ScalarIn(part, goal.Scalar)
	if err != nil {
		return err
	}
	if pointer, isOne := part.Pointer(); isOne && goal.Scalar.IsAddress() {
		a.follow(goal.Content, pointer)
	}
	return m.equate(a, goal.Content, value)
}

func (m *matcher) takeArray(a *attempt, goal wanted) error {
	m.require(a, term.Ge(goal.Count, term.Int(0)))
	part, err := m.takeScalars(a, goal, symbolic.ValueOf(goal.Count).Times(symbolic.Constant(goal.Scalar.Size())))
	if err != nil {
		return err
	}
	if goal.Content == nil {
		if goal.Scalar.Size() <= 1 {
			a.state.AssumeAlignmentOf(part)
		}
		return nil
	}
	items, err := a.state.ItemsIn(part, goal.Scalar)
	if err != nil {
		return err
	}
	return m.equate(a, goal.Content, items)
}

func (m *matcher) takeBlock(a *attempt, goal wanted) error {
	part, size, err := a.state.TakeBlock(symbolic.ValueOf(goal.Address), m.how)
	if err != nil {
		return err
	}
	a.note(part, a.needs)
	return m.equate(a, goal.Count, size.Term())
}

// takeScalars takes the bytes of a cell or an array and its padding, and returns the former.
// It claims that they are aligned, as whoever gets them will assume.
func (m *matcher) takeScalars(a *attempt, goal wanted, size symbolic.Value) (memory.Part, error) {
	bytes := memory.Range{Address: symbolic.ValueOf(goal.Address), Size: size}
	if m.goal.Lending != nil && !goal.Volatile && a.state.IsVolatile(bytes.Address, size) {
		return memory.Part{}, memory.NewFault(diag.Unsupported, "volatile memory is passed as plain memory, which a contract takes not to change by itself")
	}
	part, err := m.takeBytes(a, bytes, goal.Scalar.Size())
	if err == nil && goal.Padding > 0 {
		_, err = m.takeBytes(a, memory.Range{Address: bytes.Address.Plus(size), Size: symbolic.Constant(goal.Padding)}, 1)
	}
	if err != nil {
		return part, err
	}
	if aligned := a.state.IsAligned(part, bytes, m.origin, goal.Alignment()); !aligned.IsTrue() {
		added := a.claimOfAtom(UnprovedAlignment)
		added.formula = aligned
		a.claim(added)
	}
	m.requireConfined(a, bytes.Address, size)
	return part, nil
}

func (m *matcher) takeBytes(a *attempt, bytes memory.Range, width int64) (memory.Part, error) {
	need := memory.Need{Range: bytes, Permission: a.needs}
	if m.goal.Peek {
		need.Permission = memory.ReadOnly
	}
	part, err := a.state.Take(need, m.how)
	if err != nil {
		return part, err
	}
	if part.HasLiteral() && a.taken.some(part.MayShareText) {
		return part, SharedText
	}
	part.Width = width
	a.note(part, a.needs)
	return part, nil
}

// equate matches a term of the goal with one of the state, and fails if they plainly differ.
func (m *matcher) equate(a *attempt, pattern, value *term.Term) error {
	if pattern = a.bindings.Apply(pattern); isHole(pattern) {
		a.bindings = a.bindings.With(pattern, value)
		return nil
	}
	m.unify(a, pattern, value, everything)
	switch equation := term.Eq(a.bindings.Apply(pattern), value); {
	case equation.IsTrue():
	case equation.IsFalse() && a.chosen:
		return OtherContent
	default:
		added := a.claimOfAtom(UnprovedContent)
		added.pattern, added.value = pattern, value
		a.claim(added)
	}
	return nil
}

// require adds a claim that the atom being matched rests on.
func (m *matcher) require(a *attempt, formula *term.Term) {
	if !formula.IsTrue() {
		added := a.claimOfAtom(UnprovedContent)
		added.formula = formula
		a.claim(added)
	}
}
