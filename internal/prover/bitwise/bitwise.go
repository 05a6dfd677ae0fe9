// Package bitwise says in linear arithmetic what the bitwise operators mean. Each formula that it returns holds for all integers.
package bitwise

import (
	"math/big"
	"slices"

	"floyd/internal/term"
)

// Bounds returns the few formulas about a bitwise operation that most proofs need.
func Bounds(t *term.Term) []*term.Term {
	zero := term.Int(0)
	switch operand := t.Args()[0]; t.Op() {
	case term.OpBitAnd:
		return append(boundsOfAnd(t), term.Eq(t, term.Conjunctive(t)))
	case term.OpBitOr, term.OpBitXor:
		return []*term.Term{term.Eq(t, term.Conjunctive(t))}
	case term.OpShiftLeft:
		return []*term.Term{term.Implies(term.Le(zero, operand), term.Le(operand, t)), term.Implies(term.Le(operand, zero), term.Le(t, operand))}
	case term.OpShiftRight:
		return []*term.Term{term.Ite(term.Le(zero, operand), within(zero, t, operand), within(operand, t, term.Int(-1)))}
	case term.OpCountOnes, term.OpBitLength:
		counted := term.LowBits(operand, widthCounted(t))
		return []*term.Term{term.Iff(term.Eq(counted, zero), term.Eq(t, zero)), term.Le(t, counted)}
	}
	return nil
}

func within(low, value, high *term.Term) *term.Term {
	return term.And(term.Le(low, value), term.Le(value, high))
}

func widthCounted(count *term.Term) int {
	width, _ := count.Args()[1].Int64()
	return int(width)
}

func boundsOfAnd(t *term.Term) []*term.Term {
	left, right, zero := t.Args()[0], t.Args()[1], term.Int(0)
	if mask, ok := right.Big(); ok && mask.BitLen() <= maxMaskBits {
		return []*term.Term{term.Eq(t, masked(left, mask))}
	}
	disjunction := term.Sub(term.Add(left, right), t)
	formulas := []*term.Term{term.Implies(term.Eq(left, right), term.Eq(t, left))}
	for _, sides := range [2][2]*term.Term{{left, right}, {right, left}} {
		side, other := sides[0], sides[1]
		formulas = append(formulas,
			term.Implies(term.Le(zero, side), within(zero, t, side)),
			term.Implies(term.Lt(side, zero), within(side, disjunction, term.Int(-1))),
			term.Implies(term.And(term.Lt(side, zero), term.Lt(other, zero)), term.Le(t, side)))
	}
	for _, width := range [...]int{1, 7, 8, 15, 16, 31, 32, 63, 64} {
		limit := term.PowerOfTwo(width)
		formulas = append(formulas,
			term.Implies(term.And(term.Lt(left, limit), term.Lt(right, limit)), term.Lt(disjunction, limit)),
			term.Implies(term.And(term.Le(term.Neg(limit), left), term.Le(term.Neg(limit), right)), term.Le(term.Neg(limit), t)))
	}
	return formulas
}

// masked returns value & mask, as a difference of two remainders for each run of ones in the mask.
func masked(value *term.Term, mask *big.Int) *term.Term {
	if mask.Sign() < 0 {
		return term.Sub(value, masked(value, new(big.Int).Not(mask)))
	}
	result := term.Int(0)
	var previous uint
	for place := range mask.BitLen() + 1 {
		switch bit := mask.Bit(place); {
		case bit > previous:
			result = term.Sub(result, term.LowBits(value, place))
		case bit < previous:
			result = term.Add(result, term.LowBits(value, place))
		}
		previous = mask.Bit(place)
	}
	return result
}

// IsWorthDefining reports whether the Definition of t is short, or is about terms that a query holds anyway.
func IsWorthDefining(t *term.Term, isInQuery func(*term.Term) bool) bool {
	if t.Op() == term.OpCountOnes {
		return isInQuery(term.Field(t.Args()[0], 1, 1)) && isInQuery(term.Field(t.Args()[0], 2, 1))
	}
	return t.Op() == term.OpLookup && len(t.Entries()) <= maxEagerEntries
}

// Definition returns the formulas that fix the value of a count, of a lookup, or of a shift by a usual count.
func Definition(t *term.Term) (formulas []*term.Term) {
	switch operand := t.Args()[0]; t.Op() {
	case term.OpShiftLeft, term.OpShiftRight:
		for count := range int64(usualShifts) {
			formulas = append(formulas, Case(t, 1, term.Int(count)))
		}
	case term.OpCountOnes:
		bits := make([]*term.Term, widthCounted(t))
		for place := range bits {
			bits[place] = term.Field(operand, place, 1)
		}
		return []*term.Term{term.Eq(t, term.Add(bits...))}
	case term.OpBitLength:
		counted := term.LowBits(operand, widthCounted(t))
		for length := range widthCounted(t) {
			formulas = append(formulas, term.Iff(term.Le(t, term.Int(int64(length))), term.Lt(counted, term.PowerOfTwo(length))))
		}
	case term.OpLookup:
		return runsOf(t)
	}
	return formulas
}

// Case says what t is where one of its operands equals another term.
func Case(t *term.Term, operand int, other *term.Term) *term.Term {
	return term.Implies(term.Eq(t.Args()[operand], other), term.Eq(t, term.WithArg(t, operand, other)))
}

// runsOf has one formula for each run of equal entries of a table.
func runsOf(lookup *term.Term) (formulas []*term.Term) {
	entries, index := lookup.Entries(), lookup.Args()[0]
	isBefore := term.False
	for i, entry := range entries {
		isLast := i == len(entries)-1
		if isLast || !term.Same(entry, entries[i+1]) {
			isWithin := term.Or(term.Bool(isLast), term.Le(index, term.Int(int64(i))))
			formulas, isBefore = append(formulas, term.Or(isBefore, term.Not(isWithin), term.Eq(lookup, entry))), isWithin
		}
	}
	return formulas
}

// Cancellation says how one exclusive or undoes another that has all its operands but one. For any other two it returns nil.
func Cancellation(outer, inner *term.Term) *term.Term {
	isOwn := func(operand *term.Term) bool {
		return !slices.ContainsFunc(inner.Args(), func(other *term.Term) bool { return term.Same(operand, other) })
	}
	own := slices.IndexFunc(outer.Args(), isOwn)
	if own < 0 || slices.ContainsFunc(outer.Args()[own+1:], isOwn) {
		return nil
	}
	return Case(outer, own, inner)
}
