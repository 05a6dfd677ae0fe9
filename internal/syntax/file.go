// Package syntax parses C with one operator precedence grammar.
//
// A unit's tokens go through four steps:
//
//   - Package split cuts them into top-level declarations, which can be read in parallel.
//   - Package retag picks a terminal for each token from its near context: a prefix or an infix
//     star, the parenthesis of a call or of a cast, a typedef name or a variable.
//   - Package opg parses the terminals by the grammar's precedence matrix.
//   - As it reduces, it synthesizes attributes: the AST and the hash of each item of a block,
//     and of each list of items, from those below.
//
// After an edit, only the declarations that it touches are read again, and of those only an excerpt:
// the statements next to the edit and the heads of those around it. The parser stops at the matching
// condition, and the attributes are computed again from there to the root. All else is shared.
package syntax

import (
	"iter"

	"floyd/internal/cpp"
	"floyd/internal/syntax/retag"
)

// A File is a parsed translation unit. It is immutable and safe to share.
type File struct {
	unit         *cpp.Unit
	declarations *sequence
	typedefs     *retag.Typedefs
}

// A Delta says what a reparse did. Taking Removed out of the old File
// and then putting Added in, each at its Index, gives the new File.
type Delta struct {
	// Removed and Added are in source order. An edited declaration is in both,
	// and so may be one that moved.
	Removed, Added []Placed
	// Retagged counts the new tokens that were split, retagged and hashed, and Reparsed those that the parser read again.
	Retagged, Reparsed int
}

// Placed is a top-level declaration with its place in one File.
type Placed struct {
	*TopLevel
	// Index counts the declarations before it, and Offset their tokens.
	Index, Offset int
}

// Parse parses a unit. It never fails: a syntax error spoils only its own declaration.
func Parse(unit *cpp.Unit) *File {
	u := update{old: &File{}, unit: unit}
	return u.apply([]*run{u.redoEverything()})
}

// ParseFinal is Parse for a unit that no edit is expected of. It keeps no parse trees, so a reparse would read whole declarations.
func ParseFinal(unit *cpp.Unit) *File {
	u := update{old: &File{}, unit: unit, isFinal: true}
	return u.apply([]*run{u.redoEverything()})
}

// Reparse returns what Parse(unit) would, given the changes from f's unit to that one.
// A change to the typedef names at file scope retags the whole unit, but parses
// again only the declarations that then read differently.
func (f *File) Reparse(unit *cpp.Unit, changes []cpp.Change) (*File, Delta) {
	if len(changes) == 0 {
		return f, Delta{}
	}
	u := update{old: f, unit: unit, changes: changes, typedefs: f.typedefs}
	runs := u.affectedRuns()
	if !u.keepTypedefs(runs) {
		runs = []*run{u.redoEverything()}
	}
	next := u.apply(runs)
	return next, u.delta
}

// Len returns the number of top-level declarations.
func (f *File) Len() int { return f.declarations.Len() }

// At returns the declaration with an index, in logarithmic time.
func (f *File) At(index int) Placed { return place(f.declarations.At(index)) }

// All yields the declarations in order.
func (f *File) All() iter.Seq[Placed] {
	return func(yield func(Placed) bool) {
		for found := range f.declarations.From(0) {
			if !yield(place(found)) {
				return
			}
		}
	}
}
