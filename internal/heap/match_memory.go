package heap

import (
	"errors"
	"slices"

	"floyd/internal/ctype"
	"floyd/internal/diag"
	"floyd/internal/logic"
	"floyd/internal/term"
)

var (
	errOtherContent   = errors.New("the memory holds something else")
	errPartlyReadOnly = errors.New("a part of the memory is read-only")
	errSharedText     = errors.New("the two string literals may be the same memory")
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
	if pointer := ValueOf(goal.Address).Base; isHole(pointer) {
		for _, r := range a.state.regions {
			if r.isEmpty() {
				continue
			}
			choice, placed := a.fork(), goal
			choice.bindings = choice.bindings.With(pointer, r.base)
			if placed.Atom = choice.bindings.applyToAtom(goal.Atom); m.matchMemory(choice, placed, then) {
				return true
			}
		}
	}
	return m.fail(a, errMissing)
}

func (m *matcher) takeCell(a *attempt, goal wanted) error {
	address, size := ValueOf(goal.Address), Constant(goal.Scalar.Size())
	pieces, err := m.takeScalars(a, goal, address, size)
	if err != nil || goal.Content == nil {
		return err
	}
	value, err := a.scalarIn(pieces, goal.Scalar)
	if err != nil {
		return err
	}
	if len(pieces) == 1 && goal.Scalar == ctype.Address {
		a.follow(goal.Content, pieces[0].value)
	}
	return m.equate(a, goal.Content, value)
}

func (m *matcher) takeArray(a *attempt, goal wanted) error {
	address, width := ValueOf(goal.Address), goal.Scalar.Size()
	m.require(a, term.Ge(goal.Count, term.Int(0)))
	size := ValueOf(goal.Count).Times(Constant(width))
	pieces, err := m.takeScalars(a, goal, address, size)
	if err != nil {
		return err
	}
	if goal.Content == nil {
		a.state.rememberAlignment(pieces, width)
		return nil
	}
	items, err := a.itemsIn(pieces, goal.Scalar)
	if err != nil {
		return err
	}
	return m.equate(a, goal.Content, items)
}

func (m *matcher) takeBlock(a *attempt, goal wanted) error {
	address, err := a.state.plainAddress(ValueOf(goal.Address))
	if err != nil {
		return err
	}
	at, index, found, err := a.state.findBlock(address, m.how)
	if err != nil {
		return err
	}
	if !found {
		return NewFault(diag.InvalidFree, "there is no right to free that memory")
	}
	own := a.state.writable(at.region)
	right := own.blocks[index]
	own.blocks = slices.Delete(own.blocks, index, index+1)
	a.state.tidy(own)
	a.state.rememberLive(own)
	a.note(taken{region: own, block: right, kept: a.keeps})
	return m.equate(a, goal.Count, right.size.Term())
}

// takeScalars takes the bytes of a cell or an array and its padding, and returns the former.
func (m *matcher) takeScalars(a *attempt, goal wanted, address, size Value) ([]piece, error) {
	pieces, err := m.takeBytes(a, address, size)
	if err == nil && goal.Padding > 0 {
		_, err = m.takeBytes(a, address.Plus(size), Constant(goal.Padding))
	}
	if err == nil {
		m.requireAligned(a, address, size, pieces, goal.Alignment())
		m.requireConfined(a, address, size)
	}
	return pieces, err
}

func (m *matcher) takeBytes(a *attempt, address, size Value) ([]piece, error) {
	pieces, err := a.state.take(address, size, m.how)
	if err != nil {
		return nil, err
	}
	for _, p := range pieces {
		if p.origin.readOnly && !a.keeps && !m.goal.Peek {
			return nil, checkWritable(p.origin, 0)
		}
		if p.origin.readOnly && a.taken.sharesTextWith(p.origin) {
			return nil, errSharedText
		}
		a.state.rememberLive(p.origin)
	}
	a.note(taken{pieces: pieces, kept: a.keeps})
	return pieces, nil
}

// rememberLive records that an object is not at null, which its memory will no longer show.
func (s *State) rememberLive(r *region) {
	if r.storage != Borrowed {
		s.Assume(term.Lt(term.Int(0), r.base))
	}
}

// scalarIn returns the value that some pieces hold together.
func (a *attempt) scalarIn(pieces []piece, scalar ctype.Scalar) (*term.Term, error) {
	if len(pieces) == 1 && pieces[0].content == oneScalar && compatible(pieces[0].scalar, scalar) {
		return a.state.reinterpret(pieces[0].value, pieces[0].scalar, scalar).Term(), nil
	}
	if value, plain := assemble(pieces); plain && value.Same(Value{}) {
		return value.Term(), nil
	}
	if len(pieces) == 1 && pieces[0].content == Unknown {
		pieces[0].content, pieces[0].scalar, pieces[0].value = oneScalar, scalar, a.state.Arbitrary("memory", scalar)
		a.named = true
		return pieces[0].value.Term(), nil
	}
	items, err := a.itemsIn(pieces, scalar)
	if err != nil {
		return nil, err
	}
	return term.Nth(items, term.Int(0)), nil
}

// itemsIn returns the sequence that some pieces hold. It names the values of unknown ones in place.
func (a *attempt) itemsIn(pieces []piece, scalar ctype.Scalar) (*term.Term, error) {
	parts := []*term.Term{term.EmptySeq(term.IntSort)}
	for i, p := range pieces {
		count, exact := a.state.quotient(p.to.Minus(p.from), scalar.Size())
		switch {
		case p.content == oneScalar && compatible(p.scalar, scalar):
			parts = append(parts, term.SeqOfItems(term.IntSort, a.state.reinterpret(p.value, p.scalar, scalar).Term()))
		case p.content == sequence && p.scalar == scalar:
			parts = append(parts, p.items())
		case p.content == Zeros && exact:
			parts = append(parts, a.state.untypedItems(Zeros, count))
		case p.content == Unknown && exact:
			items := a.state.untypedItems(Unknown, count)
			pieces[i].content, pieces[i].scalar, pieces[i].value = sequence, scalar, Value{Base: items}
			parts, a.named = append(parts, items), true
		case !p.isFixed() && a.state.proves(p.to.AtMost(p.from)):
		case p.content == Uninitialized:
			return nil, errUninitialized()
		default:
			return nil, errPunning()
		}
	}
	return term.Concat(parts...), nil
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
		return errOtherContent
	default:
		added := a.claimOfAtom()
		added.pattern, added.value = pattern, value
		a.claim(added)
	}
	return nil
}

// require adds a claim that the atom being matched rests on.
func (m *matcher) require(a *attempt, formula *term.Term) {
	if !formula.IsTrue() {
		added := a.claimOfAtom()
		added.formula = formula
		a.claim(added)
	}
}

func (a *attempt) claimOfAtom() claim {
	if a.within == nil || a.within.Text == "" {
		return claim{message: "the loop may change memory that its invariant does not mention"}
	}
	return claim{message: "the memory may not hold what `" + a.within.Text + "` says", site: a.within.Site}
}
