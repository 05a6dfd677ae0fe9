package bytewise

import (
	"math/big"
	"testing"

	"floyd/internal/ctype"
	"floyd/internal/symbolic"
	"floyd/internal/term"
)

func variable(name string) symbolic.Value {
	return symbolic.Value{Base: term.Var(name, 1, term.IntSort)}
}

func bytesOf(word symbolic.Value, count int64) (bytes []symbolic.Value) {
	for position := range count {
		bytes = append(bytes, Byte(new(symbolic.Condition), word, position))
	}
	return bytes
}

func TestTheBytesOfATermJoinToThatTerm(t *testing.T) {
	x := variable("x")
	for _, word := range []symbolic.Value{x, x.Plus(symbolic.Constant(300)), x.Minus(symbolic.Constant(70000)), x.Times(symbolic.Constant(16)).Plus(variable("y"))} {
		if joined := Join(bytesOf(word, 8)); !joined.Same(word) {
			t.Errorf("the bytes of %v join to %v", word.Term(), joined.Term())
		}
	}
}

func TestJoinKeepsEachByteInItsPlace(t *testing.T) {
	bytes := bytesOf(variable("x"), 4)
	for _, order := range [][]int{{0, 1, 2, 3}, {1, 2}, {3, 2, 1, 0}, {0, 0, 2, 3}, {1, 0}} {
		var chosen []symbolic.Value
		var want int64
		for i, position := range order {
			chosen, want = append(chosen, bytes[position]), want|int64(0xa1+position)<<(8*i)
		}
		value := term.Substitute(Join(chosen).Term(), func(*term.Term) *term.Term { return term.Int(0xa4a3a2a1 - 1<<32) })
		if got := Field(symbolic.ValueOf(value), 0, int64(8*len(order))); got.Offset != want {
			t.Errorf("the bytes %v join to %#x, want %#x", order, got.Offset, want)
		}
	}
}

func TestWideNumbersJoin(t *testing.T) {
	word := symbolic.ValueOf(term.BigInt(new(big.Int).Lsh(big.NewInt(0x8123), 112)))
	if joined := Join(bytesOf(word, 16)); !joined.Same(word) {
		t.Errorf("the bytes join to %v", joined.Term())
	}
}

func TestAByteHasValuesOnlyWhereItWasWritten(t *testing.T) {
	middle := ctype.BitsPart{From: 2, Width: 3}
	held := Unset().With(middle, symbolic.Constant(-3))
	if !held.IsSet(2, 3).IsTrue() || !held.IsSet(1, 2).IsFalse() || !held.IsSet(4, 2).IsFalse() {
		t.Errorf("the byte is %#x", held.Offset)
	}
	if signed, unsigned := Extended(held.Share(middle), 3, true), Extended(held.Share(middle), 3, false); signed.Offset != -3 || unsigned.Offset != 5 {
		t.Errorf("the field is %d, or unsigned %d", signed.Offset, unsigned.Offset)
	}
}
