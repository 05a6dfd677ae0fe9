package ir

import (
	"floyd/internal/ctype"
	"floyd/internal/diag"
)

// An Expr computes a scalar without touching memory and without branching.
// It may still be an error, such as a division by zero.
type Expr interface{ expr() }

// An Operator is the operation of a Unary or a Binary.
type Operator uint8

// The operators. Not and the comparisons give an int that is 0 or 1.
const (
	Negate Operator = iota
	Not
	Complement
	// CountOnes, LeadingZeros, TrailingZeros and SwapBytes take an unsigned operand. The zeros of 0 are its width.
	CountOnes
	LeadingZeros
	TrailingZeros
	SwapBytes
	Add
	Subtract
	Multiply
	Divide
	Remainder
	BitAnd
	BitOr
	BitXor
	ShiftLeft
	ShiftRight
	Equal
	NotEqual
	Less
	LessEqual
	Greater
	GreaterEqual
)

// An Overflow says what becomes of a signed result that does not fit its type.
type Overflow uint8

const (
	// Undefined is C's rule.
	Undefined Overflow = iota
	// Wraps keeps the low bits.
	Wraps
	// Exact gives the result of mathematics, whatever the sign of the type. Only a comparison, a narrowing Convert or an Element may take it.
	Exact
)

type (
	// Constant is a number or the null pointer. Uint64 and Float64 are given by their bits.
	Constant struct {
		Value  int64
		Scalar ctype.Scalar
	}

	// WideConstant is a number of more than 64 bits, given by its bits.
	WideConstant struct {
		High, Low uint64
		Scalar    ctype.Scalar
	}

	// FunctionAddress is the address of a function.
	FunctionAddress struct {
		Site     diag.Site
		Function Ref
	}

	// Read is the value of a variable that is not in memory.
	Read struct {
		Site     diag.Site
		Variable *Variable
	}

	// LocalAddress is the address of a variable that is in memory.
	LocalAddress struct {
		Variable *Variable
	}

	// GlobalAddress is the address of a global.
	GlobalAddress struct {
		Site   diag.Site
		Global Ref
	}

	// StringAddress is the address of a read-only array that holds Bytes and a final 0.
	StringAddress struct {
		Bytes string
		// Identity tells apart literals that hold the same bytes, and is the same each time that one is reached.
		Identity string
		// Align is the size of a wide character, and otherwise 0. Bytes then holds all but the last byte of the wide 0.
		Align int64
	}

	// Unary applies an operator to an operand of type Scalar, already promoted.
	Unary struct {
		Site     diag.Site
		Operator Operator
		Overflow Overflow
		Scalar   ctype.Scalar
		Operand  Expr
	}

	// Binary applies an operator to operands already converted to Scalar, which is
	// Address when pointers are compared. A shift's right operand keeps its own type.
	Binary struct {
		Site        diag.Site
		Operator    Operator
		Overflow    Overflow
		Scalar      ctype.Scalar
		Left, Right Expr
	}

	// Convert changes a value's type, as a cast does.
	Convert struct {
		Site     diag.Site
		From, To ctype.Scalar
		Operand  Expr
	}

	// Enclosing is a pointer that has been converted to point to a struct with the given array fields.
	// If it was made from just such a field, it can reach the whole struct again.
	Enclosing struct {
		Pointer Expr
		Arrays  []Span
	}

	// Member is the address of a field: Pointer plus Offset bytes.
	Member struct {
		Pointer Expr
		Offset  int64
		// Extent, unless it is 0, is the size of an array field or a row that pointers made from this one must stay in.
		Extent int64
	}

	// Element is Pointer plus Index times Stride bytes. Stride is negative for "p - i".
	// Arithmetic is set when the result is not dereferenced at once, as it is in p[i].
	Element struct {
		Site           diag.Site
		Pointer, Index Expr
		Stride         int64
		Arithmetic     bool
	}

	// Bounded is Index, which must be at least 0 and below Limit. It guards a subscript
	// of an array whose type gives its length; Limit is one more for &a[i].
	Bounded struct {
		Site  diag.Site
		Index Expr
		Limit int64
	}

	// Distance is the difference of two pointers, in elements of Stride bytes.
	Distance struct {
		Site        diag.Site
		Left, Right Expr
		Stride      int64
	}
)

func (*Constant) expr()        {}
func (*WideConstant) expr()    {}
func (*FunctionAddress) expr() {}
func (*Read) expr()            {}
func (*LocalAddress) expr()    {}
func (*GlobalAddress) expr()   {}
func (*StringAddress) expr()   {}
func (*Unary) expr()           {}
func (*Binary) expr()          {}
func (*Convert) expr()         {}
func (*Enclosing) expr()       {}
func (*Member) expr()          {}
func (*Element) expr()         {}
func (*Bounded) expr()         {}
func (*Distance) expr()        {}

// Compares reports whether the operator is a comparison.
func (o Operator) Compares() bool { return o >= Equal }
