package sat

import (
	"cmp"
	"slices"
)

// A clause is the place of its first literal in the arena. Its length and its glue lie just before that.
// The first two literals are watched. Glue counts the levels that a learned clause joined, and is 0 for a given one.
type clause int32

const noClause clause = 0

const headerSize = 2

type watch struct {
	clause clause
	// blocker is a literal of the clause: while it is true, the clause needs no visit.
	blocker Literal
}

type clauses struct {
	arena   []Literal
	watches [][]watch // by literal: visited when it becomes false
	learned []clause
	room    int // for learned clauses, beyond firstRoom
}

func (c *clauses) literals(of clause) []Literal { return c.arena[of : of+clause(c.arena[of-1])] }

func (c *clauses) glue(of clause) int { return int(c.arena[of-headerSize]) }

func (c *clauses) store(literals []Literal, glue int) clause {
	c.arena = append(c.arena, Literal(glue), Literal(len(literals)))
	stored := clause(len(c.arena))
	c.arena = append(c.arena, literals...)
	c.watches[literals[0]] = append(c.watches[literals[0]], watch{stored, literals[1]})
	c.watches[literals[1]] = append(c.watches[literals[1]], watch{stored, literals[0]})
	if glue > 0 {
		c.learned = append(c.learned, stored)
	}
	return stored
}

// propagate assigns what the clauses force. It returns a clause whose literals are all false, if it meets one.
func (s *Solver) propagate() (conflict clause) {
	for ; s.propagated < len(s.trail) && conflict == noClause; s.propagated++ {
		conflict = s.visitWatches(s.trail[s.propagated].Not())
	}
	return conflict
}

func (s *Solver) visitWatches(falsified Literal) (conflict clause) {
	watches, truths := s.watches[falsified], s.truths
	s.steps += 2 + len(watches)
	kept := 0
visiting:
	for _, watched := range watches {
		if truths[watched.blocker] != isTrue && conflict == noClause {
			literals := s.literals(watched.clause)
			other := literals[0] ^ literals[1] ^ falsified
			if watched.blocker = other; truths[other] != isTrue {
				for i := 2; i < len(literals); i++ {
					if next := literals[i]; truths[next] != isFalse {
						literals[0], literals[1], literals[i] = other, next, falsified
						s.watches[next] = append(s.watches[next], watched)
						continue visiting
					}
				}
				if truths[other] == isFalse {
					conflict = watched.clause
				} else {
					s.assign(other, watched.clause)
				}
			}
		}
		watches[kept] = watched
		kept++
	}
	s.watches[falsified] = watches[:kept]
	return conflict
}

// forget drops the less useful half of the learned clauses, and packs the arena.
func (s *Solver) forget() {
	s.backtrack(0)
	s.room += moreRoom
	slices.SortFunc(s.learned, func(left, right clause) int {
		return cmp.Or(cmp.Compare(s.glue(left), s.glue(right)), cmp.Compare(right, left))
	})
	for _, dropped := range s.learned[len(s.learned)/2:] {
		s.arena[dropped-headerSize] = -1
	}
	for literal := range s.watches {
		s.watches[literal] = s.watches[literal][:0]
	}
	old := s.clauses
	s.arena, s.learned = make([]Literal, 0, len(old.arena)), s.learned[:0]
	s.steps += len(old.arena)
	// Nothing asks for the reasons of what holds at level 0, so they may dangle.
	for next := clause(headerSize); int(next) < len(old.arena); next += clause(len(old.literals(next))) + headerSize {
		if literals := old.literals(next); old.glue(next) >= 0 && !slices.ContainsFunc(literals, s.Holds) {
			s.store(literals, old.glue(next))
		}
	}
}
