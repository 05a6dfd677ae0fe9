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
	// Volatile is set if a part of some field is volatile.
	Volatile bool

	bits    int64
	indexes map[string]int
}

// A Field is one member of a record. An anonymous struct or union has no Name.
type Field struct {
	Name   string
	Type   *Type
	Offset int64
}

// Type returns the type that the record defines.
func (r *Record) Type() *Type {
	if r.Union {
		return &Type{Kind: Unmodelled, Record: r}
	}
	return &Type{Kind: Struct, Record: r}
}

// Add lays out the next field.
func (r *Record) Add(name string, field *Type) {
	if r.UnknownLayout == "" {
		r.UnknownLayout = field.UnknownLayout()
	}
	start := roundUp(r.nextBit(), 8*field.Align())
	r.place(Field{Name: name, Type: field, Offset: start / 8}, start+8*field.Size(), field.Align())
}

// AddBits lays out the next bit-field, which never straddles a unit of its declared type.
func (r *Record) AddBits(name string, declared *Type, width int64) {
	unit, start := 8*declared.Align(), r.nextBit()
	if width == 0 || start/unit != (start+width-1)/unit {
		start = roundUp(start, unit)
	}
	if name == "" {
		r.bits = max(r.bits, start+width)
		return
	}
	bytes := roundUp(start+width, 8)/8 - start/8
	field := OpaqueOf(Opaque{Name: "bit-field", Feature: "a bit-field", Size: bytes, Align: 1, Bits: Bits{start % 8, width}})
	field.Elem = declared
	r.place(Field{Name: name, Type: field, Offset: start / 8}, start+width, declared.Align())
}

func (r *Record) nextBit() int64 {
	if r.Union {
		return 0
	}
	return r.bits
}

func (r *Record) place(field Field, endBit, align int64) {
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
	r.bits = min(max(r.bits, endBit), 16*MaxSize)
	r.Align = max(r.Align, align)
	r.Volatile = r.Volatile || field.Type.HasVolatile()
}

// Finish completes the record, padding it to its alignment.
func (r *Record) Finish() {
	r.Align = max(r.Align, 1)
	r.Size = roundUp(r.bits, 8*r.Align) / 8
	r.Complete = true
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

// Lookup finds a field, in anonymous structs too. Its Offset counts from the start of r.
// For a member of a union it returns the anonymous union that holds it.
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
	inner.Offset += field.Offset
	return inner, found
}

// PaddingAfter counts the unused bytes after a field, given those after its struct.
func (r *Record) PaddingAfter(field Field, outer int64) int64 {
	end := field.Offset + field.Type.Size()
	for _, other := range r.Fields {
		switch {
		case other.Offset >= end:
			return other.Offset - end
		case other.Offset+other.Type.Size() > end: // The field is a part of an anonymous member.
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
