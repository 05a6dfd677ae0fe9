package cpp

import (
	"math"
	"strconv"
	"strings"

	"floyd/internal/ctype"
)

func integerValue(text string) (result value, ok bool) {
	digits := strings.TrimRight(text, "uUlL")
	bits, err := strconv.ParseUint(strings.ReplaceAll(digits, "'", ""), 0, 64)
	unsigned := bits > math.MaxInt64 || strings.ContainsAny(text[len(digits):], "uU")
	return value{bits, unsigned}, err == nil && !strings.ContainsAny(digits, "_oO")
}

// characterValue reads a character constant as gcc does: several plain characters make an int,
// a byte each.
func characterValue(text string, target *ctype.Target) (result value, ok bool) {
	prefix, body, _ := strings.Cut(text[:len(text)-1], "'")
	count := 0
	for ; body != ""; count++ {
		var code uint64
		if code, body, ok = firstCharacter(body); !ok || prefix == "" && code > math.MaxUint8 {
			return value{}, false
		}
		result.bits = result.bits<<8 | code
	}
	switch {
	case prefix != "":
		return value{result.bits, prefix != "L" || !target.WideChar.Scalar.Signed()}, count == 1
	case count == 1 && target.CharIsUnsigned:
		return value{result.bits, true}, true
	case count == 1:
		return value{bits: uint64(int8(result.bits))}, true
	}
	unused := 64 - 8*target.Int.Size()
	return value{bits: uint64(int64(result.bits) << unused >> unused)}, count > 0
}

// firstCharacter reads one character of ASCII, or one escape.
func firstCharacter(body string) (code uint64, rest string, ok bool) {
	if body[0] != '\\' {
		return uint64(body[0]), body[1:], body[0] <= math.MaxInt8
	}
	if index := strings.IndexByte(`abefnrtv\'"?`, byteAt(body, 1)); index >= 0 {
		return uint64("\a\b\x1b\f\n\r\t\v\\'\"?"[index]), body[2:], true
	}
	start, base := 1, 8
	end := min(len(body)-len(strings.TrimLeft(body[1:], "01234567")), len(`\377`))
	if byteAt(body, 1) == 'x' {
		start, base = 2, 16
		end = len(body) - len(strings.TrimLeft(body[2:], "0123456789abcdefABCDEF"))
	}
	code, err := strconv.ParseUint(body[start:end], base, 31)
	return code, body[end:], err == nil
}
