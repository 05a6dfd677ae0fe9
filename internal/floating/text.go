package floating

import (
	"fmt"
	"math/big"
	"strconv"
	"strings"

	"floyd/internal/ctype"
)

// Parse returns the number nearest to a decimal or hexadecimal constant, which has no sign and no suffix.
// Its point and its exponent may be missing. One that is too large is infinite.
func Parse(scalar ctype.Scalar, text string) (x Number, ok bool) {
	base, marker := 10, "e"
	text, isHexadecimal := strings.CutPrefix(strings.ToLower(text), "0x")
	if isHexadecimal {
		base, marker = 16, "p"
	}
	digits, power, hasPower := strings.Cut(text, marker)
	if !hasPower {
		power = "0"
	}
	whole, fraction, _ := strings.Cut(digits, ".")
	magnitude, hasDigits := new(big.Int).SetString(whole+fraction, base)
	exponent, hasExponent := new(big.Int).SetString(power, 10)
	if !hasDigits || !hasExponent || strings.ContainsAny(digits, "+-") {
		return Number{Scalar: scalar}, false
	}
	bound := int64(maxExponent + 4*len(digits))
	if exponent.CmpAbs(big.NewInt(bound)) > 0 {
		exponent.SetInt64(bound * int64(exponent.Sign()))
	}
	if isHexadecimal {
		return exact{false, magnitude, int(exponent.Int64()) - 4*len(fraction)}.round(scalar), true
	}
	return timesPowerOfTen(magnitude, exponent.Int64()-int64(len(fraction))).round(scalar), true
}

func timesPowerOfTen(magnitude *big.Int, n int64) exact {
	value, power := exact{magnitude: magnitude}, exact{magnitude: new(big.Int).Exp(big.NewInt(10), big.NewInt(max(n, -n)), nil)}
	if n < 0 {
		return value.over(power)
	}
	return value.times(power)
}

// String returns the fewest digits that tell the number from all others, in a form that is not an integer's.
func (x Number) String() string {
	if !x.IsFinite() {
		return x.Text('g', 0, false)
	}
	var text string
	if value, isNative := x.native(); isNative {
		text = strconv.FormatFloat(value, 'e', -1, FormatOf(x.Scalar).Width)
	} else {
		text = x.shortest()
	}
	digits, exponent := splitExponent(text)
	if exponent < -4 || exponent > 15 {
		return text
	}
	_, fraction, _ := strings.Cut(digits, ".")
	return x.Text('f', max(1, len(fraction)-exponent), false)
}

// shortest checks the digits that math/big gives, which are too few for some powers of two.
func (x Number) shortest() string {
	text := x.big().Text('e', -1)
	digits, _ := splitExponent(text)
	read, _ := Parse(x.Scalar, strings.TrimPrefix(text, "-"))
	if order, _ := read.Compare(x.Abs()); order != 0 {
		return x.big().Text('e', len(digits))
	}
	return text
}

// Text returns what glibc's printf prints for the conversion 'e', 'f', 'g' or 'a', with no padding.
// A negative precision is a missing one, and alternative is the flag '#'.
func (x Number) Text(conversion byte, precision int, alternative bool) string {
	switch {
	case x.IsNegative():
		return "-" + x.Abs().Text(conversion, precision, alternative)
	case x.IsNaN():
		return "nan"
	case !x.IsFinite():
		return "inf"
	case conversion == 'a':
		return x.hexadecimal(precision, alternative)
	case precision < 0:
		precision = 6
	}
	var text string
	if conversion == 'g' {
		text = x.general(max(precision, 1))
	} else {
		text = x.big().Text(conversion, precision)
	}
	digits, _ := splitExponent(text)
	suffix, hasPoint := text[len(digits):], strings.Contains(digits, ".")
	switch {
	case alternative && !hasPoint:
		digits += "."
	case !alternative && hasPoint && conversion == 'g':
		digits = strings.TrimSuffix(strings.TrimRight(digits, "0"), ".")
	}
	return digits + suffix
}

// general returns so many significant digits, with an exponent only if the number is very large or very small.
func (x Number) general(significant int) string {
	text := x.big().Text('e', significant-1)
	if _, exponent := splitExponent(text); -4 <= exponent && exponent < significant {
		return x.big().Text('f', significant-1-exponent)
	}
	return text
}

func splitExponent(text string) (digits string, exponent int) {
	digits, power, _ := strings.Cut(text, "e")
	exponent, _ = strconv.Atoi(power) // 0 if there is none
	return digits, exponent
}

// hexadecimal puts before the point whatever bits of the significand do not make a whole digit after it.
func (x Number) hexadecimal(precision int, alternative bool) string {
	e := x.exact()
	places := (FormatOf(x.Scalar).Precision - 1) / 4
	exponent := e.exponent + 4*places
	if x.IsZero() {
		exponent = 0
	}
	if precision >= 0 {
		e.magnitude, places = nearest(e.magnitude, 4*(places-precision)), precision
	}
	digits := e.magnitude.Text(16)
	if len(digits) > places+1 {
		digits, exponent = digits[:places+1], exponent+4
	}
	digits = strings.Repeat("0", places+1-len(digits)) + digits
	fraction := digits[1:]
	if precision < 0 {
		fraction = strings.TrimRight(fraction, "0")
	}
	if fraction != "" || alternative {
		fraction = "." + fraction
	}
	return fmt.Sprintf("0x%c%sp%+d", digits[0], fraction, exponent)
}
