package ctype

// A Target is a machine, with the flags of the compiler that change what its types and operators mean. It is immutable.
type Target struct {
	// Name tells the target and its flags from all others, so a key needs no more of it.
	Name      string
	BigEndian bool
	// Wraps is set if signed arithmetic wraps, and ShortEnums if an enumeration takes as few bytes as it can.
	Wraps, ShortEnums bool
	// Address is the scalar of every pointer.
	Address Scalar
	// MaxAlign is the alignment of max_align_t and of a block from malloc.
	MaxAlign int64

	Bool, Char, SignedChar, UnsignedChar, Short, UnsignedShort, Int, UnsignedInt *Type
	Long, UnsignedLong, LongLong, UnsignedLongLong                               *Type
	// Int128 and UnsignedInt128 are nil on a target without them.
	Int128, UnsignedInt128    *Type
	Float, Double, LongDouble *Type
	// Size, Difference, Uintptr and WideChar are size_t, ptrdiff_t, uintptr_t and wchar_t.
	Size, Difference, Uintptr, WideChar *Type
	VoidPointer, CharPointer            *Type
	// VariableArguments is va_list. It is an array on some targets, and never smaller than a pointer.
	VariableArguments *Type
}

var defaultTarget = &Target{
	Name: "x86_64-linux-gnu", Address: Address64, MaxAlign: 16,
	Bool: BoolType, Char: Char, SignedChar: SignedChar, UnsignedChar: UnsignedChar, Short: Short, UnsignedShort: UnsignedShort,
	Int: Int, UnsignedInt: UnsignedInt, Long: Long, UnsignedLong: UnsignedLong, LongLong: LongLong, UnsignedLongLong: UnsignedLongLong,
	Int128: &Type{Kind: Integer, Scalar: Int128}, UnsignedInt128: &Type{Kind: Integer, Scalar: Uint128},
	Float: &Type{Kind: Floating, Scalar: Float32}, Double: &Type{Kind: Floating, Scalar: Float64}, LongDouble: &Type{Kind: Floating, Scalar: Float80In16},
	Size: UnsignedLong, Difference: Long, Uintptr: UnsignedLong, WideChar: Int, VoidPointer: VoidPointer, CharPointer: CharPointer,
	VariableArguments: ArrayOf((&Record{Tag: "__va_list_tag", Complete: true, Size: 24, Align: 8}).Type(), 1),
}

// DefaultTarget returns x86-64 Linux.
func DefaultTarget() *Target { return defaultTarget }

// PointerTo returns the type of pointers to elem.
func (m *Target) PointerTo(elem *Type) *Type {
	return &Type{Kind: Pointer, Scalar: m.Address, Elem: elem}
}

// Promoted returns the type that the integer promotions give.
func (m *Target) Promoted(t *Type) *Type { return t.Promoted() }

// Common returns the type that the usual arithmetic conversions give.
func (m *Target) Common(left, right *Type) *Type {
	switch {
	case left.Kind != Floating && right.Kind != Floating:
		return Common(left, right)
	case left.Scalar < right.Scalar:
		return right.Unqualified()
	default:
		return left.Unqualified()
	}
}

// NewRecord starts a struct or a union that is laid out as on the target.
func (m *Target) NewRecord(tag string, union bool) *Record { return &Record{Tag: tag, Union: union} }
