package bytewise

import (
	"floyd/internal/ctype"
	"floyd/internal/symbolic"
	"floyd/internal/term"
)

// A Partial is a byte of which some bits may have no value. Its next 8 bits mark those.
type Partial struct{ symbolic.Value }

// Unset returns the byte that has no value at all.
func Unset() Partial { return Partial{symbolic.Constant(0xff << 8)} }

// IsSet returns the formula that says that some of the bits have values.
func (p Partial) IsSet(from, width int64) *term.Term {
	return Field(p.Value, 8+from, width).Equals(symbolic.Value{})
}

// Share returns what the byte adds to the value of a bit-field.
func (p Partial) Share(part ctype.BitsPart) symbolic.Value {
	return shifted(Field(p.Value, part.From, part.Width), part.Done)
}

// With returns the byte after a value has been written to a bit-field.
func (p Partial) With(part ctype.BitsPart, value symbolic.Value) Partial {
	unset := Field(p.Value, 8, 8)
	unset = unset.Minus(shifted(Field(unset, part.From, part.Width), part.From))
	change := Field(value, part.Done, part.Width).Minus(Field(p.Value, part.From, part.Width))
	return Partial{Field(p.Value, 0, 8).Plus(shifted(change, part.From)).Plus(shifted(unset, 8))}
}

// Extended returns the value of a bit-field, given the sum of its shares.
func Extended(shares symbolic.Value, width int64, isSigned bool) symbolic.Value {
	if !shares.IsNumber() {
		shares = symbolic.ValueOf(term.JoinFields(shares.Term()))
	}
	if isSigned {
		return shares.Minus(shifted(Field(shares, width-1, 1), width))
	}
	return shares
}

// Fits returns the formula that says that a bit-field can hold a value.
func Fits(value symbolic.Value, width int64, isSigned bool) *term.Term {
	var least symbolic.Value
	if isSigned {
		least = least.Minus(symbolic.PowerOfTwo(width - 1))
	}
	return term.And(least.AtMost(value), value.Below(least.Plus(symbolic.PowerOfTwo(width))))
}

func shifted(value symbolic.Value, count int64) symbolic.Value {
	return value.Times(symbolic.PowerOfTwo(count))
}
