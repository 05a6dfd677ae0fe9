package entail

import (
	"floyd/internal/diag"
	"floyd/internal/memory"
	"floyd/internal/term"
)

// CheckNoLeak returns a fault if the state may own memory other than its variables. Its message is a noun phrase.
func CheckNoLeak(s *memory.State) error {
	rest := s.Clone()
	theoryOf(s).DropEmpty(rest)
	return checkEmpty(rest, rest)
}

// checkEmpty is CheckNoLeak for a state that may be spoiled. The memory of origin tells which addresses differ.
func checkEmpty(s, origin *memory.State) error {
	for split := theoryOf(s).SureOpening(s); split != nil; split = theoryOf(s).SureOpening(s) {
		s.Cases(split) // Its one case is s itself.
	}
	origin = origin.WithFactsOf(s)
	err := s.CheckOnlyVariables(origin)
	for _, held := range s.Instances() {
		if err != nil {
			break
		}
		occupied := held.Formals().Apply(shapeOf(s, held.Pattern).occupied)
		err = origin.Require(term.Not(occupied), diag.Leak, leakedInstance{held})
	}
	if fault, leaks := memory.AsFault(err); leaks {
		fault.Facts = origin.Facts()
	}
	return err
}
