package memory

import (
	"iter"
	"slices"

	"floyd/internal/prover"
	"floyd/internal/symbolic"
	"floyd/internal/term"
)

// A Span is the bytes from one address up to another.
type Span struct{ From, To symbolic.Value }

// mentions is true if some fact speaks of the variable.
func (s *State) mentions(variable *term.Term) bool {
	bearing, _ := s.Bearing(variable)
	return len(bearing) > 0
}

// separatedFacts returns the path condition, and that owned objects are not null and lie apart.
// It leaves out the task's own objects whose addresses neither the facts nor the terms mention.
func (s *State) separatedFacts(terms ...*term.Term) *prover.Facts {
	facts := s.factsWithConstants(terms)
	var spans []Span
	for _, r := range s.regions {
		if r.storage != Borrowed {
			if !s.mentions(r.base) && !slices.ContainsFunc(terms, func(t *term.Term) bool { return term.Contains(t, r.base) }) {
				continue
			}
			facts = facts.With(term.Lt(term.Int(0), r.base))
		}
		if r.isConstant() || len(spans) >= maxSeparated {
			continue
		}
		own := r.spans()
		for _, one := range own {
			for _, other := range spans {
				facts = facts.With(apart(one, other))
			}
			spans = append(spans, one)
		}
	}
	for _, held := range s.instances {
		if len(spans) >= maxSeparated {
			break
		}
		others := spans
		for _, one := range s.world.patterns.Owned(held) {
			for _, other := range others {
				facts = facts.With(apart(one, other))
			}
			spans = append(spans, one)
		}
	}
	return facts
}

// factsWithConstants returns the path condition, that no literal or function that bears on the terms is null,
// and that the functions differ. Neither is among the state's regions.
func (s *State) factsWithConstants(terms []*term.Term) *prover.Facts {
	facts := s.Facts()
	bearing, _ := s.Bearing(terms...)
	var seen, functions []*term.Term
	for _, t := range slices.Concat(terms, bearing) {
		term.EachVar(t, func(variable *term.Term) {
			kind := symbolic.KindOf(variable)
			if kind != symbolic.StringLiteral && kind != symbolic.Function || hasTerm(seen, variable) {
				return
			}
			seen, facts = append(seen, variable), facts.With(term.Lt(term.Int(0), variable))
			if kind == symbolic.Function && len(functions) < maxSeparated {
				for _, other := range functions {
					facts = facts.With(term.Ne(variable, other))
				}
				functions = append(functions, variable)
			}
		})
	}
	return facts
}

// spans returns the addresses of the region's runs of adjacent segments.
func (r *region) spans() []Span {
	var spans []Span
	for _, g := range r.Segments() {
		from, to := r.address(g.From), r.address(g.To)
		if last := len(spans) - 1; last >= 0 && spans[last].To.Same(from) {
			spans[last].To = to
		} else {
			spans = append(spans, Span{from, to})
		}
	}
	return spans
}

func apart(one, other Span) *term.Term {
	return term.Or(one.To.AtMost(other.From), other.To.AtMost(one.From), one.To.AtMost(one.From), other.To.AtMost(other.From))
}

// OwnsAlone reports whether the byte at an address is plainly in memory that nothing else can overlap.
func (s *State) OwnsAlone(address symbolic.Value) bool {
	owner := s.owning(address)
	return owner != nil && !owner.isConstant()
}

// OwnedAlone yields, for each segment with constant bounds, an address of which OwnsAlone holds.
func (s *State) OwnedAlone() iter.Seq[symbolic.Value] {
	return func(yield func(symbolic.Value) bool) {
		for _, r := range s.regions {
			for _, g := range r.Fixed {
				if !r.isConstant() && !yield(r.address(g.From)) {
					return
				}
			}
		}
	}
}

func hasTerm(terms []*term.Term, wanted *term.Term) bool {
	return slices.ContainsFunc(terms, func(t *term.Term) bool { return term.Same(t, wanted) })
}
