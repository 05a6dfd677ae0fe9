package rules

import "floyd/internal/rules/ctype"

// An Access is what the type of an lvalue says about the memory that it names.
// The zero Access asks nothing of the memory.
type Access struct {
	// Volatile is set if any of the memory may change behind the program's back.
	Volatile bool
	// Align is what the address must be a multiple of. It is 0 where that cannot fail.
	Align int64
	// Type is the AliasName of the lvalue's type. It is empty for a character type, which may reach any object.
	Type string
	// Within is the innermost struct that the lvalue selects a member of, or nil.
	Within *Enclosure
}

// An Enclosure is a struct on the way to a member, as in p->inner.field.
type Enclosure struct {
	// Type is the struct's AliasName, and Offset that of the member in it. Subscripts add nothing.
	Type   string
	Offset int64
	Outer  *Enclosure
}

// Agrees reports whether the effective-type rule lets this access read what another stored at the same address.
// Both must be of scalars.
func (a Access) Agrees(stored Access) bool {
	return a.Type == "" || stored.Type == "" || ctype.MayAlias(a.Type, stored.Type) && a.Within.agrees(stored.Within)
}

func (e *Enclosure) agrees(other *Enclosure) bool {
	return e == nil || other == nil || e.Type == other.Type && e.Offset == other.Offset && e.Outer.agrees(other.Outer)
}

// Fits reports whether the effective-type rule allows this access at an offset in a variable of the declared type.
func (a Access) Fits(declared *ctype.Type, offset int64) bool {
	return a.Type == "" || a.fitsWithin(declared, offset, nil)
}

func (a Access) fitsWithin(typ *ctype.Type, offset int64, within *Enclosure) bool {
	for typ.Kind == ctype.Array {
		typ, offset = typ.Elem, offset%max(typ.Elem.Size(), 1)
	}
	name := typ.AliasName()
	if offset == 0 && ctype.MayAlias(a.Type, name) && a.Within.agrees(within) && a.Within.depth() <= within.depth() {
		return true
	}
	if typ.Record == nil {
		return false
	}
	for _, field := range typ.Record.Fields {
		inside := offset - field.Offset
		if 0 <= inside && inside < field.Type.Size() && a.fitsWithin(field.Type, inside, &Enclosure{name, field.Offset, within}) {
			return true
		}
	}
	return false
}

func (e *Enclosure) depth() (count int) {
	for ; e != nil; e = e.Outer {
		count++
	}
	return count
}

// A route is how an lvalue got to its object.
type route struct {
	within *Enclosure
	// indirect is set behind a pointer, and trailing if nothing follows the object in what that points to.
	indirect, trailing bool
	// confined is set for an array member and its elements, whose address has an Extent.
	confined bool
	// isString is set for a row of chars, which a pointer made from it must stay in. Other rows are often walked as one.
	isString bool
}

var throughPointer = route{indirect: true, trailing: true}

func holdsChars(typ *ctype.Type) bool {
	return typ.Kind == ctype.Array && typ.Length > 0 && typ.Elem.Scalar == ctype.Char.Scalar
}

// isFlexible reports whether an object is a last member that may have more elements than its type says.
func (o operand) isFlexible() bool {
	return o.typ.Kind == ctype.Array && o.typ.Length <= 1 && o.trailing && o.within != nil
}

// access describes an object, or the memory that holds a struct's value.
func (l *lowerer) access(object operand) Access {
	access := Access{Volatile: object.form != isValue && l.isVolatile(object), Within: object.within}
	if object.bits.Width > 0 {
		return access
	}
	if align := object.typ.Align(); object.indirect && align > 1 {
		access.Align = align
	}
	access.Type = object.typ.AliasName()
	return access
}

// isVolatile leaves out the locals whose address is never taken, which nothing else can reach.
func (l *lowerer) isVolatile(object operand) bool {
	isPrivate := object.root != nil && object.root.kind == localSymbol && !l.needsMemory[object.root.declarator]
	return !isPrivate && object.typ.HasVolatile()
}

// confinedTo gives the address of an array member its extent. A constant address is only an offsetof.
func confinedTo(address Expr, size int64) Expr {
	member := Member{Pointer: address}
	if inner, isMember := address.(*Member); isMember && inner.Extent == 0 {
		member = *inner
	}
	if _, isConstant := member.Pointer.(*Constant); isConstant {
		return address
	}
	member.Extent = size
	return &member
}

// enclosing marks a conversion that may lead from an array member back to its struct, or from a row back to the rows.
func enclosing(pointer Expr, from, to *ctype.Type) Expr {
	switch {
	case from.Kind != ctype.Pointer || to.Kind != ctype.Pointer || isConstantAddress(pointer):
		return pointer
	case holdsChars(to.Elem) && from.Elem.Kind != ctype.Array:
		return &Enclosing{Pointer: pointer, Arrays: []Span{{Size: to.Elem.Size()}}}
	case to.Elem.Kind != ctype.Struct || from.Elem.Record == to.Elem.Record:
		return pointer
	}
	type placed struct {
		typ    *ctype.Type
		offset int64
	}
	// A type can be exponentially larger than its text.
	const mostStructs = 64
	var arrays []Span
	structs := []placed{{to.Elem, 0}}
	for i := 0; i < min(len(structs), mostStructs); i++ { //nolint:intrange // The list grows.
		for _, field := range structs[i].typ.Record.Fields {
			switch offset := structs[i].offset + field.Offset; field.Type.Kind {
			case ctype.Struct:
				structs = append(structs, placed{field.Type, offset})
			case ctype.Array:
				for array := field.Type; array.Kind == ctype.Array; array = array.Elem {
					if (array == field.Type || holdsChars(array)) && array.Size() < to.Elem.Size() {
						arrays = append(arrays, Span{Offset: offset, Size: array.Size()})
					}
				}
			}
		}
	}
	if arrays == nil {
		return pointer
	}
	return &Enclosing{Pointer: pointer, Arrays: arrays}
}

// location returns the address at which to read or write an object. Its subscripts are checked, so it needs no extent.
func (o operand) location() Expr {
	if o.confined {
		return withoutExtent(o.expr)
	}
	return o.expr
}

func withoutExtent(address Expr) Expr {
	switch address := address.(type) {
	case *Member:
		if address.Extent == 0 {
			return offsetFrom(withoutExtent(address.Pointer), address.Offset)
		}
		return offsetFrom(address.Pointer, address.Offset)
	case *Element:
		element := *address
		element.Pointer = withoutExtent(address.Pointer)
		return &element
	}
	return address
}

// variableAlign returns the alignment of a declared variable. The ABI gives large arrays that of a vector.
func variableAlign(typ *ctype.Type) int64 {
	const vectorSize = 16
	if typ.Kind == ctype.Array && (typ.Length < 0 || typ.Size() >= vectorSize) {
		return max(typ.Align(), vectorSize)
	}
	return typ.Align()
}
