package heap

import (
	"errors"

	"floyd/internal/term"
)

// LieApart returns a formula that holds if two runs of bytes do not overlap. Owning both at once settles that.
func (s *State) LieApart(first Value, firstSize int64, second Value, secondSize int64) (*term.Term, error) {
	apart := term.Or(first.Plus(Constant(firstSize)).AtMost(second), second.Plus(Constant(secondSize)).AtMost(first))
	if apart.IsTrue() || apart.IsFalse() {
		return apart, nil
	}
	one, isFirstKnown := s.direct(first)
	other, isSecondKnown := s.direct(second)
	if isFirstKnown && isSecondKnown && (one.region == other.region || isObject(one.region.base) && isObject(other.region.base)) {
		return term.Or(term.Bool(one.region != other.region), apart), nil
	}
	rest := s.Clone()
	_, err := rest.take(first, Constant(firstSize), byProof)
	if err == nil {
		_, err = rest.take(second, Constant(secondSize), byProof)
	}
	if _, isSplit := errors.AsType[*Split](err); isSplit {
		return nil, err
	}
	return term.Or(term.Bool(err == nil), apart), nil
}
