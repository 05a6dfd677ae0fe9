package memory

import (
	"errors"

	"floyd/internal/diag"
	"floyd/internal/symbolic"
	"floyd/internal/term"
)

// Apart returns a fault unless the source and the destination of a copy, which are both owned, share no byte.
func (s *State) Apart(source, destination Range) error {
	one, oneKnown := s.direct(source.Address)
	other, otherKnown := s.direct(destination.Address)
	if oneKnown && otherKnown && one.region != other.region && one.region.storage != Borrowed && other.region.storage != Borrowed {
		return nil
	}
	scratch := s.Clone()
	if _, err := scratch.take(Need{destination, Full}, ByProof); err != nil {
		return err
	}
	_, err := scratch.take(Need{source, ReadOnly}, ByProof)
	if fault, failed := AsFault(err); failed && fault.Code != diag.Unsupported {
		fault.shows(Violation{Kind: Overlapping, Need: Need{source, ReadOnly}})
		fault.Unowned = false
	}
	return err
}

// AssumeBorrowedFits records that no memory which an annotation has handed over is larger than limit.
func (s *State) AssumeBorrowedFits(limit symbolic.Value) {
	for _, r := range s.regions {
		for _, span := range r.spans() {
			if size := span.To.Minus(span.From); r.storage == Borrowed && size.Base != nil && size.Base.Op() != term.OpInt {
				s.Assume(size.AtMost(limit))
			}
		}
	}
}

// LieApart returns a formula that holds if two runs of bytes do not overlap. Owning both at once settles that.
func (s *State) LieApart(first symbolic.Value, firstSize int64, second symbolic.Value, secondSize int64) (*term.Term, error) {
	apart := term.Or(first.Plus(symbolic.Constant(firstSize)).AtMost(second), second.Plus(symbolic.Constant(secondSize)).AtMost(first))
	if apart.IsTrue() || apart.IsFalse() {
		return apart, nil
	}
	one, isFirstKnown := s.direct(first)
	other, isSecondKnown := s.direct(second)
	if isFirstKnown && isSecondKnown && (one.region == other.region || symbolic.IsObject(one.region.base) && symbolic.IsObject(other.region.base)) {
		return term.Or(term.Bool(one.region != other.region), apart), nil
	}
	rest := s.Clone()
	_, err := rest.take(Need{bytesAt(first, firstSize), ReadOnly}, ByProof)
	if err == nil {
		_, err = rest.take(Need{bytesAt(second, secondSize), ReadOnly}, ByProof)
	}
	if _, isSplit := errors.AsType[*Split](err); isSplit {
		return nil, err
	}
	return term.Or(term.Bool(err == nil), apart), nil
}

// CheckExactOrApart returns a fault if two runs of bytes in one object overlap only in part, which an assignment may not.
func (s *State) CheckExactOrApart(first, second, size symbolic.Value) error {
	if term.Same(first.Base, second.Base) || symbolic.HavePointerInCommon(first, second) {
		isClean := term.Or(first.Equals(second), first.Plus(size).AtMost(second), second.Plus(size).AtMost(first))
		return s.require(isClean, Violation{Kind: PartlyOverlapping, Need: Need{Range{first, size}, Full}})
	}
	return nil
}
