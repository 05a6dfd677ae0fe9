// Package ctype describes C types and their layout on x86-64 Linux.
package ctype

// A Kind tells the families of types apart.
type Kind uint8

// The kinds of type. Enumerations are integers.
const (
	Void Kind = iota
	Integer
	Pointer
	Array
	Struct
	Function
	// Unmodelled types, such as floating point and unions, have a size and no values.
	Unmodelled
)

// A Type is a C type. It does not change once its declaration is complete.
type Type struct {
	Kind Kind
	// Scalar is set for integers and pointers.
	Scalar Scalar
	// Elem is what a pointer points to, an array holds or a function returns.
	Elem *Type
	// Length is an array's number of elements, or -1 when that is not given.
	Length int64
	// Record is a struct's definition.
	Record *Record
	Const  bool
}

// A Record carries the paper's attributes S (Size) and F (Fields) of a struct.
type Record struct {
	Tag      string
	Complete bool
	Size     int64
	Fields   []Field
}

// A Field is one member of a struct.
type Field struct {
	Name   string
	Type   *Type
	Offset int64
}

// Size returns the number of bytes that an object of the type takes.
func (t *Type) Size() int64 {
	switch t.Kind {
	case Array:
		return max(t.Length, 0) * t.Elem.Size()
	case Struct:
		return t.Record.Size
	default:
		return t.Scalar.Size()
	}
}
