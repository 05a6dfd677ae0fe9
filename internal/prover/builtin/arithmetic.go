package builtin

import (
	"floyd/internal/prover/exact"
	"floyd/internal/prover/ground"
	"floyd/internal/prover/simplex"
)

var one = exact.Int(1)

// A quantity is the expression that a variable of the tableau stands for.
type quantity struct {
	expression ground.Int
	// comparisons is the first comparison of it, or True. Nodes link the rest.
	comparisons ground.Bool
}

// arithmetic links comparisons to bounds in the tableau.
type arithmetic struct {
	tableau    simplex.Tableau
	variables  []simplex.Var // by expression: its variable plus one, or 0
	quantities []quantity    // by variable
	derived    []ground.Int  // the ites and quotients
	// stepsTaken has the first ite that takes each step.
	stepsTaken map[conditionalStep]stepTaken
	// explanations holds the reasons of comparisons that bounds have decided.
	explanations []ground.Bool

	given    []restriction
	terms    []simplex.Term
	conflict []ground.Bool
}

func (a *arithmetic) reset() {
	a.tableau.Reset()
	a.stepsTaken = emptied(a.stepsTaken)
	a.quantities, a.derived, a.explanations = a.quantities[:0], a.derived[:0], a.explanations[:0]
}

// emptied reuses a map unless it is large, for then clearing it would cost
// every later query more than the query itself.
func emptied[K comparable, V any](used map[K]V) map[K]V {
	if used == nil || len(used) > 64 {
		return map[K]V{}
	}
	clear(used)
	return used
}

func (a *arithmetic) lookUp(expression ground.Int) (simplex.Var, bool) {
	if int(expression) >= len(a.variables) {
		return 0, false
	}
	return a.variables[expression] - 1, a.variables[expression] != 0
}

// arithmeticConflict returns the tableau's conflict as a clause, in scratch memory.
func (a *arithmetic) arithmeticConflict() []ground.Bool {
	a.conflict = a.conflict[:0]
	for _, reason := range a.tableau.Conflict() {
		a.conflict = append(a.conflict, ground.Bool(reason).Not())
	}
	return a.conflict
}

// assertComparison tells the tableau what a literal says about its subject. A
// disequality is no bound, and waits for splitDisequalities.
func (s *search) assertComparison(literal ground.Bool) (conflict []ground.Bool) {
	entry := &s.nodes[literal.Index()]
	_, limit := s.builder.Comparison(literal)
	bound := simplex.Bound{Limit: limit, Reason: simplex.Reason(literal)}
	mark, consistent := s.tableau.Mark(), true
	switch {
	case entry.kind == ground.KindAtMost && literal.IsNegated():
		bound.Limit = limit.Add(one)
		consistent = s.tableau.Assert(entry.subject, simplex.Lower, bound)
	case entry.kind == ground.KindAtMost:
		consistent = s.tableau.Assert(entry.subject, simplex.Upper, bound)
	case entry.kind == ground.KindEqual && !literal.IsNegated():
		consistent = s.tableau.Assert(entry.subject, simplex.Lower, bound) &&
			s.tableau.Assert(entry.subject, simplex.Upper, bound)
	}
	if !consistent {
		return s.arithmeticConflict()
	}
	if s.tableau.Mark() != mark {
		s.propagateBounds(entry.subject)
	}
	return nil
}

// propagateBounds assigns the comparisons of subject that its bounds decide.
func (s *search) propagateBounds(subject simplex.Var) {
	lower, upper := s.tableau.Bound(subject, simplex.Lower), s.tableau.Bound(subject, simplex.Upper)
	for next := s.quantities[subject].comparisons; next != ground.True; next = s.nodes[next.Index()].sibling {
		s.steps++
		if s.truth[next] != unassigned {
			continue
		}
		_, limit := s.builder.Comparison(next)
		switch {
		case lower != nil && lower.Limit.Cmp(limit) > 0:
			s.imply(next.Not(), lower)
		case upper == nil || upper.Limit.Cmp(limit) > 0:
		case s.nodes[next.Index()].kind == ground.KindAtMost:
			s.imply(next, upper)
		case !upper.Limit.Equal(limit):
			s.imply(next.Not(), upper)
		case lower != nil && lower.Limit.Equal(limit):
			s.imply(next, lower, upper)
		}
	}
}

func (s *search) imply(literal ground.Bool, causes ...*simplex.Bound) {
	start := len(s.explanations)
	for _, cause := range causes {
		s.explanations = append(s.explanations, ground.Bool(cause.Reason).Not())
	}
	s.assign(literal, s.explanations[start:])
}
