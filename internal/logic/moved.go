package logic

import (
	"slices"

	"floyd/internal/diag"
)

// Moved returns the assertion as it is when its annotation stands delta tokens later in its declaration.
// The sites in its patterns belong to their definitions, and stay. A Use has no site, and so needs no moving.
func (a *Assertion) Moved(delta int32) *Assertion {
	if a == nil || delta == 0 {
		return a
	}
	move := func(site *diag.Site) {
		if site.Fragment != nil {
			site.Token += delta
		}
	}
	moved := *a
	move(&moved.Site)
	moved.Heap, moved.Facts = slices.Clone(a.Heap), slices.Clone(a.Facts)
	for i := range moved.Heap {
		move(&moved.Heap[i].Site)
	}
	for i := range moved.Facts {
		move(&moved.Facts[i].Site)
	}
	for _, cell := range [...]**Stream{&moved.In, &moved.Out, &moved.Stack} {
		if *cell != nil {
			stream := **cell
			move(&stream.Site)
			*cell = &stream
		}
	}
	return &moved
}
