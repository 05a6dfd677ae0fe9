package addressing

import (
	"math/big"

	"floyd/internal/symbolic"
	"floyd/internal/term"
)

// Anchors lists the numbers above 0 that an address is written from, or that the path compares it with.
func Anchors(c *symbolic.Condition, address symbolic.Value) (anchors []*big.Int) {
	var add func(t *term.Term)
	add = func(t *term.Term) {
		summands, constant := term.Linear(t)
		if constant.Sign() > 0 {
			anchors = append(anchors, constant)
		}
		for _, each := range summands {
			if each.Atom.Op() == term.OpIte {
				add(term.Add(term.BigInt(constant), each.Atom.Args()[1]))
				add(term.Add(term.BigInt(constant), each.Atom.Args()[2]))
				break
			}
		}
	}
	if add(address.Term()); address.IsNumber() {
		return anchors
	}
	facts, _ := c.Bearing(address.Base)
	for _, fact := range facts {
		term.Walk(symbolic.WithoutNowhere(fact), func(t *term.Term) bool {
			if (t.Op() == term.OpEq || t.Op() == term.OpLe) && t.Args()[1].Op() == term.OpInt && address.HasPointer(t.Args()[0]) {
				add(term.Add(t.Args()[1], term.Int(address.Offset)))
			}
			return t.Sort() == term.BoolSort
		})
	}
	return anchors
}

// IsFixed returns the formula that says that an address lies near one of its anchors, as a checked index keeps it.
func IsFixed(c *symbolic.Condition, address symbolic.Value) *term.Term {
	var near []*term.Term
	for _, number := range Anchors(c, address) {
		reach := symbolic.Constant(maxRegisterReach)
		if number.IsInt64() {
			reach.Offset = min(max(number.Int64(), minRegisterReach), maxRegisterReach)
		}
		anchor := symbolic.ValueOf(term.BigInt(number))
		near = append(near, term.And(anchor.Minus(reach).AtMost(address), address.AtMost(anchor.Plus(reach))))
	}
	return term.And(symbolic.Value{}.Below(address), term.Or(near...))
}
