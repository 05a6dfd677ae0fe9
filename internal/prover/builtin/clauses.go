package builtin

import (
	"slices"

	"floyd/internal/prover/ground"
	"floyd/internal/prover/simplex"
)

// A truth is what the search has assigned to a literal.
type truth int8

const (
	isFalse truth = iota - 1
	unassigned
	isTrue
)

// A node is what the search knows about a formula and its negation.
type node struct {
	// reason is the clause that forced the assignment; it may leave out the
	// literal itself. A decision has none.
	reason   []ground.Bool
	activity float64
	level    int32
	subject  simplex.Var // of a comparison
	// sibling is the next comparison with the same subject, or True.
	sibling ground.Bool
	// evaluatedIn is the scan in which evaluation was found.
	evaluatedIn int32
	kind        ground.BoolKind

	evaluation, asserted, encoded, active, seen bool
}

// A clause is a range of the literal arena. Its first two literals are watched.
type clause struct{ start, end int32 }

type watch struct {
	clause
	// blocker is a literal of the clause: while it is true, the clause needs no visit.
	blocker ground.Bool
}

// A level remembers the sizes of things just before a decision.
type level struct{ trail, bounds, explanations int }

// clauses is the propositional state.
type clauses struct {
	nodes   []node        // by Index
	truth   []truth       // by literal
	watches [][]watch     // by literal: visited when it becomes false
	touched []ground.Bool // the formulas whose entries are in use

	literals   []ground.Bool
	trail      []ground.Bool
	levels     []level
	propagated int
	refuted    bool

	learnt, analysed, negated []ground.Bool
}

func (c *clauses) reset() {
	c.touched, c.literals, c.trail, c.levels = c.touched[:0], c.literals[:0], c.trail[:0], c.levels[:0]
	c.propagated, c.refuted = 0, false
}

func (c *clauses) levelOf(literal ground.Bool) int { return int(c.nodes[literal.Index()].level) }

func (c *clauses) assign(literal ground.Bool, reason []ground.Bool) {
	c.truth[literal], c.truth[literal.Not()] = isTrue, isFalse
	assigned := &c.nodes[literal.Index()]
	assigned.level, assigned.reason = int32(len(c.levels)), reason
	c.trail = append(c.trail, literal)
}

func (s *search) assume(literal ground.Bool) {
	s.levels = append(s.levels, level{len(s.trail), s.tableau.Mark(), len(s.explanations)})
	s.assign(literal, nil)
}

// backtrack undoes every level above target.
func (s *search) backtrack(target int) {
	if target >= len(s.levels) {
		return
	}
	restored := s.levels[target]
	for _, literal := range s.trail[restored.trail:] {
		s.truth[literal], s.truth[literal.Not()] = unassigned, unassigned
	}
	s.trail, s.levels, s.explanations = s.trail[:restored.trail], s.levels[:target], s.explanations[:restored.explanations]
	s.propagated = min(s.propagated, restored.trail)
	s.tableau.Undo(restored.bounds)
}

// addClause adds a clause of encoded literals at any point of the search, going
// back to where it would have forced a literal. It reports whether the clause
// leaves a choice, rather than being settled for good.
func (s *search) addClause(literals ...ground.Bool) bool {
	added, satisfied := s.storeOpenLiterals(literals)
	stored := s.literals[added.start:added.end]
	switch {
	case satisfied:
		return false
	case len(stored) == 0:
		s.refuted = true
		return false
	case len(stored) == 1:
		s.backtrack(0)
		s.assign(stored[0], nil)
		return false
	}
	s.moveBestWatchFirst(stored)
	s.moveBestWatchFirst(stored[1:])
	first, second := stored[0], stored[1]
	s.watches[first] = append(s.watches[first], watch{added, second})
	s.watches[second] = append(s.watches[second], watch{added, first})
	if s.truth[second] != isFalse || s.truth[first] == isTrue {
		return true
	}
	if s.truth[first] == isFalse && s.levelOf(first) == s.levelOf(second) {
		s.backtrack(s.levelOf(second) - 1)
	} else {
		s.backtrack(s.levelOf(second))
		s.assign(first, stored)
	}
	return true
}

// storeOpenLiterals copies a clause to the arena, without repeats and without
// the literals that are false for good.
func (c *clauses) storeOpenLiterals(literals []ground.Bool) (stored clause, satisfied bool) {
	start := len(c.literals)
	for _, literal := range literals {
		entry := &c.nodes[literal.Index()]
		switch {
		case c.truth[literal] != unassigned && entry.level == 0:
			satisfied = satisfied || c.truth[literal] == isTrue
		case entry.seen:
			satisfied = satisfied || slices.Contains(c.literals[start:], literal.Not())
		default:
			entry.seen = true
			c.literals = append(c.literals, literal)
		}
	}
	for _, literal := range c.literals[start:] {
		c.nodes[literal.Index()].seen = false
	}
	return clause{int32(start), int32(len(c.literals))}, satisfied
}

// moveBestWatchFirst prefers a literal that is not false, then the last to become false.
func (c *clauses) moveBestWatchFirst(literals []ground.Bool) {
	for i := 1; i < len(literals) && c.truth[literals[0]] == isFalse; i++ {
		if c.truth[literals[i]] != isFalse || c.levelOf(literals[i]) > c.levelOf(literals[0]) {
			literals[0], literals[i] = literals[i], literals[0]
		}
	}
}

// propagate assigns what the clauses and bounds force. It returns a valid
// clause whose literals are all false, if it meets one.
func (s *search) propagate() (conflict []ground.Bool) {
	for ; s.propagated < len(s.trail); s.propagated++ {
		literal := s.trail[s.propagated]
		if conflict := s.visitWatches(literal.Not()); conflict != nil {
			return conflict
		}
		if conflict := s.assertComparison(literal); conflict != nil {
			return conflict
		}
	}
	return nil
}

func (s *search) visitWatches(falsified ground.Bool) (conflict []ground.Bool) {
	watches := s.watches[falsified]
	s.steps += 2 + len(watches)
	kept := watches[:0]
	for _, watched := range watches {
		if conflict != nil || s.truth[watched.blocker] == isTrue {
			kept = append(kept, watched)
			continue
		}
		literals := s.literals[watched.start:watched.end]
		if literals[0] == falsified {
			literals[0], literals[1] = literals[1], falsified
		}
		other := literals[0]
		watched.blocker = other
		if s.truth[other] != isTrue && s.replaceSecondWatch(literals) {
			s.watches[literals[1]] = append(s.watches[literals[1]], watched)
			continue
		}
		kept = append(kept, watched)
		switch s.truth[other] {
		case isFalse:
			conflict = literals
		case unassigned:
			s.assign(other, literals)
		case isTrue:
		}
	}
	s.watches[falsified] = kept
	return conflict
}

func (c *clauses) replaceSecondWatch(literals []ground.Bool) bool {
	for i := 2; i < len(literals); i++ {
		if c.truth[literals[i]] != isFalse {
			literals[1], literals[i] = literals[i], literals[1]
			return true
		}
	}
	return false
}
