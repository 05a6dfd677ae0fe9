// Package fold computes C's operators on constants. Each function returns a constant, or else the operation that it was given.
// Its isFolding says that the compiler itself computes the value.
package fold

import (
	"cmp"
	"math"

	"floyd/internal/ctype"
	"floyd/internal/ir"
)

// An outcome says how far the result of an operation on constants can be trusted.
type outcome uint8

const (
	exact outcome = iota
	// overflowed: the result is what gcc gives, and C gives none.
	overflowed
	// undefined: there is no result.
	undefined
)

// stands reports whether to use a folded value. An overflow is left to the
// executor and its options, except where the compiler itself computes the value.
func (o outcome) stands(isFolding bool) bool { return o == exact || o == overflowed && isFolding }

// Wrap converts an integer to a type, as gcc does, and returns the low 64 bits.
func Wrap(value int64, to ctype.Scalar) int64 {
	unused := max(64-8*to.Size(), 0)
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

// truth returns the result of a comparison, which any int holds.
func truth(holds bool) ir.Expr { return Integer(Truth(holds), ctype.Int32) }

// Unary folds an operator with one operand.
func Unary(e *ir.Unary, isFolding bool) ir.Expr {
	if !IsConstant(e.Operand) {
		return e
	}
	same := ir.Binary{Operator: ir.Subtract, Overflow: e.Overflow, Scalar: e.Scalar, Left: Zero(e.Scalar), Right: e.Operand}
	switch e.Operator {
	case ir.Negate:
		if e.Scalar.IsFloating() {
			return Floating(NumberOf(e.Operand).Negate())
		}
	case ir.Not:
		return truth(IsZero(e.Operand))
	case ir.Complement:
		same.Operator, same.Left = ir.BitXor, Integer(-1, e.Scalar)
	default:
		return countBits(e.Operator, e.Scalar, valueOf(e.Operand))
	}
	if result := Binary(&same, isFolding); IsConstant(result) {
		return result
	}
	return e
}

// Binary folds an operator with two operands. An Exact one waits for the comparison or the conversion that takes it.
func Binary(e *ir.Binary, isFolding bool) ir.Expr {
	if e.Overflow == ir.Exact {
		return e
	}
	var result ir.Expr
	trust := undefined
	first, isFirstNarrow := e.Left.(*ir.Constant)
	second, isSecondNarrow := e.Right.(*ir.Constant)
	switch {
	case e.Scalar.IsFloating() && IsConstant(e.Left) && IsConstant(e.Right):
		return floatingBinary(e, isFolding)
	case isFirstNarrow && isSecondNarrow && !isWide(e.Scalar):
		var value int64
		if value, trust = narrowBinary(e.Operator, e.Scalar, first.Value, second.Value); e.Operator.Compares() {
			return truth(value != 0)
		}
		result = Integer(value, e.Scalar)
	case isKnown(e.Left) && isKnown(e.Right):
		result, trust = wideBinary(e.Operator, e.Scalar, exactValue(e.Left), exactValue(e.Right))
	}
	if trust.stands(isFolding || e.Overflow == ir.Wraps) {
		return result
	}
	return e
}

// Convert folds a conversion. The only address that is a constant is null.
func Convert(e *ir.Convert, isFolding bool) ir.Expr {
	switch narrow, isNarrow := e.Operand.(*ir.Constant); {
	case !isKnown(e.Operand), e.To.IsAddress() && !IsZero(e.Operand):
		return e
	case e.From.IsFloating() || e.To.IsFloating():
		return floatingConvert(e, isFolding)
	case isNarrow && !isWide(e.To):
		return Integer(narrow.Value, e.To)
	default:
		return constantOf(exactValue(e.Operand), e.To)
	}
}

// narrowBinary applies an operator to integers of at most 64 bits.
func narrowBinary(operator ir.Operator, scalar ctype.Scalar, left, right int64) (int64, outcome) {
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
	if scalar.Signed() {
		return holds(operator, cmp.Compare(left, right))
	}
	return holds(operator, cmp.Compare(uint64(left), uint64(right)))
}

// holds reports whether a comparison is true of operands in an order, as cmp.Compare gives it.
func holds(operator ir.Operator, order int) bool {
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
