package logic

import (
	"cmp"

	"floyd/internal/ctype"
	"floyd/internal/diag"
	"floyd/internal/key"
	"floyd/internal/term"
)

// An AtomKind tells heap atoms apart.
type AtomKind uint8

// The kinds of atom. "p |-> [a, b]" is a Cell for each scalar, then a Block.
const (
	// Cell is one Scalar at Address that holds Content, and Padding bytes after it.
	Cell AtomKind = iota
	// Array is Count consecutive Scalars at Address that hold the sequence Content.
	Array
	// Block is the right to free the Count bytes at Address.
	Block
	// Instance is Pattern(Args)(Contents).
	Instance
)

// An Atom is one of the pairwise disjoint parts of a heap cell. Addresses count bytes.
type Atom struct {
	Kind AtomKind
	// Text and Site are those of the written atom that this one is, or is a part of.
	Text string
	Site diag.Site

	Address *term.Term
	Scalar  ctype.Scalar
	Count   *term.Term
	// Content is nil for "_", which is perhaps uninitialised.
	Content *term.Term
	// Padding counts the unused bytes of a struct that follow a field and go with it.
	Padding int64
	// Align is what Address is a multiple of. With 0 that is the size of Scalar.
	Align int64
	// Volatile is set if the type of the place is.
	Volatile bool
	// IsRegister is set for a volatile place whose address is written with a number in it.
	IsRegister bool

	Pattern        *Pattern
	Args, Contents []*term.Term
}

// Alignment returns what the address of a Cell or an Array is a multiple of.
func (a Atom) Alignment() int64 { return cmp.Or(a.Align, a.Scalar.Size()) }

// A Pattern is an inductive heap predicate, laid out for particular C types.
type Pattern struct {
	Name string
	// Key is equal for two patterns exactly when they define the same thing.
	Key key.Key
	// Params and Contents are the variables of the first and second parentheses.
	Params, Contents []*term.Term
	Cases            []Case
}

// A Case is one way for a pattern to hold. A recursive case owns memory.
type Case struct {
	Existential []*term.Term
	Heap        []Atom
	Facts       []Fact
}
