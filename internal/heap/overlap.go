package heap

import (
	"floyd/internal/diag"
	"floyd/internal/term"
)

// A Range is Size bytes at an address.
type Range struct {
	Address, Size Value
}

// Apart returns a fault unless the source and the destination of a copy, which are both owned, share no byte.
func (s *State) Apart(source, destination Range) error {
	one, oneKnown := s.direct(source.Address)
	other, otherKnown := s.direct(destination.Address)
	if oneKnown && otherKnown && one.region != other.region && one.region.storage != Borrowed && other.region.storage != Borrowed {
		return nil
	}
	scratch := s.Clone()
	if _, err := scratch.take(destination.Address, destination.Size, byProof); err != nil {
		return err
	}
	_, err := scratch.take(source.Address, source.Size, byProof)
	if fault, failed := AsFault(err); failed && fault.Code != diag.Unsupported {
		fault.Code, fault.Message, fault.Unowned = diag.Precondition, "the source and the destination overlap", false
	}
	return err
}

// AssumeBorrowedFits records that no memory which an annotation has handed over is larger than limit.
func (s *State) AssumeBorrowedFits(limit Value) {
	for _, r := range s.regions {
		for _, span := range r.spans() {
			if size := span[1].Minus(span[0]); r.storage == Borrowed && size.Base != nil && size.Base.Op() != term.OpInt {
				s.Assume(size.AtMost(limit))
			}
		}
	}
}
