package memory

import (
	"slices"

	"floyd/internal/ctype"
	"floyd/internal/memory/segment"
	"floyd/internal/symbolic"
	"floyd/internal/term"
)

// A Frame is the memory that a loop's invariant does not mention, as each iteration finds it.
type Frame struct {
	regions   []*region
	instances []*Instance
}

// A Written is a variable that a loop may write. Its type may be nil.
type Written struct {
	Address symbolic.Value
	Type    *ctype.Type
}

// Freeze makes all the state's memory a frame, which may be read but not written.
// The written variables stay writable instead, and lose their values, as the registers of devices do.
// Depth counts the frames that are in force, this one included.
func (s *State) Freeze(depth uint8, written []Written) *Frame {
	s.ForgetRegisters()
	for _, r := range slices.Clone(s.regions) {
		if r.isConstant() {
			continue
		}
		if at := slices.IndexFunc(written, func(each Written) bool { return term.Same(each.Address.Base, r.base) }); at >= 0 {
			s.forget(r, written[at].Type)
		} else {
			s.changePermission(r, Full, whileInLoop(depth))
		}
	}
	s.changeInstancePermission(Full, whileInLoop(depth))
	kept := s.Clone()
	return &Frame{kept.regions, kept.instances}
}

// Thaw makes the memory of the frames from a depth on writable again.
func (s *State) Thaw(depth uint8) {
	for _, r := range slices.Clone(s.regions) {
		s.changePermission(r, whileInLoop(depth), Full)
	}
	s.changeInstancePermission(whileInLoop(depth), Full)
}

func (s *State) changePermission(r *region, from, to Permission) {
	isAffected := func(g segment.Segment) bool { return g.Permission == from }
	if !slices.ContainsFunc(r.Fixed, isAffected) && !slices.ContainsFunc(r.Floating, isAffected) &&
		!slices.ContainsFunc(r.blocks, func(b block) bool { return b.permission == from }) {
		return
	}
	own := s.writable(r)
	for _, segments := range [...][]segment.Segment{own.Fixed, own.Floating} {
		for i := range segments {
			if segments[i].Permission == from {
				segments[i].Permission = to
			}
		}
	}
	for i := range own.blocks {
		if own.blocks[i].permission == from {
			own.blocks[i].permission = to
		}
	}
}

func (s *State) changeInstancePermission(from, to Permission) {
	s.instances = slices.Clone(s.instances)
	for i, held := range s.instances {
		if held.Permission == from {
			changed := *held
			changed.Permission = to
			s.instances[i] = &changed
		}
	}
}

// TakeFrame takes a frame out of the state. A callee may have had some of it and handed it back, so it is
// compared and not just trusted: equate is given each value as it was and as it is, and must show them equal.
// The instances that are no longer held as they were are returned, for the caller to find in another form.
func (s *State) TakeFrame(frame *Frame, how Effort, equate func(was, now *term.Term) error) (changed []*Instance, err error) {
	for _, r := range frame.regions {
		if r.isConstant() || r.isEmpty() {
			continue
		}
		if s.region(r.base) == r {
			s.vacate(r)
		} else if err := s.takeFramedRegion(r, how, equate); err != nil {
			return nil, err
		}
	}
	for _, held := range frame.instances {
		if at := slices.IndexFunc(s.instances, held.Same); at >= 0 {
			s.RemoveInstance(s.instances[at])
		} else {
			changed = append(changed, held)
		}
	}
	return changed, nil
}

func (s *State) takeFramedRegion(r *region, how Effort, equate func(was, now *term.Term) error) error {
	for _, g := range r.Segments() {
		was, now, err := s.takeFramed(r, g, how)
		if err == nil && was != nil {
			err = equate(was, now)
		}
		if err != nil {
			return err
		}
	}
	for _, right := range r.blocks {
		_, size, err := s.TakeBlock(r.address(right.at), how)
		if err == nil {
			err = equate(right.size.Term(), size.Term())
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// takeFramed takes the bytes of a frame's segment, and returns any values that are still to be compared.
func (s *State) takeFramed(r *region, g segment.Segment, how Effort) (was, now *term.Term, err error) {
	need := Need{Range{r.address(g.From), g.To.Minus(g.From)}, ReadOnly}
	pieces, err := s.take(need, how)
	if err != nil || g.Content == Uninitialized {
		return nil, nil, err
	}
	// Nothing can write a frame, or give other memory the permission of one that is in force.
	if g.Permission != Full && !slices.ContainsFunc(pieces, func(p piece) bool { return p.Permission != g.Permission }) {
		return nil, nil, nil
	}
	var isSame bool
	switch g.Content {
	case segment.OneScalar:
		now, err = s.ScalarIn(Part{pieces: pieces}, g.Scalar)
		return g.Value.Term(), now, err
	case segment.Sequence:
		now, err = s.ItemsIn(Part{pieces: pieces}, g.Scalar)
		return g.Items(), now, err
	case Unknown:
		// The loop may have read what it cannot write, and relied on its staying as it was.
		isSame = g.Permission == Full && !slices.ContainsFunc(pieces, piece.MayBeUnset)
		if isSame && g.Booleans != nil {
			return nil, nil, s.checkForgotten(g, pieces)
		}
	default:
		isSame = areZero(pieces)
	}
	if !isSame {
		return nil, nil, Violation{Kind: Changed, Need: need, Object: r.identity()}.fault()
	}
	return nil, nil, nil
}
