package code

import (
	"errors"

	"floyd/internal/ctype"
	"floyd/internal/ir"
	"floyd/internal/lower/literal"
	"floyd/internal/lower/quote"
	"floyd/internal/lower/rule"
	"floyd/internal/syntax"
)

func (l *Lowerer) number(e *syntax.NumberLit) operand {
	switch constant, err := literal.Number(l.File.Target, e.Text); {
	case err == nil:
		return operand{typ: constant.Type, at: e, expr: constant.Value}
	case errors.Is(err, literal.ErrUnmodelled):
		return l.unsupported(e, "the type of the constant "+quote.Text(e))
	default:
		return l.invalid(e, "'%s' %v", quote.Text(e), err)
	}
}

func (l *Lowerer) character(e *syntax.CharLit) operand {
	constant, err := literal.Character(l.File.Target, e.Text)
	if err != nil {
		return l.invalid(e, "%v", err)
	}
	return operand{typ: constant.Type, at: e, expr: constant.Value}
}

func (l *Lowerer) stringText(e *syntax.StringLit) literal.Text {
	text, err := literal.String(l.File.Target, e.Parts)
	if err != nil {
		l.Errorf(e, "%v", err)
	}
	return text
}

// stringLiteral makes an object of its own for each literal, since C does not say whether equal ones are one.
func (l *Lowerer) stringLiteral(e *syntax.StringLit) operand {
	object := l.stringObject(e, l.stringText(e), "")
	l.Add(rule.Literal{StringAddress: object.expr.(*ir.StringAddress), Holder: l.qualified(l.holder)})
	return object
}

// stringObject returns the array that goes by a name in the owner.
func (l *Lowerer) stringObject(at syntax.Node, text literal.Text, name string) operand {
	address := &ir.StringAddress{Bytes: text.Bytes(l.File.Target.BigEndian), Identity: l.qualified(l.named.Name) + "." + name}
	if text.Elem.Size() > 1 {
		address.Align = text.Elem.Size()
	}
	return operand{form: inMemory, typ: ctype.ArrayOf(text.Elem, int64(len(text.Units))+1), at: at, expr: address}
}

// qualified tells a name of this definition from the same one in another unit, which may mean something else.
func (l *Lowerer) qualified(name string) string {
	if l.named.Static || l.named.Inline || l.named.Attributes.Weak {
		return l.File.Path + ":" + name
	}
	return name
}
