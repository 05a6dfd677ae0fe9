package code

import (
	"errors"
	"math"
	"strconv"
	"strings"

	"floyd/internal/ctype"
	"floyd/internal/ir"
	"floyd/internal/lower/declare"
	"floyd/internal/lower/fold"
	"floyd/internal/lower/quote"
	"floyd/internal/lower/rule"
	"floyd/internal/syntax"
)

func (l *Lowerer) number(e *syntax.NumberLit) operand {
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
		return l.invalid(e, "the constant %s does not fit in 64 bits", quote.Text(e))
	}
	typ := constantType(value, digits[end:], base == 10)
	if err != nil || typ == nil {
		return l.invalid(e, "'%s' is not a valid number", quote.Text(e))
	}
	return integer(e, int64(value), typ)
}

// checkWideConstant refuses an operator whose result depends on the type of a decimal constant above LONG_MAX.
// That is unsigned long for clang and __int128 for gcc.
func (l *Lowerer) checkWideConstant(e *syntax.Binary, constant syntax.Expr, other operand) {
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
	case !isNegated && !isSigned && (operator.Compares() || operator == ir.BitAnd || operator == ir.BitOr || operator == ir.BitXor):
	case isNegated && isSigned && value == 1<<63 && (operator == ir.Equal || operator == ir.NotEqual):
	default:
		l.Refuse(number, "arithmetic on a decimal constant above LONG_MAX with no suffix U")
	}
}

func (l *Lowerer) floatingConstant(e *syntax.NumberLit, text string) operand {
	typ := declare.DoubleType
	if digits, isFloat := strings.CutSuffix(text, "f"); isFloat {
		text, typ = digits, declare.FloatType
	} else if digits, isLong := strings.CutSuffix(text, "l"); isLong {
		text, typ = digits, declare.LongDoubleType
	}
	if _, err := strconv.ParseFloat(text, 64); errors.Is(err, strconv.ErrSyntax) {
		return l.invalid(e, "'%s' is not a valid number", quote.Text(e))
	}
	l.Refuse(e, declare.FloatingPoint)
	return l.unreached(e, typ)
}

func (l *Lowerer) character(e *syntax.CharLit) operand {
	content := text{elem: elementOf(e.Text)}
	l.decode(&content, e.Text, e)
	switch units := content.units; {
	case len(units) == 0:
		return l.invalid(e, "this character constant is empty")
	case len(units) == 1 || content.elem != ctype.Char:
		value := fold.Wrap(int64(units[len(units)-1]), content.elem.Scalar)
		if content.elem == ctype.Char {
			return integer(e, value, ctype.Int)
		}
		return integer(e, value, content.elem)
	}
	var packed int64
	for _, unit := range content.units {
		packed = packed<<8 | int64(unit)
	}
	return integer(e, fold.Wrap(packed, ctype.Int32), ctype.Int)
}

// stringLiteral makes an object of its own for each literal, since C does not say whether equal ones are one.
func (l *Lowerer) stringLiteral(e *syntax.StringLit) operand {
	object := l.stringObject(e, l.decodeString(e), "")
	if address, isNarrow := object.expr.(*ir.StringAddress); isNarrow {
		l.Add(rule.Literal{StringAddress: address, Holder: l.qualified(l.holder)})
	}
	return object
}

// stringObject returns the array that goes by a name in the owner.
func (l *Lowerer) stringObject(at syntax.Node, content text, name string) operand {
	object := operand{form: inMemory, typ: ctype.ArrayOf(content.elem, int64(len(content.units))+1), at: at}
	if content.elem != ctype.Char {
		object.expr = l.unsupported(at, "a wide string outside an array's initialiser").expr
		return object
	}
	bytes := make([]byte, len(content.units))
	for i, unit := range content.units {
		bytes[i] = byte(unit)
	}
	object.expr = &ir.StringAddress{Bytes: string(bytes), Identity: l.qualified(l.named.Name) + "." + name}
	return object
}

// qualified tells a name of this definition from the same one in another unit, which may mean something else.
func (l *Lowerer) qualified(name string) string {
	if l.named.Static || l.named.Inline || l.named.Attributes.Weak {
		return l.File.Path + ":" + name
	}
	return name
}
