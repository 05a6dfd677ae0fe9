package lower

import (
	"errors"
	"math"
	"strconv"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"floyd/internal/ctype"
	"floyd/internal/ir"
	"floyd/internal/syntax"
)

func (l *lowerer) number(e *syntax.NumberLit) operand {
	text := strings.ToLower(e.Text)
	digits, base, floating := text, 10, ".e"
	switch {
	case strings.HasPrefix(text, "0x"):
		digits, base, floating = text[2:], 16, ".p"
	case strings.HasPrefix(text, "0b"):
		digits, base = text[2:], 2
	case text[0] == '0':
		base = 8
	}
	if strings.ContainsAny(digits, floating) {
		return l.floatingConstant(e, text)
	}
	end := len(strings.TrimRight(digits, "ul"))
	value, err := strconv.ParseUint(digits[:end], base, 64)
	if errors.Is(err, strconv.ErrRange) {
		return l.invalid(e, "the constant %s does not fit in 64 bits", sourceText(e))
	}
	typ := constantType(value, digits[end:], base == 10)
	if err != nil || typ == nil {
		return l.invalid(e, "'%s' is not a valid number", sourceText(e))
	}
	return integer(e, int64(value), typ)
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

// checkWideConstant refuses an operator whose result depends on the type of a decimal constant above LONG_MAX.
// That is unsigned long for clang and __int128 for gcc.
func (l *lowerer) checkWideConstant(e *syntax.Binary, constant syntax.Expr, other operand) {
	minus, isNegated := constant.(*syntax.Unary)
	if isNegated = isNegated && minus.Op == syntax.Negate; isNegated {
		constant = minus.X
	}
	number, isNumber := constant.(*syntax.NumberLit)
	if !isNumber || number.Text[0] == '0' || other.typ.Kind != ctype.Integer {
		return
	}
	value, err := strconv.ParseUint(strings.TrimRight(number.Text, "lL"), 10, 64)
	if err != nil || value <= math.MaxInt64 {
		return
	}
	operator, isSigned := operators[e.Op], other.typ.Scalar.Signed()
	switch {
	case !isNegated && !isSigned && (compares(operator) || operator == ir.BitAnd || operator == ir.BitOr || operator == ir.BitXor):
	case isNegated && isSigned && value == 1<<63 && (operator == ir.Equal || operator == ir.NotEqual):
	default:
		l.refuse(number, "arithmetic on a decimal constant above LONG_MAX with no suffix U")
	}
}

func (l *lowerer) floatingConstant(e *syntax.NumberLit, text string) operand {
	typ := doubleType
	if digits, isFloat := strings.CutSuffix(text, "f"); isFloat {
		text, typ = digits, floatType
	} else if digits, isLong := strings.CutSuffix(text, "l"); isLong {
		text, typ = digits, longDoubleType
	}
	if _, err := strconv.ParseFloat(text, 64); errors.Is(err, strconv.ErrSyntax) {
		return l.invalid(e, "'%s' is not a valid number", sourceText(e))
	}
	l.refuse(e, floatingPoint)
	return l.unreached(e, typ)
}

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

func (l *lowerer) character(e *syntax.CharLit) operand {
	content := text{elem: elementOf(e.Text)}
	l.decode(&content, e.Text, e)
	switch units := content.units; {
	case len(units) == 0:
		return l.invalid(e, "this character constant is empty")
	case len(units) == 1 || content.elem != ctype.Char:
		value := wrap(int64(units[len(units)-1]), content.elem.Scalar)
		if content.elem == ctype.Char {
			return integer(e, value, ctype.Int)
		}
		return integer(e, value, content.elem)
	}
	var packed int64
	for _, unit := range content.units {
		packed = packed<<8 | int64(unit)
	}
	return integer(e, wrap(packed, ctype.Int32), ctype.Int)
}

func (l *lowerer) decodeString(e *syntax.StringLit) text {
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

// stringLiteral makes an object of its own for each literal, since C does not say whether equal ones are one.
func (l *lowerer) stringLiteral(e *syntax.StringLit) operand {
	object := l.stringObject(e, l.decodeString(e), "")
	if address, isNarrow := object.expr.(*ir.StringAddress); isNarrow {
		l.add(literal{address, l.qualified(l.holder)})
	}
	return object
}

// stringObject returns the array that goes by a name in the owner.
func (l *lowerer) stringObject(at syntax.Node, content text, name string) operand {
	object := operand{form: inMemory, typ: ctype.ArrayOf(content.elem, int64(len(content.units))+1), at: at}
	if content.elem != ctype.Char {
		object.expr = l.unsupported(at, "a wide string outside an array's initialiser").expr
		return object
	}
	bytes := make([]byte, len(content.units))
	for i, unit := range content.units {
		bytes[i] = byte(unit)
	}
	object.expr = &ir.StringAddress{Bytes: string(bytes), Identity: l.qualified(l.owner) + "." + name}
	return object
}

// qualified tells a name of this definition from those of other units.
func (l *lowerer) qualified(name string) string {
	if l.isPrivate {
		return l.file.path + ":" + name
	}
	return name
}

// decode adds what stands between a literal's quotes.
func (l *lowerer) decode(content *text, literal string, at syntax.Node) {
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
func (l *lowerer) escape(content *text, rest string, at syntax.Node) int {
	const letters, meanings = "abefnrtvE", "\a\b\x1b\f\n\r\t\v\x1b"
	value, size := uint64(rest[0]), 1
	switch kind := rest[0]; {
	case '0' <= kind && kind <= '7':
		value, size = leadingDigits(rest, 8, 3)
	case kind == 'x':
		if value, size = leadingDigits(rest[1:], 16, len(rest)); size == 0 {
			l.errorf(at, `\x needs hexadecimal digits`)
		}
		size++
	case kind == 'u' || kind == 'U':
		wanted := 4 + 4*int(truth(kind == 'U'))
		if value, size = leadingDigits(rest[1:], 16, wanted); size < wanted || !utf8.ValidRune(rune(value)) {
			l.errorf(at, `\%c needs the %d hexadecimal digits of a character`, kind, wanted)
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
