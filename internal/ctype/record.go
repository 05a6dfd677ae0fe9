package ctype

import "iter"

// A Record carries the paper's attributes S (Size) and F (Fields) of a struct or a union.
type Record struct {
	Tag      string
	Union    bool
	Complete bool
	Size     int64
	Align    int64
	Fields   []Field
	// UnknownLayout names the feature that makes Size and the offsets unreliable, if any.
	UnknownLayout string
	// Transparent is set by the attribute transparent_union.
	Transparent bool
	// Volatile is set if a part of some field is volatile.
	Volatile bool
	// Boolean is set if some part is a _Bool that fills its byte, and OverlaidBoolean if one such is in a union.
	Boolean, OverlaidBoolean bool

	// requiredAlign is the most that an attribute asks of the record or of a member, which Microsoft's packing never lowers.
	requiredAlign int64
	indexes       map[string]int
}

// A Field is one member of a record. An anonymous struct or union has no Name.
type Field struct {
	Name   string
	Type   *Type
	Offset int64
	// Align is the alignment that the record gives the member. Packing makes it less than its type's.
	Align int64
}

// Type returns the type that the record defines.
func (r *Record) Type() *Type { return &Type{Kind: Struct, Record: r} }

func (r *Record) add(field Field) {
	if r.indexes == nil {
		r.indexes = map[string]int{}
	}
	if field.Name != "" {
		r.indexes[field.Name] = len(r.Fields)
	} else if field.Type.Record != nil {
		for name := range field.Type.Record.Names() {
			r.indexes[name] = len(r.Fields)
		}
	}
	r.Fields = append(r.Fields, field)
	r.Volatile = r.Volatile || field.Type.HasVolatile()
	r.Boolean = r.Boolean || field.Type.HasBoolean()
	r.OverlaidBoolean = r.OverlaidBoolean || r.Union && r.Boolean || field.Type.HasOverlaidBoolean()
}

// Index returns the position in Fields of the named field, or of the anonymous member that holds it.
func (r *Record) Index(name string) (int, bool) {
	if index, found := r.indexes[name]; found {
		return index, true
	}
	for index, field := range r.Fields {
		if field.Name == name {
			return index, true
		}
	}
	return 0, false
}

// Has reports whether a field of that name has been added.
func (r *Record) Has(name string) bool {
	_, found := r.indexes[name]
	return found
}

// Lookup finds a field, in anonymous members too. Its Offset counts from the start of r.
func (r *Record) Lookup(name string) (Field, bool) {
	index, found := r.Index(name)
	if !found {
		return Field{}, false
	}
	field := r.Fields[index]
	if field.Name == name || field.Type.Kind != Struct {
		return field, true
	}
	inner, found := field.Type.Record.Lookup(name)
	inner.Offset, inner.Align = inner.Offset+field.Offset, min(inner.Align, field.Align)
	return inner, found
}

// PaddingAfter counts the unused bytes after a field, given those after its struct.
func (r *Record) PaddingAfter(field Field, outer int64) int64 {
	end := field.Offset + field.Type.Size()
	for _, other := range r.Fields {
		switch {
		case other.Offset >= end:
			return other.Offset - end
		case other.Offset+other.Type.Size() > end: // The field is a part of an anonymous member or of a union.
			return 0
		}
	}
	return r.Size - end + outer
}

// Names yields the names of the fields, those of anonymous members included, in no fixed order.
func (r *Record) Names() iter.Seq[string] {
	return func(yield func(string) bool) {
		for name := range r.indexes {
			if !yield(name) {
				return
			}
		}
	}
}

func roundUp(value, multiple int64) int64 { return (value + multiple - 1) / multiple * multiple }
