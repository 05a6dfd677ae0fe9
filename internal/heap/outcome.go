package heap

import (
	"errors"

	"floyd/internal/diag"
	"floyd/internal/prover"
	"floyd/internal/term"
)

// A Fault ends a path. It is a finding unless no run follows that path.
type Fault struct {
	Code    diag.Code
	Message string
	Remarks []diag.Remark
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

func (f *Fault) Error() string { return f.Message }

// NewFault returns a fault that holds of every run along the path.
func NewFault(code diag.Code, message string) *Fault {
	return &Fault{Code: code, Message: message}
}

// A Split asks for a case distinction, after which the operation is to be tried again.
type Split struct {
	// Either a condition to decide or an instance to unfold.
	condition *term.Term
	instance  *instance
	fromEnd   bool
	// cutAt, if set, has the instance cut after so many steps instead.
	cutAt *term.Term
	// Speculative is set when the operation may well fail in each of the cases too.
	Speculative bool
}

func (*Split) Error() string { return "a case distinction is needed" }

// isSure reports whether there is only one case.
func (s *Split) isSure() bool { return s.instance != nil && s.instance.isWrapper() }

// SplitOn asks for the cases in which condition holds and does not.
func SplitOn(condition *term.Term) *Split { return &Split{condition: condition} }

// Cases returns states that together cover s.
// Those that are plainly infeasible are left out. It uses s up.
func (s *State) Cases(split *Split) []*State {
	if split.cutAt != nil {
		s.cutRow(split.instance, split.cutAt)
		return []*State{s}
	}
	if split.instance != nil {
		return s.unfold(split.instance, split.fromEnd)
	}
	negation := term.Not(split.condition)
	switch {
	case s.Glance(split.condition):
		s.Assume(split.condition)
		return []*State{s}
	case s.Glance(negation):
		s.Assume(negation)
		return []*State{s}
	}
	other := s.Clone()
	s.Assume(split.condition)
	other.Assume(negation)
	return []*State{s, other}
}

// Require returns a fault unless goal follows from the path.
func (s *State) Require(goal *term.Term, code diag.Code, message string) error {
	if goal.IsTrue() {
		return nil
	}
	answer := s.Prove(goal)
	if answer.Status == prover.Proved {
		return nil
	}
	return &Fault{Code: code, Message: message, Answer: &answer, Goal: goal}
}
