package code

import (
	"floyd/internal/ctype"
	"floyd/internal/ir"
	"floyd/internal/lower/declare"
)

// A route is how an lvalue got to its object.
type route struct {
	within *ir.Enclosure
	// indirect is set behind a pointer, and trailing if nothing follows the object in what that points to.
	indirect, trailing bool
	// confined is set for an array member and its elements, whose address has an Extent.
	confined bool
	// isString is set for a row of chars, which a pointer made from it must stay in. Other rows are often walked as one.
	isString bool
	// inUnion is set from a member of a union on.
	inUnion bool
	// mostAlign, unless it is 0, is all the alignment that the object is sure of. Inside a packed struct that is less than its type's.
	mostAlign int64
}

// aligned returns the lesser of an alignment and the route's.
func (r route) aligned(align int64) int64 {
	if r.mostAlign == 0 || align == 0 {
		return max(r.mostAlign, align)
	}
	return min(r.mostAlign, align)
}

var throughPointer = route{indirect: true, trailing: true}

func holdsChars(typ *ctype.Type) bool {
	return typ.Kind == ctype.Array && typ.Length > 0 && (typ.Elem.PlainChar || typ.Elem.Scalar == ctype.Int8)
}

// isFlexible reports whether an object is a last member that may have more elements than its type says.
func (o operand) isFlexible() bool {
	return o.typ.Kind == ctype.Array && o.typ.Length <= 1 && o.trailing && o.within != nil
}

// access describes an object, or the memory that holds a struct's value.
func (l *Lowerer) access(object operand) ir.Access {
	access := ir.Access{Volatile: object.form != isValue && l.isVolatile(object), Within: object.within, InUnion: object.inUnion}
	if object.bits.Width > 0 {
		return access
	}
	if align := object.aligned(object.typ.Align()); object.indirect && align > 1 {
		access.Align = align
	}
	access.Type = object.typ.AliasName()
	return access
}

// isVolatile leaves out the locals whose address is never taken, which nothing else can reach.
func (l *Lowerer) isVolatile(object operand) bool {
	isPrivate := object.root != nil && object.root.Kind == declare.LocalSymbol && !object.root.Escapes
	return !isPrivate && object.typ.HasVolatile()
}

// confinedTo gives the address of an array member its extent. A constant address is only an offsetof.
func confinedTo(address ir.Expr, size int64) ir.Expr {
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

// enclosing marks a conversion that may lead from an array member back to its struct, or from a row back to the rows.
func enclosing(pointer ir.Expr, from, to *ctype.Type) ir.Expr {
	switch {
	case from.Kind != ctype.Pointer || to.Kind != ctype.Pointer || isConstantAddress(pointer):
		return pointer
	case holdsChars(to.Elem) && from.Elem.Kind != ctype.Array:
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
					if (array == field.Type || holdsChars(array)) && array.Size() < to.Elem.Size() {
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

// location returns the address at which to read or write an object. Its subscripts are checked, so it needs no extent.
func (o operand) location() ir.Expr {
	if o.confined {
		return withoutExtent(o.expr)
	}
	return o.expr
}

func withoutExtent(address ir.Expr) ir.Expr {
	switch address := address.(type) {
	case *ir.Member:
		if address.Extent == 0 {
			return offsetFrom(withoutExtent(address.Pointer), address.Offset)
		}
		return offsetFrom(address.Pointer, address.Offset)
	case *ir.Element:
		element := *address
		element.Pointer = withoutExtent(address.Pointer)
		return &element
	}
	return address
}
