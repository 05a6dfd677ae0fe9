package builtin

import (
	"slices"

	"floyd/internal/prover/ground"
)

// A choice is a clause that the values must satisfy whenever its guard is
// assigned true. Learnt clauses follow from the others, and so are not choices.
type choice struct {
	guard      ground.Bool
	start, end int32 // in decisions.options, the preferred first
}

// decisions is the state that picks the next literal to assume.
type decisions struct {
	choices []choice
	options []ground.Bool
	cursor  int   // the choice at which the last scan stopped
	scan    int32 // counts the scans, to date the nodes' evaluations

	// active are the formulas that have had a part in a conflict.
	active                 []ground.Bool
	increment              float64
	conflicts, nextRestart int
}

const (
	activityGrowth  = 1.0625
	activityCeiling = 1e100
)

func (d *decisions) reset() {
	*d = decisions{
		choices: d.choices[:0], options: d.options[:0], active: d.active[:0],
		increment: 1, nextRestart: firstRestart,
	}
}

func (s *search) bump(literal ground.Bool) {
	entry := &s.nodes[literal.Index()]
	if !entry.active {
		entry.active = true
		s.active = append(s.active, literal)
	}
	entry.activity += s.increment
}

// decay makes later conflicts count for more than earlier ones.
func (s *search) decay() {
	if s.increment *= activityGrowth; s.increment > activityCeiling {
		s.increment /= activityCeiling
		for _, literal := range s.active {
			s.nodes[literal.Index()].activity /= activityCeiling
		}
	}
}

// decide assumes one more literal, unless the values satisfy every choice.
// What has caused conflicts comes first, as the values have it.
func (s *search) decide() bool {
	s.scan++
	literal, found := s.repair()
	if !found {
		return false
	}
	if contested, found := s.mostActive(); found {
		literal = contested
		if !s.holds(literal) {
			literal = literal.Not()
		}
	}
	s.assume(literal)
	return true
}

func (s *search) mostActive() (best ground.Bool, found bool) {
	s.steps += len(s.active) / 8
	highest := -1.0
	for _, literal := range s.active {
		if s.truth[literal] == unassigned && s.nodes[literal.Index()].activity > highest {
			best, highest, found = literal, s.nodes[literal.Index()].activity, true
		}
	}
	return best, found
}

// repair returns an unassigned option of a choice that the values do not satisfy.
func (s *search) repair() (ground.Bool, bool) {
	for range s.choices {
		s.steps++
		next := s.choices[s.cursor]
		options := s.options[next.start:next.end]
		if s.truth[next.guard] == isTrue && !s.anyHolds(options) {
			for _, option := range options {
				if s.truth[option] == unassigned {
					return option, true
				}
			}
		}
		if s.cursor++; s.cursor == len(s.choices) {
			s.cursor = 0
		}
	}
	return ground.True, false
}

func (s *search) anyHolds(literals []ground.Bool) bool {
	for _, literal := range literals {
		if s.truth[literal] == isTrue {
			return true
		}
	}
	return slices.ContainsFunc(literals, s.holds)
}

// holds reports what is assigned to a literal, or else what the values make of it.
func (s *search) holds(literal ground.Bool) bool {
	if s.truth[literal] != unassigned {
		return s.truth[literal] == isTrue
	}
	entry := &s.nodes[literal.Index()]
	if entry.evaluatedIn != s.scan {
		s.steps++
		entry.evaluatedIn, entry.evaluation = s.scan, s.evaluate(literal)
	}
	return entry.evaluation != literal.IsNegated()
}

// evaluate ignores the literal's sign.
func (s *search) evaluate(literal ground.Bool) bool {
	switch entry := &s.nodes[literal.Index()]; entry.kind {
	case ground.KindAnd:
		for _, conjunct := range s.builder.Conjuncts(literal) {
			if !s.holds(conjunct) {
				return false
			}
		}
		return true
	case ground.KindFlag:
		return false
	default:
		_, bound := s.builder.Comparison(literal)
		return entry.kind.Holds(s.tableau.Value(entry.subject), bound)
	}
}
