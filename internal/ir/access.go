package ir

import "floyd/internal/ctype"

// An Access is what the type of an lvalue says about the memory that it names.
// The zero Access asks nothing of the memory.
type Access struct {
	// Volatile is set if any of the memory may change behind the program's back.
	Volatile bool
	// Callback names the contract of the type of a volatile function pointer, which limits what that may change to.
	Callback string
	// Align is what the address must be a multiple of. It is 0 unless the memory is reached through a pointer.
	Align int64
	// Type is that of the lvalue. It is zero for a character type, which may reach any object.
	Type ctype.AliasName
	// InUnion is set if the lvalue selects a member of a union, through which any type may be read as another.
	InUnion bool
	// Within is the innermost struct that the lvalue selects a member of, or nil.
	Within *Enclosure
	// Gaps are the padding of a struct, which a copy need not keep.
	Gaps []Span
	// Steady are the parts of a Volatile struct that are not so themselves.
	Steady []Span
}

// An Enclosure is a struct on the way to a member, as in p->inner.field.
type Enclosure struct {
	// Type is the struct, and Offset that of the member in it. Subscripts add nothing.
	Type   ctype.AliasName
	Offset int64
	Outer  *Enclosure
}

// Agrees reports whether the effective-type rule lets this access read what another stored at the same address.
// Both must be of scalars.
func (a Access) Agrees(stored Access) bool {
	return a.Type.IsZero() || stored.Type.IsZero() || ctype.MayAlias(a.Type, stored.Type) && a.Within.agrees(stored.Within)
}

func (e *Enclosure) agrees(other *Enclosure) bool {
	return e == nil || other == nil || e.Type == other.Type && e.Offset == other.Offset && e.Outer.agrees(other.Outer)
}

// Fits reports whether the effective-type rule allows this access at an offset in a variable of the declared type.
func (a Access) Fits(declared *ctype.Type, offset int64) bool {
	return a.Type.IsZero() || a.fitsWithin(declared, offset, nil)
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
