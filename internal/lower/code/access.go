package code

import (
	"floyd/internal/ctype"
	"floyd/internal/ir"
	"floyd/internal/lower/declare"
	"floyd/internal/lower/place"
	"floyd/internal/lower/typing"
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

// isFlexible reports whether an object is a last member that may have more elements than its type says.
func (o operand) isFlexible() bool {
	return o.typ.Kind == ctype.Array && o.typ.Length <= 1 && o.trailing && o.within != nil
}

// access describes an object, or the memory that holds a struct's value.
func (l *Lowerer) access(object operand) ir.Access {
	access := ir.Access{Volatile: object.form != isValue && l.isVolatile(object), Within: object.within, InUnion: object.inUnion}
	align := int64(1)
	if object.bits.Width == 0 {
		access.Type, align = object.typ.AliasName(), max(object.aligned(object.typ.Align()), 1)
	}
	if object.indirect {
		access.Align = align
	}
	if object.typ.Kind == ctype.Struct {
		if access.Gaps = object.typ.Gaps(); access.Volatile {
			access.Steady = object.typ.SteadySpans()
		}
	}
	if access.Volatile {
		access.Callback = typing.ContractOf(object.typ)
	}
	return access
}

// isVolatile leaves out the locals whose address is never taken, which nothing else can reach.
func (l *Lowerer) isVolatile(object operand) bool {
	isPrivate := object.root != nil && object.root.Kind == declare.LocalSymbol && !object.root.Escapes
	return !isPrivate && object.typ.HasVolatile()
}

// location returns the address at which to read or write an object. Its subscripts are checked, so it needs no extent.
func (o operand) location() ir.Expr {
	if o.confined {
		return place.Unconfined(o.expr)
	}
	return o.expr
}
