package heap

import (
	"slices"

	"floyd/internal/logic"
	"floyd/internal/term"
)

// A Frame is the memory that a loop's invariant does not mention, as each iteration finds it.
type Frame struct {
	regions   []*region
	instances []*instance
}

// Freeze makes all the state's memory a frame, which may be read but not written.
// The objects at the written addresses stay writable instead, and lose their values.
// Depth counts the frames that are in force, this one included.
func (s *State) Freeze(depth uint8, written []Value) *Frame {
	for _, r := range slices.Clone(s.regions) {
		if r.readOnly {
			continue
		}
		if slices.ContainsFunc(written, func(object Value) bool { return sameTerm(object.Base, r.base) }) {
			s.forget(r)
		} else {
			s.refreeze(r, 0, depth)
		}
	}
	s.refreezeInstances(0, depth)
	frozen := s.Clone()
	return &Frame{frozen.regions, frozen.instances}
}

// Thaw makes the memory of the frames from a depth on writable again.
func (s *State) Thaw(depth uint8) {
	for _, r := range slices.Clone(s.regions) {
		s.refreeze(r, depth, 0)
	}
	s.refreezeInstances(depth, 0)
}

func (s *State) forget(r *region) {
	own := s.writable(r)
	for _, segments := range [...][]segment{own.fixed, own.floating} {
		for i, g := range segments {
			if g.frozen == 0 && g.mayBeUnset() {
				segments[i] = segment{from: g.from, to: g.to, content: Uninitialized}
			} else if g.frozen == 0 {
				segments[i] = segment{from: g.from, to: g.to, content: Unknown}
			}
		}
	}
	// Neighbours become one, so that an array that was filled cell by cell can be one sequence.
	merged := own.fixed[:0]
	for _, g := range own.fixed {
		if last := len(merged) - 1; last >= 0 && g.content == Unknown && g.frozen == 0 &&
			merged[last].content == Unknown && merged[last].frozen == 0 && merged[last].to.Same(g.from) {
			merged[last].to = g.to
		} else {
			merged = append(merged, g)
		}
	}
	own.fixed = merged
}

func (s *State) refreeze(r *region, from, to uint8) {
	isAffected := func(g segment) bool { return g.frozen == from }
	if !slices.ContainsFunc(r.fixed, isAffected) && !slices.ContainsFunc(r.floating, isAffected) &&
		!slices.ContainsFunc(r.blocks, func(b block) bool { return b.frozen == from }) {
		return
	}
	own := s.writable(r)
	for _, segments := range [...][]segment{own.fixed, own.floating} {
		for i := range segments {
			if segments[i].frozen == from {
				segments[i].frozen = to
			}
		}
	}
	for i := range own.blocks {
		if own.blocks[i].frozen == from {
			own.blocks[i].frozen = to
		}
	}
}

func (s *State) refreezeInstances(from, to uint8) {
	s.instances = slices.Clone(s.instances)
	for i, held := range s.instances {
		if held.frozen == from {
			changed := *held
			changed.frozen = to
			s.instances[i] = &changed
		}
	}
}

// takeFrame takes the goal's frame out of an attempt's state. A callee may have had some of it
// and handed it back, so it is compared and not just trusted. It returns the instances that
// are no longer held as they were, to be matched with the goal's atoms.
func (m *matcher) takeFrame(a *attempt) ([]logic.Atom, error) {
	for _, r := range m.goal.Frame.regions {
		if r.readOnly || r.isEmpty() {
			continue
		}
		if a.state.region(r.base) == r {
			a.state.vacate(r)
			continue
		}
		for _, g := range r.segments() {
			if err := m.takeFramed(a, r, g); err != nil {
				return nil, err
			}
		}
		for _, right := range r.blocks {
			atom := logic.Atom{Kind: logic.Block, Address: r.address(right.at).Term(), Count: right.size.Term()}
			if err := m.takeBlock(a, wanted{Atom: atom}); err != nil {
				return nil, err
			}
		}
	}
	var changed []logic.Atom
	for _, held := range m.goal.Frame.instances {
		if at := slices.IndexFunc(a.state.instances, held.same); at >= 0 {
			a.state.removeInstance(a.state.instances[at])
			continue
		}
		changed = append(changed, instanceAtom(held.pattern, held.values))
	}
	return changed, nil
}

func (m *matcher) takeFramed(a *attempt, r *region, g segment) error {
	pieces, err := a.state.take(r.address(g.from), g.to.Minus(g.from), m.how)
	if err != nil || g.content == Uninitialized {
		return err
	}
	// Nothing can write frozen memory, or freeze it again at the same depth.
	if g.frozen != 0 && !slices.ContainsFunc(pieces, func(p piece) bool { return p.frozen != g.frozen }) {
		return nil
	}
	var was, now *term.Term
	switch g.content {
	case oneScalar:
		was = g.value.Term()
		now, err = a.scalarIn(pieces, g.scalar)
	case sequence:
		was = g.items()
		now, err = a.itemsIn(pieces, g.scalar)
	case Unknown:
		// The loop may have read frozen memory, and relied on its staying as it was.
		if g.frozen != 0 || slices.ContainsFunc(pieces, func(p piece) bool { return p.content == Uninitialized }) {
			return errOtherContent
		}
		return nil
	default:
		if value, plain := assemble(pieces); !plain || !value.Same(Value{}) {
			return errOtherContent
		}
		return nil
	}
	if err != nil {
		return err
	}
	return m.equate(a, was, now)
}
