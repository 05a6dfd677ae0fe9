package formula

import (
	"strings"

	"floyd/internal/ctype"
	"floyd/internal/term"
)

// Text writes a value of any scalar, or a sequence of them, with numbers where the term has their bits. Plain writes all that is not floating.
func Text(scalar ctype.Scalar, x *term.Term, plain func(*term.Term) string) string {
	if !scalar.IsFloating() || !x.IsValue() && x.Weight() > maxWrittenWeight {
		return plain(x)
	}
	if number, isKnown := Known(scalar, x); isKnown {
		return number.String()
	}
	if x.Sort().Kind() == term.KindSeq && x.IsValue() {
		var items []string
		for _, part := range term.Parts(x) {
			items = append(items, Text(scalar, part.Args()[0], plain))
		}
		return "[" + strings.Join(items, ", ") + "]"
	}
	code, _ := operandOfRecoding(x, true)
	if o, isResult := operationOf(code); isResult {
		return o.text(code, plain)
	}
	return plain(x)
}

func (o operation) text(application *term.Term, plain func(*term.Term) string) string {
	var operands []string
	for i, operand := range application.Args() {
		bits, isRecoded := operandOfRecoding(operand, false)
		if !isRecoded {
			bits = bitsOf(o.operand(i), operand)
		}
		text := Text(o.operand(i), bits, plain)
		inner, isResult := operationOf(operand)
		if isLoose := inner.operator <= Divide && (isResult || strings.Contains(text, " ")); isLoose && (o.operator <= Divide || o.operator == convert) {
			text = "(" + text + ")"
		}
		operands = append(operands, text)
	}
	switch {
	case o.operator <= Divide:
		return strings.Join(operands, [...]string{Add: " + ", Subtract: " - ", Multiply: " * ", Divide: " / "}[o.operator])
	case o.operator == convert:
		return "(" + o.to.String() + ")" + operands[0]
	case o.operator == openNaN:
		return "nan"
	default:
		return o.operator.name() + "(" + strings.Join(operands, ", ") + ")"
	}
}
