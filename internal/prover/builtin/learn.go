package builtin

import (
	"slices"

	"floyd/internal/prover/ground"
)

// learn resolves a falsified clause with the reasons of its literals until one
// is left from the latest level, and adds the result, which undoes that level.
func (s *search) learn(conflict []ground.Bool) {
	latest := 0
	for _, literal := range conflict {
		latest = max(latest, s.levelOf(literal))
	}
	if latest == 0 {
		s.refuted = true
		return
	}
	s.learnt, s.analysed = s.learnt[:0], s.analysed[:0]
	pending, position := s.absorb(conflict, latest), len(s.trail)-1
	for ; ; position-- {
		assigned := &s.nodes[s.trail[position].Index()]
		if !assigned.seen {
			continue
		}
		if pending--; pending == 0 {
			break
		}
		pending += s.absorb(assigned.reason, latest)
	}
	s.learnt = append(slices.DeleteFunc(s.learnt, s.isRedundant), s.trail[position].Not())
	for _, literal := range s.analysed {
		s.nodes[literal.Index()].seen = false
	}
	s.decay()
	s.addClause(s.learnt...)
}

// absorb takes in the literals not seen before. Those of earlier levels go to
// the learnt clause; it returns how many are of the latest.
func (s *search) absorb(literals []ground.Bool, latest int) (pending int) {
	s.steps += 2 * len(literals)
	for _, literal := range literals {
		entry := &s.nodes[literal.Index()]
		if entry.seen || entry.level == 0 {
			continue
		}
		entry.seen = true
		s.analysed = append(s.analysed, literal)
		s.bump(literal)
		if int(entry.level) == latest {
			pending++
		} else {
			s.learnt = append(s.learnt, literal)
		}
	}
	return pending
}

// isRedundant reports whether the rest of the learnt clause forces literal to be false.
func (s *search) isRedundant(literal ground.Bool) bool {
	reason := s.nodes[literal.Index()].reason
	for _, cause := range reason {
		if entry := &s.nodes[cause.Index()]; !entry.seen && entry.level > 0 {
			return false
		}
	}
	return len(reason) > 0
}
