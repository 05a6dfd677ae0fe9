// Package literal decodes numbers, character constants and string literals, as they are spelled, for a target.
package literal

import (
	"cmp"
	"errors"
	"fmt"
	"strconv"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"floyd/internal/ctype"
	"floyd/internal/lower/fold"
)

// A Text is the content of a string literal.
type Text struct {
	Elem *ctype.Type
	// Units are the elements' bits, without the final 0.
	Units []uint32
}

// Narrow returns the text of plain chars that holds some bytes.
func Narrow(target *ctype.Target, bytes string) Text {
	text := Text{Elem: target.Char}
	text.addBytes(bytes)
	return text
}

// String decodes adjacent literals. After an error the text is still good to go on with.
func String(target *ctype.Target, parts []string) (Text, error) {
	text, prefix := Text{Elem: ElementOf(target, parts...)}, ""
	var err error
	for _, part := range parts {
		own := prefixOf(part)
		if prefix = cmp.Or(prefix, own); own != "" && own != prefix {
			return text, fmt.Errorf("a string with the prefix %s cannot be joined to one with %s", prefix, own)
		}
		err = cmp.Or(err, text.decode(part))
	}
	return text, err
}

// Character decodes a character constant.
func Character(target *ctype.Target, spelling string) (Constant, error) {
	text := Text{Elem: ElementOf(target, spelling)}
	if err := text.decode(spelling); err != nil {
		return Constant{}, err
	}
	var value int64
	switch prefix, count := prefixOf(spelling), len(text.Units); {
	case count == 0:
		return Constant{}, errors.New("this character constant is empty")
	case prefix == "u8":
		return integer(int64(text.Units[count-1]), target.UnsignedChar), nil
	case prefix != "":
		return integer(int64(text.Units[count-1]), text.Elem), nil
	case count == 1:
		value = fold.Wrap(int64(text.Units[0]), target.Char.Scalar)
	default:
		for _, unit := range text.Units {
			value = value<<8 | int64(unit)
		}
	}
	return integer(value, target.Int), nil
}

func prefixOf(spelling string) string { return spelling[:strings.IndexAny(spelling, `"'`)] }

// ElementOf returns the element type that the prefixes of adjacent literals give.
func ElementOf(target *ctype.Target, parts ...string) *ctype.Type {
	for _, part := range parts {
		switch prefixOf(part) {
		case "L":
			return target.WideChar
		case "u":
			return target.Char16
		case "U":
			return target.Char32
		}
	}
	return target.Char
}

// Bytes returns the text as it lies in memory, without the last byte of its final 0.
func (t Text) Bytes(bigEndian bool) string {
	size := int(t.Elem.Size())
	bytes := make([]byte, size*(len(t.Units)+1)-1)
	for i, unit := range t.Units {
		for j := range size {
			place := j
			if bigEndian {
				place = size - 1 - j
			}
			bytes[i*size+place] = byte(unit >> (8 * j))
		}
	}
	return string(bytes)
}

// decode adds what stands between a literal's quotes.
func (t *Text) decode(spelling string) error {
	for rest := spelling[len(prefixOf(spelling))+1 : len(spelling)-1]; rest != ""; {
		size := 1
		switch {
		case rest[0] == '\\' && len(rest) > 1:
			escaped, err := t.addEscape(rest[1:])
			if err != nil {
				return err
			}
			size += escaped
		case t.Elem.Size() == 1:
			t.Units = append(t.Units, uint32(rest[0]))
		default:
			var character rune
			character, size = utf8.DecodeRuneInString(rest)
			t.addCharacter(character)
		}
		rest = rest[size:]
	}
	return nil
}

func (t *Text) addBytes(bytes string) {
	for i := range len(bytes) {
		t.Units = append(t.Units, uint32(bytes[i]))
	}
}

// addCharacter encodes one in UTF-8, UTF-16 or UTF-32, by the size of the elements.
func (t *Text) addCharacter(character rune) {
	switch t.Elem.Size() {
	case 1:
		t.addBytes(string(character))
	case 2:
		for _, unit := range utf16.AppendRune(nil, character) {
			t.Units = append(t.Units, uint32(unit))
		}
	default:
		t.Units = append(t.Units, uint32(character))
	}
}

// addEscape adds what follows a backslash, and returns how many bytes that took.
func (t *Text) addEscape(rest string) (int, error) {
	const letters, meanings = "abefnrtvE", "\a\b\x1b\f\n\r\t\v\x1b"
	value, size := uint64(rest[0]), 1
	switch kind := rest[0]; {
	case '0' <= kind && kind <= '7':
		value, size = leadingDigits(rest, 8, 3)
	case kind == 'x':
		if value, size = leadingDigits(rest[1:], 16, len(rest)); size == 0 {
			return 0, errors.New(`\x needs hexadecimal digits`)
		}
		size++
	case kind == 'u' || kind == 'U':
		wanted := 4 + 4*int(fold.Truth(kind == 'U'))
		if value, size = leadingDigits(rest[1:], 16, wanted); size < wanted || !utf8.ValidRune(rune(value)) {
			return 0, fmt.Errorf(`\%c needs the %d hexadecimal digits of a character`, kind, wanted)
		}
		t.addCharacter(rune(value))
		return size + 1, nil
	case strings.IndexByte(letters, kind) >= 0:
		value = uint64(meanings[strings.IndexByte(letters, kind)])
	}
	t.Units = append(t.Units, uint32(value&(1<<(8*t.Elem.Size())-1)))
	return size, nil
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
