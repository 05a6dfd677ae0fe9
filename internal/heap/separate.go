package heap

import (
	"slices"

	"floyd/internal/prover"
	"floyd/internal/term"
)

// maxSeparated bounds the regions that the prover is told lie pairwise apart.
const maxSeparated = 48

// mentions is true if some fact speaks of the variable.
func (s *State) mentions(variable *term.Term) bool {
	bearing, _ := s.world.prover.Bearing(s.facts, []*term.Term{variable})
	return len(bearing) > 0
}

// separatedFacts returns the path condition, and that owned objects are not null and lie apart.
// It leaves out the task's own objects whose addresses neither the facts nor the terms mention.
func (s *State) separatedFacts(terms ...*term.Term) *prover.Facts {
	facts := s.factsWithLiterals(terms)
	var spans [][2]Value
	for _, r := range s.regions {
		if r.storage != Borrowed {
			if !s.mentions(r.base) && !slices.ContainsFunc(terms, func(t *term.Term) bool { return term.Contains(t, r.base) }) {
				continue
			}
			facts = facts.With(term.Lt(term.Int(0), r.base))
		}
		if r.readOnly || len(spans) >= maxSeparated {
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
		known := s.world.shapeOf(held.pattern)
		if known.anchor == nil || len(spans) >= maxSeparated {
			continue
		}
		// A byte of an instance's first node and of its last, or empty spans if it is vacant.
		formals, others := bindFormals(held.pattern, held.values), spans
		for _, address := range [...]*term.Term{known.anchor, known.lastAnchor} {
			if address == nil {
				continue
			}
			anchor := ValueOf(formals.Apply(address))
			one := [2]Value{anchor, Choose(formals.Apply(known.vacant), anchor, anchor.Plus(Constant(1)))}
			for _, other := range others {
				facts = facts.With(apart(one, other))
			}
			spans = append(spans, one)
		}
	}
	return facts
}

// factsWithLiterals returns the path condition, and that no literal that bears on the terms is null.
// A literal is not among the state's regions.
func (s *State) factsWithLiterals(terms []*term.Term) *prover.Facts {
	facts := s.facts
	bearing, _ := s.world.prover.Bearing(facts, terms)
	var literals []*term.Term
	for _, t := range slices.Concat(terms, bearing) {
		term.EachVar(t, func(variable *term.Term) {
			if _, isLiteral := literalText(variable.Name()); isLiteral && indexOf(literals, variable) < 0 {
				literals = append(literals, variable)
				facts = facts.With(term.Lt(term.Int(0), variable))
			}
		})
	}
	return facts
}

// spans returns the addresses of the region's runs of adjacent segments.
func (r *region) spans() [][2]Value {
	var spans [][2]Value
	for _, g := range r.segments() {
		from, to := r.address(g.from), r.address(g.to)
		if last := len(spans) - 1; last >= 0 && spans[last][1].Same(from) {
			spans[last][1] = to
		} else {
			spans = append(spans, [2]Value{from, to})
		}
	}
	return spans
}

func apart(one, other [2]Value) *term.Term {
	return term.Or(one[1].AtMost(other[0]), other[1].AtMost(one[0]), one[1].AtMost(one[0]), other[1].AtMost(other[0]))
}
