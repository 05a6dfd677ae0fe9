// Package rope has a persistent list that is searched by the running total of its items' measures.
// It holds no offsets, so replacing some items costs a path, and shares all the rest with the old list.
package rope

import "iter"

// A Measure is a monoid: Plus is associative, and the zero value changes nothing.
type Measure[M any] interface{ Plus(M) M }

// A Rope is an immutable balanced tree of items. Nil is the empty one.
type Rope[T any, M Measure[M]] struct {
	// A leaf has an item, and any other node has two halves.
	item        T
	left, right *Rope[T, M]
	count       int
	total       M
}

// Leaf returns the rope of one item.
func Leaf[T any, M Measure[M]](item T, measure M) *Rope[T, M] {
	return &Rope[T, M]{item: item, count: 1, total: measure}
}

// Of returns the rope of some leaves.
func Of[T any, M Measure[M]](leaves []*Rope[T, M]) *Rope[T, M] {
	switch len(leaves) {
	case 0:
		return nil
	case 1:
		return leaves[0]
	}
	middle := len(leaves) / 2
	return branch(Of(leaves[:middle]), Of(leaves[middle:]))
}

func branch[T any, M Measure[M]](left, right *Rope[T, M]) *Rope[T, M] {
	return &Rope[T, M]{left: left, right: right, count: left.count + right.count, total: left.total.Plus(right.total)}
}

// Len returns the number of items.
func (r *Rope[T, M]) Len() int {
	if r == nil {
		return 0
	}
	return r.count
}

// Total returns the sum of all measures.
func (r *Rope[T, M]) Total() (total M) {
	if r == nil {
		return total
	}
	return r.total
}

// An Entry is an item with its place. Past the last item, Item is zero.
type Entry[T, M any] struct {
	Item  T
	Index int
	// Before is the sum of the measures of the earlier items.
	Before M
}

// At returns the entry with an index, which may be Len.
func (r *Rope[T, M]) At(index int) (found Entry[T, M]) {
	if index >= r.Len() {
		return Entry[T, M]{Index: r.Len(), Before: r.Total()}
	}
	for r.left != nil {
		if index < found.Index+r.left.count {
			r = r.left
		} else {
			r, found.Index, found.Before = r.right, found.Index+r.left.count, found.Before.Plus(r.left.total)
		}
	}
	found.Item = r.item
	return found
}

// Search returns the first entry at which the running total, with its own measure, passes a test.
// All later totals must pass too. If none does, it returns the entry past the last.
func (r *Rope[T, M]) Search(passes func(total M) bool) (found Entry[T, M]) {
	if r == nil || !passes(r.total) {
		return r.At(r.Len())
	}
	for r.left != nil {
		if total := found.Before.Plus(r.left.total); passes(total) {
			r = r.left
		} else {
			r, found.Index, found.Before = r.right, found.Index+r.left.count, total
		}
	}
	found.Item = r.item
	return found
}

// From yields the entries from an index on.
func (r *Rope[T, M]) From(index int) iter.Seq[Entry[T, M]] {
	return func(yield func(Entry[T, M]) bool) {
		if index < r.Len() {
			r.each(index, Entry[T, M]{}, yield)
		}
	}
}

func (r *Rope[T, M]) each(from int, at Entry[T, M], yield func(Entry[T, M]) bool) bool {
	if r.left == nil {
		at.Item = r.item
		return yield(at)
	}
	middle := at.Index + r.left.count
	return (from >= middle || r.left.each(from, at, yield)) &&
		r.right.each(from, Entry[T, M]{Index: middle, Before: at.Before.Plus(r.left.total)}, yield)
}

// Splice returns a rope with another in place of the items [from, to).
func (r *Rope[T, M]) Splice(from, to int, replacement *Rope[T, M]) *Rope[T, M] {
	switch {
	case from == 0 && to == r.Len():
		return replacement
	case r.left == nil && from == 0:
		return concatenate(replacement, r)
	case r.left == nil:
		return concatenate(r, replacement)
	}
	switch middle := r.left.count; {
	case to <= middle:
		return concatenate(r.left.Splice(from, to, replacement), r.right)
	case from >= middle:
		return concatenate(r.left, r.right.Splice(from-middle, to-middle, replacement))
	default:
		return concatenate(r.left.Splice(from, middle, replacement), r.right.Splice(0, to-middle, nil))
	}
}

// concatenate joins two ropes, and rebuilds them if one is much the longer.
// That happens rarely enough to cost a logarithm for each edit on average.
func concatenate[T any, M Measure[M]](left, right *Rope[T, M]) *Rope[T, M] {
	switch {
	case left == nil:
		return right
	case right == nil:
		return left
	case left.count <= maxImbalance*right.count && right.count <= maxImbalance*left.count:
		return branch(left, right)
	}
	return Of(right.appendLeaves(left.appendLeaves(make([]*Rope[T, M], 0, left.count+right.count))))
}

func (r *Rope[T, M]) appendLeaves(leaves []*Rope[T, M]) []*Rope[T, M] {
	if r.left == nil {
		return append(leaves, r)
	}
	return r.right.appendLeaves(r.left.appendLeaves(leaves))
}
