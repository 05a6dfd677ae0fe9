package entail

import (
	"cmp"
	"errors"

	"floyd/internal/diag"
	"floyd/internal/logic"
	"floyd/internal/memory"
	"floyd/internal/prover"
)

// A Mismatch says why a state does not match a goal. It is the Reason of the fault that Consume returns.
type Mismatch struct {
	Problem Problem
	// Subject is the goal's, and Text the atom or the fact as it was written.
	Subject, Text string
	// Atom is one that could not be matched, with the values that had been found. Otherwise it is nil.
	Atom *logic.Atom
	// Cause is what memory, or the cell, has to say. It may be nil.
	Cause diag.Reason
}

// A Problem is a way for a match to fail.
type Problem uint8

// The problems.
const (
	// An atom cannot be matched.
	MissingMemory Problem = iota
	OtherContent
	PartlyReadOnly
	SharedText
	ChangedFrame

	// All are matched, but a claim is not proved.
	UnprovedFact
	UnprovedCell
	UnprovedContent
	UnprovedAlignment
	UnprovedMember
	UnprovedFrame

	// Leftover is memory that no atom takes.
	Leftover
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
	stage    stage
	matched  int
	within   *logic.Atom
	bindings *logic.Bindings
	cause    error
}

func (f failure) isUndecided() bool {
	fault, isFault := memory.AsFault(f.cause)
	return isFault && fault.Answer != nil && fault.Answer.Status == prover.Unknown
}

// fail ends an attempt that cannot find some memory. It returns false.
func (m *matcher) fail(a attempt, cause error) bool { return m.failAt(heapStage, a, cause) }

func (m *matcher) failAt(reached stage, a attempt, cause error) bool {
	m.deadEnds++
	m.cutCorner = m.cutCorner || reached == heapStage
	if split, isSplit := errors.AsType[*memory.Split](cause); isSplit {
		if !a.chosen {
			m.needed = split
		} else if m.helpful == nil {
			m.helpful, split.Speculative = split, true
		}
		cause = memory.ErrNotFound
	}
	ended := failure{reached, a.matched, a.within, a.bindings, cause}
	order := cmp.Or(cmp.Compare(ended.stage, m.failure.stage), cmp.Compare(ended.matched, m.failure.matched))
	isClearer := errors.Is(m.failure.cause, memory.ErrNotFound) && !errors.Is(cause, memory.ErrNotFound)
	if !m.failure.isUndecided() && (order > 0 || order == 0 && isClearer || ended.isUndecided()) {
		m.failure = ended
	}
	return false
}

// fault explains the failure in the goal's terms.
func (m *matcher) fault() *memory.Fault {
	fault, isFault := memory.AsFault(m.failure.cause)
	if !isFault {
		fault = &memory.Fault{}
	}
	// Memory that an annotation asks for is missing whoever else may own it.
	fault.Unowned, fault.Unsure = false, m.guessed || m.isExhausted() || errors.Is(m.failure.cause, SharedText)
	if fault.Code == diag.Unsupported || m.failure.stage == factStage {
		return fault
	}
	mismatch := &Mismatch{Subject: m.goal.Subject, Cause: fault.Reason}
	fault.Code, fault.Reason, fault.Held = m.goal.Code, mismatch, m.origin.Describe().String()
	switch wanted := m.failure.within; {
	case m.failure.stage == leftoverStage:
		fault.Code, mismatch.Problem = m.goal.Leftover, Leftover
	case wanted == nil || wanted.Text == "":
		mismatch.Problem = ChangedFrame
	default:
		mismatch.Problem, _ = errors.AsType[Problem](m.failure.cause)
		fault.Clause, mismatch.Text, mismatch.Atom = wanted.Site, wanted.Text, new(m.failure.bindings.ApplyToAtom(*wanted))
	}
	return fault
}
