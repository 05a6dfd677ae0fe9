package memory

import (
	"math/big"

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
	oneScalar
	sequence
)

// A segment is the bytes of a region from one offset up to another.
type segment struct {
	from, to symbolic.Value
	// value is the scalar's. For a sequence its Base is the Seq term, whose length fits the bounds.
	value symbolic.Value
	// effective is the access that wrote the value, where the effective-type rule is checked.
	effective  *ir.Access
	content    Content
	scalar     ctype.Scalar
	permission Permission
}

func cellAt(offset symbolic.Value, scalar ctype.Scalar, value symbolic.Value) segment {
	return segment{from: offset, to: offset.Plus(symbolic.Constant(scalar.Size())), content: oneScalar, scalar: scalar, value: value}
}

func (g segment) isFixed() bool { return g.from.IsConstant() && g.to.IsConstant() }

func (g segment) isTyped() bool { return g.content >= oneScalar }

func (g segment) mayBeUnset() bool {
	return g.content == Uninitialized || g.scalar == ctype.PartialByte
}

func (g segment) items() *term.Term { return g.value.Base }

func (g segment) sameShape(other segment) bool {
	return g.from.Same(other.from) && g.to.Same(other.to) &&
		g.content == other.content && g.scalar == other.scalar && g.permission == other.permission
}

func (g segment) same(other segment) bool {
	return g.sameShape(other) && g.value.Same(other.value)
}

// holds returns the formula that says that the bytes from one offset to another lie inside.
func (g segment) holds(from, to symbolic.Value) *term.Term {
	return term.And(g.from.AtMost(from), to.AtMost(g.to))
}

// admits returns the formula that says that the segment can serve an access at offset.
func (g segment) admits(offset symbolic.Value, size int64) *term.Term {
	if g.content == oneScalar && g.scalar.Size() == size {
		return offset.Equals(g.from)
	}
	return g.holds(offset, offset.Plus(symbolic.Constant(size)))
}

// part returns the bytes of a segment between two offsets that lie inside it, and in no scalar.
func (g segment) part(from, to symbolic.Value) segment {
	if g.content == sequence && (!from.Same(g.from) || !to.Same(g.to)) {
		g.value = symbolic.Value{Base: term.Slice(g.items(), g.indexAt(from), g.indexAt(to))}
	}
	g.from, g.to = from, to
	return g
}

// indexAt returns the index of the item of a sequence that holds the byte at an offset.
func (g segment) indexAt(offset symbolic.Value) *term.Term {
	return term.FloorDiv(offset.Minus(g.from).Term(), term.Int(g.scalar.Size()))
}

// isZero reports whether all the bytes are plainly 0.
func (g segment) isZero() bool {
	return g.content == Zeros || g.content == oneScalar && g.value.Same(symbolic.Value{}) && valueBytes(g.scalar) == g.scalar.Size()
}

// stride returns the largest step by which a symbolic offset can vary.
func stride(offset symbolic.Value) int64 {
	summands, _ := term.Linear(offset.Base)
	divisor := new(big.Int)
	for _, summand := range summands {
		divisor.GCD(nil, nil, divisor, summand.Coefficient)
	}
	if !divisor.IsInt64() || divisor.Sign() == 0 {
		return 1
	}
	return divisor.Int64()
}

// compatible reports whether what was stored as one scalar is read as the other by wrapping it.
func compatible(stored, read ctype.Scalar) bool {
	special := func(scalar ctype.Scalar) bool {
		return scalar.IsAddress() || scalar == ctype.Bool || scalar == ctype.PartialByte
	}
	return stored == read || stored.Size() == read.Size() && symbolic.Width(stored) == symbolic.Width(read) && !special(stored) && !special(read)
}

// reinterpret reads a value that was stored as a compatible scalar.
func (s *State) reinterpret(value symbolic.Value, stored, read ctype.Scalar) symbolic.Value {
	s.AssumeTyped(value, stored)
	if stored == read {
		return value
	}
	return s.Wrap(value, read)
}
