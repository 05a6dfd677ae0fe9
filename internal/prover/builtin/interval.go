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

// A restriction confines one expression to an interval. The zero value confines nothing.
type restriction struct {
	subject ground.Int
	within  interval
}

// boundDerivedTerms gives each ite and quotient the bounds that follow from
// those of its operands. A sum of n ites is then bounded at once, where case
// splits would take 2^n steps. It runs before any decision, so the bounds hold
// for good and need no reason.
func (s *search) boundDerivedTerms() {
	slices.Sort(s.derived) // operands come before what is made of them
	for _, atom := range s.derived {
		var within interval
		if s.builder.IntKind(atom) == ground.KindIte {
			within = s.iteInterval(atom)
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

func (s *search) iteInterval(ite ground.Int) interval {
	condition, branches := s.builder.Condition(ite), s.builder.Operands(ite)
	then, thenIsPossible := s.branchInterval(condition, branches[0])
	otherwise, otherwiseIsPossible := s.branchInterval(condition.Not(), branches[1])
	switch {
	case !thenIsPossible:
		return otherwise
	case !otherwiseIsPossible:
		return then
	}
	return then.join(otherwise)
}

// branchInterval bounds branch on the assumption that condition holds, if it can.
func (s *search) branchInterval(condition ground.Bool, branch ground.Int) (within interval, possible bool) {
	if s.truth[condition] == isFalse {
		return interval{}, false
	}
	var given restriction
	if s.builder.BoolKind(condition) == ground.KindAtMost {
		subject, bound := s.builder.Comparison(condition)
		given.subject = subject
		if condition.IsNegated() {
			given.within[simplex.Lower] = limit{bound.Add(one), true}
		} else {
			given.within[simplex.Upper] = limit{bound, true}
		}
		if s.intervalOf(subject, given).isEmpty() {
			return interval{}, false
		}
	}
	return s.intervalOf(branch, given), true
}

func (s *search) quotientInterval(quotient ground.Int) interval {
	operands := s.builder.Operands(quotient)
	divisor, isConstant := s.builder.Constant(operands[1])
	if !isConstant || divisor.Sign() <= 0 {
		return interval{}
	}
	within := s.intervalOf(operands[0], restriction{})
	for side := range within {
		within[side].value = within[side].value.Div(divisor)
	}
	return within
}

func (s *search) intervalOf(expression ground.Int, given restriction) interval {
	summands, constant := s.builder.Linear(expression)
	total := interval{{constant, true}, {constant, true}}
	for i := 0; i < len(summands) && (total[simplex.Lower].finite || total[simplex.Upper].finite); i++ {
		s.steps += 2
		coefficient, within := summands[i].Coefficient, s.knownInterval(summands[i].Atom, given)
		for side, sum := range total {
			end := within[simplex.Side(side).Through(coefficient)]
			total[side] = limit{sum.value.AddMul(coefficient, end.value), sum.finite && end.finite}
		}
	}
	return total.meet(s.knownInterval(expression, given))
}

// knownInterval returns the bounds that are stated for expression itself.
func (s *search) knownInterval(expression ground.Int, given restriction) (within interval) {
	if variable, found := s.lookUp(expression); found {
		for side := range within {
			if bound := s.tableau.Bound(variable, simplex.Side(side)); bound != nil {
				within[side] = limit{bound.Limit, true}
			}
		}
	}
	if expression == given.subject {
		return within.meet(given.within)
	}
	return within
}
