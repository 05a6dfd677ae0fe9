// Package syntax parses C.
package syntax

import (
	"iter"

	"floyd/internal/cpp"
)

// A File is a parsed translation unit. It is immutable and safe to share.
type File struct{}

// A Delta says what a reparse did.
type Delta struct {
	// Removed and Added are in source order. An edited declaration is in both.
	Removed, Added []Placed
	// Reparsed counts the tokens that the parser read again.
	Reparsed int
}

// Placed is a top-level declaration with its place in one File.
type Placed struct {
	*TopLevel
	// Index counts the declarations before it, and Offset their tokens.
	Index, Offset int
}

// Parse parses a unit. It never fails: a syntax error spoils only its own declaration.
func Parse(unit *cpp.Unit) *File { return nil }

// Reparse returns what Parse(unit) would, given the changes from f's unit to that one.
func (f *File) Reparse(unit *cpp.Unit, changes []cpp.Change) (*File, Delta) { return nil, Delta{} }

// Len returns the number of top-level declarations.
func (f *File) Len() int { return 0 }

// At returns the declaration with an index, in logarithmic time.
func (f *File) At(index int) Placed { return Placed{} }

// All yields the declarations in order.
func (f *File) All() iter.Seq[Placed] { return nil }
