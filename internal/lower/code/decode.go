package code

import (
	"math"
	"strconv"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"floyd/internal/ctype"
	"floyd/internal/lower/fold"
	"floyd/internal/syntax"
)

// A text is the content of a string literal or a character constant.
type text struct {
	elem *ctype.Type
	// units are the elements' bits, without the final 0.
	units []uint32
}

func narrowText(bytes string) text {
	result := text{elem: ctype.Char}
	for i := range len(bytes) {
		result.units = append(result.units, uint32(bytes[i]))
	}
	return result
}

// elementOf returns the element type that a literal's prefix gives.
func elementOf(literal string) *ctype.Type {
	switch {
	case literal[0] == 'L':
		return ctype.Int
	case literal[0] == 'U':
		return ctype.UnsignedInt
	case literal[0] == 'u' && literal[1] != '8':
		return ctype.UnsignedShort
	default:
		return ctype.Char
	}
}

func (l *Lowerer) decodeString(e *syntax.StringLit) text {
	content := text{elem: ctype.Char}
	for _, literal := range e.Parts {
		if elem := elementOf(literal); elem != ctype.Char {
			content.elem = elem
		}
	}
	for _, literal := range e.Parts {
		l.decode(&content, literal, e)
	}
	return content
}

// decode adds what stands between a literal's quotes.
func (l *Lowerer) decode(content *text, literal string, at syntax.Node) {
	rest := literal[strings.IndexAny(literal, `"'`)+1 : len(literal)-1]
	for rest != "" {
		size := 1
		switch {
		case rest[0] == '\\' && len(rest) > 1:
			size += l.escape(content, rest[1:], at)
		case content.elem == ctype.Char:
			content.units = append(content.units, uint32(rest[0]))
		default:
			var character rune
			character, size = utf8.DecodeRuneInString(rest)
			content.addCharacter(character)
		}
		rest = rest[size:]
	}
}

func (t *text) addCharacter(character rune) {
	switch t.elem {
	case ctype.Char:
		t.units = append(t.units, narrowText(string(character)).units...)
	case ctype.UnsignedShort:
		for _, unit := range utf16.AppendRune(nil, character) {
			t.units = append(t.units, uint32(unit))
		}
	default:
		t.units = append(t.units, uint32(character))
	}
}

// escape adds what follows a backslash, and returns how many bytes that took.
func (l *Lowerer) escape(content *text, rest string, at syntax.Node) int {
	const letters, meanings = "abefnrtvE", "\a\b\x1b\f\n\r\t\v\x1b"
	value, size := uint64(rest[0]), 1
	switch kind := rest[0]; {
	case '0' <= kind && kind <= '7':
		value, size = leadingDigits(rest, 8, 3)
	case kind == 'x':
		if value, size = leadingDigits(rest[1:], 16, len(rest)); size == 0 {
			l.Errorf(at, `\x needs hexadecimal digits`)
		}
		size++
	case kind == 'u' || kind == 'U':
		wanted := 4 + 4*int(fold.Truth(kind == 'U'))
		if value, size = leadingDigits(rest[1:], 16, wanted); size < wanted || !utf8.ValidRune(rune(value)) {
			l.Errorf(at, `\%c needs the %d hexadecimal digits of a character`, kind, wanted)
		}
		content.addCharacter(rune(value))
		return size + 1
	case strings.IndexByte(letters, kind) >= 0:
		value = uint64(meanings[strings.IndexByte(letters, kind)])
	}
	content.units = append(content.units, uint32(value&(1<<(8*content.elem.Size())-1)))
	return size
}

func leadingDigits(from string, base, most int) (value uint64, count int) {
	for ; count < min(most, len(from)); count++ {
		digit, err := strconv.ParseUint(from[count:count+1], base, 8)
		if err != nil {
			break
		}
		value = value*uint64(base) + digit
	}
	return value, count
}

// constantType returns the first type that a suffix allows and that holds a value, or nil for a bad suffix.
func constantType(value uint64, suffix string, decimal bool) *ctype.Type {
	longs, unsigned := strings.CutPrefix(suffix, "u")
	if !unsigned {
		longs, unsigned = strings.CutSuffix(suffix, "u")
	}
	switch {
	case longs != "" && longs != "l" && longs != "ll":
		return nil
	case longs == "" && !unsigned && value <= math.MaxInt32:
		return ctype.Int
	case longs == "" && (unsigned || !decimal) && value <= math.MaxUint32:
		return ctype.UnsignedInt
	}
	unsigned = unsigned || value > math.MaxInt64
	switch {
	case longs == "ll" && unsigned:
		return ctype.UnsignedLongLong
	case longs == "ll":
		return ctype.LongLong
	case unsigned:
		return ctype.UnsignedLong
	default:
		return ctype.Long
	}
}
