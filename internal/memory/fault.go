package memory

import (
	"cmp"
	"errors"
	"slices"

	"floyd/internal/diag"
	"floyd/internal/prover"
	"floyd/internal/term"
)

// A Fault ends a path. It is a finding unless no run follows that path.
type Fault struct {
	Code   diag.Code
	Reason diag.Reason
	// Violation is set if memory is at fault. Reason then ends in it, after whatever callers have added.
	Violation *Violation
	// Unowned is set when the memory may well exist, but no annotation has handed it over.
	Unowned bool
	// Unsure is set when there may be no error: a search for a match gave up, or the model is coarser than C.
	Unsure bool
	// Answer is the prover's word on Goal, when the fault is a goal that it did not prove.
	// Otherwise nobody has asked yet whether the path is feasible.
	Answer *prover.Answer
	Goal   *term.Term
	// Facts, if set, are those of the path with what a match has added to them.
	Facts *prover.Facts
	// Clause is the part of an annotation that failed, and Held the heap that did not match it.
	Clause diag.Site
	Held   string
}

// AsFault returns the fault that an error is, if it is one.
func AsFault(err error) (*Fault, bool) { return errors.AsType[*Fault](err) }

// FaultFor returns a fault that holds of every run along the path.
func FaultFor(code diag.Code, reason diag.Reason) *Fault { return &Fault{Code: code, Reason: reason} }

// NewFault is FaultFor with a reason that has one wording.
func NewFault(code diag.Code, message string) *Fault { return FaultFor(code, diag.Text(message)) }

// Message puts the fault into words.
func (f *Fault) Message(certainty diag.Certainty) string { return f.Reason.Words(certainty) }

func (f *Fault) Error() string { return f.Message(diag.Possible) }

// Require returns a fault unless goal follows from the path.
func (s *State) Require(goal *term.Term, code diag.Code, reason diag.Reason) error {
	if answer := s.doubt(goal); answer != nil {
		return &Fault{Code: code, Reason: reason, Answer: answer, Goal: goal}
	}
	return nil
}

// require is Require for a rule of memory.
func (s *State) require(goal *term.Term, otherwise Violation) error {
	answer := s.doubt(goal)
	if answer == nil {
		return nil
	}
	fault := otherwise.fault()
	fault.Answer, fault.Goal = answer, goal
	return fault
}

// doubt returns the prover's word on a goal, or nil if that is proved.
func (s *State) doubt(goal *term.Term) *prover.Answer {
	if goal.IsTrue() {
		return nil
	}
	if answer := s.Prove(goal); answer.Status != prover.Proved {
		return new(answer)
	}
	return nil
}

// IsCertain reports whether every run that follows a path has a fault, whatever the path leaves open.
func (s *State) IsCertain(fault *Fault) bool {
	switch {
	case fault.Unowned || fault.Unsure:
		return false
	case fault.Goal == nil || fault.Goal.IsFalse():
		return true
	case term.IsGround(fault.Goal) && new(prover.Model).Value(fault.Goal).IsFalse():
		return true
	}
	return s.Proves(term.Not(fault.Goal))
}

// Witness looks for small real inputs that follow the path into a fault.
func (s *State) Witness(fault *Fault, wanted []*term.Term) (prover.Model, bool) {
	faulty := *s
	faulty.Condition = s.WithFacts(cmp.Or(fault.Facts, s.Facts()))
	goal := cmp.Or(fault.Goal, term.False)
	separated := s.WithFacts(faulty.separatedFacts(append(slices.Clip(wanted), goal)...))
	return separated.Refute(goal, wanted)
}
