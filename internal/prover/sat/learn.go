package sat

import "slices"

// analysis is the state of learning from conflicts.
type analysis struct {
	learnt, seen []Literal
	// levelStamps has, for each level, the last conflict whose learnt clause touched it.
	levelStamps []int
	conflicts   int
	// recentGlue and usualGlue are moving averages, and lastRestart a number of conflicts.
	recentGlue, usualGlue int
	lastRestart           int
}

// learn resolves a falsified clause with the reasons of its literals until one is left from the latest level.
// It adds the result, and goes back to where that forces a literal.
func (s *Solver) learn(conflict clause) {
	if len(s.levels) == 0 {
		s.isRefuted = true
		return
	}
	s.conflicts++
	s.learnt, s.seen = append(s.learnt[:0], 0), s.seen[:0]
	position := len(s.trail) - 1
	for pending := s.absorb(conflict); ; position-- {
		if assigned := s.variables[s.trail[position].variable()]; assigned.isSeen {
			if pending--; pending == 0 {
				break
			}
			pending += s.absorb(assigned.reason)
		}
	}
	s.learnt[0] = s.trail[position].Not()
	glue := s.stampLevels()
	s.learnt = s.learnt[:1+len(slices.DeleteFunc(s.learnt[1:], func(literal Literal) bool { return s.isImplied(literal, maxImplicationDepth) }))]
	for _, literal := range s.seen {
		s.variables[literal.variable()].isSeen = false
	}
	s.decay()
	s.recentGlue += (glue*averageScale - s.recentGlue) / recentConflicts
	s.usualGlue += (glue*averageScale - s.usualGlue) / min(s.conflicts, usualConflicts)
	s.addLearnt(glue)
}

// absorb takes in the literals not seen before. Those of earlier levels go to the learnt clause, and it counts the others.
func (s *Solver) absorb(reason clause) (pending int) {
	for _, literal := range s.literals(reason) {
		s.steps++
		if entry := &s.variables[literal.variable()]; !entry.isSeen && entry.level > 0 {
			s.see(literal)
			s.bump(literal.variable())
			s.steps += stepsPerPick
			if int(entry.level) == len(s.levels) {
				pending++
			} else {
				s.learnt = append(s.learnt, literal)
			}
		}
	}
	return pending
}

func (s *Solver) see(literal Literal) {
	s.variables[literal.variable()].isSeen = true
	s.seen = append(s.seen, literal)
}

func (s *Solver) levelOf(literal Literal) int { return int(s.variables[literal.variable()].level) }

// stampLevels marks the levels of the learnt clause, and counts them.
func (s *Solver) stampLevels() (count int) {
	for len(s.levelStamps) <= len(s.levels) {
		s.levelStamps = append(s.levelStamps, 0)
	}
	for _, literal := range s.learnt {
		if stamp := &s.levelStamps[s.levelOf(literal)]; *stamp != s.conflicts {
			*stamp = s.conflicts
			count++
		}
	}
	return count
}

// isImplied reports whether the rest of the learnt clause forces the value of a literal from an earlier level.
func (s *Solver) isImplied(literal Literal, depth int) bool {
	reason := s.variables[literal.variable()].reason
	if reason == noClause || depth == 0 || s.levelStamps[s.levelOf(literal)] != s.conflicts {
		return false
	}
	for _, cause := range s.literals(reason) {
		s.steps++
		if entry := s.variables[cause.variable()]; !entry.isSeen && entry.level > 0 && cause.variable() != literal.variable() {
			if !s.isImplied(cause, depth-1) {
				return false
			}
			s.see(cause)
		}
	}
	return true
}

func (s *Solver) addLearnt(glue int) {
	if len(s.learnt) == 1 {
		s.backtrack(0)
		s.assign(s.learnt[0], noClause)
		return
	}
	for i := 2; i < len(s.learnt); i++ {
		if s.levelOf(s.learnt[i]) > s.levelOf(s.learnt[1]) {
			s.learnt[1], s.learnt[i] = s.learnt[i], s.learnt[1]
		}
	}
	s.backtrack(s.levelOf(s.learnt[1]))
	s.assign(s.learnt[0], s.store(s.learnt, glue))
}

// isStuck reports whether the latest clauses are worse than usual, so that the search should start again.
func (a *analysis) isStuck() bool {
	if a.conflicts < a.lastRestart+recentConflicts || a.recentGlue <= a.usualGlue+a.usualGlue/8 {
		return false
	}
	a.lastRestart = a.conflicts
	return true
}
