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

// convertFor converts a value that is to be stored in an object. A floating one must fit the width of a bit-field.
func (l *Lowerer) convertFor(object, value operand) operand {
	result, width, scalar := l.convert(value, object.typ), object.bits.Width, object.typ.Scalar
	if width == 0 || value.typ.Kind != ctype.Floating || scalar == ctype.Bool || width == 8*scalar.Size() {
		return result
	}
	result.expr = l.computed(result.expr, scalar, value.at)
	// What is left above the field is 0, or just the sign.
	above := l.combine(value.at, syntax.Shr, result, integer(value.at, width, l.File.Target.Int))
	fill := integer(value.at, 0, l.File.Target.Int)
	if scalar.Signed() {
		above = l.combine(value.at, syntax.Shr, result, integer(value.at, width-1, l.File.Target.Int))
		fill = l.combine(value.at, syntax.Shr, result, integer(value.at, 8*scalar.Size()-1, l.File.Target.Int))
	}
	l.require(value.at, l.combine(value.at, syntax.Eq, above, fill).expr, diag.Overflow,
		diag.Hedged{Possible: "the floating value may not fit in the bit-field", Certain: "the floating value does not fit in the bit-field"})
	return result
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
