package libc

import (
	"math/big"
	"strconv"
	"strings"

	"floyd/internal/ctype"
	"floyd/internal/diag"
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
}

const (
	absent       = -1
	fromArgument = -2
)

// parseFormat splits a format of printf or scanf. For scanf, a width of fromArgument is its "*".
func parseFormat(format string, isDefined func(directive) bool) ([]directive, error) {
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
		if !strings.Contains("diuoxXcsp%", string(next.verb)) || next.length != "" && !next.isInteger() {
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
	return !d.has('#') || d.base() != 10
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

// scalar returns the type that an integer conversion reads or writes.
func (d directive) scalar() ctype.Scalar {
	pair := [2]ctype.Scalar{ctype.Int64, ctype.Uint64}
	switch d.length {
	case "":
		pair = [2]ctype.Scalar{ctype.Int32, ctype.Uint32}
	case "h":
		pair = [2]ctype.Scalar{ctype.Int16, ctype.Uint16}
	case "hh":
		pair = [2]ctype.Scalar{ctype.Int8, ctype.Uint8}
	}
	if d.verb == 'd' || d.verb == 'i' {
		return pair[0]
	}
	return pair[1]
}

// aliasName names that type as the effective-type rule sees it.
func (d directive) aliasName() ctype.AliasName {
	switch d.length {
	case "hh":
		return ctype.Char.AliasName()
	case "h":
		return ctype.Short.AliasName()
	case "":
		return ctype.Int.AliasName()
	case "ll", "L", "q":
		return ctype.LongLong.AliasName()
	default:
		return ctype.Long.AliasName()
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
	switch signed := d.scalar().Signed(); {
	case value.Sign() < 0:
		prefix = "-"
	case signed && d.has('+'):
		prefix = "+"
	case signed && d.has(' '):
		prefix = " "
	case d.has('#') && d.base() == 16 && value.Sign() != 0:
		prefix = "0x"
	case d.has('#') && d.base() == 8 && !strings.HasPrefix(digits, "0"):
		digits = "0" + digits
	}
	if d.has('0') && !d.has('-') && d.precision == absent {
		digits = strings.Repeat("0", max(0, d.width-len(prefix)-len(digits))) + digits
	}
	if d.verb == 'X' {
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
