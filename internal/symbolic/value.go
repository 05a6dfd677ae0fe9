// Package symbolic holds what a path knows apart from its memory: the values of C's scalars, which are
// integers and pointers with their provenance, and the Condition that constrains their variables.
package symbolic

import (
	"math/big"

	"floyd/internal/term"
)

// A Value is the integer or address Base + Offset. Base is nil for a constant,
// so concrete code, and pointers into known objects, never build a term.
type Value struct {
	Base   *term.Term
	Offset int64
	// member is set for a pointer that was made from an array member. It is no part of the number.
	member *Member
}

// Constant returns the value of an integer.
func Constant(n int64) Value { return Value{Offset: n} }

// ValueOf returns the value of an Int term.
func ValueOf(t *term.Term) Value {
	base, offset := term.SplitOffset(t)
	return Value{Base: base, Offset: offset}
}

// Term returns the value as a term.
func (v Value) Term() *term.Term {
	switch {
	case v.Base == nil:
		return term.Int(v.Offset)
	case v.Offset == 0:
		return v.Base
	default:
		return term.Add(v.Base, term.Int(v.Offset))
	}
}

// IsConstant reports whether the value is Offset alone.
func (v Value) IsConstant() bool { return v.Base == nil }

// Same reports whether two values are written alike.
func (v Value) Same(other Value) bool {
	return v.Offset == other.Offset && term.Same(v.Base, other.Base)
}

// Plus returns the exact sum, which is confined as v is.
func (v Value) Plus(other Value) Value {
	sum := v.Offset + other.Offset
	if (sum > v.Offset) == (other.Offset > 0) {
		if other.Base == nil && !v.isHuge() {
			return Value{v.Base, sum, v.member}
		}
		if v.Base == nil && !other.isHuge() {
			return Value{other.Base, sum, v.member}
		}
	}
	total := ValueOf(term.Add(v.Term(), other.Term()))
	total.member = v.member
	return total
}

// Minus returns the exact difference.
func (v Value) Minus(other Value) Value {
	difference := v.Offset - other.Offset
	if (difference < v.Offset) == (other.Offset > 0) {
		if term.Same(v.Base, other.Base) {
			return Constant(difference)
		}
		if other.Base == nil && !v.isHuge() {
			return Value{Base: v.Base, Offset: difference}
		}
	}
	return ValueOf(term.Sub(v.Term(), other.Term()))
}

// Times returns the exact product.
func (v Value) Times(other Value) Value {
	if v.Base == nil && other.Base == nil && fitsHalf(v.Offset) && fitsHalf(other.Offset) {
		return Constant(v.Offset * other.Offset)
	}
	return ValueOf(term.Mul(v.Term(), other.Term()))
}

// AtMost returns the formula v <= other.
func (v Value) AtMost(other Value) *term.Term {
	if term.Same(v.Base, other.Base) {
		return term.Bool(v.Offset <= other.Offset)
	}
	return term.Le(v.Term(), other.Term())
}

// Below returns the formula v < other.
func (v Value) Below(other Value) *term.Term {
	if term.Same(v.Base, other.Base) {
		return term.Bool(v.Offset < other.Offset)
	}
	return term.Lt(v.Term(), other.Term())
}

// Equals returns the formula v = other.
func (v Value) Equals(other Value) *term.Term {
	if term.Same(v.Base, other.Base) {
		return term.Bool(v.Offset == other.Offset)
	}
	return term.Eq(v.Term(), other.Term())
}

// Choose returns the value "if condition then yes else no".
func Choose(condition *term.Term, yes, no Value) Value {
	if yes.Same(no) {
		return yes
	}
	return ValueOf(term.Ite(condition, yes.Term(), no.Term()))
}

// isHuge reports whether the value is a constant that does not fit Offset.
func (v Value) isHuge() bool { return v.Base != nil && v.Base.Op() == term.OpInt }

// IsNumber reports whether the value is known, however large it is.
func (v Value) IsNumber() bool { return v.IsConstant() || v.isHuge() }

func fitsHalf(n int64) bool { return n == int64(int32(n)) }

// IsMultiple returns the formula that says that size divides a value.
func IsMultiple(bytes Value, size int64) *term.Term {
	return term.Eq(term.FloorMod(bytes.Term(), term.Int(size)), term.Int(0))
}

// SolveFor returns what atom is equal to, given that zero is 0.
func SolveFor(zero, atom *term.Term) (Value, bool) {
	summands, _ := term.Linear(zero)
	for _, summand := range summands {
		if term.Same(summand.Atom, atom) && summand.Coefficient.CmpAbs(big.NewInt(1)) == 0 {
			return ValueOf(term.Sub(atom, term.Mul(term.BigInt(summand.Coefficient), zero))), true
		}
	}
	return Value{}, false
}
