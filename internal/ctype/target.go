package ctype

import (
	"fmt"
	"sync"
)

// A Dialect is a machine, with the flags of the compiler that change what its types and operators mean.
type Dialect struct {
	Machine
	// GCC is set if the target follows gcc where that differs from clang.
	GCC      bool
	Standard Standard
	// CharIsUnsigned gives plain char its sign, and ShortWideChar makes wchar_t an unsigned short.
	CharIsUnsigned, ShortWideChar bool
	// Wraps is set if signed arithmetic wraps, and ShortEnums if an enumeration takes as few bytes as it can.
	Wraps, ShortEnums bool
	// UnsignedBitFields makes a bit-field unsigned unless it says signed, and SingleConstants makes 1.0 a float.
	UnsignedBitFields, SingleConstants bool
	// ExcessPrecision is set if float and double are computed as long double, as on the x87.
	ExcessPrecision bool
	// FusesProducts is set if the compiler may round a * b + c only once, and FastMath if it may leave IEEE 754 in other ways.
	FusesProducts, FastMath bool
	// PacksAll makes every record packed, and #pragma pack void. PackLimit, unless it is 0, stands in for #pragma pack where none is in force.
	PacksAll  bool
	PackLimit int64
}

// MeansTheSame reports whether Floyd takes tokens that both dialects accept for one program.
func (d Dialect) MeansTheSame(other Dialect) bool {
	if d.Standard.IsC23() == other.Standard.IsC23() {
		other.Standard.Year, other.Standard.Strict = d.Standard.Year, d.Standard.Strict
	}
	if d.Machine == (Machine{}) { // Projects there often build a file with both compilers, whose types are the same.
		other.GCC = d.GCC
	}
	other.FusesProducts, other.FastMath = d.FusesProducts, d.FastMath
	return d == other
}

// A Standard is an edition of C.
type Standard struct {
	// Year is 1989, 1999, 2011, 2017 or 2023.
	Year int
	// Strict is set for c99 and its like, as against gnu99: asm and typeof are then no keywords of GNU's.
	Strict bool
	// GNUInline gives inline the meaning that it has in gnu89.
	GNUInline bool
}

// IsC23 reports whether bool, nullptr, typeof and the like are keywords.
func (s Standard) IsC23() bool { return s.Year >= 2023 }

// A Target holds the types of a dialect. It is immutable, and there is one for each dialect.
type Target struct {
	Dialect
	// Name tells the target and its flags from all others, so a key needs no more of it.
	Name string
	// Address is the scalar of every pointer.
	Address Scalar
	// MaxAlign is the alignment of a block from malloc, and the one that the attribute aligned gives without a number.
	MaxAlign int64
	// ArrayAlign, unless it is 0, is the alignment of a declared array that has at least so many bytes.
	ArrayAlign int64

	Bool, Char, SignedChar, UnsignedChar, Short, UnsignedShort, Int, UnsignedInt *Type
	Long, UnsignedLong, LongLong, UnsignedLongLong                               *Type
	// Int128 and UnsignedInt128 are nil on a target without them.
	Int128, UnsignedInt128 *Type
	// LongDouble is Unmodelled on PowerPC, where it is a pair of doubles.
	Float, Double, LongDouble *Type
	// Float128 is _Float128, or nil.
	Float128 *Type
	// Size, Difference, Uintptr and WideChar are size_t, ptrdiff_t, uintptr_t and wchar_t.
	Size, Difference, Uintptr, WideChar *Type
	// Char16 and Char32 are char16_t and char32_t.
	Char16, Char32           *Type
	VoidPointer, CharPointer *Type
	// VariableArguments is va_list: a pointer, a struct or an array of one struct. It is never smaller than a pointer.
	VariableArguments *Type
}

// targets holds the Target of each Dialect that has been asked for.
var targets sync.Map

// Target returns the dialect's.
func (d Dialect) Target() *Target {
	known, found := targets.Load(d)
	if !found {
		known, _ = targets.LoadOrStore(d, newTarget(d))
	}
	return known.(*Target)
}

var defaultTarget = sync.OnceValue(func() *Target { return Machine{}.Dialect(false).Target() })

