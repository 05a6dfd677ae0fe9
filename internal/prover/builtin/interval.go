package builtin

import (
	"slices"

	"floyd/internal/prover/exact"
	"floyd/internal/prover/ground"
	"floyd/internal/prover/simplex"
)

// A limit is one end of an interval. The zero value is no limit.
type limit struct {
	value  exact.Number
	finite bool
}

// An interval has a limit for each simplex.Side.
type interval [2]limit

func (i interval) meet(other interval) interval {
	for side, theirs := range other {
		if !i[side].finite || theirs.finite && simplex.Side(side).Exceeds(i[side].value, theirs.value) {
			i[side] = theirs
		}
	}
	return i
}

func (i interval) join(other interval) interval {
	for side, theirs := range other {
		if !theirs.finite || i[side].finite && simplex.Side(side).Exceeds(theirs.value, i[side].value) {
			i[side] = theirs
		}
	}
	return i
}

func (i interval) isEmpty() bool {
	lower, upper := i[simplex.Lower], i[simplex.Upper]
	return lower.finite && upper.finite && lower.value.Cmp(upper.value) > 0
}

// A restriction confines one expression to an interval.
type restriction struct {
	subject ground.Int
	within  interval
}

// boundDerivedTerms gives each ite and quotient the bounds that follow from
// those of its operands. A sum of n ites is then bounded at once, where case
// splits would take 2^n steps. It runs before any decision, so the bounds hold
// for good and need no reason.
func (s *search) boundDerivedTerms(budget int) {
	slices.Sort(s.derived) // operands come before what is made of them
	for _, atom := range s.derived {
		if s.spent() > budget {
			return
		}
		var within interval
		if s.builder.IntKind(atom) == ground.KindIte {
			within = s.iteInterval(atom, maxNesting)
		} else {
			within = s.quotientInterval(atom)
		}
		subject := s.variable(atom)
		for side, end := range within {
			bound := simplex.Bound{Limit: end.value, Reason: simplex.Reason(ground.True)}
			if end.finite && !s.tableau.Assert(subject, simplex.Side(side), bound) {
				s.refuted = true
				return
			}
		}
		s.propagateBounds(subject)
	}
}

func (s *search) iteInterval(ite ground.Int, nesting int) interval {
	condition, branches := s.builder.Condition(ite), s.builder.Operands(ite)
	then, thenIsPossible := s.branchInterval(condition, branches[0], nesting)
	otherwise, otherwiseIsPossible := s.branchInterval(condition.Not(), branches[1], nesting)
	switch {
	case !thenIsPossible:
		return otherwise
	case !otherwiseIsPossible:
		return then
	}
	return then.join(otherwise)
}

// branchInterval bounds branch on the assumption that condition holds, if it can.
func (s *search) branchInterval(condition ground.Bool, branch ground.Int, nesting int) (within interval, possible bool) {
	outer := len(s.given)
	if possible = s.suppose(condition, maxNesting); possible {
		within = s.intervalOf(branch)
		if nesting > 0 && len(s.given) > 0 && s.builder.IntKind(branch) == ground.KindIte {
			within = within.meet(s.iteInterval(branch, nesting-1))
		}
	}
	s.given = s.given[:outer]
	return within, possible
}

// suppose adds to s.given what condition plainly says, and reports whether it may hold.
func (s *search) suppose(condition ground.Bool, nesting int) bool {
	s.steps++
	if s.truth[condition] != unassigned {
		return s.truth[condition] == isTrue
	}
	subject, bound := s.builder.Comparison(condition)
	var within interval
	switch kind := s.builder.BoolKind(condition); {
	case kind == ground.KindAtMost && condition.IsNegated():
		within[simplex.Lower] = limit{bound.Add(one), true}
	case kind == ground.KindAtMost:
		within[simplex.Upper] = limit{bound, true}
	case condition.IsNegated() || nesting == 0:
		return true
	case kind == ground.KindEqual:
		within = interval{{bound, true}, {bound, true}}
	default:
		return !slices.ContainsFunc(s.builder.Conjuncts(condition), func(conjunct ground.Bool) bool {
			return !s.suppose(conjunct, nesting-1)
		})
	}
	s.given = append(s.given, restriction{subject, within})
	return !s.intervalOf(subject).isEmpty()
}

func (s *search) quotientInterval(quotient ground.Int) interval {
	dividend, divisor, found := s.quotientByPositive(quotient)
	if !found {
		return interval{}
	}
	within := s.intervalOf(dividend)
	for side := range within {
		within[side].value = within[side].value.Div(divisor)
	}
	return within
}

func (s *search) intervalOf(expression ground.Int) interval {
	if s.builder.IntKind(expression) != ground.KindSum {
		return s.knownInterval(expression)
	}
	summands, constant := s.builder.Linear(expression)
	total := interval{{constant, true}, {constant, true}}
	for i := 0; i < len(summands) && (total[simplex.Lower].finite || total[simplex.Upper].finite); i++ {
		coefficient, within := summands[i].Coefficient, s.knownInterval(summands[i].Atom)
		for side, sum := range total {
			end := within[simplex.Side(side).Through(coefficient)]
			total[side] = limit{sum.value.AddMul(coefficient, end.value), sum.finite && end.finite}
		}
	}
	return total.meet(s.knownInterval(expression))
}

// knownInterval returns the bounds that are stated or supposed for expression itself.
func (s *search) knownInterval(expression ground.Int) (within interval) {
	s.steps += 2 + len(s.given)/4
	if variable, found := s.lookUp(expression); found {
		for side := range within {
			if bound := s.tableau.Bound(variable, simplex.Side(side)); bound != nil {
				within[side] = limit{bound.Limit, true}
			}
		}
	}
	for i := range s.given {
		if s.given[i].subject == expression {
			within = within.meet(s.given[i].within)
		}
	}
	return within
}
