package code

import (
	"fmt"

	"floyd/internal/ctype"
	"floyd/internal/diag"
	"floyd/internal/ir"
	"floyd/internal/lower/fold"
	"floyd/internal/syntax"
)

// asBitField makes an object whose type is that of a bit-field an integer that lies in some bits.
func asBitField(object operand) operand {
	if !object.typ.IsBitField() {
		return object
	}
	object.bits, object.typ = object.typ.Opaque.Bits, object.typ.Elem.Qualified(object.typ.Const, object.typ.Volatile)
	return object
}

// promotedBits returns a bit-field's value as it takes part in arithmetic. One that is wider than int
// keeps its width in gcc, and has its declared type in clang.
func (l *Lowerer) promotedBits(value operand, width int64) operand {
	target := l.File.Target
	switch standard := target.IntegerOfSize(width/8, value.typ.Scalar.Signed()); {
	case width < 8*target.Int.Size():
		value = l.convert(value, target.Int)
	case width == 8*value.typ.Size(), width > 8*target.Int.Size() && !target.GCC:
	case width%8 == 0 && standard != nil:
		value = l.convert(value, standard)
	default:
		value.width = width
	}
	value.isOfBits = true
	return value
}

// hasTypeOfBits reports whether an operand's true type is that of a bit-field, which is not typ.
func (o operand) hasTypeOfBits() bool { return o.bits.Width > 0 || o.isOfBits || o.width > 0 }

// precision counts the bits in which a promoted integer is computed with.
func (o operand) precision() int64 {
	if o.width > 0 {
		return o.width
	}
	return 8 * o.typ.Size()
}

// promoted applies the integer promotions.
func (l *Lowerer) promoted(value operand) operand {
	if value.width > 0 {
		return value
	}
	return l.convert(value, l.File.Target.Promoted(value.typ))
}

// common returns the type and the width that the usual arithmetic conversions give two numbers.
func (l *Lowerer) common(left, right operand) (typ *ctype.Type, width int64) {
	switch {
	case left.width == 0 && right.width == 0, left.typ.Kind == ctype.Floating, right.typ.Kind == ctype.Floating:
		return l.File.Target.Common(left.typ, right.typ), 0
	case left.precision() < right.precision(), left.precision() == right.precision() && left.typ.Scalar.Signed():
		return right.typ, right.width
	default:
		return left.typ, left.width
	}
}

// convertToWidth is convert to what common returned.
func (l *Lowerer) convertToWidth(value operand, typ *ctype.Type, width int64) operand {
	result := l.convert(value, typ)
	if result.width = width; value.typ.Scalar.Signed() && !typ.Scalar.Signed() {
		return l.cutToWidth(result)
	}
	return result
}

// cutToWidth brings a result back into the width of the bit-field that it was computed from, if any.
func (l *Lowerer) cutToWidth(value operand) operand {
	if value.width == 0 {
		return value
	}
	scalar := value.typ.Scalar
	spare := fold.Integer(8*scalar.Size()-value.width, scalar)
	if !scalar.Signed() {
		mask := l.operation(value.at, ir.ShiftRight, scalar, fold.Integer(-1, scalar), spare)
		value.expr = l.operation(value.at, ir.BitAnd, scalar, value.expr, mask)
		return value
	}
	// Scaled up to the whole type, the value overflows just where it would in its own width.
	scale := l.operation(value.at, ir.ShiftLeft, scalar, fold.Integer(1, scalar), spare)
	value.expr = l.operation(value.at, ir.Divide, scalar, l.operation(value.at, ir.Multiply, scalar, value.expr, scale), scale)
	return value
}

// checkShiftWithin checks the count by which a value of a bit-field's own width is shifted.
func (l *Lowerer) checkShiftWithin(at syntax.Node, width int64, count operand) {
	isBelow := l.operation(at, ir.Less, count.typ.Scalar, count.expr, fold.Integer(width, count.typ.Scalar))
	span := fmt.Sprintf(" outside 0 to %d", width-1)
	l.require(at, isBelow, diag.InvalidShift, diag.Hedged{Possible: "the count may be" + span, Certain: "the count is" + span})
}
