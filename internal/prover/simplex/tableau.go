// Package simplex decides bounds on linear sums over the rationals,
// incrementally and exactly, by the method of Dutertre and de Moura. For the
// integers it proposes case splits.
package simplex

import (
	"cmp"
	"slices"

	"floyd/internal/prover/exact"
)

// A Var is an unknown of a Tableau, or a sum of unknowns.
type Var int32

// A Term is a non-zero multiple of a variable.
type Term struct {
	Coefficient exact.Number
	Var         Var
}

// A role is the place of a variable in the tableau.
type role uint8

const (
	// A nonbasic variable has an integer value that is within its bounds.
	nonbasic role = iota
	// A basic variable is a sum of nonbasic ones, its row.
	basic
	// A parked variable is a sum without bounds. It constrains nothing, so no
	// row is kept up to date for it.
	parked
)

type variable struct {
	value      exact.Number
	bounds     [2]int32 // by Side: an index of Tableau.bounds, or 0 for none
	role       role
	suspected  bool
	definition []Term // over unknowns; empty for an unknown
	row        []Term // ordered by variable
	column     []Var  // the basic variables whose rows mention this one
}

// A Tableau holds variables, their bounds, and a value for each. Reset makes
// it ready for use.
type Tableau struct {
	variables []variable
	bounds    []bound
	// suspects include every basic variable that is outside its bounds.
	suspects []Var
	conflict []Reason
	work     int
	pivots   int // since Check last came to an end

	rowScratch    []Term
	columnScratch []Var
	lattice       lattice
}

var one = exact.Int(1)

// Reset empties t and keeps its memory.
func (t *Tableau) Reset() {
	t.variables, t.suspects, t.work, t.pivots = t.variables[:0], t.suspects[:0], 0, 0
	t.bounds = append(t.bounds[:0], bound{})
}

// Work returns the steps taken since Reset, a repeatable measure of time.
func (t *Tableau) Work() int { return t.work }

// NewUnknown adds an unknown, whose value starts at 0.
func (t *Tableau) NewUnknown() Var {
	t.variables = slices.Grow(t.variables, 1)[:len(t.variables)+1]
	added := &t.variables[len(t.variables)-1]
	*added = variable{definition: added.definition[:0], row: added.row[:0], column: added.column[:0]}
	return Var(len(t.variables) - 1)
}

// NewSum adds a variable that stands for a sum of integer multiples of unknowns.
func (t *Tableau) NewSum(terms []Term) Var {
	sum := t.NewUnknown()
	t.variables[sum].definition = append(t.variables[sum].definition, terms...)
	t.variables[sum].role = parked
	return sum
}

// Value returns the current value of a variable. After a Check that succeeds,
// all values are within their bounds.
func (t *Tableau) Value(of Var) exact.Number {
	if t.variables[of].role != parked {
		return t.variables[of].value
	}
	return t.evaluate(t.variables[of].definition)
}

func (t *Tableau) evaluate(terms []Term) exact.Number {
	var total exact.Number
	for _, term := range terms {
		total = total.AddMul(term.Coefficient, t.variables[term.Var].value)
	}
	t.work += len(terms)
	return total
}

// unpark gives a sum its row: its definition, with basic unknowns replaced by their rows.
func (t *Tableau) unpark(sum Var) {
	entry := &t.variables[sum]
	entry.role, entry.value = basic, t.evaluate(entry.definition)
	for _, term := range entry.definition {
		if t.variables[term.Var].role == nonbasic {
			entry.row = append(entry.row, term)
			t.variables[term.Var].column = append(t.variables[term.Var].column, sum)
		}
	}
	slices.SortFunc(entry.row, func(left, right Term) int { return cmp.Compare(left.Var, right.Var) })
	for _, term := range entry.definition {
		if unknown := &t.variables[term.Var]; unknown.role == basic {
			t.addToRow(sum, term.Coefficient, unknown.row)
		}
	}
}

