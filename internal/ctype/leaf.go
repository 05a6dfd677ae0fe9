package ctype

import (
	"cmp"
	"iter"
	"slices"
	"strconv"
)

// A Leaf is a scalar inside an object.
type Leaf struct {
	// Path is such as "corner.x" or "[2].next", and is empty if the object is the scalar.
	Path   string
	Offset int64
	Type   *Type
	// Bits is set for a bit-field, whose Type is the one that it was declared with.
	Bits Bits
}

// Leaves lists the scalars of a type in order. No two overlap, since a union has only those of its first largest member.
func (t *Type) Leaves() iter.Seq[Leaf] {
	return func(yield func(Leaf) bool) { t.eachLeaf("", 0, yield) }
}

func (t *Type) eachLeaf(path string, offset int64, yield func(Leaf) bool) bool {
	switch {
	case t.IsScalar():
		return yield(Leaf{Path: path, Offset: offset, Type: t})
	case t.IsBitField():
		return yield(Leaf{Path: path, Offset: offset, Type: t.Elem, Bits: t.Opaque.Bits})
	case t.Kind == Array && t.Elem.hasLeaf():
		for i := range t.Length {
			if !t.Elem.eachLeaf(path+"["+strconv.FormatInt(i, 10)+"]", offset+i*t.Elem.Size(), yield) {
				return false
			}
		}
	case t.Kind == Struct:
		for _, field := range t.Record.disjointFields() {
			inner := path + field.Name
			if path != "" && field.Name != "" {
				inner = path + "." + field.Name
			}
			if !field.Type.eachLeaf(inner, offset+field.Offset, yield) {
				return false
			}
		}
	}
	return true
}

func (r *Record) disjointFields() []Field {
	if !r.Union || len(r.Fields) == 0 {
		return r.Fields
	}
	return []Field{slices.MaxFunc(r.Fields, func(left, right Field) int { return cmp.Compare(left.Type.Size(), right.Type.Size()) })}
}

func (t *Type) hasLeaf() bool { return !t.eachLeaf("", 0, func(Leaf) bool { return false }) }

// HoldsScalar reports whether an object of a type has a scalar of some kind at an offset, in any member of a union.
func (t *Type) HoldsScalar(offset int64, scalar Scalar) bool {
	switch {
	case offset < 0 || offset >= t.Size():
		return false
	case t.Kind == Array:
		return t.Elem.HoldsScalar(offset%t.Elem.Size(), scalar)
	case t.Kind == Struct:
		return slices.ContainsFunc(t.Record.Fields, func(field Field) bool { return field.Type.HoldsScalar(offset-field.Offset, scalar) })
	}
	return offset == 0 && t.IsScalar() && t.Scalar == scalar
}
