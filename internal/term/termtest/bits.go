package termtest

import (
	"math/big"
	"math/bits"
	"strconv"

	"floyd/internal/term"
)

// onWord is an operation that looks only at the lowest 16 bits.
func onWord(name string, build func(t *term.Term, width int) *term.Term, compute func(uint16) int) operation {
	return unary(name, term.IntSort, term.IntSort, func(operand *term.Term) *term.Term { return build(operand, 16) }, func(operand Value) Value {
		return integer(compute(uint16(new(big.Int).Mod(operand.number, big.NewInt(1<<16)).Uint64())))
	})
}

func shift(name string, build func(value, count *term.Term) *term.Term, compute func(result, value *big.Int, count uint) *big.Int) operation {
	return arithmetic(name,
		func(value, count *term.Term) *term.Term { return build(value, term.LowBits(count, 3)) },
		func(result, value, count *big.Int) *big.Int {
			return compute(result, value, uint(new(big.Int).Mod(count, big.NewInt(8)).Uint64()))
		})
}

func field(shift, count int) operation {
	return unary("field"+strconv.Itoa(shift)+"_"+strconv.Itoa(count), term.IntSort, term.IntSort,
		func(operand *term.Term) *term.Term { return term.Field(operand, shift, count) },
		func(operand Value) Value {
			shifted := new(big.Int).Rsh(operand.number, uint(shift))
			return Value{number: shifted.Mod(shifted, big.NewInt(1<<count))}
		})
}

func lookup() operation {
	numbers := []int{7, 7, -3, 200, 0, 1, 1, 1, 64, 9, 255}
	var entries []*term.Term
	for _, number := range numbers {
		entries = append(entries, term.Int(int64(number)))
	}
	return unary("lookup", term.IntSort, term.IntSort,
		func(index *term.Term) *term.Term { return term.Lookup(entries, index) },
		func(index Value) Value { return integer(numbers[min(max(index.clamped(), 0), len(numbers)-1)]) })
}

func bitOperations() []operation {
	return []operation{
		arithmetic("bitAnd", term.BitAnd, (*big.Int).And),
		arithmetic("bitOr", term.BitOr, (*big.Int).Or),
		arithmetic("bitXor", two(term.BitXor), (*big.Int).Xor),
		arithmetic("joinFields", two(term.JoinFields), (*big.Int).Add),
		byConstant("bitXor", -1, two(term.BitXor), (*big.Int).Xor),
		byConstant("bitXor", 0x30, two(term.BitXor), (*big.Int).Xor),
		byConstant("bitAnd", 0xf0, term.BitAnd, (*big.Int).And),
		byConstant("bitAnd", -8, term.BitAnd, (*big.Int).And),
		byConstant("bitOr", 5, term.BitOr, (*big.Int).Or),
		byConstant("mul", 16, term.Mul, (*big.Int).Mul),
		byConstant("mul", -11, term.Mul, (*big.Int).Mul),
		byConstant("floorDiv", 16, term.FloorDiv, (*big.Int).Div),
		byConstant("floorMod", 48, term.FloorMod, (*big.Int).Mod),
		byConstant("quo", 8, term.Quo, (*big.Int).Quo),
		byConstant("rem", 16, term.Rem, (*big.Int).Rem),
		field(0, 4), field(4, 4), field(0, 8), field(1, 6),
		shift("shiftLeft", term.ShiftLeft, (*big.Int).Lsh),
		shift("shiftRight", term.ShiftRight, (*big.Int).Rsh),
		onWord("countOnes", term.CountOnes, bits.OnesCount16),
		onWord("leadingZeros", term.LeadingZeros, bits.LeadingZeros16),
		onWord("trailingZeros", term.TrailingZeros, bits.TrailingZeros16),
		onWord("swapBytes", term.SwapBytes, func(word uint16) int { return int(bits.ReverseBytes16(word)) }),
		lookup(),
	}
}
