// Package floatingtest draws numbers for tests.
package floatingtest

import (
	"math/big"
	"math/rand/v2"

	"floyd/internal/ctype"
	"floyd/internal/floating"
)

// Scalars has one of each format.
var Scalars = []ctype.Scalar{ctype.Float32, ctype.Float64, ctype.Float80In16, ctype.Float128}

// Bits returns an integer below 2 to the width, often with long runs of one bit.
func Bits(random *rand.Rand, width int) *big.Int {
	bits, bit, changes := new(big.Int), random.UintN(2), []int{2, 2, 16, 200}[random.IntN(4)]
	for place := range width {
		if random.IntN(changes) == 0 {
			bit ^= 1
		}
		bits.SetBit(bits, place, bit)
	}
	return bits
}

// Number returns one that is likely to be at an edge: of the range, of the integers, or of rounding.
func Number(random *rand.Rand, scalar ctype.Scalar) floating.Number {
	f := floating.FormatOf(scalar)
	narrow := floating.FormatOf(Scalars[random.IntN(2)])
	anchors := []int{
		0, 0, f.Bias(), f.Bias(), f.Bias(), f.Bias() + f.Precision, f.Bias() + 32<<random.IntN(3), f.Bias() + random.IntN(f.Precision),
		f.Bias() + narrow.Bias(), f.Bias() - narrow.Bias(), 2*f.Bias() + 1, random.IntN(2 * f.Bias()),
	}
	stored := min(max(anchors[random.IntN(len(anchors))]+random.IntN(5)-2, 0), 2*f.Bias()+1)
	bits := Bits(random, f.Precision-1)
	if f.StoresLeadingOne() && stored > 0 {
		bits.SetBit(bits, f.Precision-1, 1)
	}
	bits.Or(bits, new(big.Int).Lsh(big.NewInt(int64(stored)), uint(f.Fraction)))
	return floating.FromBits(scalar, bits).WithSign(random.IntN(2) == 0)
}
