package fold

import (
	"math"
	"math/big"

	"floyd/internal/ctype"
	"floyd/internal/ir"
)

// Integer returns the constant that an integer is converted to, in an integer scalar or as an address.
func Integer(value int64, scalar ctype.Scalar) ir.Expr {
	if isWide(scalar) {
		return &ir.WideConstant{High: uint64(value >> 63), Low: uint64(value), Scalar: scalar}
	}
	return &ir.Constant{Value: Wrap(value, scalar), Scalar: scalar}
}

// Zero returns the constant of any scalar whose bits are all 0.
func Zero(scalar ctype.Scalar) ir.Expr { return Integer(0, scalar) }

// IsConstant reports whether an expression is a number or the null pointer.
func IsConstant(e ir.Expr) bool {
	switch e.(type) {
	case *ir.Constant, *ir.WideConstant:
		return true
	default:
		return false
	}
}

// IsZero reports whether an expression is a constant whose bits are all 0.
func IsZero(e ir.Expr) bool {
	switch e := e.(type) {
	case *ir.Constant:
		return e.Value == 0
	case *ir.WideConstant:
		return e.High == 0 && e.Low == 0
	default:
		return false
	}
}

// Narrowed returns a constant of 128 bits as an ir.Constant, if 64 bits hold its value. Other expressions stay as they are.
func Narrowed(e ir.Expr) ir.Expr {
	switch wide, isWide := e.(*ir.WideConstant); {
	case !isWide || !wide.Scalar.IsInteger():
	case wide.Scalar.Signed() && wide.High == uint64(int64(wide.Low)>>63):
		return &ir.Constant{Value: int64(wide.Low), Scalar: ctype.Int64}
	case wide.High == 0:
		return &ir.Constant{Value: int64(wide.Low), Scalar: ctype.Uint64}
	}
	return e
}

func isWide(scalar ctype.Scalar) bool { return scalar.Size() > 8 }

// valueOf returns that of an integer constant.
func valueOf(constant ir.Expr) *big.Int {
	value := new(big.Int)
	if narrow, isNarrow := constant.(*ir.Constant); isNarrow {
		if narrow.Scalar.Signed() {
			return value.SetInt64(narrow.Value)
		}
		return value.SetUint64(uint64(narrow.Value))
	}
	wide := constant.(*ir.WideConstant)
	if value.SetUint64(wide.High); wide.Scalar.Signed() {
		value.SetInt64(int64(wide.High))
	}
	return value.Add(value.Lsh(value, 64), new(big.Int).SetUint64(wide.Low))
}

// constantOf keeps as many of a value's low bits as a scalar has.
func constantOf(value *big.Int, scalar ctype.Scalar) ir.Expr {
	if scalar == ctype.Bool {
		return Integer(int64(value.Sign()), scalar)
	}
	word := new(big.Int).SetUint64(math.MaxUint64)
	low := new(big.Int).And(value, word).Uint64()
	if !isWide(scalar) {
		return Integer(int64(low), scalar)
	}
	return &ir.WideConstant{High: word.And(word, new(big.Int).Rsh(value, 64)).Uint64(), Low: low, Scalar: scalar}
}
