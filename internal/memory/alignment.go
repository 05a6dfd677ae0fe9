package memory

import (
	"floyd/internal/memory/addressing"
	"floyd/internal/symbolic"
	"floyd/internal/term"
)

// isAligned returns a formula that implies that the address of a place is a multiple of size.
func (s *State) isAligned(at place, size int64) *term.Term {
	if start, isPlaced := s.world.layout.Start(at.region.base); isPlaced {
		return symbolic.IsMultiple(at.offset.Plus(symbolic.Constant(start)), size)
	}
	known := at.region.alignment
	if known.Size >= size {
		distance := at.offset.Minus(symbolic.Constant(known.Phase))
		if remainder, plain := addressing.Residue(distance, size); plain {
			return term.Bool(remainder == 0)
		}
		if s.Glance(symbolic.IsMultiple(distance, size)) {
			return term.True
		}
	}
	wanted := symbolic.IsMultiple(at.region.address(at.offset), size)
	if known.Size <= 1 {
		return wanted
	}
	return term.Implies(known.Holds(at.region.base), wanted)
}

// assumeAligned records that the address of a place in a region of the state's own is a multiple of size.
func (s *State) assumeAligned(at place, size int64) {
	if size <= 1 {
		return
	}
	phase, plain := addressing.Residue(at.offset, size)
	if own := at.region; plain && own.alignment.Size < size && own.storage == Borrowed {
		own.alignment = addressing.Alignment{Size: size, Phase: phase}
	} else if !s.isAligned(at, size).IsTrue() {
		s.Assume(symbolic.IsMultiple(own.address(at.offset), size))
	}
}

// isLessAligned reports whether an address lies in a region with memory, and is not plainly a multiple of size.
func (s *State) isLessAligned(address symbolic.Value, size int64) bool {
	at, found := s.direct(address)
	return size > 1 && found && !at.region.isEmpty() && !s.isAligned(at, size).IsTrue()
}

// AssumeAlignmentOf makes a fact of the alignment of memory that is handed over as bare bytes, and may come back so.
func (s *State) AssumeAlignmentOf(part Part) {
	if len(part.pieces) == 0 {
		return
	}
	if r := part.pieces[0].origin; r.storage == Borrowed && r.alignment.Size > 1 {
		s.Assume(r.alignment.Holds(r.base))
	}
}

// IsAligned returns a formula that implies that some bytes, which were taken from a clone of before, start at a multiple of size.
func (s *State) IsAligned(part Part, bytes Range, before *State, size int64) *term.Term {
	if size <= 1 {
		return term.True
	}
	at, found := before.direct(bytes.Address)
	if len(part.pieces) > 0 {
		at, found = place{part.pieces[0].origin, part.pieces[0].From}, true
	}
	if !found {
		return term.True
	}
	aligned := s.isAligned(at, size)
	if at.region.storage == Borrowed && at.region.alignment.Size < size { // An empty array may be anywhere.
		return term.Or(term.Bool(len(part.pieces) == 0), bytes.Size.AtMost(symbolic.Value{}), aligned)
	}
	return aligned
}

// CheckAligned returns a fault unless the address of some memory that the state owns is a multiple of size.
func (s *State) CheckAligned(address symbolic.Value, size int64) error {
	at, found, err := s.placeOf(address)
	if !found { // The access fails by itself.
		return err
	}
	aligned := s.isAligned(at, size)
	if aligned.IsTrue() {
		return nil
	}
	// The memory may be held under another name, of which more is known.
	if inside, held, err := s.locate(address, ByProof); !held {
		return err
	} else if inside.region != at.region {
		aligned = s.isAligned(inside.place, size)
	}
	return s.require(aligned, Violation{Kind: Misaligned, Need: atPointer(address), Object: at.region.identity(), Alignment: size})
}
