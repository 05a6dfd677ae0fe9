package memory

import (
	"iter"
	"slices"

	"floyd/internal/ctype"
	"floyd/internal/memory/segment"
	"floyd/internal/symbolic"
	"floyd/internal/term"
)

// A Part is memory that has been taken out of a state: some bytes, the right to free a block, or an instance.
// After a take has failed the state is spoiled, so callers that go on take from a clone.
type Part struct {
	// Width is the size of the scalars that the bytes were taken for, if the taker sets it.
	Width int64

	pieces   []piece
	block    *takenBlock
	instance *Instance
}

type takenBlock struct {
	block
	origin *region
}

// Take takes some bytes. Those that are ReadOnly are not taken for more than reading.
// Those of a loop's frame are: TakeFrame checks that they have come back as they were.
func (s *State) Take(need Need, how Effort) (Part, error) {
	pieces, err := s.take(need, how)
	for _, p := range pieces {
		if max(p.origin.permission, p.Permission) == ReadOnly && need.Permission != ReadOnly {
			return Part{}, p.origin.checkWritable(p.Permission, p.bytes())
		}
		s.assumeLive(p.origin)
	}
	return Part{pieces: pieces}, err
}

// TakeBlock takes the right to free the block at an address, and returns the block's size too.
func (s *State) TakeBlock(address symbolic.Value, how Effort) (part Part, size symbolic.Value, err error) {
	if address, err = s.plainAddress(address); err != nil {
		return part, size, err
	}
	at, index, found, err := s.findBlock(address, how)
	if err != nil {
		return part, size, err
	}
	if !found {
		return part, size, Violation{Kind: NoBlockToHandOver, Need: Need{Range{Address: address}, Full}}.fault()
	}
	own := s.writable(at.region)
	right := own.blocks[index]
	own.blocks = slices.Delete(own.blocks, index, index+1)
	s.tidy(own)
	s.assumeLive(own)
	return Part{block: &takenBlock{right, own}}, right.size, nil
}

// TakeInstance takes an instance that the state holds.
func (s *State) TakeInstance(held *Instance) Part {
	s.RemoveInstance(held)
	return Part{instance: held}
}

// PutBack returns a part to the place that it was taken from, with the permission that it had.
func (s *State) PutBack(part Part) {
	for _, p := range part.pieces {
		s.reopen(p.origin).Insert(p.Segment)
	}
	if part.block != nil {
		own := s.reopen(part.block.origin)
		own.blocks = append(own.blocks, part.block.block)
	}
	if part.instance != nil {
		s.AddInstance(part.instance)
	}
}

// Bases yields the address of each region that has memory to take.
func (s *State) Bases() iter.Seq[*term.Term] {
	return func(yield func(*term.Term) bool) {
		for _, r := range s.regions {
			if !r.isEmpty() && !r.isDevices() && !yield(r.base) {
				return
			}
		}
	}
}

// IsConstant reports whether nothing in the part could change.
func (p Part) IsConstant() bool {
	return p.block == nil && p.instance == nil && !slices.ContainsFunc(p.pieces, func(each piece) bool { return !each.origin.isConstant() })
}

// HasLiteral reports whether some of the part is a string literal's.
func (p Part) HasLiteral() bool {
	return slices.ContainsFunc(p.pieces, func(each piece) bool { return each.origin.isLiteral() })
}

// MayShareText reports whether two parts have literals that a compiler may lay over each other.
func (p Part) MayShareText(other Part) bool {
	return slices.ContainsFunc(p.pieces, func(one piece) bool {
		return slices.ContainsFunc(other.pieces, func(another piece) bool { return mayShareText(one.origin, another.origin) })
	})
}

// IsNamed reports whether reading the part has given a variable to bytes that had none.
func (p Part) IsNamed() bool {
	return slices.ContainsFunc(p.pieces, func(each piece) bool { return each.isNamed })
}

