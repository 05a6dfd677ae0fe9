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

// cutsCleanly returns the formulas that say that taking the bytes between two offsets leaves every scalar whole.
func (g segment) cutsCleanly(from, to symbolic.Value) []*term.Term {
	switch g.content {
	case oneScalar:
		return []*term.Term{from.Equals(g.from), to.Equals(g.to)}
	case sequence:
		return []*term.Term{symbolic.IsMultiple(from.Minus(g.from), g.scalar.Size()), symbolic.IsMultiple(to.Minus(g.from), g.scalar.Size())}
	default:
		return nil
	}
}

// part returns the bytes of g between two offsets that lie inside it.
// It fails where that would cut through a scalar.
func (s *State) part(g segment, from, to symbolic.Value) (segment, bool) {
	piece := g
	piece.from, piece.to = from, to
	switch {
	case !g.isTyped() || from.Same(g.from) && to.Same(g.to):
		return piece, true
	case g.content == oneScalar:
		return piece, s.Proves(term.And(from.Equals(g.from), to.Equals(g.to)))
	}
	first, firstExact := s.Quotient(from.Minus(g.from), g.scalar.Size())
	end, endExact := s.Quotient(to.Minus(g.from), g.scalar.Size())
	slice := term.Slice(g.items(), first.Term(), end.Term())
	piece.value = symbolic.Value{Base: slice}
	return piece, firstExact && endExact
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

// compatible reports whether what was stored as one scalar may be read as the other.
func compatible(stored, read ctype.Scalar) bool {
	special := func(scalar ctype.Scalar) bool {
		return scalar.IsAddress() || scalar == ctype.Bool || scalar == ctype.PartialByte
	}
	return stored == read || stored.Size() == read.Size() && !special(stored) && !special(read)
}

// reinterpret reads a value that was stored as a compatible scalar.
func (s *State) reinterpret(value symbolic.Value, stored, read ctype.Scalar) symbolic.Value {
	s.AssumeTyped(value, stored)
	if stored == read {
		return value
	}
	return s.Wrap(value, read)
}
