// Package ctype describes C types and their layout on each target.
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
	// Struct is the kind of unions too.
	Struct
	Function
	// Unmodelled types, such as complex numbers and vectors, have a size and no values.
	Unmodelled
)

// A Rank orders the arithmetic types for conversions, and tells apart those that have one Scalar.
type Rank uint8

// The ranks. An enumeration has that of the integer that holds it.
const (
	NoRank Rank = iota
	BoolRank
	CharRank
	ShortRank
	IntRank
	LongRank
	LongLongRank
	Int128Rank
	FloatRank
	DoubleRank
	LongDoubleRank
	Float128Rank
)

// A Type is a C type. It does not change once its declaration is complete.
type Type struct {
	Kind Kind
	// Scalar is set for numbers and pointers, and Rank for numbers.
	Scalar Scalar
	Rank   Rank
	// PlainChar is set for char, which is neither signed char nor unsigned char.
	PlainChar bool
	Const     bool
	Volatile  bool
	// Special is set for restrict and _Atomic, and Enum is an enumeration's first constant. Only _Generic asks for them.
	Special bool
	// AliasesAll is set by the attribute may_alias.
	AliasesAll bool
	// maxAlign, unless it is 0, is the most that the target aligns a scalar to.
	maxAlign uint8
	// Aligned, unless it is 0, is the alignment that an attribute gives in place of the type's own.
	Aligned int32
	Enum    string
	// Elem is what a pointer points to, an array holds, a function returns or a bit-field is cut from.
	Elem *Type
	// Length is an array's number of elements, or -1 when that is not given or variable.
	Length int64
	// LengthHolder, unless it is 0, numbers the hidden variable of the function that holds a variable length.
	LengthHolder int
	// Record is the definition of a struct, or of a union.
	Record *Record
	// Signature holds a function's parameters.
	Signature *Signature
	// Opaque describes an Unmodelled type.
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
	Claims   Claims
	// Convention names the way to call the function, unless that is the target's usual one.
	Convention string
}

// Claims are what the attributes of a function type let the compiler rely on at a call.
type Claims struct {
	NoReturn, ReturnsNonNull bool
	// Const says that the function reads and changes nothing, so that calls may be merged.
	Const bool
	// NonNull has a bit for each argument that must not be null, from the lowest on.
	NonNull uint64
}

// With returns the claims of both.
func (c Claims) With(other Claims) Claims {
	return Claims{c.NoReturn || other.NoReturn, c.ReturnsNonNull || other.ReturnsNonNull, c.Const || other.Const, c.NonNull | other.NonNull}
}

// An Opaque is all that is known of a type without values.
type Opaque struct {
	Name string
	// Feature names what is not modelled, as in "a complex number is not supported".
	Feature string
	// Size is -1 when it is not known.
	Size, Align int64
	// Bits is set for a bit-field, which C code can use and annotations cannot.
	Bits Bits
}

// The types that are the same on every target.
var (
	VoidType     = &Type{Kind: Void}
	BoolType     = &Type{Kind: Integer, Scalar: Bool, Rank: BoolRank}
	SignedChar   = &Type{Kind: Integer, Scalar: Int8, Rank: CharRank}
	UnsignedChar = &Type{Kind: Integer, Scalar: Uint8, Rank: CharRank}
)

// ArrayOf returns an array type. The length is -1 when it is not given.
func ArrayOf(elem *Type, length int64) *Type { return &Type{Kind: Array, Elem: elem, Length: length} }

// VariableArrayOf returns an array type whose length a hidden variable holds. The holder is not 0, and is negative for [*].
func VariableArrayOf(elem *Type, holder int) *Type {
	return &Type{Kind: Array, Elem: elem, Length: -1, LengthHolder: holder}
}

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
	if t.Aligned != 0 {
		return int64(t.Aligned)
	}
	return t.ownAlign()
}

// ownAlign returns the alignment that the type has without its attribute.
func (t *Type) ownAlign() int64 {
	switch {
	case t.maxAlign != 0:
		return min(t.Scalar.Size(), int64(t.maxAlign))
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

// WithAlign returns the type as a typedef with the attribute aligned makes it, which may also lower the alignment.
// That is a power of two, and at most MaxAligned.
func (t *Type) WithAlign(align int64) *Type {
	aligned := *t
	aligned.Aligned = int32(align)
	return &aligned
}

// IsVariable reports whether the type is an array with a variable length in some dimension. Its Size is 0.
func (t *Type) IsVariable() bool {
	return t.Kind == Array && (t.LengthHolder != 0 || t.Elem.IsVariable())
}

// IsVariablyModified reports whether a variable length lies under the type's pointers, arrays and results.
func (t *Type) IsVariablyModified() bool {
	return t.LengthHolder != 0 || t.Elem != nil && t.Elem.IsVariablyModified()
}

// IsUnion reports whether the type is a union.
func (t *Type) IsUnion() bool { return t.Record != nil && t.Record.Union }

// IsArithmetic reports whether the type is an integer or a real floating type.
func (t *Type) IsArithmetic() bool { return t.Kind == Integer || t.Kind == Floating }

// IsComplete reports whether objects of the type can be made.
func (t *Type) IsComplete() bool {
	switch {
	case t.Kind == Array:
		return t.Length >= 0 || t.LengthHolder != 0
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
