package syntax

import "floyd/internal/rope"

// A sequence holds the top-level declarations of a file, and an entry places one in it.
type (
	sequence = rope.Rope[*TopLevel, totals]
	entry    = rope.Entry[*TopLevel, totals]
)

// totals counts the tokens of some declarations, and the typedef names that they declare.
type totals struct {
	width, typedefs int
	// reach counts the tokens on which their extents depend. It is at least the width.
	reach int
}

// Plus implements rope.Measure.
func (t totals) Plus(other totals) totals {
	return totals{t.width + other.width, t.typedefs + other.typedefs, max(t.reach, t.width+other.reach)}
}

func place(found entry) Placed { return Placed{found.Item, found.Index, found.Before.width} }

// atToken finds the declaration that holds a token.
func (f *File) atToken(offset int) entry {
	return f.declarations.Search(func(total totals) bool { return total.width > offset })
}

// dependingOn finds the first declaration whose extent may change if tokens change from an offset on.
func (f *File) dependingOn(offset int) entry {
	return f.declarations.Search(func(total totals) bool { return total.reach > offset })
}
