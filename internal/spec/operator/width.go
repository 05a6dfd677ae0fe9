package operator

import (
	"floyd/internal/ctype"
	"floyd/internal/term"
)

// A Width is the bits that hold an integer in two's complement, or 0 if nothing bounds it.
type Width int64

// WidthOf returns that of the values of a type.
func WidthOf(t *ctype.Type) Width {
	// Only among 64-bit addresses does no object lie in the upper half.
	if t.IsScalar() && !t.Scalar.Signed() && t.Scalar != ctype.Address64 {
		return Width(8*t.Size() + 1)
	}
	return Width(8 * t.Size())
}

// Fits reports whether each integer of one width has another too.
func (w Width) Fits(room Width) bool { return w != 0 && w <= room }

// WidthAfter returns the width of the result of a binary operator, or of "?" for a choice.
func WidthAfter(name string, left, right Width) Width {
	if left == 0 || right == 0 {
		return 0
	}
	switch name {
	case "+", "-":
		return max(left, right) + 1
	case "*":
		return left + right
	case "&", "|", "^", "?":
		return max(left, right)
	case ">>":
		return left
	}
	return 0
}

// Wrap converts an integer to a scalar that may not hold it.
func Wrap(number *term.Term, scalar ctype.Scalar) *term.Term {
	width, offset := 8*int(scalar.Size()), term.Int(0)
	if scalar.Signed() {
		offset = term.PowerOfTwo(width - 1)
	}
	return term.Sub(term.LowBits(term.Add(number, offset), width), offset)
}
