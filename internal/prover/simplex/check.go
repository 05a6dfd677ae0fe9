package simplex

import "floyd/internal/prover/exact"

// An Outcome is the result of Check.
type Outcome uint8

// The outcomes.
const (
	Feasible   Outcome = iota // every value is within its bounds
	Infeasible                // Conflict says why no values can be
	Unfinished                // the work limit came first; Check may be called again
)

// Check moves the values until all bounds hold, or Work passes workLimit.
func (t *Tableau) Check(workLimit int) Outcome {
	for ; ; t.pivots++ {
		violator, side, found := t.leastViolator()
		if !found {
			t.pivots = 0
			return Feasible
		}
		if t.work > workLimit {
			return Unfinished
		}
		// Short columns keep the rows sparse, but only Bland's rule, which
		// takes the least variable, is sure not to cycle.
		blandsRule := t.pivots > len(t.variables)
		entering, found := t.chooseEntering(violator, side, blandsRule)
		if !found {
			t.explain(violator, side)
			t.pivots = 0
			return Infeasible
		}
		gap := t.Bound(violator, side).Limit.Sub(t.variables[violator].value)
		move := gap.Quo(entering.Coefficient)
		if room, tooLittle := t.room(entering.Var, move); tooLittle && !blandsRule {
			t.shift(entering.Var, room)
			continue
		}
		t.shift(entering.Var, move)
		t.pivot(violator, entering.Var)
	}
}

// room returns how far a nonbasic variable can go, if its bound stops it short of
// move. Going only that far needs no pivot, so a long sum of small bounded terms
// keeps its one row.
func (t *Tableau) room(of Var, move exact.Number) (room exact.Number, tooLittle bool) {
	side := Upper.Through(move)
	limit := t.Bound(of, side)
	if limit == nil {
		return room, false
	}
	room = limit.Limit.Sub(t.variables[of].value)
	return room, side.Exceeds(move, room)
}

func (t *Tableau) suspect(suspect Var) {
	if entry := &t.variables[suspect]; !entry.suspected && entry.bounds != [2]int32{} {
		entry.suspected = true
		t.suspects = append(t.suspects, suspect)
	}
}

// leastViolator returns the least variable that is beyond one of its bounds,
// and clears the suspects that are not.
func (t *Tableau) leastViolator() (least Var, leastSide Side, found bool) {
	t.work += len(t.suspects)
	kept := t.suspects[:0]
	for _, suspect := range t.suspects {
		if found && suspect > least {
			kept = append(kept, suspect)
		} else if side, violated := t.violation(suspect); violated {
			least, leastSide, found = suspect, side, true
			kept = append(kept, suspect)
		} else {
			t.variables[suspect].suspected = false
		}
	}
	t.suspects = kept
	return least, leastSide, found
}

func (t *Tableau) violation(of Var) (Side, bool) {
	for side := Lower; side <= Upper; side++ {
		if limit := t.Bound(of, side); limit != nil && side.Exceeds(t.variables[of].value, limit.Limit) {
			return side, true
		}
	}
	return Lower, false
}

// chooseEntering picks a term of the violator's row that has room to pull it back.
func (t *Tableau) chooseEntering(violator Var, violated Side, blandsRule bool) (best Term, found bool) {
	row, bestCost := t.variables[violator].row, 0
	t.work += len(row)
	for _, term := range row {
		candidate := &t.variables[term.Var]
		limit := t.Bound(term.Var, violated.Opposite().Through(term.Coefficient))
		if limit != nil && limit.Limit.Equal(candidate.value) {
			continue
		}
		if blandsRule {
			return term, true
		}
		cost := len(candidate.column)
		if !term.Coefficient.Abs().IsOne() {
			cost += len(t.variables) // dividing by it would bring in fractions
		}
		if !found || cost <= bestCost {
			best, bestCost, found = term, cost, true
		}
	}
	return best, found
}

// explain records the violated bound, and those that pin each term of its row.
func (t *Tableau) explain(violator Var, violated Side) {
	t.conflict = append(t.conflict[:0], t.Bound(violator, violated).Reason)
	for _, term := range t.variables[violator].row {
		t.conflict = append(t.conflict, t.Bound(term.Var, violated.Opposite().Through(term.Coefficient)).Reason)
	}
}
