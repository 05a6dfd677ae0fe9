// Package place builds the expressions for the addresses of members, and says how far a pointer made from one may reach.
package place

import (
	"floyd/internal/ctype"
	"floyd/internal/diag"
	"floyd/internal/ir"
)

// Offset returns an address so many bytes further on.
func Offset(address ir.Expr, offset int64) ir.Expr {
	if offset == 0 {
		return address
	}
	if member, isMember := address.(*ir.Member); isMember && member.Extent == 0 {
		return &ir.Member{Pointer: member.Pointer, Offset: member.Offset + offset}
	}
	return &ir.Member{Pointer: address, Offset: offset}
}

// IsConstant holds of what an offsetof computes.
func IsConstant(address ir.Expr) bool {
	if member, isMember := address.(*ir.Member); isMember {
		return IsConstant(member.Pointer)
	}
	_, isConstant := address.(*ir.Constant)
	return isConstant
}

// Confined gives the address of an array member its extent. A constant address is only an offsetof.
func Confined(address ir.Expr, size int64) ir.Expr {
	member := ir.Member{Pointer: address}
	if inner, isMember := address.(*ir.Member); isMember && inner.Extent == 0 {
		member = *inner
	}
	if _, isConstant := member.Pointer.(*ir.Constant); isConstant {
		return address
	}
	member.Extent = size
	return &member
}

// Unconfined undoes Confined, for the innermost array member.
func Unconfined(address ir.Expr) ir.Expr {
	switch address := address.(type) {
	case *ir.Member:
		if address.Extent == 0 {
			return Offset(Unconfined(address.Pointer), address.Offset)
		}
		return Offset(address.Pointer, address.Offset)
	case *ir.Element:
		element := *address
		element.Pointer = Unconfined(address.Pointer)
		return &element
	}
	return address
}

// HoldsChars reports whether a type is a row of chars, which a pointer made from it must stay in.
func HoldsChars(typ *ctype.Type) bool {
	return typ.Kind == ctype.Array && typ.Length > 0 && (typ.Elem.PlainChar || typ.Elem.Scalar == ctype.Int8)
}

// Enclosing marks a conversion that may lead from an array member back to its struct, or from a row back to the rows.
func Enclosing(pointer ir.Expr, from, to *ctype.Type) ir.Expr {
	switch {
	case from.Kind != ctype.Pointer || to.Kind != ctype.Pointer || IsConstant(pointer):
		return pointer
	case HoldsChars(to.Elem) && from.Elem.Kind != ctype.Array:
		return &ir.Enclosing{Pointer: pointer, Arrays: []ir.Span{{Size: to.Elem.Size()}}}
	case to.Elem.Kind != ctype.Struct || from.Elem.Record == to.Elem.Record:
		return pointer
	}
	type placed struct {
		typ    *ctype.Type
		offset int64
	}
	var arrays []ir.Span
	structs := []placed{{to.Elem, 0}}
	for i := 0; i < min(len(structs), mostStructs); i++ { //nolint:intrange // The list grows.
		for _, field := range structs[i].typ.Record.Fields {
			switch offset := structs[i].offset + field.Offset; field.Type.Kind {
			case ctype.Struct:
				structs = append(structs, placed{field.Type, offset})
			case ctype.Array:
				for array := field.Type; array.Kind == ctype.Array; array = array.Elem {
					if (array == field.Type || HoldsChars(array)) && array.Size() < to.Elem.Size() {
						arrays = append(arrays, ir.Span{Offset: offset, Size: array.Size()})
					}
				}
			}
		}
	}
	if arrays == nil {
		return pointer
	}
	return &ir.Enclosing{Pointer: pointer, Arrays: arrays}
}

// Checked returns the address of an element, or of a member behind a pointer, as arithmetic: no access follows that would check it.
// It returns nil for any other address.
func Checked(address ir.Expr, isIndirect bool, site diag.Site, target *ctype.Target) ir.Expr {
	switch address := address.(type) {
	case *ir.Element:
		checked := *address
		checked.Arithmetic = true
		return &checked
	case *ir.Member:
		if _, isNull := address.Pointer.(*ir.Constant); isNull || !isIndirect || address.Offset == 0 {
			return nil
		}
		offset := &ir.Constant{Value: address.Offset, Scalar: target.Difference.Scalar}
		moved := &ir.Element{Site: site, Pointer: address.Pointer, Index: offset, Stride: 1, Arithmetic: true}
		if address.Extent == 0 {
			return moved
		}
		return &ir.Member{Pointer: moved, Extent: address.Extent}
	}
	return nil
}
