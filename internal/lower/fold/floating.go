package fold

import (
	"floyd/internal/floating"
	"floyd/internal/ir"
)

// Floating returns the constant for a number.
func Floating(x floating.Number) ir.Expr {
	if isWide(x.Scalar) {
		return &ir.WideConstant{High: x.High, Low: x.Low, Scalar: x.Scalar}
	}
	return &ir.Constant{Value: int64(x.Low), Scalar: x.Scalar}
}

// NumberOf returns the number that a floating constant is.
func NumberOf(constant ir.Expr) floating.Number {
	if narrow, isNarrow := constant.(*ir.Constant); isNarrow {
		return floating.Number{Scalar: narrow.Scalar, Low: uint64(narrow.Value)}
	}
	wide := constant.(*ir.WideConstant)
	return floating.Number{Scalar: wide.Scalar, High: wide.High, Low: wide.Low}
}

// floatingBinary leaves arithmetic to the machine where it can, since that knows what processors and compilers leave open.
func floatingBinary(e *ir.Binary, isFolding bool) ir.Expr {
	x, y := NumberOf(e.Left), NumberOf(e.Right)
	switch {
	case e.Operator.Compares():
		order, isOrdered := x.Compare(y)
		return truth(isOrdered && holds(e.Operator, order) || !isOrdered && e.Operator == ir.NotEqual)
	case e.Operator == ir.BitAnd:
		return Floating(floating.Number{Scalar: e.Scalar, High: x.High & y.High, Low: x.Low & y.Low})
	case e.Operator == ir.BitOr:
		return Floating(floating.Number{Scalar: e.Scalar, High: x.High | y.High, Low: x.Low | y.Low})
	case !isFolding:
		return e
	case e.Operator == ir.Add:
		return Floating(x.Add(y))
	case e.Operator == ir.Subtract:
		return Floating(x.Subtract(y))
	case e.Operator == ir.Multiply:
		return Floating(x.Multiply(y))
	default:
		return Floating(x.Divide(y))
	}
}

// floatingConvert folds the conversion of a constant to or from a floating scalar.
func floatingConvert(e *ir.Convert, isFolding bool) ir.Expr {
	switch {
	case !e.From.IsFloating():
		return Floating(floating.FromInteger(e.To, valueOf(e.Operand)))
	case e.To.IsFloating():
		return Floating(NumberOf(e.Operand).Convert(e.To))
	}
	if value, fits := NumberOf(e.Operand).Integer(e.To); fits || isFolding {
		return constantOf(value, e.To)
	}
	return e
}
