package heap

import (
	"slices"

	"floyd/internal/diag"
	"floyd/internal/prover"
	"floyd/internal/term"
)

// CheckNoLeak returns a fault if the state may own memory other than its variables.
func (s *State) CheckNoLeak() error {
	rest := s.Clone()
	rest.settle()
	return rest.checkEmpty(rest)
}

// checkEmpty is CheckNoLeak for a state that may be spoiled. The judge proves things for it.
// The fault's message is a noun phrase.
func (s *State) checkEmpty(judge *State) error {
	for {
		at := slices.IndexFunc(s.instances, (*instance).isWrapper)
		if at < 0 {
			break
		}
		s.unfold(s.instances[at], false)
	}
	judge = judge.Clone()
	judge.facts = s.facts
	require := func(isEmpty *term.Term, what func() string, site diag.Site) error {
		answer := judge.Prove(isEmpty)
		if answer.Status == prover.Proved {
			return nil
		}
		fault := &Fault{Code: diag.Leak, Message: what(), Answer: &answer, Goal: isEmpty, Facts: judge.facts}
		if site.Fragment != nil {
			fault.Remarks = []diag.Remark{{Message: "allocated here", Site: site}}
		}
		return fault
	}
	for _, r := range s.regions {
		if r.storage == Automatic || r.storage == Static || r.isEmpty() {
			continue
		}
		isEmpty := term.Bool(len(r.fixed) == 0 && len(r.blocks) == 0)
		for _, g := range r.floating {
			isEmpty = term.And(isEmpty, g.to.AtMost(g.from))
		}
		if err := require(isEmpty, r.describe, r.site); err != nil {
			return err
		}
	}
	for _, held := range s.instances {
		occupied := bindFormals(held.pattern, held.values).Apply(s.world.shapeOf(held.pattern).occupied)
		if err := require(term.Not(occupied), func() string { return "`" + held.spell(&Namer{}) + "`" }, diag.Site{}); err != nil {
			return err
		}
	}
	return nil
}
