package fold

import (
	"math"
	"math/big"
	"testing"

	"floyd/internal/ctype"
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
