package memory

import (
	"errors"
	"slices"

	"floyd/internal/memory/segment"
	"floyd/internal/symbolic"
	"floyd/internal/term"
)

// A piece is a segment that was taken out of a region.
type piece struct {
	segment.Segment
	// origin describes the region; its segments are not to be read.
	origin *region
	// start is the piece's distance from the first byte that was taken.
	start symbolic.Value
	// isNamed is set once unknown bytes have been given a variable.
	isNamed bool
}

func (p piece) bytes() Range { return Range{p.origin.address(p.From), p.To.Minus(p.From)} }

// take removes some bytes from the state and returns them in order.
// After an error the state is spoiled, so callers that go on take from a clone.
func (s *State) take(need Need, how Effort) ([]piece, error) {
	if need.Size.Same(symbolic.Value{}) {
		return nil, nil
	}
	address, err := s.plainAddress(need.Address)
	if err != nil {
		return nil, err
	}
	var pieces []piece
	for done := (symbolic.Value{}); !done.Same(need.Size); {
		if err := s.world.Err(); err != nil {
			return nil, err
		}
		next, finished, err := s.takeNext(Need{Range{address.Plus(done), need.Size.Minus(done)}, need.Permission}, how)
		if err != nil {
			return nil, err
		}
		if next.origin != nil {
			next.start = done
			pieces = append(pieces, next)
			done = done.Plus(next.To.Minus(next.From))
		}
		if finished {
			break
		}
	}
	return pieces, nil
}

// takeNext takes the first segment's worth of some bytes, and reports whether that is all.
func (s *State) takeNext(need Need, how Effort) (next piece, finished bool, err error) {
	address, size := need.Address, need.Size
	if at, whole, found := s.startingAt(address, size); found {
		if whole {
			return s.cutOut(at, at.offset.Plus(size), true)
		}
		return s.cutOut(at, at.segment.To, false)
	}
	nothingLeft := size.AtMost(symbolic.Value{})
	if !size.IsConstant() && s.Glance(nothingLeft) || nothingLeft.IsTrue() {
		return piece{}, true, nil
	}
	if _, known := s.Decide(nothingLeft); !known && !s.Glance(term.Not(nothingLeft)) {
		return piece{}, false, SplitOn(nothingLeft)
	}
	at, found, err := s.locate(address, how)
	if err != nil {
		return piece{}, false, err
	}
	if !found {
		return piece{}, false, s.missing(need, how)
	}
	end := at.offset.Plus(size)
	switch within := end.AtMost(at.segment.To); {
	case s.Glance(within):
		return s.cutOut(at, end, true)
	case s.Glance(at.segment.To.AtMost(end)) || s.PlainlyNot(within):
		return s.cutOut(at, at.segment.To, false)
	default:
		return piece{}, false, SplitOn(within)
	}
}

// ErrNotFound ends a search ByForm. It has no Violation, since only a search ByProof is worth explaining.
var ErrNotFound = errors.New("the memory is not owned")

func (s *State) missing(need Need, how Effort) error {
	if how == ByForm {
		return ErrNotFound
	}
	return s.unreachable(need)
}

// startingAt finds a floating segment, perhaps empty, that holds all the wanted bytes,
// or that starts with them and ends no later. Neither needs to know whether it is empty.
func (s *State) startingAt(address, size symbolic.Value) (at location, whole, found bool) {
	if size.IsConstant() {
		return location{}, false, false
	}
	for _, candidate := range s.places(address) {
		end := candidate.offset.Plus(size)
		segments := candidate.region.Segments()
		exact := slices.IndexFunc(segments, func(g segment.Segment) bool { return g.From.Same(candidate.offset) && g.To.Same(end) })
		if exact >= 0 {
			return location{candidate, segments[exact]}, true, true
		}
		for _, g := range segments {
			if g.Content != segment.OneScalar && s.Glance(term.And(g.Holds(candidate.offset, end), symbolic.Value{}.AtMost(size))) {
				return location{candidate, g}, true, true
			}
		}
		for _, g := range segments {
			if s.Glance(term.And(g.From.Equals(candidate.offset), g.To.AtMost(end))) {
				candidate.offset = g.From
				return location{candidate, g}, false, true
			}
		}
	}
	return location{}, false, false
}

