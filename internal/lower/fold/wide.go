package fold

import (
	"math/big"

	"floyd/internal/ctype"
	"floyd/internal/ir"
)

// wideBinary is narrowBinary for constants of any width.
func wideBinary(operator ir.Operator, scalar ctype.Scalar, left, right *big.Int) (ir.Expr, outcome) {
	isShift, isDivision := operator == ir.ShiftLeft || operator == ir.ShiftRight, operator == ir.Divide || operator == ir.Remainder
	switch {
	case operator.Compares():
		return truth(holds(operator, left.Cmp(right))), exact
	case isDivision && right.Sign() == 0, isShift && (!right.IsUint64() || right.Uint64() >= uint64(8*scalar.Size())):
		return nil, undefined
	}
	fits := func(value *big.Int) bool { return valueOf(constantOf(value, scalar)).Cmp(value) == 0 }
	result := applyExactly(operator, left, right)
	if scalar.Signed() && (!fits(result) || operator == ir.ShiftLeft && left.Sign() < 0 || isDivision && !fits(applyExactly(ir.Divide, left, right))) {
		return constantOf(result, scalar), overflowed
	}
	return constantOf(result, scalar), exact
}

func applyExactly(operator ir.Operator, left, right *big.Int) *big.Int {
	switch result := new(big.Int); operator {
	case ir.Add:
		return result.Add(left, right)
	case ir.Subtract:
		return result.Sub(left, right)
	case ir.Multiply:
		return result.Mul(left, right)
	case ir.Divide:
		return result.Quo(left, right)
	case ir.Remainder:
		return result.Rem(left, right)
	case ir.BitAnd:
		return result.And(left, right)
	case ir.BitOr:
		return result.Or(left, right)
	case ir.BitXor:
		return result.Xor(left, right)
	case ir.ShiftLeft:
		return result.Lsh(left, uint(right.Uint64()))
	default:
		return result.Rsh(left, uint(right.Uint64()))
	}
}

// isKnown holds of a constant, and of an Exact operation on two.
func isKnown(e ir.Expr) bool {
	if operation, isBinary := e.(*ir.Binary); isBinary {
		return operation.Overflow == ir.Exact && IsConstant(operation.Left) && IsConstant(operation.Right)
	}
	return IsConstant(e)
}

// exactValue returns that of an integer that isKnown.
func exactValue(e ir.Expr) *big.Int {
	if operation, isBinary := e.(*ir.Binary); isBinary {
		return applyExactly(operation.Operator, valueOf(operation.Left), valueOf(operation.Right))
	}
	return valueOf(e)
}

// countBits applies one of the operators that count or swap the bits of an unsigned value.
func countBits(operator ir.Operator, scalar ctype.Scalar, value *big.Int) ir.Expr {
	width := 8 * int(scalar.Size())
	count := 0
	switch {
	case operator == ir.SwapBytes:
		swapped := new(big.Int)
		for i, each := range value.FillBytes(make([]byte, width/8)) {
			swapped.Or(swapped, new(big.Int).Lsh(big.NewInt(int64(each)), uint(8*i)))
		}
		return constantOf(swapped, scalar)
	case operator == ir.CountOnes:
		for i := range width {
			count += int(value.Bit(i))
		}
	case operator == ir.LeadingZeros || value.Sign() == 0:
		count = width - value.BitLen()
	default:
		count = int(value.TrailingZeroBits())
	}
	return Integer(int64(count), scalar)
}
