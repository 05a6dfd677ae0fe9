// Package snapshot reads memory through the atoms of an assertion, so that a formula can say p->f or a[i].
package snapshot

import (
	"fmt"
	"slices"

	"floyd/internal/ctype"
	"floyd/internal/logic"
	"floyd/internal/term"
)

// A Snapshot is what the atoms of one configuration say that some addresses hold.
type Snapshot struct {
	Atoms  []logic.Atom
	Moment *Moment
}

// A Moment tells apart the configurations of a function, where they speak of memory outside their atoms.
type Moment struct {
	// Number must differ between any two moments that are taken and whose memory may differ.
	Number int
	// Taken is set once a term depends on Number.
	Taken bool
}

// CellAt returns the content of the cell at an address, or nil.
func (s Snapshot) CellAt(address *term.Term, scalar ctype.Scalar) *term.Term {
	for _, atom := range s.Atoms {
		if atom.Kind == logic.Cell && atom.Scalar == scalar && term.Same(atom.Address, address) {
			return atom.Content
		}
	}
	return nil
}

// ItemAt returns the content of whichever atom holds an address, among those that are reached
// from the same pointer. It returns nil if none of them is an array.
func (s Snapshot) ItemAt(pointer, address *term.Term, scalar ctype.Scalar) *term.Term {
	near := slices.DeleteFunc(slices.Clone(s.Atoms), func(atom logic.Atom) bool {
		return atom.Content == nil || atom.Scalar != scalar || !sharesSummand(atom.Address, pointer) || IndexFrom(atom.Address, address, scalar) == nil
	})
	array := slices.IndexFunc(near, func(atom logic.Atom) bool { return atom.Kind == logic.Array })
	if array < 0 {
		return nil
	}
	content := s.outside(near[array].Address, near[array].Content, IndexFrom(near[array].Address, address, scalar))
	for _, atom := range slices.Backward(near) {
		if atom.Kind == logic.Array {
			content = term.NthOr(atom.Content, IndexFrom(atom.Address, address, scalar), content)
		} else {
			content = term.Ite(term.Eq(atom.Address, address), atom.Content, content)
		}
	}
	return content
}

func sharesSummand(one, other *term.Term) bool {
	ones, _ := term.Linear(one)
	others, _ := term.Linear(other)
	return term.Same(one, other) || slices.ContainsFunc(ones, func(summand term.Summand) bool {
		return summand.Coefficient.IsInt64() && summand.Coefficient.Int64() == 1 &&
			slices.ContainsFunc(others, func(each term.Summand) bool { return term.Same(each.Atom, summand.Atom) })
	})
}

// Item returns what lies at an index from an address, where some items start.
func (s Snapshot) Item(start, items, index *term.Term) *term.Term {
	return term.NthOr(items, index, s.outside(start, items, index))
}

// outside stands for what lies beyond some items. Unlike an item out of range, it may differ
// between two places or two moments that have the same items.
func (s Snapshot) outside(start, items, index *term.Term) *term.Term {
	s.Moment.Taken = true
	return term.Unspecified(fmt.Sprintf("memory %d %x", s.Moment.Number, start.ID()), term.IntSort, items, index)
}

// IndexFrom counts the scalars from one address to another. It returns nil unless that is plainly whole.
func IndexFrom(first, address *term.Term, scalar ctype.Scalar) *term.Term {
	distance, size := term.Sub(address, first), term.Int(scalar.Size())
	if !term.Eq(term.FloorMod(distance, size), term.Int(0)).IsTrue() {
		return nil
	}
	return term.FloorDiv(distance, size)
}
