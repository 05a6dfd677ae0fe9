package memory

import "floyd/internal/term"

// A Split asks for a case distinction, after which the operation is to be tried again.
type Split struct {
	Rule Rule
	// IsSure is set when there is only one case, so that the split costs nothing.
	IsSure bool
	// Speculative is set when the operation may well fail in each of the cases too.
	Speculative bool
}

func (*Split) Error() string { return "a case distinction is needed" }

// A Rule is a way to tell cases apart, such as deciding a condition or unfolding an instance.
type Rule interface {
	// Cases returns states that together cover s. It may leave out infeasible ones, and it uses s up.
	Cases(s *State) []*State
}

// Cases applies a split's rule. It uses s up.
func (s *State) Cases(split *Split) []*State { return split.Rule.Cases(s) }

// SplitOn asks for the cases in which condition holds and does not.
func SplitOn(condition *term.Term) *Split { return &Split{Rule: decision{condition}} }

// ask returns the value of a formula, or asks for both cases.
func (s *State) ask(formula *term.Term) (bool, error) {
	if holds, known := s.Decide(formula); known || s.Glance(formula) {
		return holds || !known, nil
	}
	return false, SplitOn(formula)
}

type decision struct{ condition *term.Term }

func (d decision) Cases(s *State) []*State {
	negation := term.Not(d.condition)
	switch {
	case s.Glance(d.condition):
		s.Assume(d.condition)
		return []*State{s}
	case s.Glance(negation):
		s.Assume(negation)
		return []*State{s}
	}
	other := s.Clone()
	s.Assume(d.condition)
	other.Assume(negation)
	return []*State{s, other}
}
