// Package operator gives the meaning on terms of what annotations take from C: its operators, its conversions and some of its functions.
package operator

import (
	"floyd/internal/ctype"
	"floyd/internal/floating"
	"floyd/internal/floating/formula"
	"floyd/internal/term"
)

// OnIntegers applies a binary operator to unbounded integers. It returns nil for a shift by a constant outside 0 to MaxShift.
func OnIntegers(name string, left, right *term.Term) *term.Term {
	switch name {
	case "+":
		return term.Add(left, right)
	case "-":
		return term.Sub(left, right)
	case "*":
		return term.Mul(left, right)
	case "/":
		return term.Quo(left, right)
	case "%":
		return term.Rem(left, right)
	case "&":
		return term.BitAnd(left, right)
	case "|":
		return term.BitOr(left, right)
	case "^":
		return term.BitXor(left, right)
	}
	switch distance, isSmall := right.Int64(); {
	case right.Op() != term.OpInt && name == "<<":
		return term.ShiftLeft(left, right)
	case right.Op() != term.OpInt:
		return term.ShiftRight(left, right)
	case !isSmall || distance < 0 || distance > MaxShift:
		return nil
	case name == "<<":
		return term.Mul(left, term.PowerOfTwo(int(distance)))
	default:
		return term.FloorDiv(left, term.PowerOfTwo(int(distance)))
	}
}

// Floating returns the operation that a binary operator stands for on floating values, if it takes those.
func Floating(name string) (operation formula.Operator, isOne bool) {
	operation, isOne = map[string]formula.Operator{"+": formula.Add, "-": formula.Subtract, "*": formula.Multiply, "/": formula.Divide}[name]
	return operation, isOne
}

// CompareFloating applies one of C's comparisons, or "=", which says that the bits are the same.
func CompareFloating(name string, scalar ctype.Scalar, x, y *term.Term) *term.Term {
	switch name {
	case "<":
		return formula.Less(scalar, x, y)
	case "<=":
		return formula.AtMost(scalar, x, y)
	case ">":
		return formula.Less(scalar, y, x)
	case ">=":
		return formula.AtMost(scalar, y, x)
	case "==":
		return formula.Equal(scalar, x, y)
	case "!=":
		return term.Not(formula.Equal(scalar, x, y))
	default:
		return term.Eq(x, y)
	}
}

// Truncate converts a floating value to an integer scalar. Nothing is known of the result if the value does not fit.
func Truncate(from, to ctype.Scalar, x *term.Term) *term.Term {
	if to == ctype.Bool {
		return formula.Convert(from, to, x)
	}
	return term.Ite(formula.Fits(from, x, to), formula.Convert(from, to, x), term.Unspecified("("+to.String()+") "+from.String(), term.IntSort, x))
}

// IsNumber returns the formula that says that an integer is the bits of a floating value.
func IsNumber(scalar ctype.Scalar, x *term.Term) *term.Term {
	return term.And(term.Le(term.Int(0), x), term.Lt(x, term.PowerOfTwo(floating.FormatOf(scalar).Width)))
}