func (t *Tableau) park(sum Var) {
	entry := &t.variables[sum]
	for _, term := range entry.row {
		t.leaveColumn(term.Var, sum)
	}
	entry.role, entry.row = parked, entry.row[:0]
}

func (v *variable) canPark() bool { return len(v.definition) > 0 && v.bounds == [2]int32{} }

// position returns where a variable is in a row that mentions it.
func position(row []Term, wanted Var) int {
	low, high := 0, len(row)-1
	for low < high {
		if middle := (low + high) >> 1; row[middle].Var < wanted {
			low = middle + 1
		} else {
			high = middle
		}
	}
	return low
}

// takeFromRow removes a term from the row of owner, leaving the column as it is.
func (t *Tableau) takeFromRow(owner, taken Var) (coefficient exact.Number) {
	row := t.variables[owner].row
	i := position(row, taken)
	coefficient = row[i].Coefficient
	t.variables[owner].row = append(row[:i], row[i+1:]...)
	return coefficient
}

func (t *Tableau) leaveColumn(of, owner Var) {
	column := t.variables[of].column
	column[slices.Index(column, owner)] = column[len(column)-1]
	t.variables[of].column = column[:len(column)-1]
}

// addToRow adds factor times terms to the row of owner.
func (t *Tableau) addToRow(owner Var, factor exact.Number, terms []Term) {
	row, merged := t.variables[owner].row, t.rowScratch[:0]
	t.work += len(row) + len(terms)*costPerTerm(factor)
	for _, term := range terms {
		for len(row) > 0 && row[0].Var < term.Var {
			merged, row = append(merged, row[0]), row[1:]
		}
		var existing exact.Number
		if len(row) > 0 && row[0].Var == term.Var {
			existing, row = row[0].Coefficient, row[1:]
		} else {
			t.variables[term.Var].column = append(t.variables[term.Var].column, owner)
		}
		if total := existing.AddMul(factor, term.Coefficient); total.IsZero() {
			t.leaveColumn(term.Var, owner)
		} else {
			merged = append(merged, Term{total, term.Var})
		}
	}
	t.rowScratch = append(merged, row...)
	t.variables[owner].row = append(t.variables[owner].row[:0], t.rowScratch...)
}

// costPerTerm weighs arithmetic with factor against that on small integers.
func costPerTerm(factor exact.Number) int {
	if _, small := factor.Int64(); small {
		return 1
	}
	return 8 + 32*factor.Words()
}

// shift adds amount to a nonbasic variable, and follows it through the rows.
func (t *Tableau) shift(moved Var, amount exact.Number) {
	entry := &t.variables[moved]
	entry.value = entry.value.Add(amount)
	for _, owner := range entry.column {
		dependent := &t.variables[owner]
		dependent.value = dependent.value.AddMul(dependent.row[position(dependent.row, moved)].Coefficient, amount)
		t.suspect(owner)
	}
	t.work += 1 + len(entry.column)*costPerTerm(amount)
}

// pivot solves the row of leaving for entering, and substitutes the result in the other rows.
func (t *Tableau) pivot(leaving, entering Var) {
	inverse := one.Quo(t.takeFromRow(leaving, entering))
	t.leaveColumn(entering, leaving)
	from, to := &t.variables[leaving], &t.variables[entering]
	t.addToRow(entering, inverse.Neg(), from.row)
	for _, term := range from.row {
		t.leaveColumn(term.Var, leaving)
	}
	from.role, from.row, to.role = nonbasic, from.row[:0], basic
	t.addToRow(entering, inverse, []Term{{one, leaving}})

	t.columnScratch = append(t.columnScratch[:0], to.column...)
	to.column = to.column[:0]
	for _, owner := range t.columnScratch {
		factor := t.takeFromRow(owner, entering)
		if t.variables[owner].canPark() {
			t.park(owner)
		} else {
			t.addToRow(owner, factor, to.row)
		}
	}
	t.suspect(entering)
}