// Pointer returns the pointer that a part is, with its provenance, if it is in one piece.
func (p Part) Pointer() (pointer symbolic.Value, isOne bool) {
	if len(p.pieces) != 1 {
		return symbolic.Value{}, false
	}
	return p.pieces[0].Value, true
}

// assumeLive records that an object is not at null, which its memory will no longer show.
func (s *State) assumeLive(r *region) {
	if r.storage != Borrowed {
		s.Assume(term.Lt(term.Int(0), r.base))
	}
}

// ScalarIn returns the value that the bytes of a part hold together.
func (s *State) ScalarIn(part Part, scalar ctype.Scalar) (*term.Term, error) {
	pieces := part.pieces
	if len(pieces) == 1 && pieces[0].Content == segment.OneScalar && segment.Compatible(pieces[0].Scalar, scalar) {
		return s.Reinterpret(pieces[0].Value, pieces[0].Scalar, scalar).Term(), nil
	}
	if areZero(pieces) {
		return term.Int(0), nil
	}
	if len(pieces) == 1 && pieces[0].Content == Unknown && pieces[0].Serves(scalar) {
		pieces[0].Content, pieces[0].Scalar, pieces[0].Value = segment.OneScalar, scalar, s.Arbitrary("memory", scalar)
		pieces[0].isNamed = true
		return pieces[0].Value.Term(), nil
	}
	items, err := s.ItemsIn(part, scalar)
	if err != nil {
		return nil, err
	}
	return term.Nth(items, term.Int(0)), nil
}

func areZero(pieces []piece) bool {
	return !slices.ContainsFunc(pieces, func(p piece) bool { return !p.IsZero() })
}

// ItemsIn returns the sequence that the bytes of a part hold. It names the values of unknown ones in place.
func (s *State) ItemsIn(part Part, scalar ctype.Scalar) (*term.Term, error) {
	parts := []*term.Term{term.EmptySeq(term.IntSort)}
	for pieces := part.pieces; len(pieces) > 0; {
		items, used, err := s.firstItems(pieces, scalar)
		if err != nil {
			return nil, err
		}
		parts, pieces = append(parts, items), pieces[used:]
	}
	return term.Concat(parts...), nil
}

// firstItems returns the sequence that is held by the fewest pieces from the first on that hold whole scalars, and their number.
func (s *State) firstItems(pieces []piece, scalar ctype.Scalar) (items *term.Term, used int, err error) {
	p := &pieces[0]
	size := p.To.Minus(p.From)
	switch count, exact := s.Quotient(size, scalar.Size()); {
	case p.Content == segment.OneScalar && segment.Compatible(p.Scalar, scalar):
		return term.SeqOfItems(term.IntSort, s.Reinterpret(p.Value, p.Scalar, scalar).Term()), 1, nil
	case p.Content == segment.Sequence && p.Scalar == scalar:
		return p.Items(), 1, nil
	case p.Content == Zeros && exact:
		return s.untypedItems(Zeros, count), 1, nil
	case p.Content == Unknown && p.Serves(scalar) && exact:
		return s.namePiece(p, scalar), 1, nil
	case !p.IsFixed() && s.Proves(p.To.AtMost(p.From)):
		return term.EmptySeq(term.IntSort), 1, nil
	}
	for used = 1; used < len(pieces) && !s.Glance(symbolic.IsMultiple(size, scalar.Size())); used++ {
		size = size.Plus(pieces[used].To.Minus(pieces[used].From))
	}
	items, err = s.regrouped(pieces[:used], scalar)
	return items, used, err
}

// namePiece makes a sequence of unknown bytes.
func (s *State) namePiece(p *piece, scalar ctype.Scalar) *term.Term {
	count, _ := s.Quotient(p.To.Minus(p.From), scalar.Size())
	p.Content, p.Scalar, p.Value, p.isNamed = segment.Sequence, scalar, symbolic.Value{Base: s.untypedItems(Unknown, count)}, true
	return p.Items()
}
