package addressing

import (
	"math/big"

	"floyd/internal/symbolic"
	"floyd/internal/term"
)

// Origins lists the addresses that an integer is computed from. One that only selects among other values is none.
func Origins(integer *term.Term, isAddress func(variable *term.Term) bool) (origins []*term.Term) {
	eachOperand(integer, func(t *term.Term) {
		if t.Op() == term.OpVar && isAddress(t) {
			origins = append(origins, t)
		}
	})
	return origins
}

// OpenChoice returns a condition on which the origins of an integer depend, or nil.
func OpenChoice(integer *term.Term, isAddress func(variable *term.Term) bool) (condition *term.Term) {
	eachOperand(integer, func(t *term.Term) {
		if condition == nil && t.Op() == term.OpIte && len(Origins(t, isAddress)) > 0 {
			condition = t.Args()[0]
		}
	})
	return condition
}

func eachOperand(integer *term.Term, visit func(*term.Term)) {
	term.Walk(integer, func(t *term.Term) bool {
		visit(t)
		return t.Sort() == term.IntSort && t.Op() != term.OpNth && t.Op() != term.OpLookup
	})
}

// Plain returns an equal integer in which masks and C's divisions are remainders and quotients that round down,
// without the reductions that change nothing and the choices that are settled.
func Plain(c *symbolic.Condition, integer *term.Term) *term.Term {
	return simplifier{c, map[term.ID]*term.Term{}}.plain(integer)
}

type simplifier struct {
	*symbolic.Condition
	done map[term.ID]*term.Term
}

func (s simplifier) plain(t *term.Term) *term.Term {
	if t.Sort() != term.IntSort || len(t.Args()) == 0 || t.Op() == term.OpNth {
		return t
	}
	if s.done[t.ID()] == nil {
		s.done[t.ID()] = s.root(term.MapArgs(t, s.plain))
	}
	return s.done[t.ID()]
}

// root rewrites a term whose operands are plain.
func (s simplifier) root(t *term.Term) *term.Term {
	args := t.Args()
	if t.Op() == term.OpIte {
		if holds, known := s.Decide(args[0]); known {
			return term.Ite(term.Bool(holds), args[1], args[2])
		}
	}
	if len(args) != 2 {
		return t
	}
	left, right := args[0], args[1]
	if t.Op() == term.OpBitOr && (term.LiesAbove(left, s.Facts().Span(right)) || term.LiesAbove(right, s.Facts().Span(left))) {
		return term.Add(left, right)
	}
	if number, isNumber := right.Big(); isNumber {
		return s.withNumber(t, number)
	}
	return t
}

// withNumber rewrites an operation whose second operand is known.
func (s simplifier) withNumber(t *term.Term, number *big.Int) *term.Term {
	left, right := t.Args()[0], t.Args()[1]
	isNatural := term.Le(term.Int(0), left)
	switch op := t.Op(); {
	case op == term.OpFloorMod && s.Glance(term.And(isNatural, term.Lt(left, right))):
		return left
	case op == term.OpRem && number.Sign() > 0 && s.Glance(isNatural):
		return term.FloorMod(left, right)
	case op == term.OpQuo && number.Sign() > 0 && s.Glance(isNatural):
		return term.FloorDiv(left, right)
	case op != term.OpBitAnd && op != term.OpBitOr && op != term.OpBitXor:
		return t
	}
	switch common := s.masked(left, number); {
	case common == nil:
		return t
	case t.Op() == term.OpBitAnd:
		return common
	case t.Op() == term.OpBitOr:
		return term.Sub(term.Add(left, right), common)
	case common.IsValue(): // Otherwise it is better left for another exclusive or to undo.
		return term.Sub(term.Add(left, right), term.Add(common, common))
	}
	return t
}

// masked returns value & mask as a sum of remainders, or nil if that would be long.
func (s simplifier) masked(value *term.Term, mask *big.Int) *term.Term {
	var summands []*term.Term
	for bit, previous := 0, uint(0); bit <= mask.BitLen(); bit++ {
		switch current := mask.Bit(bit); {
		case current > previous:
			summands = append(summands, term.Neg(s.lowBits(value, bit)))
		case current < previous:
			summands = append(summands, s.lowBits(value, bit))
		}
		if previous = mask.Bit(bit); len(summands) > 2*maxMaskRuns {
			return nil
		}
	}
	if mask.Sign() < 0 {
		summands = append(summands, value)
	}
	return term.Add(summands...)
}

func (s simplifier) lowBits(value *term.Term, count int) *term.Term {
	if count == 0 {
		return term.Int(0)
	}
	return s.root(term.LowBits(value, count))
}