// cutOut removes the bytes from a location up to an offset that is inside the same segment.
// If that goes through a scalar, it only takes that apart, and returns no piece.
func (s *State) cutOut(at location, end symbolic.Value, isLast bool) (taken piece, finished bool, err error) {
	g := at.segment
	from := at.offset
	// Bounds that are only provably equal would leave empty scraps and needless slices.
	if !from.Same(g.From) && s.Glance(from.Equals(g.From)) {
		from = g.From
	}
	if !end.Same(g.To) && s.Glance(end.Equals(g.To)) {
		end = g.To
	}
	parts, err := s.crumbledFor(g, from, end)
	if err != nil {
		return taken, false, err
	}
	own := s.writable(at.region)
	own.Remove(g)
	switch {
	case parts != nil:
	case g.Content == segment.OneScalar:
		taken, finished = piece{Segment: g, origin: own}, isLast
	default:
		taken, finished, parts = piece{Segment: g.Part(from, end), origin: own}, isLast, []segment.Segment{g.Part(g.From, from), g.Part(end, g.To)}
	}
	for _, each := range parts {
		own.Insert(each)
	}
	s.tidy(own)
	return taken, finished, nil
}

// crumbledFor takes apart a scalar of a segment in which one of some cuts lies. It returns nil if they leave all whole.
func (s *State) crumbledFor(g segment.Segment, from, to symbolic.Value) ([]segment.Segment, error) {
	if g.Content == segment.OneScalar && g.Scalar.Size() > 1 {
		isWhole, err := s.ask(term.And(from.Equals(g.From), to.Equals(g.To)))
		if isWhole || err != nil {
			return nil, err
		}
		return s.cutter().ByteCells(g), nil
	}
	for _, cut := range [...]symbolic.Value{from, to} {
		if g.Content == segment.Sequence && !cut.Same(g.To) {
			switch start, err := s.startOfItem(g, cut); {
			case err != nil:
				return nil, err
			case !start.Same(cut):
				return s.cutter().Crumbled(g, start), nil
			}
		}
	}
	return nil, nil
}

// startOfItem returns the offset of the item of a sequence that holds the byte at another.
func (s *State) startOfItem(g segment.Segment, offset symbolic.Value) (symbolic.Value, error) {
	for range g.Scalar.Size() - 1 {
		if isStart, err := s.ask(symbolic.IsMultiple(offset.Minus(g.From), g.Scalar.Size())); isStart || err != nil {
			return offset, err
		}
		offset = offset.Minus(symbolic.Constant(1))
	}
	return offset, nil
}

// reopen returns the state's own region at the base of one that may have been dropped as empty.
func (s *State) reopen(origin *region) *region {
	if current := s.region(origin.base); current != nil {
		return s.writable(current)
	}
	return s.writable(&region{base: origin.base, alignment: origin.alignment})
}

// replace overwrites some bytes with segments whose offsets count from the first.
func (s *State) replace(bytes Range, segments []segment.Segment) error {
	scratch := s.Clone()
	pieces, err := scratch.take(Need{bytes, Full}, ByProof)
	if err != nil || len(pieces) == 0 {
		return err
	}
	for _, p := range pieces {
		if err := p.origin.checkWritable(p.Permission, p.bytes()); err != nil {
			return err
		}
	}
	own, start := scratch.reopen(pieces[0].origin), pieces[0].From
	for _, g := range segments {
		g.From, g.To, g.Permission = g.From.Plus(start), g.To.Plus(start), Full
		own.Insert(g)
	}
	*s = *scratch
	return nil
}
