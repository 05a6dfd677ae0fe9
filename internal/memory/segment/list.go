package segment

import (
	"cmp"
	"slices"

	"floyd/internal/ctype"
	"floyd/internal/symbolic"
	"floyd/internal/term"
)

// A List holds segments that do not overlap.
type List struct {
	// Fixed are those with constant bounds, in order.
	Fixed, Floating []Segment
}

// Clone returns an independent copy.
func (l *List) Clone() List { return List{slices.Clone(l.Fixed), slices.Clone(l.Floating)} }

// Segments returns a copy of all of them.
func (l *List) Segments() []Segment {
	return slices.Concat(l.Fixed, l.Floating)
}

// FirstEndingAfter returns the index of the first fixed segment that ends after offset.
func (l *List) FirstEndingAfter(offset int64) int {
	low, high := 0, len(l.Fixed)
	for low < high {
		if middle := (low + high) / 2; l.Fixed[middle].To.Offset <= offset {
			low = middle + 1
		} else {
			high = middle
		}
	}
	return low
}

// FixedAt returns the index of the fixed segment that holds the byte at offset.
func (l *List) FixedAt(offset symbolic.Value) (index int, found bool) {
	if !offset.IsConstant() {
		return 0, false
	}
	index = l.FirstEndingAfter(offset.Offset)
	return index, index < len(l.Fixed) && l.Fixed[index].From.Offset <= offset.Offset
}

// Insert adds a segment, and reports whether it lies clear of the fixed ones.
func (l *List) Insert(added Segment) (clear bool) {
	switch {
	case added.From.Same(added.To):
	case !added.IsFixed():
		l.Floating = append(l.Floating, added)
	default:
		at := l.FirstEndingAfter(added.From.Offset)
		if at < len(l.Fixed) && l.Fixed[at].From.Offset < added.To.Offset {
			return false
		}
		if added.From.Offset < added.To.Offset {
			l.Fixed = slices.Insert(l.Fixed, at, added)
		}
	}
	return true
}

// Remove takes out the segment with the given one's bounds.
func (l *List) Remove(removed Segment) {
	if removed.IsFixed() {
		at := l.FirstEndingAfter(removed.From.Offset)
		l.Fixed = slices.Delete(l.Fixed, at, at+1)
		return
	}
	at := slices.IndexFunc(l.Floating, removed.Same)
	l.Floating = slices.Delete(l.Floating, at, at+1)
}

// Unpack replaces a fixed sequence by a cell for each item.
func (l *List) Unpack(g Segment) {
	l.Remove(g)
	for at := g.From; at.Offset < g.To.Offset; at.Offset += g.Scalar.Size() {
		l.Insert(g.itemAt(at))
	}
}

// Run finds the fixed segments that hold size bytes between them, from the first up to the end.
func (l *List) Run(offset symbolic.Value, size int64) (first, end int, found bool) {
	first, found = l.FixedAt(offset)
	for end = first + 1; found && l.Fixed[end-1].To.Offset-offset.Offset < size; end++ {
		found = end < len(l.Fixed) && l.Fixed[end].From.Offset == l.Fixed[end-1].To.Offset
	}
	return first, end, found
}

// Overlapping returns copies of the segments that may hold one of size bytes from an offset on.
func (l *List) Overlapping(offset symbolic.Value, size int64) []Segment {
	if !offset.IsConstant() {
		return l.Segments()
	}
	first := l.FirstEndingAfter(offset.Offset)
	end := first
	for end < len(l.Fixed) && l.Fixed[end].From.Offset < offset.Offset+size {
		end++
	}
	return slices.Concat(l.Fixed[first:end], l.Floating)
}

// Forget takes the values from the bytes that may be written. They then are Arbitrary for a type.
func (l *List) Forget(typ *ctype.Type) {
	for _, segments := range [...][]Segment{l.Fixed, l.Floating} {
		for i, g := range segments {
			if g.Permission == Full && g.MayBeUnset() {
				segments[i] = Segment{From: g.From, To: g.To, Content: Uninitialized}
			} else if g.Permission == Full {
				segments[i] = Arbitrary(typ, g.To)
				segments[i].From = g.From
			}
		}
	}
	// Neighbours become one, so that an array that was filled cell by cell can be one sequence.
	merged := l.Fixed[:0]
	for _, g := range l.Fixed {
		if last := len(merged) - 1; last >= 0 && g.Content == Unknown && g.Permission == Full &&
			merged[last].Content == Unknown && merged[last].Permission == Full && merged[last].To.Same(g.From) {
			merged[last].To = g.To
		} else {
			merged = append(merged, g)
		}
	}
	l.Fixed = merged
}

// IsLike reports whether two lists differ only in their integers and, if that is allowed, their sequences.
func (l *List) IsLike(other *List, sequencesToo bool) bool {
	alike := func(one, another Segment) bool {
		if !one.sameShape(another) || one.Effective != nil && another.Effective != nil && !sameEffective(one.Effective, another.Effective) {
			return false
		}
		return one.Value.Identical(another.Value) || !one.Scalar.IsAddress() && (sequencesToo || one.Content == OneScalar)
	}
	return slices.EqualFunc(l.Fixed, other.Fixed, alike) && slices.EqualFunc(l.Floating, other.Floating, alike)
}

// Choose makes the list hold its own values where a condition holds, and otherwise those of one that is like it.
func (l *List) Choose(condition *term.Term, other *List) {
	choose(condition, l.Fixed, other.Fixed)
	choose(condition, l.Floating, other.Floating)
}

func choose(condition *term.Term, first, second []Segment) {
	for i, g := range first {
		first[i].Effective = cmp.Or(g.Effective, second[i].Effective)
		switch other := second[i].Value; {
		case g.Value.Same(other):
		case g.Content == Sequence:
			first[i].Value = symbolic.Value{Base: term.Ite(condition, g.Items(), other.Base)}
		default:
			first[i].Value = symbolic.Choose(condition, g.Value, other)
		}
	}
}

// MayBePadding reports whether the byte at an offset lies in a short run without values that follows one with.
func (l *List) MayBePadding(offset symbolic.Value) bool {
	first, found := l.FixedAt(offset)
	if !found {
		return false
	}
	last := first
	for first >= 0 && l.Fixed[first].MayBeUnset() {
		first--
	}
	for last+1 < len(l.Fixed) && l.Fixed[last+1].Content == Uninitialized {
		last++
	}
	return first >= 0 && l.Fixed[last].To.Offset-offset.Offset <= maxPadding && offset.Offset-l.Fixed[first].To.Offset < maxPadding
}
