package syntax

import (
	"slices"
	"sort"

	"floyd/internal/cpp"
)

// An omission is a subtree of Items that an excerpt leaves out, with its first token in the declaration.
type omission struct {
	start int
	items *Items
}

// An omitter finds the largest subtrees of an old declaration that need not be read again.
// The retagger then checks that each still stands in the same context.
type omitter struct {
	// touched are the old tokens that the changes bear on, in order and counted in the declaration.
	touched []cpp.Span
	omitted []omission
}

// omissions returns those of the declaration, given the changes inside it and the new unit.
func (r *revision) omissions(inside []cpp.Change, unit *cpp.Unit) []omission {
	var o omitter
	isInvariant := func(token cpp.Token) bool { return token.Role() == cpp.InvariantRole }
	end := 0
	for _, change := range inside {
		end = max(end, change.OldTo)
		// A new invariant joins the annotations after it, and the statement after those, in one leaf.
		if slices.ContainsFunc(unit.Tokens(change.NewFrom, change.NewTo), isInvariant) {
			for end < r.before.width+r.Width && r.file.unit.At(end).Kind == cpp.Annotation {
				end++
			}
		}
		o.touched = append(o.touched, cpp.Span{From: change.OldFrom - r.before.width, To: end - r.before.width})
	}
	o.blocks(r.notes, 0)
	return o.omitted
}

// touches reports whether a change overlaps or adjoins the tokens [from, to).
func (o *omitter) touches(from, to int) bool {
	next := sort.Search(len(o.touched), func(i int) bool { return o.touched[i].To >= from })
	return next < len(o.touched) && o.touched[next].From <= to
}

// blocks looks into those of a leaf, or of the root.
func (o *omitter) blocks(notes []note, leafStart int) {
	for _, each := range notes {
		// An attribute in a statement expression also bears on the declaration around that.
		if start := leafStart + int(each.At); each.nested != nil && !each.inExpression {
			o.items(each.nested, start, start+int(each.nested.Width))
		}
	}
}

// items looks into a subtree. Its reading depends on the tokens up to reach, the end
// of the leaf after it: a label stands alone if a declaration follows.
func (o *omitter) items(items *Items, start, reach int) {
	switch {
	case !items.pinned && !o.touches(start, reach):
		o.omitted = append(o.omitted, omission{start, items})
	case items.Left == nil:
		o.blocks(items.notes, start)
	default:
		middle, following := start+int(items.Left.Width), items.Right
		for following.Left != nil {
			following = following.Left
		}
		o.items(items.Left, start, middle+int(following.Width))
		o.items(items.Right, middle, reach)
	}
}
