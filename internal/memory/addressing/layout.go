package addressing

import (
	"cmp"
	"slices"

	"floyd/internal/ctype"
	"floyd/internal/symbolic"
	"floyd/internal/term"
)

// A Layout gives numbers to the objects of one concrete run, as the program asks for them. Each has no more alignment than
// it is promised and lies far from the others, so that a program which relies on more fails.
type Layout struct {
	// Objects lie from first up to end, where machines of that size have no registers, with a margin on each side.
	first, end, margin int64
	// placed is in the order of addresses, and the search for room goes on from next.
	placed []placed
	starts map[term.ID]int64
	next   int64
	// kept is how many objects lived when that was last asked.
	kept int
}

type placed struct {
	base        *term.Term
	start, size int64
}

// NewLayout returns an empty layout for pointers of one size.
func NewLayout(pointer ctype.Scalar) *Layout {
	l := &Layout{first: 1 << 44, end: 1 << 47, margin: 1 << 20, starts: map[term.ID]int64{}}
	switch pointer {
	case ctype.Address32:
		l.first, l.end, l.margin = 0x20000000, 0x40000000, 1<<10
	case ctype.Address16:
		l.first, l.end, l.margin = 0x2000, 0xffff, 1<<3
	}
	l.next = l.first
	return l
}

// Start returns the number of an object that has been placed. The layout may be nil.
func (l *Layout) Start(base *term.Term) (start int64, isPlaced bool) {
	if l != nil {
		start, isPlaced = l.starts[base.ID()]
	}
	return start, isPlaced
}

// Place returns the number of an object, and false if there is no room. It may reuse that of objects which no longer live.
func (l *Layout) Place(base *term.Term, size, align int64, lives func(base *term.Term) bool) (int64, bool) {
	if start, isPlaced := l.Start(base); isPlaced {
		return start, true
	}
	if len(l.placed) >= max(2*l.kept, minPlaced) {
		l.dropEnded(lives)
	}
	start, index, found := l.room(size, max(align, 1))
	if !found {
		l.dropEnded(lives)
		l.next = l.first
		if start, index, found = l.room(size, max(align, 1)); !found {
			return 0, false
		}
	}
	l.placed, l.starts[base.ID()], l.next = slices.Insert(l.placed, index, placed{base, start, size}), start, start+size+l.margin
	return start, true
}

func (l *Layout) dropEnded(lives func(base *term.Term) bool) {
	l.placed = slices.DeleteFunc(l.placed, func(each placed) bool {
		hasEnded := !lives(each.base)
		if hasEnded {
			delete(l.starts, each.base.ID())
		}
		return hasEnded
	})
	l.kept = len(l.placed)
}

// room finds an odd multiple of align with enough free bytes around it, and the index of the next object.
func (l *Layout) room(size, align int64) (start int64, index int, found bool) {
	for free := l.next; ; {
		start = ((free+l.margin+align-1)/align | 1) * align
		index = l.firstEndingAfter(free)
		if end := start + size + l.margin; index == len(l.placed) || end <= l.placed[index].start-l.margin {
			return start, index, end <= l.end
		}
		free = l.placed[index].start + l.placed[index].size + l.margin
	}
}

func (l *Layout) firstEndingAfter(number int64) int {
	index, _ := slices.BinarySearchFunc(l.placed, number+1, func(each placed, end int64) int { return cmp.Compare(each.start+each.size+l.margin, end) })
	return index
}

// Pointer returns the pointer with a number, if that lies in or beside an object.
func (l *Layout) Pointer(number int64) (symbolic.Value, bool) {
	if index := l.firstEndingAfter(number); index < len(l.placed) && l.placed[index].start-l.margin <= number {
		return symbolic.Value{Base: l.placed[index].base, Offset: number - l.placed[index].start}, true
	}
	return symbolic.Value{}, false
}