// DefaultTarget returns x86-64 Linux.
func DefaultTarget() *Target { return defaultTarget() }

// PointerTo returns the type of pointers to elem.
func (m *Target) PointerTo(elem *Type) *Type {
	return &Type{Kind: Pointer, Scalar: m.Address, Elem: elem, maxAlign: m.Int.maxAlign}
}

func newTarget(d Dialect) *Target {
	model := d.model()
	m := &Target{Dialect: d, Name: fmt.Sprintf("%#v", d), Address: model.address, MaxAlign: model.maxAlign}
	if d.Architecture == AMD64 && !d.IsWindows() {
		m.ArrayAlign = 16
	}
	m.addNumbers(model)
	m.VoidPointer, m.CharPointer = m.PointerTo(VoidType), m.PointerTo(m.Char)
	m.Size, m.Difference = m.IntegerOfSize(m.Address.Size(), false), m.IntegerOfSize(m.Address.Size(), true)
	m.Uintptr, m.WideChar = m.Size, m.wideChar()
	m.Char16, m.Char32 = m.IntegerOfSize(2, false), m.IntegerOfSize(4, false)
	if d.HasLongInt32() {
		m.Char32 = m.UnsignedLong
	}
	m.VariableArguments = m.argumentList(model)
	return m
}

func (m *Target) addNumbers(model model) {
	number := func(kind Kind, rank Rank, scalar Scalar) *Type {
		return &Type{Kind: kind, Rank: rank, Scalar: scalar, maxAlign: model.maxScalarAlign}
	}
	integers := func(rank Rank, size int64) (signed, unsigned *Type) {
		return number(Integer, rank, IntegerOf(size, true)), number(Integer, rank, IntegerOf(size, false))
	}
	m.Bool, m.SignedChar, m.UnsignedChar = BoolType, SignedChar, UnsignedChar
	m.Char = &Type{Kind: Integer, Rank: CharRank, Scalar: IntegerOf(1, !m.CharIsUnsigned), PlainChar: true}
	m.Short, m.UnsignedShort = integers(ShortRank, 2)
	m.Int, m.UnsignedInt = integers(IntRank, min(m.Address.Size(), 4))
	m.Long, m.UnsignedLong = integers(LongRank, model.long)
	m.LongLong, m.UnsignedLongLong = integers(LongLongRank, 8)
	if m.Address == Address64 {
		m.Int128, m.UnsignedInt128 = integers(Int128Rank, 16)
	}
	m.Float, m.Double = number(Floating, FloatRank, Float32), number(Floating, DoubleRank, model.double)
	if m.LongDouble = number(Floating, LongDoubleRank, model.longDouble); model.longDouble == NoScalar {
		m.LongDouble = OpaqueOf(Opaque{Name: "long double", Feature: "PowerPC's long double", Size: 16, Align: 16})
	}
	if model.longDouble >= Float80In12 {
		m.Float128 = number(Floating, Float128Rank, Float128)
		m.Float128.maxAlign = uint8(m.MaxAlign)
	}
}

func (m *Target) wideChar() *Type {
	switch {
	case m.ShortWideChar:
		return m.UnsignedShort
	case m.Architecture == ARM, m.Architecture == AArch64:
		return m.UnsignedInt
	case m.GCC && (m.Architecture == I386 || m.Architecture == PowerPC):
		return m.Long
	default:
		return m.Int
	}
}

const listTag = "__va_list_tag"

// IsListRecord reports whether a type is the struct that va_list may be made of. It has no members that a program can see.
func (t *Type) IsListRecord() bool { return t.Kind == Struct && t.Record.Tag == listTag }

func (m *Target) argumentList(model model) *Type {
	list := &Record{Tag: listTag, Complete: true, Size: model.listSize, Align: m.VoidPointer.Align()}
	if m.PackLimit != 0 {
		list.Align = min(list.Align, m.PackLimit)
	}
	switch model.list {
	case listArray:
		return ArrayOf(list.Type(), 1)
	case listStruct:
		return list.Type()
	case listCharPointer:
		return m.CharPointer
	default:
		return m.VoidPointer
	}
}
