// Package fold computes C's operators on integer constants.
package fold

import (
	"cmp"
	"math"

	"floyd/internal/ctype"
	"floyd/internal/ir"
)

// An Outcome says how far the result of an operation on constants can be trusted.
type Outcome uint8

const (
	exact Outcome = iota
	// overflowed: the result is what gcc gives, and C gives none.
	overflowed
	// undefined: there is no result.
	undefined
)

// Wrap converts an integer to a type, as gcc does.
func Wrap(value int64, to ctype.Scalar) int64 {
	unused := 64 - 8*to.Size()
	switch {
	case to == ctype.Bool:
		return Truth(value != 0)
	case to.Signed():
		return value << unused >> unused
	default:
		return int64(uint64(value) << unused >> unused)
	}
}

// Truth returns 1 or 0.
func Truth(holds bool) int64 {
	if holds {
		return 1
	}
	return 0
}

// Unary applies an operator to a constant.
func Unary(operator ir.Operator, scalar ctype.Scalar, value int64) (int64, Outcome) {
	switch operator {
	case ir.Negate:
		return foldBinary(ir.Subtract, scalar, 0, value)
	case ir.Not:
		return Truth(value == 0), exact
	default:
		return Wrap(^value, scalar), exact
	}
}

func foldBinary(operator ir.Operator, scalar ctype.Scalar, left, right int64) (int64, Outcome) {
	switch {
	case operator.Compares():
		return Truth(Comparison(operator, scalar, left, right)), exact
	case (operator == ir.Divide || operator == ir.Remainder) && right == 0,
		(operator == ir.ShiftLeft || operator == ir.ShiftRight) && (right < 0 || right >= 8*scalar.Size()):
		return 0, undefined
	case !scalar.Signed():
		return Wrap(int64(apply(operator, uint64(left), uint64(right))), scalar), exact
	}
	result := apply(operator, left, right)
	if wrapped := Wrap(result, scalar); wrapped != result || overflows(operator, scalar, left, right, result) {
		return wrapped, overflowed
	}
	return result, exact
}

func apply[T int64 | uint64](operator ir.Operator, left, right T) T {
	switch operator {
	case ir.Add:
		return left + right
	case ir.Subtract:
		return left - right
	case ir.Multiply:
		return left * right
	case ir.Divide:
		return left / right
	case ir.Remainder:
		return left % right
	case ir.BitAnd:
		return left & right
	case ir.BitOr:
		return left | right
	case ir.BitXor:
		return left ^ right
	case ir.ShiftLeft:
		return left << right
	default:
		return left >> right
	}
}

// overflows reports whether a signed operation, done in 64 bits, has no result in C.
func overflows(operator ir.Operator, scalar ctype.Scalar, left, right, result int64) bool {
	switch operator {
	case ir.Add:
		return (result > left) != (right > 0)
	case ir.Subtract:
		return (result < left) != (right > 0)
	case ir.Multiply:
		return left != 0 && (result/left != right || left == -1 && right == math.MinInt64)
	case ir.Divide, ir.Remainder:
		return right == -1 && left == -1<<(8*scalar.Size()-1)
	case ir.ShiftLeft:
		return left < 0 || result>>right != left
	default:
		return false
	}
}

// Comparison compares two constants of a type.
func Comparison(operator ir.Operator, scalar ctype.Scalar, left, right int64) bool {
	order := cmp.Compare(left, right)
	if !scalar.Signed() {
		order = cmp.Compare(uint64(left), uint64(right))
	}
	switch operator {
	case ir.Equal:
		return order == 0
	case ir.NotEqual:
		return order != 0
	case ir.Less:
		return order < 0
	case ir.LessEqual:
		return order <= 0
	case ir.Greater:
		return order > 0
	default:
		return order >= 0
	}
}

// Binary returns the value of an operation on constants, or else the operation.
func Binary(e *ir.Binary, isFolding bool) ir.Expr {
	first, isFirstKnown := e.Left.(*ir.Constant)
	second, isSecondKnown := e.Right.(*ir.Constant)
	if !isFirstKnown || !isSecondKnown {
		return e
	}
	switch result, outcome := foldBinary(e.Operator, e.Scalar, first.Value, second.Value); {
	case !outcome.Stands(isFolding):
		return e
	case e.Operator.Compares():
		return &ir.Constant{Value: result, Scalar: ctype.Int32}
	default:
		return &ir.Constant{Value: result, Scalar: e.Scalar}
	}
}

// Stands reports whether to use a folded value. An overflow is left to the
// executor and its options, except where the compiler itself computes the value.
func (o Outcome) Stands(isFolding bool) bool { return o == exact || o == overflowed && isFolding }
