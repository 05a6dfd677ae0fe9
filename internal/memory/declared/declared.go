// Package declared tells what the type of a variable says of its bytes at an offset that may be unknown.
package declared

import (
	"math/big"

	"floyd/internal/ctype"
	"floyd/internal/ir"
	"floyd/internal/memory/bytewise"
	"floyd/internal/memory/segment"
	"floyd/internal/symbolic"
	"floyd/internal/term"
)

// Fits returns the formula that says that the effective-type rule allows an access at an offset. It fails for a type with too many parts.
func Fits(typ *ctype.Type, offset symbolic.Value, access *ir.Access) (fits *term.Term, isChecked bool) {
	for typ.Kind == ctype.Array {
		typ = typ.Elem
	}
	period := max(typ.Size(), 1)
	step := period
	if !offset.IsConstant() {
		step = new(big.Int).GCD(nil, nil, big.NewInt(period), big.NewInt(segment.Stride(offset))).Int64()
	}
	if period/step > maxTypedOffsets {
		return nil, false
	}
	var conditions []*term.Term
	for at := (offset.Offset%step + step) % step; at < period; at += step {
		if !access.Fits(typ, at) {
			conditions = append(conditions, term.Ne(term.FloorMod(offset.Term(), term.Int(period)), term.Int(at)))
		}
	}
	return term.And(conditions...), true
}

// IsFilled returns the formula that says that the byte at an offset in a type has values in all the bits that are no padding.
// In a union, those of one member will do.
func IsFilled(typ *ctype.Type, offset int64, held bytewise.Partial, target *ctype.Target) *term.Term {
	switch {
	case typ.IsBitField():
		for part := range typ.Opaque.Bits.PartsOn(target) {
			if part.Byte == offset {
				return held.IsSet(part.From, part.Width)
			}
		}
	case typ.Kind == ctype.Array:
		return IsFilled(typ.Elem, offset%typ.Elem.Size(), held, target)
	case typ.Kind == ctype.Struct:
		var fields []*term.Term
		for _, field := range typ.Record.Fields {
			if inside := offset - field.Offset; 0 <= inside && inside < field.Type.Size() {
				fields = append(fields, IsFilled(field.Type, inside, held, target))
			}
		}
		if typ.IsUnion() {
			return term.Or(fields...)
		}
		return term.And(fields...)
	}
	return held.IsSet(0, 8)
}

// ReachesVolatile returns a formula that holds if the bytes at an offset in a type hold a volatile one.
func ReachesVolatile(typ *ctype.Type, offset, size symbolic.Value) *term.Term {
	return search{(*ctype.Type).HasVolatile, func(t *ctype.Type) bool { return t.Volatile }}.reaches(typ, offset, size)
}

// A search looks for the parts of a type that have some quality.
type search struct{ isInPartOf, isInAllOf func(*ctype.Type) bool }

// reaches returns a formula that holds if the bytes at an offset in a type overlap such a part.
func (s search) reaches(typ *ctype.Type, offset, size symbolic.Value) *term.Term {
	if !s.isInPartOf(typ) {
		return term.False
	}
	overlaps := symbolic.Value{}.Below(offset.Plus(size))
	if typ.Size() > 0 { // Otherwise it is an array of unknown length.
		overlaps = term.And(overlaps, offset.Below(symbolic.Constant(typ.Size())))
	}
	switch {
	case typ.Kind == ctype.Array && typ.Elem.Size() > 0:
		// The bytes may go on into the next element.
		period := symbolic.Constant(typ.Elem.Size())
		inside := symbolic.ValueOf(term.FloorMod(offset.Term(), period.Term()))
		return term.And(overlaps, term.Or(s.reaches(typ.Elem, inside, size), s.reaches(typ.Elem, inside.Minus(period), size), period.Below(size)))
	case s.isInAllOf(typ) || typ.Kind != ctype.Struct:
		return overlaps
	}
	var parts []*term.Term
	for _, field := range typ.Record.Fields {
		parts = append(parts, s.reaches(field.Type, offset.Minus(symbolic.Constant(field.Offset)), size))
	}
	return term.Or(parts...)
}
