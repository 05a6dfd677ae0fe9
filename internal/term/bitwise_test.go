package term_test

import (
	"math/big"
	"testing"

	"floyd/internal/term"
	"floyd/internal/term/termtest"
)

// forRandomSubterms calls check for each integer inside random expressions, with a way to evaluate it in one world.
func forRandomSubterms(check func(sub *term.Term, value func(*term.Term) *term.Term)) {
	generator := termtest.NewGenerator(5, termtest.Bits|termtest.Nonlinear|termtest.Huge, termtest.NewFunctions())
	for i := range 4000 {
		evaluator := term.NewEvaluator(generator.World().Lookup)
		term.Walk(generator.Expression(term.IntSort, 2+i%4).Term, func(sub *term.Term) bool {
			if sub.Sort() == term.IntSort {
				check(sub, evaluator.Value)
			}
			return true
		})
	}
}

func TestSpansHoldTheValue(t *testing.T) {
	turn := int64(0)
	forRandomSubterms(func(sub *term.Term, value func(*term.Term) *term.Term) {
		// Each operand gets a span around its value, of which an end may be missing.
		around := func(operand *term.Term) term.Span {
			turn++
			number, _ := value(operand).Big()
			low, high := new(big.Int).Sub(number, big.NewInt(turn%5)), new(big.Int).Add(number, big.NewInt(turn%3))
			switch turn % 7 {
			case 0:
				low = nil
			case 1:
				high = nil
			}
			return term.Between(low, high)
		}
		number, _ := value(sub).Big()
		for _, span := range []term.Span{sub.FormalSpan(), term.SpanFrom(sub, around)} {
			if low, high := span.Ends(); low != nil && number.Cmp(low) < 0 || high != nil && number.Cmp(high) > 0 {
				t.Fatalf("%v is %v, which is outside %v to %v", sub, number, low, high)
			}
		}
	})
}

func TestConjunctiveFormsKeepTheirMeaning(t *testing.T) {
	forRandomSubterms(func(sub *term.Term, value func(*term.Term) *term.Term) {
		if op := sub.Op(); op == term.OpBitAnd || op == term.OpBitOr || op == term.OpBitXor {
			if sum := term.Conjunctive(sub); !term.Same(value(sum), value(sub)) {
				t.Fatalf("%v is %v, but %v is %v", sub, value(sub), sum, value(sum))
			}
		}
	})
}

func TestBitwiseNormalForms(t *testing.T) {
	x, y := term.Var("x", 0, term.IntSort), term.Var("y", 0, term.IntSort)
	placed := func(shift int) *term.Term { return term.Mul(term.PowerOfTwo(shift), term.Field(x, shift, 8)) }
	for name, sides := range map[string][2]*term.Term{
		"an operand twice":    {term.BitXor(term.BitXor(x, y), y), x},
		"bytes from the low":  {term.BitOr(term.BitOr(placed(0), placed(8)), placed(16)), term.LowBits(x, 24)},
		"bytes from the high": {term.BitOr(term.BitOr(placed(16), placed(8)), placed(0)), term.LowBits(x, 24)},
		"two swaps":           {term.SwapBytes(term.SwapBytes(x, 64), 64), term.LowBits(x, 64)},
		"a field of a field":  {term.Field(term.Field(x, 8, 16), 4, 4), term.Field(x, 12, 4)},
		"a byte of two":       {term.Field(term.BitOr(placed(8), term.LowBits(y, 8)), 8, 8), term.Field(x, 8, 8)},
		"de Morgan":           {term.Conjunctive(term.BitAnd(term.BitNot(x), term.BitNot(y))), term.BitNot(term.Conjunctive(term.BitOr(x, y)))},
	} {
		if !term.Same(sides[0], sides[1]) {
			t.Errorf("%s: got %v, want %v", name, sides[0], sides[1])
		}
	}
}

func TestOnlyDefiniteValuesOfAPrimitiveFold(t *testing.T) {
	half := term.Primitive{Name: "half", Compute: func(operands []*big.Int) (*big.Int, bool) {
		return new(big.Int).Rsh(operands[0], 1), operands[0].Bit(0) == 0
	}}
	if got := half.Apply(term.Int(6)); !term.Same(got, term.Int(3)) {
		t.Errorf("half of 6 is %v", got)
	}
	open := half.Apply(term.Int(7))
	if got := term.NewEvaluator(func(*term.Term) *term.Term { return nil }).Value(open); got.IsValue() {
		t.Errorf("half of 7 is %v in every model", got)
	}
	if got := term.NewEvaluator(func(*term.Term) *term.Term { return term.Int(0) }).Value(open); !term.Same(got, term.Int(3)) {
		t.Errorf("half of 7 is picked as %v", got)
	}
}
