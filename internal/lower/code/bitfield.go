package code

import (
	"floyd/internal/ctype"
	"floyd/internal/lower/declare"
)

// wideBitField is refused because gcc computes with it in just so many bits, and other compilers do not.
const wideBitField = "a bit-field of 33 to 63 bits"

// asBitField makes an object whose type is that of a bit-field an integer that lies in some bits.
func asBitField(object operand) operand {
	if !object.typ.IsBitField() {
		return object
	}
	bits, declared := object.typ.Opaque.Bits, object.typ.Elem
	if bits.Width > 32 && bits.Width < 64 {
		object.typ = declare.UnknownType(wideBitField)
		return object
	}
	object.bits, object.typ = bits, declared.Qualified(object.typ.Const, object.typ.Volatile)
	// Fields that share a byte must not pass for one when accesses are compared.
	object.offset = -1 - 8*object.offset - bits.Shift
	return object
}

// promotedBits returns the type in which a bit-field's value takes part in arithmetic.
func (l *Lowerer) promotedBits(object operand) *ctype.Type {
	switch width := 8 * l.File.Target.Int.Size(); {
	case object.bits.Width < width || object.bits.Width == width && object.typ.Scalar.Signed():
		return l.File.Target.Int
	case object.bits.Width == width:
		return l.File.Target.UnsignedInt
	default:
		return object.typ.Unqualified()
	}
}
