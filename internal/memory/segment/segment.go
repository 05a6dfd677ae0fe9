// Package segment holds what runs of bytes contain, and takes their scalars apart. It knows no object and no address.
package segment

import (
	"math"
	"reflect"

	"floyd/internal/ctype"
	"floyd/internal/ir"
	"floyd/internal/symbolic"
	"floyd/internal/term"
)

// A Content says what a run of bytes holds.
type Content uint8

// The contents. The first three have no type until they are accessed.
const (
	// Uninitialized bytes may hold anything, and may not be read.
	Uninitialized Content = iota
	Zeros
	// Unknown bytes are initialised.
	Unknown
	// OneScalar is a cell, and a Sequence holds several scalars of one type.
	OneScalar
	Sequence
)

// A Permission says what may be done with bytes. A greater one allows less.
type Permission uint16

// The least and the greatest permission.
const (
	Full     Permission = 0
	ReadOnly Permission = math.MaxUint16
)

// A Segment is the bytes from one offset up to another.
type Segment struct {
	From, To symbolic.Value
	// Value is the scalar's. For a sequence its Base is the Seq term, whose length fits the bounds.
	Value symbolic.Value
	// Effective is the access that wrote the value, where the effective-type rule is checked.
	Effective *ir.Access
	// Booleans is set for Unknown bytes of an object of this type, each _Bool of which holds 0 or 1. Other bytes need not.
	Booleans   *ctype.Type
	Content    Content
	Scalar     ctype.Scalar
	Permission Permission
}

// CellAt returns the segment of one scalar.
func CellAt(offset symbolic.Value, scalar ctype.Scalar, value symbolic.Value) Segment {
	return Segment{From: offset, To: offset.Plus(symbolic.Constant(scalar.Size())), Content: OneScalar, Scalar: scalar, Value: value}
}

// IsFixed reports whether the bounds are constants.
func (g Segment) IsFixed() bool { return g.From.IsConstant() && g.To.IsConstant() }

// IsTyped reports whether the segment is a cell or a sequence.
func (g Segment) IsTyped() bool { return g.Content >= OneScalar }

// MayBeUnset reports whether some bits may have no value.
func (g Segment) MayBeUnset() bool {
	return g.Content == Uninitialized || g.Scalar == ctype.PartialByte
}

// Serves reports whether the segment holds such scalars, or unknown bytes that may be taken for them.
func (g Segment) Serves(scalar ctype.Scalar) bool {
	if g.Content == Unknown {
		return scalar != ctype.Bool || g.Booleans != nil
	}
	return g.IsTyped() && g.Scalar == scalar
}

// Arbitrary returns size bytes that hold any object of a type, which may be nil.
func Arbitrary(typ *ctype.Type, size symbolic.Value) Segment {
	if typ == nil || !typ.HasBoolean() {
		return Segment{To: size, Content: Unknown}
	}
	return Segment{To: size, Content: Unknown, Booleans: typ}
}

// Items returns the term of a sequence.
func (g Segment) Items() *term.Term { return g.Value.Base }

func (g Segment) sameShape(other Segment) bool {
	return g.From.Same(other.From) && g.To.Same(other.To) &&
		g.Content == other.Content && g.Scalar == other.Scalar && g.Permission == other.Permission &&
		(g.IsTyped() || (g.Booleans == nil) == (other.Booleans == nil))
}

// Same reports whether two segments are written alike.
func (g Segment) Same(other Segment) bool {
	return g.sameShape(other) && g.Value.Same(other.Value)
}

// Holds returns the formula that says that the bytes from one offset to another lie inside.
func (g Segment) Holds(from, to symbolic.Value) *term.Term {
	return term.And(g.From.AtMost(from), to.AtMost(g.To))
}

// Admits returns the formula that says that the segment can serve an access at offset.
func (g Segment) Admits(offset symbolic.Value, size int64) *term.Term {
	if g.Content == OneScalar && g.Scalar.Size() == size {
		return offset.Equals(g.From)
	}
	return g.Holds(offset, offset.Plus(symbolic.Constant(size)))
}

// Part returns the bytes of a segment between two offsets that lie inside it, and in no scalar.
func (g Segment) Part(from, to symbolic.Value) Segment {
	if g.Content == Sequence && (!from.Same(g.From) || !to.Same(g.To)) {
		g.Value = symbolic.Value{Base: term.Slice(g.Items(), g.IndexAt(from), g.IndexAt(to))}
	}
	g.From, g.To = from, to
	return g
}

// IndexAt returns the index of the item of a sequence that holds the byte at an offset.
func (g Segment) IndexAt(offset symbolic.Value) *term.Term {
	return term.FloorDiv(offset.Minus(g.From).Term(), term.Int(g.Scalar.Size()))
}

// itemAt returns the item of a sequence that starts at an offset, as a cell.
func (g Segment) itemAt(start symbolic.Value) Segment {
	item := CellAt(start, g.Scalar, symbolic.ValueOf(term.Item(g.Items(), g.IndexAt(start))))
	item.Effective, item.Permission = g.Effective, g.Permission
	return item
}

// IsZero reports whether all the bytes are plainly 0.
func (g Segment) IsZero() bool {
	return g.Content == Zeros || g.Content == OneScalar && g.Value.Same(symbolic.Value{}) && ValueBytes(g.Scalar) == g.Scalar.Size()
}

// Compatible reports whether what was stored as one scalar is read as the other by wrapping it.
func Compatible(stored, read ctype.Scalar) bool {
	special := func(scalar ctype.Scalar) bool {
		return scalar.IsAddress() || scalar == ctype.Bool || scalar == ctype.PartialByte
	}
	return stored == read || stored.Size() == read.Size() && symbolic.Width(stored) == symbolic.Width(read) && !special(stored) && !special(read)
}

// HoldsByte returns the formula that says that the byte at an offset lies inside.
func (g Segment) HoldsByte(offset symbolic.Value) *term.Term {
	return term.And(g.From.AtMost(offset), offset.Below(g.To))
}

// Overlaps returns the formula that says that some of size bytes at an offset lie inside.
func (g Segment) Overlaps(offset symbolic.Value, size int64) *term.Term {
	return term.And(offset.Below(g.To), g.From.Below(offset.Plus(symbolic.Constant(size))))
}

// ValueBytes returns how many of a scalar's bytes hold its value. The others are padding.
func ValueBytes(scalar ctype.Scalar) int64 { return min((symbolic.Width(scalar)+7)/8, scalar.Size()) }

// sameEffective reports whether two segments were written as the same type.
func sameEffective(one, other *ir.Access) bool {
	return one == other || one != nil && other != nil && one.Type == other.Type && reflect.DeepEqual(one.Within, other.Within)
}
