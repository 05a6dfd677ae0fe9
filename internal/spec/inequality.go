package spec

import (
	"maps"
	"math/big"
	"slices"

	"floyd/internal/term"
)

// follows reports whether linear arithmetic shows that a condition implies a goal, within
// the effort that is left. Definitions are checked before any prover runs, so this is a small
// procedure of its own: case splits, then Fourier-Motzkin elimination over the rationals.
func follows(goal, condition *term.Term, effort *int) bool {
	r := refutation{effort: effort}
	return r.refutes([]*term.Term{condition, term.Not(goal)})
}

// A refutation is one branch of the search for a contradiction.
type refutation struct {
	effort       *int
	inequalities []inequality
	explained    []term.ID
}

// An inequality says that a linear combination is not negative. The zero ID holds the constant.
type inequality map[term.ID]*big.Int

// refutes reports whether the pending formulas contradict the branch. It ignores those it cannot read.
func (r refutation) refutes(pending []*term.Term) bool {
	r.inequalities, r.explained, pending = slices.Clip(r.inequalities), slices.Clip(r.explained), slices.Clip(pending)
	var choices []*term.Term
	for ; len(pending) > 0; pending = pending[1:] {
		if *r.effort--; *r.effort < 0 {
			return false
		}
		switch next := negationInside(pending[0]); {
		case next.IsFalse():
			return true
		case next.Op() == term.OpAnd:
			pending = append(pending, next.Args()...)
		case alternativesOf(next) != nil:
			choices = append(choices, next)
		default:
			for _, quantity := range notNegativeBy(next) {
				pending = append(pending, r.add(quantity)...)
			}
		}
	}
	if r.isInfeasible() {
		return true
	}
	return len(choices) > 0 && !slices.ContainsFunc(alternativesOf(choices[0]), func(alternative *term.Term) bool {
		return !r.refutes(append([]*term.Term{alternative}, choices[1:]...))
	})
}

// negationInside moves a negation past a connective.
func negationInside(formula *term.Term) *term.Term {
	if formula.Op() != term.OpNot {
		return formula
	}
	switch inner := formula.Args()[0]; inner.Op() {
	case term.OpAnd:
		return term.Or(negations(inner.Args())...)
	case term.OpOr:
		return term.And(negations(inner.Args())...)
	default:
		return formula
	}
}

func negations(formulas []*term.Term) []*term.Term {
	negated := make([]*term.Term, len(formulas))
	for i, formula := range formulas {
		negated[i] = term.Not(formula)
	}
	return negated
}

// alternativesOf returns formulas of which one holds if the given one does, or nil.
func alternativesOf(formula *term.Term) []*term.Term {
	args := formula.Args()
	switch {
	case formula.Op() == term.OpOr:
		return args
	case formula.Op() == term.OpIte:
		return []*term.Term{term.And(args[0], args[1]), term.And(term.Not(args[0]), args[2])}
	case formula.Op() == term.OpNot && args[0].Op() == term.OpEq && args[0].Args()[0].Sort() == term.IntSort:
		sides := args[0].Args()
		return []*term.Term{term.Lt(sides[0], sides[1]), term.Gt(sides[0], sides[1])}
	}
	return nil
}

// notNegativeBy returns integers that a literal shows not to be negative.
func notNegativeBy(literal *term.Term) []*term.Term {
	holds := literal.Op() != term.OpNot
	if !holds {
		literal = literal.Args()[0]
	}
	if literal.Op() != term.OpLe && literal.Op() != term.OpEq {
		return nil
	}
	left, right := literal.Args()[0], literal.Args()[1]
	if left.Sort().Kind() == term.KindSeq {
		if !holds && (isEmpty(left).IsTrue() || isEmpty(right).IsTrue()) {
			return []*term.Term{term.Add(term.Len(left), term.Len(right), term.Int(-1))}
		}
		left, right = term.Len(left), term.Len(right)
	}
	switch {
	case left.Sort() != term.IntSort:
	case literal.Op() == term.OpLe && holds:
		return []*term.Term{term.Sub(right, left)}
	case literal.Op() == term.OpLe:
		return []*term.Term{term.Sub(term.Sub(left, right), term.Int(1))}
	case holds:
		return []*term.Term{term.Sub(right, left), term.Sub(left, right)}
	}
	return nil
}

