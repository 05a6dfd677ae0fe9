package libc

import (
	"math/big"
	"strings"

	"floyd/internal/config"
	"floyd/internal/ctype"
	"floyd/internal/eval"
	"floyd/internal/floating"
	"floyd/internal/symbolic"
	"floyd/internal/term"
)

// A field is the part of the input from which one number is read.
type field struct {
	*console
	// width is how many more chars it has.
	width int
}

// field starts one after any white space. It has no end unless the width is positive.
func (c *console) field(width int) *field {
	c.skipText(" ")
	if width <= 0 {
		width = maxWidth
	}
	return &field{c, width}
}

// take reads up to limit chars that are among the members.
func (f *field) take(limit int, members string) string {
	if f.width == 0 {
		return ""
	}
	taken := f.takeWhile(min(limit, f.width), func(char byte) bool { return strings.IndexByte(members, char) >= 0 })
	f.width -= len(taken)
	return taken
}

// takeWord reads as much of a word as there is, in either case, and returns how many letters that is.
func (f *field) takeWord(word string) (count int) {
	for count < len(word) && f.take(1, word[count:count+1]+strings.ToUpper(word[count:count+1])) != "" {
		count++
	}
	return count
}

func (c *console) scanNumber(p *config.Path, d directive) (value symbolic.Value, found bool) {
	scalar, base := d.of.Scalar, d.base()
	if d.isFloating() {
		x, found := c.field(d.width).floating(scalar)
		return eval.ValueOfNumber(x), found
	}
	if d.verb == 'i' {
		base = 0
	}
	value, found = c.field(d.width).integer(base)
	return p.Wrap(saturated(value, ctype.IntegerOf(max(scalar.Size(), p.Target().Long.Size()), scalar.Signed())), scalar), found
}

// saturated cuts a number that was read down to the size of a scalar, as strtol and strtoul do.
func saturated(value symbolic.Value, scalar ctype.Scalar) symbolic.Value {
	least, greatest := symbolic.Limits(scalar)
	if !scalar.Signed() {
		least = symbolic.Value{}.Minus(greatest)
	}
	switch {
	case scalar.Signed() && value.Below(least).IsTrue():
		return least
	case value.Below(least).IsTrue() || greatest.Below(value).IsTrue():
		return greatest
	}
	return value
}

// integer reads one as strtol does.
func (f *field) integer(base int) (symbolic.Value, bool) {
	sign, zero := f.take(1, "+-"), f.take(1, "0")
	switch {
	case zero != "" && (base == 0 || base == 16) && f.take(1, "xX") != "":
		base = 16
	case zero != "" && base == 0:
		base = 8
	case base == 0:
		base = 10
	}
	number, found := new(big.Int).SetString(sign+zero+f.take(f.width, digitsOf(base)), base)
	if !found {
		return symbolic.Value{}, false
	}
	return symbolic.ValueOf(term.BigInt(number)), true
}

// floating reads a number as glibc's scanf does, which passes over an exponent without digits.
func (f *field) floating(scalar ctype.Scalar) (x floating.Number, found bool) {
	isNegative := f.take(1, "+-") == "-"
	if count := f.takeWord("infinity"); count > 0 {
		return floating.Infinity(scalar).WithSign(isNegative), count == len("inf") || count == len("infinity")
	}
	if count := f.takeWord("nan"); count > 0 {
		return floating.NaN(scalar).WithSign(isNegative), count == len("nan")
	}
	text, digits, marker := f.take(1, "0"), digitsOf(10), "e"
	if text != "" && f.takeWord("x") > 0 {
		text, digits, marker = "0x", digitsOf(16), "p"
	}
	text += f.take(f.width, digits) + f.take(1, ".") + f.take(f.width, digits)
	if x, found = floating.Parse(scalar, text); found && f.takeWord(marker) > 0 {
		if scaled, hasExponent := floating.Parse(scalar, text+marker+f.take(1, "+-")+f.take(f.width, digitsOf(10))); hasExponent {
			x = scaled
		}
	}
	return x.WithSign(isNegative), found
}
