package fold

import (
	"math"
	"math/big"
	"testing"

	"floyd/internal/ctype"
	"floyd/internal/floating"
	"floyd/internal/ir"
)

func TestSignedArithmeticIsFoldedOnlyIfItFits(t *testing.T) {
	exactly := map[ir.Operator]func(z, x, y *big.Int) *big.Int{
		ir.Add: (*big.Int).Add, ir.Subtract: (*big.Int).Sub, ir.Multiply: (*big.Int).Mul, ir.Divide: (*big.Int).Quo,
	}
	for scalar, greatest := range map[ctype.Scalar]int64{ctype.Int32: math.MaxInt32, ctype.Int64: math.MaxInt64} {
		edges := []int64{-greatest - 1, -greatest, -2, -1, 0, 1, 2, greatest / 2, greatest}
		for operator, apply := range exactly {
			for _, left := range edges {
				for _, right := range edges {
					e := &ir.Binary{Operator: operator, Scalar: scalar, Left: &ir.Constant{Value: left}, Right: &ir.Constant{Value: right}}
					var want ir.Constant
					fits := operator != ir.Divide || right != 0
					if fits {
						result := apply(new(big.Int), big.NewInt(left), big.NewInt(right))
						want = ir.Constant{Value: result.Int64(), Scalar: scalar}
						fits = result.IsInt64() && -greatest-1 <= want.Value && want.Value <= greatest
					}
					if got, isFolded := Binary(e, false).(*ir.Constant); isFolded != fits || fits && *got != want {
						t.Errorf("operator %d on %d and %d in %v gives %v", operator, left, right, scalar, got)
					}
				}
			}
		}
	}
}

func TestWideAndNarrowFoldingAgree(t *testing.T) {
	for _, scalar := range []ctype.Scalar{ctype.Int16, ctype.Uint32, ctype.Int64, ctype.Uint64} {
		top := int64(1) << (8*scalar.Size() - 1)
		edges := []int64{-top, top - 1, -2, -1, 0, 1, 3, 15, 16, 63, 64}
		for operator := ir.Add; operator <= ir.GreaterEqual; operator++ {
			for _, left := range edges {
				for _, right := range edges {
					want, trust := narrowBinary(operator, scalar, Wrap(left, scalar), Wrap(right, scalar))
					got, wideTrust := wideBinary(operator, scalar, valueOf(Integer(left, scalar)), valueOf(Integer(right, scalar)))
					if wideTrust != trust || trust != undefined && got.(*ir.Constant).Value != want {
						t.Errorf("operator %d on %d and %d in %v gives %v (%d), want %d (%d)", operator, left, right, scalar, got, wideTrust, want, trust)
					}
				}
			}
		}
	}
}

func TestAnOverflowStandsOnlyWhereItHasAMeaning(t *testing.T) {
	greatest := &ir.WideConstant{High: math.MaxInt64, Low: math.MaxUint64, Scalar: ctype.Int128}
	sum := ir.Binary{Operator: ir.Add, Scalar: ctype.Int128, Left: greatest, Right: Integer(1, ctype.Int128)}
	wrapping, least := sum, ir.WideConstant{High: 1 << 63, Scalar: ctype.Int128}
	wrapping.Overflow = ir.Wraps
	if IsConstant(Binary(&sum, false)) || *Binary(&sum, true).(*ir.WideConstant) != least || *Binary(&wrapping, false).(*ir.WideConstant) != least {
		t.Error("the greatest __int128 plus 1 is folded wrongly")
	}
	huge := &ir.Convert{From: ctype.Float64, To: ctype.Int32, Operand: Floating(floating.FromFloat64(ctype.Float64, 1e10))}
	if IsConstant(Convert(huge, false)) || Convert(huge, true).(*ir.Constant).Value != math.MaxInt32 {
		t.Error("a conversion that does not fit is folded wrongly")
	}
}