// add notes that a quantity is not negative, and returns what is known of the new atoms in it.
func (r *refutation) add(quantity *term.Term) (facts []*term.Term) {
	summands, constant := term.Linear(quantity)
	added := inequality{{}: constant}
	for _, summand := range summands {
		atom := summand.Atom
		added[atom.ID()] = summand.Coefficient
		if slices.Contains(r.explained, atom.ID()) {
			continue
		}
		r.explained = append(r.explained, atom.ID())
		// The atom gets a name of its own, or normal forms would fold the facts about it away.
		name := term.Var(string(atom.ID().Append(nil)), 0, term.IntSort)
		if fact := factAbout(atom, name); fact != nil {
			r.inequalities = append(r.inequalities,
				inequality{{}: new(big.Int), atom.ID(): big.NewInt(1), name.ID(): big.NewInt(-1)},
				inequality{{}: new(big.Int), atom.ID(): big.NewInt(-1), name.ID(): big.NewInt(1)})
			facts = append(facts, fact)
		}
	}
	r.inequalities = append(r.inequalities, added)
	return facts
}

// factAbout returns what holds of a variable that equals an atom, or nil.
func factAbout(atom, value *term.Term) *term.Term {
	zero, args := term.Int(0), atom.Args()
	switch atom.Op() {
	case term.OpLen:
		if inner := args[0]; inner.Op() == term.OpFilter {
			return term.And(term.Ge(value, zero), term.Le(value, term.Len(inner.Args()[1])))
		}
		return term.Ge(value, zero)
	case term.OpIte:
		return term.Or(term.And(args[0], term.Eq(value, args[1])), term.And(term.Not(args[0]), term.Eq(value, args[2])))
	case term.OpRem, term.OpFloorMod:
		return term.Implies(term.Gt(args[1], zero), term.And(term.Lt(value, args[1]), term.Implies(term.Ge(args[0], zero), term.Ge(value, zero))))
	case term.OpQuo, term.OpFloorDiv:
		if divisor, _ := args[1].Int64(); divisor > 0 {
			rest := term.Sub(args[0], term.Mul(args[1], value))
			return term.And(term.Lt(rest, args[1]), term.Gt(rest, term.Neg(args[1])), term.Implies(term.Ge(args[0], zero), term.Ge(rest, zero)))
		}
	}
	return nil
}

// isInfeasible eliminates one atom after another, until a negative constant is left or none is.
func (r refutation) isInfeasible() bool {
	system := r.inequalities
	for {
		var pivot term.ID
		for _, each := range system {
			if len(each) == 1 && each[term.ID{}].Sign() < 0 {
				return true
			}
			for atom := range each {
				if atom.Compare(pivot) > 0 {
					pivot = atom
				}
			}
		}
		if pivot == (term.ID{}) {
			return false
		}
		var lower, upper, others []inequality
		for _, each := range system {
			switch coefficient := each[pivot]; {
			case coefficient == nil:
				others = append(others, each)
			case coefficient.Sign() > 0:
				lower = append(lower, each)
			default:
				upper = append(upper, each)
			}
		}
		if *r.effort -= len(system) + len(lower)*len(upper); *r.effort < 0 {
			return false
		}
		for _, below := range lower {
			for _, above := range upper {
				others = append(others, eliminated(pivot, below, above))
			}
		}
		system = others
	}
}

// eliminated adds positive multiples of two inequalities so that an atom cancels.
func eliminated(pivot term.ID, below, above inequality) inequality {
	sum := inequality{}
	for atom, coefficient := range below {
		sum[atom] = new(big.Int).Mul(coefficient, new(big.Int).Neg(above[pivot]))
	}
	for atom, coefficient := range above {
		product := new(big.Int).Mul(coefficient, below[pivot])
		if sum[atom] != nil {
			product.Add(product, sum[atom])
		}
		sum[atom] = product
	}
	maps.DeleteFunc(sum, func(atom term.ID, coefficient *big.Int) bool { return atom != term.ID{} && coefficient.Sign() == 0 })
	return sum
}
