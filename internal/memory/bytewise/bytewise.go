// Package bytewise cuts integers into bytes and bit-fields, and puts them together again.
// Bytes are natural numbers, listed from the least significant.
package bytewise

import (
	"math/big"
	"slices"

	"floyd/internal/symbolic"
	"floyd/internal/term"
)

// Field returns the natural number that at most 62 bits of an integer make, in two's complement.
func Field(value symbolic.Value, from, width int64) symbolic.Value {
	if value.IsConstant() {
		return symbolic.Constant(value.Offset >> from & (1<<width - 1))
	}
	return symbolic.ValueOf(term.Field(value.Term(), int(from), int(width)))
}

// Byte returns one byte of an integer. Of one that Join has made, it is the very term that went in.
func Byte(c *symbolic.Condition, value symbolic.Value, position int64) symbolic.Value {
	if value.Base != nil && value.Offset == 0 {
		if digits := digitsOf(c, value.Base); position < int64(len(digits)) {
			return symbolic.Value{Base: digits[position]}
		}
	}
	return Field(value, 8*position, 8)
}

// digitsOf returns the summands of a + 256 * b + ..., if each is plainly a byte, and otherwise nil.
func digitsOf(c *symbolic.Condition, sum *term.Term) []*term.Term {
	summands, constant := term.Linear(sum)
	slices.SortFunc(summands, func(left, right term.Summand) int { return left.Coefficient.Cmp(right.Coefficient) })
	digits := make([]*term.Term, len(summands))
	for i, each := range summands {
		width, isBounded := c.Facts().Span(each.Atom).Width()
		if !isBounded || width > 8 || constant.Sign() != 0 || each.Coefficient.Cmp(placeOf(i)) != 0 {
			return nil
		}
		digits[i] = each.Atom
	}
	return digits
}

func placeOf(position int) *big.Int { return new(big.Int).Lsh(big.NewInt(1), uint(8*position)) }

// Join returns an integer whose lowest bytes are the given ones. If they are those of one term, it is that term.
func Join(bytes []symbolic.Value) symbolic.Value {
	if len(bytes) <= 8 && !slices.ContainsFunc(bytes, func(each symbolic.Value) bool { return !each.IsConstant() }) {
		var bits uint64
		for i, each := range bytes {
			bits |= uint64(each.Offset) << (8 * i)
		}
		return symbolic.FromBits(bits)
	}
	// A lower byte does not show the multiples of its modulus that the word has.
	for position, each := range slices.Backward(bytes) {
		if word, found := wordWith(each, position); found && hasBytes(word, bytes) {
			return word
		}
	}
	placed := make([]*term.Term, len(bytes))
	for i, each := range bytes {
		placed[i] = term.Mul(each.Term(), term.BigInt(placeOf(i)))
	}
	return symbolic.ValueOf(term.JoinFields(placed...))
}

// wordWith guesses the integer from which a byte was cut at a position.
func wordWith(one symbolic.Value, position int) (symbolic.Value, bool) {
	above := one.Term()
	if above.Op() == term.OpFloorMod {
		above = above.Args()[0]
	}
	summands, _ := term.Linear(above)
	place := placeOf(position)
	for _, each := range summands {
		if each.Atom.Op() != term.OpFloorDiv || each.Coefficient.Cmp(big.NewInt(1)) != 0 {
			continue
		}
		divisor, _ := each.Atom.Args()[1].Big()
		if divisor, rest := divisor.QuoRem(divisor, place, new(big.Int)); rest.Sign() == 0 {
			whole := term.Mul(term.Sub(above, each.Atom), term.BigInt(place))
			return symbolic.ValueOf(term.Add(whole, term.FloorDiv(each.Atom.Args()[0], term.BigInt(divisor)))), true
		}
	}
	return symbolic.Value{}, false
}

func hasBytes(word symbolic.Value, bytes []symbolic.Value) bool {
	for i, each := range bytes {
		if !Field(word, int64(8*i), 8).Same(each) {
			return false
		}
	}
	return true
}

// Select returns the value at an index that lies from 0 up to count. It asks only for those that the index may select.
func Select(index symbolic.Value, count int64, valueAt func(int64) symbolic.Value) symbolic.Value {
	if index.IsConstant() {
		return valueAt(min(max(index.Offset, 0), count-1))
	}
	var chosen symbolic.Value
	isFirst := true
	for i := range count {
		switch condition := index.Equals(symbolic.Constant(i)); {
		case condition.IsFalse():
		case isFirst:
			chosen, isFirst = valueAt(i), false
		default:
			chosen = symbolic.Choose(condition, valueAt(i), chosen)
		}
	}
	return chosen
}
