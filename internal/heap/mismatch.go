package heap

import (
	"cmp"
	"errors"

	"floyd/internal/diag"
	"floyd/internal/logic"
	"floyd/internal/prover"
)

// A stage says how far an attempt came.
type stage uint8

const (
	noFailure stage = iota
	heapStage
	factStage
	leftoverStage
)

// A failure is the end of the attempt that came furthest, which is the one worth explaining.
type failure struct {
	stage   stage
	matched int
	within  *logic.Atom
	cause   error
}

func (f failure) isUndecided() bool {
	fault, isFault := AsFault(f.cause)
	return isFault && fault.Answer != nil && fault.Answer.Status == prover.Unknown
}

// fail ends an attempt that cannot find some memory. It returns false.
func (m *matcher) fail(a attempt, cause error) bool { return m.failAt(heapStage, a, cause) }

func (m *matcher) failAt(reached stage, a attempt, cause error) bool {
	m.deadEnds++
	m.cutCorner = m.cutCorner || reached == heapStage
	if split, isSplit := errors.AsType[*Split](cause); isSplit {
		if !a.chosen {
			m.needed = split
		} else if m.helpful == nil {
			m.helpful, split.Speculative = split, true
		}
		cause = errMissing
	}
	ended := failure{reached, a.matched, a.within, cause}
	order := cmp.Or(cmp.Compare(ended.stage, m.failure.stage), cmp.Compare(ended.matched, m.failure.matched))
	isClearer := errors.Is(m.failure.cause, errMissing) && !errors.Is(cause, errMissing)
	if !m.failure.isUndecided() && (order > 0 || order == 0 && isClearer || ended.isUndecided()) {
		m.failure = ended
	}
	return false
}

// fault explains the failure in the goal's words.
func (m *matcher) fault() *Fault {
	cause, isFault := AsFault(m.failure.cause)
	if !isFault {
		cause = NewFault("", m.failure.cause.Error())
	}
	// Memory that an annotation asks for is missing whoever else may own it.
	cause.Unowned, cause.Unsure = false, m.guessed || m.isExhausted() || errors.Is(m.failure.cause, errSharedText)
	switch {
	case cause.Code == diag.Unsupported:
	case m.failure.stage == factStage:
		cause.Code, cause.Message = cmp.Or(cause.Code, m.goal.Code), m.goal.Subject+" does not follow: "+cause.Message
	case m.failure.stage == leftoverStage:
		cause.Code, cause.Message = m.goal.Leftover, m.goal.Subject+" does not account for "+cause.Message
		cause.Held = m.origin.Describe()
	default:
		cause.Code, cause.Held = m.goal.Code, m.origin.Describe()
		if wanted := m.failure.within; wanted != nil && wanted.Text != "" {
			cause.Clause, cause.Message = wanted.Site, m.goal.Subject+" needs `"+wanted.Text+"`, but "+cause.Message
		} else {
			cause.Message = "the loop changes memory that its invariant does not mention"
		}
	}
	return cause
}
