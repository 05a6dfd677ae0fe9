package simplex

import "floyd/internal/prover/exact"

// A Side tells a lower bound from an upper one.
type Side uint8

// The sides.
const (
	Lower Side = iota
	Upper
)

// Opposite returns the other side.
func (s Side) Opposite() Side { return s ^ 1 }

// Exceeds reports whether value is strictly beyond limit on side s.
func (s Side) Exceeds(value, limit exact.Number) bool { return value.Cmp(limit) == 2*int(s)-1 }

// Through returns the side toward which a variable must move, for its multiple
// by coefficient to move toward s.
func (s Side) Through(coefficient exact.Number) Side {
	if coefficient.Sign() < 0 {
		return s.Opposite()
	}
	return s
}

// A Reason is the caller's name for why a bound holds.
type Reason int32

// A Bound is an integer limit on one side of a variable.
type Bound struct {
	Limit  exact.Number
	Reason Reason
}

type bound struct {
	Bound
	of       Var
	replaced int32
	side     Side
}

// Bound returns the tightest bound on one side of a variable, or nil. It is
// good until the next Assert.
func (t *Tableau) Bound(of Var, side Side) *Bound {
	if index := t.variables[of].bounds[side]; index != 0 {
		return &t.bounds[index].Bound
	}
	return nil
}

// Assert adds a bound. It reports false, and sets Conflict, if the bound
// crosses the opposite one; other conflicts are for Check to find.
func (t *Tableau) Assert(of Var, side Side, added Bound) bool {
	if current := t.Bound(of, side); current != nil && !side.Exceeds(current.Limit, added.Limit) {
		return true
	}
	if opposite := t.Bound(of, side.Opposite()); opposite != nil && side.Exceeds(opposite.Limit, added.Limit) {
		t.conflict = append(t.conflict[:0], added.Reason, opposite.Reason)
		return false
	}
	entry := &t.variables[of]
	t.bounds = append(t.bounds, bound{added, of, entry.bounds[side], side})
	entry.bounds[side] = int32(len(t.bounds) - 1)
	if entry.role == parked {
		t.unpark(of)
	}
	if side.Exceeds(entry.value, added.Limit) {
		if entry.role == basic {
			t.suspect(of)
		} else {
			t.shift(of, added.Limit.Sub(entry.value))
		}
	}
	return true
}

// Mark returns a point for Undo to go back to.
func (t *Tableau) Mark() int { return len(t.bounds) }

// Undo withdraws the bounds asserted since mark. Values stay as they are.
func (t *Tableau) Undo(mark int) {
	for i := len(t.bounds) - 1; i >= mark; i-- {
		undone := &t.bounds[i]
		t.variables[undone.of].bounds[undone.side] = undone.replaced
	}
	t.bounds = t.bounds[:mark]
}

// Conflict returns the reasons of bounds that cannot all hold, after Assert or
// Check has found some.
func (t *Tableau) Conflict() []Reason { return t.conflict }
