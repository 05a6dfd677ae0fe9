package memory

import (
	"slices"

	"floyd/internal/ctype"
	"floyd/internal/memory/segment"
	"floyd/internal/symbolic"
	"floyd/internal/term"
)

// Boundaries lists, in order, the counts of scalars from an address on at which a part of the memory ends, from 0 on.
func (s *State) Boundaries(address symbolic.Value, size int64) ([]*term.Term, error) {
	run, err := s.runFrom(address)
	if err != nil {
		return nil, err
	}
	counts := []*term.Term{term.Int(0)}
	for _, at := range run {
		before, exact := s.Quotient(at.segment.From.Minus(run[0].offset), size)
		if at.segment.Content == segment.Sequence && at.segment.Scalar.Size() == size && exact {
			parts, count := term.Parts(at.segment.Items()), before.Term()
			for _, part := range parts[:max(len(parts)-1, 0)] {
				count = term.Add(count, term.Len(part))
				counts = append(counts, count)
			}
		}
		if count, exact := s.Quotient(at.segment.To.Minus(run[0].offset), size); exact {
			counts = append(counts, count.Term())
		}
	}
	return counts, nil
}

// runFrom returns the segments that follow each other without a gap from an address on.
// Each location is at the first of its segment's bytes that belongs to the run.
func (s *State) runFrom(address symbolic.Value) ([]location, error) {
	address, err := s.plainAddress(address)
	if err != nil {
		return nil, err
	}
	for _, at := range s.places(address) {
		var run []location
		for segments := at.region.Segments(); ; {
			next := slices.IndexFunc(segments, func(g segment.Segment) bool { return g.From.Same(at.offset) })
			if next < 0 {
				next = slices.IndexFunc(segments, func(g segment.Segment) bool { return s.Glance(g.From.Equals(at.offset)) })
			}
			if next < 0 && len(run) == 0 {
				next = slices.IndexFunc(segments, func(g segment.Segment) bool {
					return g.Content != segment.OneScalar && s.Glance(g.Holds(at.offset, at.offset)) && !s.Glance(g.To.AtMost(at.offset))
				})
			}
			if next < 0 {
				break
			}
			run, at.offset = append(run, location{at, segments[next]}), segments[next].To
			if next == 0 {
				segments = segments[1:]
			} else {
				segments = slices.Delete(segments, next, next+1)
			}
		}
		if len(run) > 0 {
			return run, nil
		}
	}
	if split := s.opening(address, ByForm); split != nil && !s.isStray(address) {
		return nil, split
	}
	return nil, nil
}

// Items returns a sequence that starts with the scalars from an address on. Where nothing
// readable is owned, and for an unknown stretch after that, its items are arbitrary.
func (s *State) Items(address symbolic.Value, scalar ctype.Scalar) (*term.Term, error) {
	run, err := s.runFrom(address)
	if err != nil {
		return nil, err
	}
	var parts []*term.Term
	var pieces []piece
	var size symbolic.Value
	for _, at := range run {
		g := at.segment
		if g.IsTyped() && !at.offset.Same(g.From) && !s.Glance(symbolic.IsMultiple(at.offset.Minus(g.From), g.Scalar.Size())) {
			break
		}
		pieces, size = append(pieces, piece{Segment: g.Part(at.offset, g.To), origin: at.region}), size.Plus(g.To.Minus(at.offset))
		count, exact := s.Quotient(size, scalar.Size())
		if !exact {
			continue
		}
		items, used, err := s.firstItems(pieces, scalar)
		if err != nil || used < len(pieces) {
			items = s.untypedItems(Unknown, count)
		} else if len(pieces) == 1 && pieces[0].isNamed {
			s.overwrite(at, pieces[0].Segment)
		}
		parts, pieces, size = append(parts, items), nil, symbolic.Value{}
	}
	return term.Concat(append(parts, s.Fresh("beyond", term.SeqOf(term.IntSort)))...), nil
}
