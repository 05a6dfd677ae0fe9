package libc

import (
	"math/big"
	"strconv"
	"strings"
	"unicode"

	"floyd/internal/ctype"
	"floyd/internal/diag"
	"floyd/internal/floating"
	"floyd/internal/memory"
)

// A directive is a piece of a format: text, and then a conversion unless verb is 0.
type directive struct {
	text  string
	flags string
	// width and precision are absent, fromArgument or a number.
	width, precision int
	length           string
	verb             byte
	// of is the type that a numeric conversion reads or writes, and that of the characters of any other.
	of *ctype.Type
}

const (
	absent       = -1
	fromArgument = -2
)

// parseFormat splits a format of printf or scanf. For scanf, a width of fromArgument is its "*".
func parseFormat(format string, target *ctype.Target, isDefined func(directive) bool) ([]directive, error) {
	var directives []directive
	for format != "" {
		next := directive{precision: absent}
		text, rest, converts := strings.Cut(format, "%")
		if next.text = text; !converts {
			return append(directives, next), nil
		}
		conversion := rest
		next.flags, rest = cutWhile(rest, "-+ #0")
		next.width, rest = cutAmount(rest)
		if after, hasPrecision := strings.CutPrefix(rest, "."); hasPrecision {
			if next.precision, rest = cutAmount(after); next.precision == absent {
				next.precision = 0
			}
		}
		next.length, rest = cutWhile(rest, "hljztLq")
		if rest == "" {
			return nil, memory.NewFault(diag.Type, "the format ends inside a conversion")
		}
		next.verb, format = rest[0], rest[1:]
		if next.of = next.typeOn(target); next.of == nil || next.of.Kind == ctype.Unmodelled {
			return nil, memory.NewFault(diag.Unsupported, "the conversion `%"+next.length+string(next.verb)+"` is not modelled")
		}
		if !next.hasLength() || !isDefined(next) {
			return nil, memory.NewFault(diag.Type, "C gives the conversion `%"+strings.TrimSuffix(conversion, format)+"` no meaning")
		}
		directives = append(directives, next)
	}
	return directives, nil
}

// hasLength reports whether the length is one of C's, or one of the two that glibc reads as "ll".
func (d directive) hasLength() bool { return len(d.length) < 2 || d.length == "hh" || d.length == "ll" }

func (d directive) isBare() bool { return d.flags == "" && d.width == absent && d.precision == absent }

func (d directive) suitsPrintf() bool {
	switch d.verb {
	case '%':
		return d.isBare()
	case 'c', 'p', 's':
		return !d.has('#') && !d.has('0') && (d.verb == 's' || d.precision == absent)
	}
	return !d.has('#') || d.base() != 10 || d.isFloating()
}

// suitsScanf takes a flag of 0 for the start of a width.
func (d directive) suitsScanf() bool {
	isPadded := strings.Trim(d.flags, "0") == "" && d.width > 0
	return d.isBare() || d.verb != '%' && d.precision == absent && (d.flags == "" || isPadded)
}

func cutWhile(text, members string) (prefix, rest string) {
	rest = strings.TrimLeft(text, members)
	return text[:len(text)-len(rest)], rest
}

func cutAmount(text string) (amount int, rest string) {
	if rest, isStar := strings.CutPrefix(text, "*"); isStar {
		return fromArgument, rest
	}
	digits, rest := cutWhile(text, "0123456789")
	if digits == "" {
		return absent, rest
	}
	amount, _ = strconv.Atoi(digits) // too many digits give the greatest int
	return min(amount, maxWidth), rest
}

func (d directive) isInteger() bool { return strings.IndexByte("diuoxX", d.verb) >= 0 }

func (d directive) isFloating() bool { return strings.IndexByte("fFeEgGaA", d.verb) >= 0 }

func (d directive) isNumeric() bool { return d.isInteger() || d.isFloating() }

// typeOn returns what the field of is to hold, or nil if the conversion is not modelled.
func (d directive) typeOn(target *ctype.Target) *ctype.Type {
	switch {
	case d.isInteger():
		return target.Integer(d.rank(target), d.verb == 'd' || d.verb == 'i')
	case d.isFloating() && d.length == "":
		return target.Float
	case d.isFloating() && d.length == "l":
		return target.Double
	case d.isFloating() && d.length == "L":
		return target.LongDouble
	case d.length == "l" && (d.verb == 'c' || d.verb == 's'):
		return target.WideChar
	case d.length == "" && strings.IndexByte("csp%", d.verb) >= 0:
		return target.UnsignedChar
	default:
		return nil
	}
}

func (d directive) rank(target *ctype.Target) ctype.Rank {
	switch d.length {
	case "hh":
		return ctype.CharRank
	case "h":
		return ctype.ShortRank
	case "":
		return ctype.IntRank
	case "l":
		return ctype.LongRank
	case "z", "t":
		return target.Size.Rank
	case "j":
		return target.IntegerOfSize(target.LongLong.Size(), true).Rank
	default:
		return ctype.LongLongRank
	}
}

func (d directive) base() int {
	switch d.verb {
	case 'o':
		return 8
	case 'x', 'X':
		return 16
	default:
		return 10
	}
}

func (d directive) has(flag byte) bool { return strings.IndexByte(d.flags, flag) >= 0 }

// formatInteger writes an integer as printf does.
func (d directive) formatInteger(value *big.Int) string {
	digits, prefix := new(big.Int).Abs(value).Text(d.base()), ""
	if value.Sign() == 0 && d.precision == 0 {
		digits = ""
	}
	digits = strings.Repeat("0", max(0, d.precision-len(digits))) + digits
	switch {
	case d.of.Scalar.Signed():
		prefix = d.sign(value.Sign() < 0)
	case d.has('#') && d.base() == 16 && value.Sign() != 0:
		prefix = "0x"
	case d.has('#') && d.base() == 8 && !strings.HasPrefix(digits, "0"):
		digits = "0" + digits
	}
	return d.padNumber(prefix, digits, d.precision == absent)
}

// formatFloating writes a number as printf does.
func (d directive) formatFloating(x floating.Number) string {
	digits, prefix := x.Abs().Text(byte(unicode.ToLower(rune(d.verb))), d.precision, d.has('#')), d.sign(x.IsNegative())
	if rest, isHexadecimal := strings.CutPrefix(digits, "0x"); isHexadecimal {
		digits, prefix = rest, prefix+"0x"
	}
	return d.padNumber(prefix, digits, x.IsFinite())
}

func (d directive) sign(isNegative bool) string {
	switch {
	case isNegative:
		return "-"
	case d.has('+'):
		return "+"
	case d.has(' '):
		return " "
	default:
		return ""
	}
}

func (d directive) padNumber(prefix, digits string, takesZeros bool) string {
	if takesZeros && d.has('0') && !d.has('-') {
		digits = strings.Repeat("0", max(0, d.width-len(prefix)-len(digits))) + digits
	}
	if unicode.IsUpper(rune(d.verb)) {
		return d.pad(strings.ToUpper(prefix + digits))
	}
	return d.pad(prefix + digits)
}

func (d directive) pad(text string) string {
	padding := strings.Repeat(" ", max(0, d.width-len(text)))
	if d.has('-') {
		return text + padding
	}
	return padding + text
}
