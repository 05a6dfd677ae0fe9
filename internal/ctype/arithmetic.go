package ctype

import (
	"fmt"
	"math/bits"
)

// Integer returns the integer type of a rank from CharRank to Int128Rank, or nil if the target has none.
func (m *Target) Integer(rank Rank, signed bool) *Type {
	pair := [...][2]*Type{
		CharRank: {m.UnsignedChar, m.SignedChar}, ShortRank: {m.UnsignedShort, m.Short}, IntRank: {m.UnsignedInt, m.Int},
		LongRank: {m.UnsignedLong, m.Long}, LongLongRank: {m.UnsignedLongLong, m.LongLong}, Int128Rank: {m.UnsignedInt128, m.Int128},
	}[rank]
	if signed {
		return pair[1]
	}
	return pair[0]
}

// IntegerOfSize returns the integer type that takes so many bytes, or nil. It is int if that does, and else has the least rank.
func (m *Target) IntegerOfSize(size int64, signed bool) *Type {
	for _, rank := range [...]Rank{IntRank, CharRank, ShortRank, LongRank, LongLongRank, Int128Rank} {
		if integer := m.Integer(rank, signed); integer != nil && integer.Size() == size {
			return integer
		}
	}
	return nil
}

// Promoted returns the type that the integer promotions give.
func (m *Target) Promoted(t *Type) *Type {
	switch {
	case t.Kind != Integer || t.Rank >= IntRank:
		return t.Unqualified()
	case t.Scalar == m.UnsignedInt.Scalar:
		return m.UnsignedInt
	default:
		return m.Int
	}
}

// PromotedArgument returns the type in which a value is passed where no prototype gives one.
func (m *Target) PromotedArgument(t *Type) *Type {
	if t.Rank == FloatRank {
		return m.Double
	}
	return m.Promoted(t)
}

// Common returns the type that the usual arithmetic conversions give.
func (m *Target) Common(left, right *Type) *Type {
	higher, lower := m.Promoted(left), m.Promoted(right)
	if higher.Rank < lower.Rank {
		higher, lower = lower, higher
	}
	if higher.Scalar.Signed() && lower.Kind == Integer && !lower.Scalar.Signed() && lower.Size() == higher.Size() {
		return m.Integer(higher.Rank, false)
	}
	return higher
}

// Enumeration returns the type that holds an enumeration with constants from least, which is at most 0, to greatest.
// It is nil if there is none. The type is unsigned unless a constant is negative, but Microsoft's is always int.
func (m *Target) Enumeration(least int64, greatest uint64, packed bool) *Type {
	signed, width := least < 0 || m.System == WindowsMSVC, bits.Len64(greatest)
	if signed {
		width = 1 + max(width, bits.Len64(uint64(max(^least, 0))))
	}
	from, to := m.Int.Size(), m.LongLong.Size()
	switch {
	case m.System == WindowsMSVC:
		to = from
	case packed || m.ShortEnums:
		from = 1
	}
	for size := from; size <= to; size *= 2 {
		switch {
		case int64(width) > 8*size:
		case size == 2 && from == 1 && !m.GCC: // On AVR, gcc takes int.
			return m.Integer(ShortRank, signed)
		default:
			return m.IntegerOfSize(size, signed)
		}
	}
	return nil
}

// ComplexOf returns the complex type whose parts have a real type.
func ComplexOf(part *Type) *Type {
	return OpaqueOf(Opaque{Name: "_Complex " + part.String(), Feature: "a complex number", Size: 2 * part.Size(), Align: part.Align()})
}

// VectorOf returns the type that the attribute vector_size makes. The size is a power of two.
func (m *Target) VectorOf(elem *Type, size int64) *Type {
	name := fmt.Sprintf("%s __attribute__((vector_size(%d)))", elem, size)
	if size > m.MaxAlign || m.Architecture == I386 && size == 8 { // The alignment then depends on the compiler and on the processor's extensions.
		return OpaqueOf(Opaque{Name: name, Feature: "a vector", Size: -1})
	}
	return OpaqueOf(Opaque{Name: name, Feature: "a vector", Size: size, Align: size})
}

// PreferredAlign returns what __alignof__ gives. On i386 that is 8 for double and long long, where _Alignof gives 4.
func (m *Target) PreferredAlign(t *Type) int64 {
	for t.Kind == Array && t.Aligned == 0 {
		t = t.Elem
	}
	if m.Architecture == I386 && t.Aligned == 0 && t.Scalar.Size() == 8 {
		return 8
	}
	return t.Align()
}

// AtomicOf returns _Atomic(t) for a scalar type. One of 8 bytes is aligned to its size on i386 too.
func (m *Target) AtomicOf(t *Type) *Type {
	atomic := *t
	if atomic.Special = true; m.PreferredAlign(t) > t.Align() {
		atomic.Aligned = int32(t.Size())
	}
	return &atomic
}
