// Package sat decides whether clauses of propositional logic can all hold, by clause learning.
// Its work is counted and not timed, so the same calls always give the same answers.
package sat

import (
	"context"
	"slices"

	"floyd/internal/prover/ground"
)

// A Literal is twice the number of a variable, plus 1 for its negation.
type Literal int32

// Not returns the negation of l.
func (l Literal) Not() Literal { return l ^ 1 }

func (l Literal) variable() int32 { return int32(l >> 1) }

// A truth is what the search has assigned to a literal.
type truth int8

const (
	isFalse truth = iota - 1
	unassigned
	isTrue
)

// A variable is what the search knows of a literal and its negation.
type variable struct {
	reason clause // which forced it, or noClause
	level  int32
	phase  Literal // the literal that it was last given
	isSeen bool
}

// A Solver holds clauses, to which more can be added between searches. The zero value has none.
type Solver struct {
	clauses
	order
	analysis
	variables  []variable
	truths     []truth // by literal
	trail      []Literal
	levels     []int // the length of the trail before each decision
	propagated int
	isRefuted  bool
	steps      int
}

// Steps measures the work so far. A step takes some ten nanoseconds.
func (s *Solver) Steps() int { return s.steps }

// NewVariable returns the literal of a new variable.
func (s *Solver) NewVariable() Literal {
	literal := Literal(2 * len(s.variables))
	s.variables = append(s.variables, variable{phase: literal.Not()})
	s.truths, s.watches = append(s.truths, unassigned, unassigned), append(s.watches, nil, nil)
	s.enrol(literal.variable())
	return literal
}

// Add adds the clause that one of the literals holds. It forgets the model.
func (s *Solver) Add(literals ...Literal) {
	s.backtrack(0)
	s.steps += stepsPerClause
	open := s.learnt[:0]
	for _, literal := range literals {
		switch {
		case s.truths[literal] == isTrue, slices.Contains(open, literal.Not()):
			return
		case s.truths[literal] == unassigned && !slices.Contains(open, literal):
			open = append(open, literal)
		}
	}
	switch s.learnt = open; len(open) {
	case 0:
		s.isRefuted = true
	case 1:
		s.assign(open[0], noClause)
	default:
		s.store(open, 0)
	}
}

// Holds reports whether a literal is true in the model that the last search found.
func (s *Solver) Holds(literal Literal) bool { return s.truths[literal] == isTrue }

// Solve decides whether the clauses and the assumptions can all hold, in at most about budget more steps.
func (s *Solver) Solve(ctx context.Context, budget int, assumptions ...Literal) ground.Status {
	s.backtrack(0)
	for limit, conflicts := s.steps+budget, 0; !s.isRefuted; {
		if conflict := s.propagate(); conflict != noClause {
			s.learn(conflict)
			if conflicts++; s.steps > limit || conflicts%conflictsPerPoll == 0 && ctx.Err() != nil {
				return ground.Unknown
			}
			continue
		}
		if s.isStuck() {
			s.backtrack(min(len(assumptions), len(s.levels)))
		}
		if len(s.learned) > s.room+firstRoom {
			s.forget()
		}
		decision, isOpen := s.nextDecision(assumptions)
		switch {
		case !isOpen:
			return ground.Sat
		case s.truths[decision] == isFalse:
			return ground.Unsat
		}
		s.levels = append(s.levels, len(s.trail))
		if s.truths[decision] == unassigned {
			s.assign(decision, noClause)
		}
	}
	return ground.Unsat
}

// nextDecision gives each assumption a level, and then picks the most active variable.
func (s *Solver) nextDecision(assumptions []Literal) (Literal, bool) {
	if len(s.levels) < len(assumptions) {
		return assumptions[len(s.levels)], true
	}
	for len(s.heap) > 0 {
		s.steps += stepsPerPick
		if phase := s.variables[s.pop()].phase; s.truths[phase] == unassigned {
			return phase, true
		}
	}
	return 0, false
}

func (s *Solver) assign(literal Literal, reason clause) {
	s.truths[literal], s.truths[literal.Not()] = isTrue, isFalse
	s.variables[literal.variable()] = variable{reason: reason, level: int32(len(s.levels)), phase: literal}
	s.trail = append(s.trail, literal)
}

// backtrack undoes every level above target.
func (s *Solver) backtrack(target int) {
	if target >= len(s.levels) {
		return
	}
	kept := s.levels[target]
	for _, literal := range s.trail[kept:] {
		s.truths[literal], s.truths[literal.Not()] = unassigned, unassigned
		s.push(literal.variable())
	}
	s.trail, s.levels, s.propagated = s.trail[:kept], s.levels[:target], min(s.propagated, kept)
}
