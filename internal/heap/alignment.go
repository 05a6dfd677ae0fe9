package heap

import (
	"slices"
	"strconv"

	"floyd/internal/diag"
	"floyd/internal/logic"
	"floyd/internal/term"
)

// blockAlignment is that of every block from malloc.
const blockAlignment = 16

// An alignment says that a region's address at the offset phase is a multiple of size. The zero value says nothing.
type alignment struct{ size, phase int64 }

// residue returns a value modulo a power of 2, if its form shows that.
func residue(value Value, size int64) (remainder int64, known bool) {
	if value.Base != nil {
		if value.Base.Op() != term.OpAdd {
			return 0, false
		}
		for i := range value.Base.Args() {
			if coefficient, fits := value.Base.Coefficient(i); !fits || coefficient%size != 0 {
				return 0, false
			}
		}
		if _, fits := value.Base.Constant(); !fits {
			return 0, false
		}
	}
	return value.Offset & (size - 1), true
}

// isAligned returns a formula that implies that the address of a place is a multiple of size.
func (s *State) isAligned(at place, size int64) *term.Term {
	known := at.region.alignment
	if known.size >= size {
		distance := at.offset.Minus(Constant(known.phase))
		if remainder, plain := residue(distance, size); plain {
			return term.Bool(remainder == 0)
		}
		if s.Glance(isMultiple(distance, size)) {
			return term.True
		}
	}
	wanted := isMultiple(at.region.address(at.offset), size)
	if known.size <= 1 {
		return wanted
	}
	return term.Implies(isMultiple(at.region.address(Constant(known.phase)), known.size), wanted)
}

// assumeAligned records that the address of a place in a region of the state's own is a multiple of size.
func (s *State) assumeAligned(at place, size int64) {
	if size <= 1 {
		return
	}
	phase, plain := residue(at.offset, size)
	if own := at.region; plain && own.alignment.size < size && own.storage == Borrowed {
		own.alignment = alignment{size, phase}
	} else if !s.isAligned(at, size).IsTrue() {
		s.Assume(isMultiple(own.address(at.offset), size))
	}
}

// isLessAligned reports whether an address lies in a region with memory, and is not plainly a multiple of size.
func (s *State) isLessAligned(address Value, size int64) bool {
	at, found := s.direct(address)
	return size > 1 && found && !at.region.isEmpty() && !s.isAligned(at, size).IsTrue()
}

// isBesideNarrower reports whether an array is written from the same pointer as an atom that needs less alignment.
func isBesideNarrower(array logic.Atom, atoms []logic.Atom) bool {
	return array.Kind == logic.Array && slices.ContainsFunc(atoms, func(other logic.Atom) bool {
		return (other.Kind == logic.Cell || other.Kind == logic.Array) && other.Alignment() < array.Alignment() &&
			havePointerInCommon(ValueOf(array.Address), ValueOf(other.Address))
	})
}

// rememberAlignment makes a fact of the alignment of memory that is handed over as bare bytes, and may come back so.
func (s *State) rememberAlignment(pieces []piece, width int64) {
	if len(pieces) == 0 || width > 1 {
		return
	}
	if r := pieces[0].origin; r.storage == Borrowed && r.alignment.size > 1 {
		s.Assume(isMultiple(r.address(Constant(r.alignment.phase)), r.alignment.size))
	}
}

// CheckAligned returns a fault unless the address of some memory that the state owns is a multiple of size.
func (s *State) CheckAligned(address Value, size int64) error {
	at, found, err := s.placeOf(address)
	if !found { // The access fails by itself.
		return err
	}
	aligned := s.isAligned(at, size)
	if aligned.IsTrue() {
		return nil
	}
	// The memory may be held under another name, of which more is known.
	if inside, held, err := s.locate(address, byProof); !held {
		return err
	} else if inside.region != at.region {
		aligned = s.isAligned(inside.place, size)
	}
	return s.Require(aligned, diag.Misaligned, "the address may not be a multiple of "+strconv.FormatInt(size, 10)+", as its type requires")
}

// requireAligned claims that the scalars of the atom being matched are aligned, as whoever gets them will assume.
func (m *matcher) requireAligned(a *attempt, address, bytes Value, pieces []piece, size int64) {
	if size <= 1 {
		return
	}
	at, found := m.origin.direct(address)
	if len(pieces) > 0 {
		at, found = place{pieces[0].origin, pieces[0].from}, true
	}
	if !found {
		return
	}
	aligned := a.state.isAligned(at, size)
	if at.region.storage == Borrowed && at.region.alignment.size < size { // An empty array may be anywhere.
		aligned = term.Or(term.Bool(len(pieces) == 0), bytes.AtMost(Value{}), aligned)
	}
	if !aligned.IsTrue() {
		added := a.claimOfAtom()
		if added.formula = aligned; a.within != nil && a.within.Text != "" {
			added.message = "the address of `" + a.within.Text + "` may not be aligned for its type"
		}
		a.claim(added)
	}
}
