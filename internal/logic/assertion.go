// Package logic holds contracts, assertions and patterns as plain data. It knows no notation.
package logic

import (
	"math/big"

	"floyd/internal/ctype"
	"floyd/internal/diag"
	"floyd/internal/key"
	"floyd/internal/term"
)

// A Ref names a function or a global as one translation unit sees it.
// Each task links it to a definition.
type Ref struct {
	Unit, Name string
}

// A Contract is the reachability rule of a function.
type Contract struct {
	Site diag.Site
	// Pre's readings are taken on entry, and its Fixed variables last through Post
	// and through the annotations of the body.
	Pre Assertion
	// Post's readings are those of the result. A cell that Pre has, Post has too.
	Post Assertion
}

// An Assertion is a configuration pattern: one side of a contract, an invariant,
// an assert or an assume.
type Assertion struct {
	Site diag.Site
	// Readings give values to the variables that stand for C's, in order.
	Readings []Reading
	// Fixed are the variables that are bound here and keep their value afterwards:
	// plain names at their first occurrence, and !x.
	Fixed []*term.Term
	// Existential are the variables that each match binds afresh, such as ?x.
	Existential []*term.Term

	Heap []Atom
	// ExactHeap is set when there is a heap cell without dots.
	ExactHeap bool
	// In and Out are nil when the cell is left out.
	In, Out *Stream
	// Stack is the sequence of the callers' FunctionIDs, innermost first, or nil.
	Stack *Stream
	// Facts are the top-level conjuncts. "return E" is the fact "result = E".
	Facts []Fact
	// Callbacks are the single pointers whose types have contracts. Facts has one about each.
	Callbacks []Callback
}

// A Stream is the content of an in, out or stack cell.
type Stream struct {
	Site    diag.Site
	Content *term.Term
	// Open is set by dots: more may follow in and stack, and more may precede out.
	Open bool
}

// A Fact is a formula with the text that the user wrote for it.
type Fact struct {
	Formula *term.Term
	Text    string
	Site    diag.Site
}

// A ReadingKind says where a Reading takes its value from.
type ReadingKind uint8

// The kinds of reading. A function's parameters take its first slots, in order.
const (
	// CurrentValue is the value of the scalar variable in Slot, be it in memory or not.
	CurrentValue ReadingKind = iota
	// EntryValue is the value that the scalar parameter in Slot had on entry.
	EntryValue
	// LocalAddress is the address of the variable in Slot, which is in memory.
	LocalAddress
	// GlobalAddress is the address of Global.
	GlobalAddress
	// Memory is the Scalar at Address, a term over earlier readings and bound variables.
	// Contracts do not use it. Where nothing readable is there, the value is arbitrary.
	// If Variable is a sequence, it holds all the Scalars from Address on.
	Memory
	// EntryMember is the Scalar at Offset in the struct that was passed for Slot.
	EntryMember
	// Result is the returned scalar, or the Scalar at Offset in a returned struct.
	Result
	// FunctionAddress is the address of the function that Global names.
	FunctionAddress
)

// A Reading binds Variable to a value of the C program.
type Reading struct {
	Variable *term.Term
	Kind     ReadingKind
	Slot     int
	Global   Ref
	Address  *term.Term
	Offset   int64
	Scalar   ctype.Scalar
}

// A Lemma is a statement to prove, with its place.
type Lemma struct {
	Site      diag.Site
	Statement *term.Lemma
	// Builtin is set for the prelude's lemmas, which are not tasks and have no site.
	Builtin bool
	// Digest covers the statement, its sorts and the definitions that it uses.
	Digest key.Key
}

// A Use applies a lemma at one place.
type Use struct {
	Readings []Reading
	// Instance is the lemma's statement with the arguments put in.
	Instance *term.Term
}

// FunctionID returns the constant that stands for a function in the stack cell.
// Different names give different constants.
func FunctionID(name string) *term.Term {
	return term.BigInt(new(big.Int).SetBytes([]byte(name)))
}
