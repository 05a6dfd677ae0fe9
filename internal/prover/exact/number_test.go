package exact

import (
	"math"
	"math/big"
	"testing"
)

// samples returns integers and fractions on both sides of each change of form.
func samples() (values []*big.Rat) {
	integers := []*big.Int{big.NewInt(6), big.NewInt(3037000499), big.NewInt(3037000500)}
	for _, exponent := range []uint{0, 30, 62, 63, 64, 130} {
		for offset := int64(-1); offset <= 1; offset++ {
			power := new(big.Int).Lsh(big.NewInt(1), exponent)
			integers = append(integers, power.Add(power, big.NewInt(offset)))
		}
	}
	for _, numerator := range integers {
		for _, denominator := range []*big.Int{big.NewInt(1), big.NewInt(6), big.NewInt(math.MaxInt64), new(big.Int).Lsh(big.NewInt(1), 63)} {
			value := new(big.Rat).SetFrac(numerator, denominator)
			values = append(values, value, new(big.Rat).Neg(value))
		}
	}
	return values
}

func number(value *big.Rat) Number { return Big(value.Num()).Quo(Big(value.Denom())) }

// check wants the right value, in the one form that the value has.
func check(t *testing.T, operation string, got Number, want *big.Rat, operands ...Number) {
	t.Helper()
	small := want.Num().BitLen() < 64 && want.Denom().BitLen() < 64
	_, fits := got.Int64()
	if got.String() != want.RatString() || !got.Equal(fromRat(want)) || got.Hash() != fromRat(want).Hash() ||
		(got.Words() == 0) != small || fits != (small && want.IsInt()) {
		t.Fatalf("%s%v = %v (%#v), want %v", operation, operands, got, got, want.RatString())
	}
}

func TestUnaryOperationsAgreeWithMathBig(t *testing.T) {
	for _, value := range samples() {
		n := number(value)
		check(t, "Neg", n.Neg(), new(big.Rat).Neg(value), n)
		check(t, "Abs", n.Abs(), new(big.Rat).Abs(value), n)
		check(t, "Floor", n.Floor(), new(big.Rat).SetInt(new(big.Int).Div(value.Num(), value.Denom())), n)
		if n.Sign() != value.Sign() || n.IsInt() != value.IsInt() || n.IsZero() != (value.Sign() == 0) || n.IsOne() != (value.RatString() == "1") {
			t.Errorf("a predicate is wrong about %v", n)
		}
	}
	check(t, "Int", Int(math.MinInt64), big.NewRat(math.MinInt64, 1))
}

func TestBinaryOperationsAgreeWithMathBig(t *testing.T) {
	values := samples()
	for i, left := range values {
		for j, right := range values {
			n, m, third := number(left), number(right), values[(7*i+j)%len(values)]
			product := new(big.Rat).Mul(left, right)
			check(t, "Add", n.Add(m), new(big.Rat).Add(left, right), n, m)
			check(t, "Sub", n.Sub(m), new(big.Rat).Sub(left, right), n, m)
			check(t, "Mul", n.Mul(m), product, n, m)
			check(t, "AddMul", number(third).AddMul(n, m), new(big.Rat).Add(third, product), number(third), n, m)
			if !m.IsZero() {
				check(t, "Quo", n.Quo(m), new(big.Rat).Quo(left, right), n, m)
			}
			if n.Cmp(m) != left.Cmp(right) || n.Equal(m) != (left.Cmp(right) == 0) {
				t.Fatalf("%v and %v compare wrongly", n, m)
			}
			if !n.IsInt() || !m.IsInt() {
				continue
			}
			quotient := new(big.Int)
			if !m.IsZero() {
				quotient.Div(left.Num(), right.Num())
			}
			check(t, "Div", n.Div(m), new(big.Rat).SetInt(quotient), n, m)
			check(t, "GCD", n.GCD(m), new(big.Rat).SetInt(new(big.Int).GCD(nil, nil, left.Num(), right.Num())), n, m)
		}
	}
}

func TestBigSharesNoMemory(t *testing.T) {
	source := new(big.Int).Lsh(big.NewInt(1), 64)
	n := Big(source)
	source.SetInt64(0)
	n.Big().SetInt64(0)
	if n.String() != "18446744073709551616" {
		t.Errorf("2^64 has become %v", n)
	}
}

func TestEverydayArithmeticDoesNotAllocate(t *testing.T) {
	small, third, word := Int(1<<31), Int(1).Quo(Int(3)), Big(new(big.Int).Lsh(big.NewInt(1), 64))
	allocations := testing.AllocsPerRun(10, func() {
		if small.AddMul(small, third).Floor().Cmp(word.Mul(Int(1))) >= 0 {
			t.Error("a small number is not below 2^64")
		}
	})
	if allocations != 0 {
		t.Errorf("%v allocations", allocations)
	}
}

func BenchmarkAddMul(b *testing.B) {
	for name, factor := range map[string]Number{
		"small": Int(3), "fraction": Int(1).Quo(Int(3)), "large": Big(new(big.Int).Lsh(big.NewInt(1), 64)),
	} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				Int(5).AddMul(factor, Int(7))
			}
		})
	}
}
