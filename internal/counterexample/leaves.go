package counterexample

import (
	"cmp"
	"iter"
	"slices"
	"strconv"

	"floyd/internal/ctype"
	"floyd/internal/memory"
	"floyd/internal/symbolic"
)

// A place is concrete memory, which can be seen as any type.
type place struct {
	state   *memory.State
	address symbolic.Value
}

// leaves lists its scalars as Type.Leaves does, but of a union those of the member that it seems to hold.
func (p place) leaves(of *ctype.Type) iter.Seq[ctype.Leaf] {
	return func(yield func(ctype.Leaf) bool) { p.eachLeaf(ctype.Leaf{Type: of}, yield) }
}

func (p place) eachLeaf(part ctype.Leaf, yield func(ctype.Leaf) bool) bool {
	switch of := part.Type; {
	case of.Kind == ctype.Struct:
		for _, field := range p.fields(part) {
			path := part.Path + field.Name
			if part.Path != "" && field.Name != "" {
				path = part.Path + "." + field.Name
			}
			if !p.eachLeaf(ctype.Leaf{Path: path, Offset: part.Offset + field.Offset, Type: field.Type}, yield) {
				return false
			}
		}
	case of.Kind == ctype.Array && hasLeaf(of):
		for i := range of.Length {
			if !p.eachLeaf(ctype.Leaf{Path: part.Path + "[" + strconv.FormatInt(i, 10) + "]", Offset: part.Offset + i*of.Elem.Size(), Type: of.Elem}, yield) {
				return false
			}
		}
	default:
		for leaf := range of.Leaves() {
			leaf.Path, leaf.Offset = part.Path, part.Offset
			return yield(leaf)
		}
	}
	return true
}

func hasLeaf(of *ctype.Type) bool {
	for range of.Leaves() {
		return true
	}
	return false
}

// fields returns all of a struct's. Of a union's it returns the first that starts with the most bytes that make sense as its scalars.
func (p place) fields(record ctype.Leaf) []ctype.Field {
	fields := record.Type.Record.Fields
	if !record.Type.IsUnion() || len(fields) == 0 {
		return fields
	}
	sense := func(field ctype.Field) (bytes int64) {
		for leaf := range field.Type.Leaves() {
			leaf.Offset += record.Offset + field.Offset
			value, isSet := p.peek(leaf)
			isPointer := leaf.Type.Kind == ctype.Pointer
			if !isSet || isPointer && symbolic.IsNowhere(value) || !isPointer && !value.IsNumber() || bytes > maxComparedBytes {
				break
			}
			bytes += leaf.Type.Size()
		}
		return bytes
	}
	return []ctype.Field{slices.MaxFunc(fields, func(one, other ctype.Field) int { return cmp.Compare(sense(one), sense(other)) })}
}

func (p place) peek(leaf ctype.Leaf) (symbolic.Value, bool) {
	return p.state.Peek(p.address.Plus(symbolic.Constant(leaf.Offset)), leaf.Type.Scalar, leaf.Bits)
}
