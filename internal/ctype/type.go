// Package ctype describes C types and their layout on x86-64 Linux.
package ctype

// A Kind tells the families of types apart.
type Kind uint8

// The kinds of type. Enumerations are integers.
const (
	Void Kind = iota
	Integer
	Floating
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
	Scalar   Scalar
	Const    bool
	Volatile bool
	// Special is set for restrict and _Atomic, and Enum is an enumeration's first constant. Only _Generic asks for them.
	Special bool
	Enum    string
	// Twin tells apart types of one representation: it is set for signed char and long long.
	Twin bool
	// Elem is what a pointer points to, an array holds, a function returns or a bit-field is cut from.
	Elem *Type
	// Length is an array's number of elements, or -1 when that is not given.
	Length int64
	// LengthHolder, unless it is 0, numbers the hidden variable of the function that holds a variable length.
	LengthHolder int
	// Record is the definition of a struct, or of a union, which is Unmodelled.
	Record *Record
	// Signature holds a function's parameters.
	Signature *Signature
	// Opaque describes an Unmodelled type that is not a union.
	Opaque *Opaque
}

// A Signature is what a function type says about arguments.
type Signature struct {
	Params []*Type
	// Prototype is false for "()" and for an old-style definition.
	Prototype bool
	Variadic  bool
	// Contract, if set, names the function without a body that holds the contract of calls through a pointer of this type.
	Contract string
}

// An Opaque is all that is known of a type without values.
type Opaque struct {
	Name string
	// Feature names what is not modelled, as in "floating point is not supported".
	Feature string
	// Size is -1 when it is not known.
	Size, Align int64
	// Bits is set for a bit-field, which C code can use and annotations cannot.
	Bits Bits
}

// The types that have no parts.
var (
	VoidType         = &Type{Kind: Void}
	BoolType         = &Type{Kind: Integer, Scalar: Bool}
	Char             = &Type{Kind: Integer, Scalar: Int8}
	SignedChar       = &Type{Kind: Integer, Scalar: Int8, Twin: true}
	UnsignedChar     = &Type{Kind: Integer, Scalar: Uint8}
	Short            = &Type{Kind: Integer, Scalar: Int16}
	UnsignedShort    = &Type{Kind: Integer, Scalar: Uint16}
	Int              = &Type{Kind: Integer, Scalar: Int32}
	UnsignedInt      = &Type{Kind: Integer, Scalar: Uint32}
	Long             = &Type{Kind: Integer, Scalar: Int64}
	UnsignedLong     = &Type{Kind: Integer, Scalar: Uint64}
	LongLong         = &Type{Kind: Integer, Scalar: Int64, Twin: true}
	UnsignedLongLong = &Type{Kind: Integer, Scalar: Uint64, Twin: true}
	VoidPointer      = &Type{Kind: Pointer, Scalar: Address, Elem: VoidType}
	CharPointer      = &Type{Kind: Pointer, Scalar: Address, Elem: Char}
)

// PointerTo returns the type of pointers to elem.
func PointerTo(elem *Type) *Type { return &Type{Kind: Pointer, Scalar: Address, Elem: elem} }

// ArrayOf returns an array type. The length is -1 when it is not given.
func ArrayOf(elem *Type, length int64) *Type { return &Type{Kind: Array, Elem: elem, Length: length} }

// OpaqueOf returns an Unmodelled type.
func OpaqueOf(opaque Opaque) *Type { return &Type{Kind: Unmodelled, Opaque: &opaque} }

// Size returns the number of bytes that an object of the type takes, or 0 when that is not known.
func (t *Type) Size() int64 {
	switch {
	case t.Kind == Array:
		return max(t.Length, 0) * t.Elem.Size()
	case t.Record != nil:
		return t.Record.Size
	case t.Opaque != nil:
		return max(t.Opaque.Size, 0)
	default:
		return t.Scalar.Size()
	}
}

// Align returns the number of bytes that an object's address is a multiple of.
func (t *Type) Align() int64 {
	switch {
	case t.Kind == Array:
		return t.Elem.Align()
	case t.Record != nil:
		return max(t.Record.Align, 1)
	case t.Opaque != nil:
		return max(t.Opaque.Align, 1)
	default:
		return max(t.Scalar.Size(), 1)
	}
}

// IsComplete reports whether objects of the type can be made.
func (t *Type) IsComplete() bool {
	switch {
	case t.Kind == Array:
		return t.Length >= 0
	case t.Record != nil:
		return t.Record.Complete
	default:
		return t.Kind != Void && t.Kind != Function
	}
}

// IsScalar reports whether the type is a number or a pointer.
func (t *Type) IsScalar() bool { return t.Scalar != NoScalar }

// IsConst reports whether the type, or the element of an array, is const.
func (t *Type) IsConst() bool {
	for t.Kind == Array {
		t = t.Elem
	}
	return t.Const
}

// Feature names what keeps an Unmodelled type from having values.
func (t *Type) Feature() string {
	if t.Opaque != nil {
		return t.Opaque.Feature
	}
	return "a union"
}

// UnknownLayout names the feature that keeps the type's size from being known, if any.
func (t *Type) UnknownLayout() string {
	switch {
	case t.Kind == Array:
		return t.Elem.UnknownLayout()
	case t.Record != nil:
		return t.Record.UnknownLayout
	case t.Opaque != nil && t.Opaque.Size < 0:
		return t.Opaque.Feature
	default:
		return ""
	}
}

// Qualified returns the type with more qualifiers. Those of an array go to its elements.
func (t *Type) Qualified(constant, volatile bool) *Type {
	if (t.Const || !constant) && (t.Volatile || !volatile) {
		return t
	}
	qualified := *t
	if t.Kind == Array {
		qualified.Elem = t.Elem.Qualified(constant, volatile)
	} else {
		qualified.Const, qualified.Volatile = t.Const || constant, t.Volatile || volatile
	}
	return &qualified
}

// Unqualified returns the type without qualifiers.
func (t *Type) Unqualified() *Type {
	if !t.Const && !t.Volatile && !t.Special {
		return t
	}
	plain := *t
	plain.Const, plain.Volatile, plain.Special = false, false, false
	return &plain
}
