package term

import (
	"math/big"
	"slices"
)

// A box gives a span to each of some quantifiers' variables, innermost last. The nil box is empty.
type box []side

type side struct {
	variable *Term
	span     Span
}

func (b box) index(variable *Term) int {
	for i, each := range slices.Backward(b) {
		if Same(each.variable, variable) {
			return i
		}
	}
	return -1
}

// meeting returns the part of b in which a variable lies in a span.
func (b box) meeting(variable *Term, within Span) box {
	at := b.index(variable)
	if at < 0 {
		return b
	}
	b = slices.Clone(b)
	if b[at].span = b[at].span.Meet(within); b[at].span.isEmpty() {
		return nil
	}
	return b
}

func (b box) hull(other box) box {
	if b == nil {
		return other
	}
	b = slices.Clone(b)
	for i, each := range other {
		b[i].span = b[i].span.hull(each.span)
	}
	return b
}

// A narrowing propagates bounds through a formula. When its effort is spent it narrows no further.
type narrowing struct{ effort int }

// assuming returns a part of a box that holds all its points at which a formula has a truth value.
func (n *narrowing) assuming(formula *Term, holds bool, within box) box {
	if n.effort--; within == nil || n.effort < 0 {
		return within
	}
	switch args := formula.args; formula.op {
	case OpBool:
		if formula != Bool(holds) {
			return nil
		}
	case OpNot:
		return n.assuming(args[0], !holds, within)
	case OpAnd, OpOr:
		if holds == (formula.op == OpAnd) {
			return n.assumingAll(args, holds, within)
		}
		var hull box
		for _, operand := range args {
			hull = hull.hull(n.assuming(operand, holds, within))
		}
		return hull
	case OpIte:
		chosen := n.assuming(args[1], holds, n.assuming(args[0], true, within))
		return chosen.hull(n.assuming(args[2], holds, n.assuming(args[0], false, within)))
	case OpForall:
		if !holds {
			if inner := n.assuming(args[1], false, append(slices.Clip(within), side{variable: args[0]})); inner != nil {
				return inner[:len(within)]
			}
			return nil
		}
	case OpLe, OpEq:
		if args[0].sort == IntSort {
			return n.comparing(formula, holds, within)
		}
	}
	return within
}

// assumingAll goes round once for each variable, which carries a bound along a chain of them.
func (n *narrowing) assumingAll(formulas []*Term, holds bool, within box) box {
	for round := range len(within) + 1 {
		for _, formula := range formulas {
			// Light formulas come first, so that a heavy one cannot spend the effort that a guard needs.
			if round > 0 || formula.weight < lightGuard {
				within = n.assuming(formula, holds, within)
			}
		}
	}
	return within
}

func (n *narrowing) comparing(comparison *Term, holds bool, within box) box {
	subject, bound := comparison.args[0], comparison.args[1].value
	below, above := Span{high: finite(bound.sub(unity))}, Span{low: finite(bound.add(unity))}
	switch {
	case comparison.op == OpEq && holds:
		return n.bounding(subject, only(bound), within)
	case comparison.op == OpEq:
		return n.bounding(subject, below, within).hull(n.bounding(subject, above, within))
	case holds:
		return n.bounding(subject, Span{high: finite(bound)}, within)
	}
	return n.bounding(subject, above, within)
}

// bounding returns a part of a box that holds all its points at which an integer lies in a span.
func (n *narrowing) bounding(t *Term, wanted Span, within box) box {
	if within == nil || n.spanOf(t, within).Meet(wanted).isEmpty() {
		return nil
	}
	switch {
	case t.op == OpBound:
		return within.meeting(t, wanted)
	case t.op == OpMul && len(t.args) == 2 && Same(t.args[0], t.args[1]) && wanted.high.isFinite:
		if wanted.high.sign() < 0 {
			return nil
		}
		root := numberOfBig(new(big.Int).Sqrt(wanted.high.big()))
		return n.bounding(t.args[0], Span{finite(root.neg()), finite(root)}, within)
	case t.op == OpAdd:
		for i, atom := range t.args {
			if within == nil || n.effort < 0 {
				break
			}
			rest := wanted.plus(n.spanOfSum(t, i, within).scaled(minusOne))
			within = n.bounding(atom, rest.divided(t.detail.coefficients[i]), within)
		}
	}
	return within
}

// spanOf returns a span that holds the values which an integer has in a box.
func (n *narrowing) spanOf(t *Term, within box) Span {
	if n.effort--; n.effort < 0 {
		return Span{}
	}
	switch t.op {
	case OpInt:
		return only(t.value)
	case OpBound:
		if at := within.index(t); at >= 0 {
			return within[at].span
		}
	case OpAdd:
		return n.spanOfSum(t, -1, within)
	case OpMul:
		product := only(unity)
		for _, factor := range t.args {
			product = product.times(n.spanOf(factor, within))
		}
		return product
	}
	return Span{}
}

// spanOfSum leaves out the summand at one index.
func (n *narrowing) spanOfSum(sum *Term, without int, within box) Span {
	total := only(sum.value)
	for i, atom := range sum.args {
		if i != without {
			total = total.plus(n.spanOf(atom, within).scaled(sum.detail.coefficients[i]))
		}
	}
	return total
}
