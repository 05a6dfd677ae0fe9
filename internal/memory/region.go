package memory

import (
	"slices"

	"floyd/internal/ctype"
	"floyd/internal/diag"
	"floyd/internal/memory/addressing"
	"floyd/internal/memory/segment"
	"floyd/internal/symbolic"
	"floyd/internal/term"
)

// A Storage says how a region came to be.
type Storage uint8

// The kinds of storage.
const (
	// Borrowed memory was handed over by an annotation. Its object's extent is unknown.
	Borrowed Storage = iota
	Allocated
	Automatic
	Static
)

// A region is the memory that is owned at offsets from one base address.
// Its segments are disjoint from each other and, unless mayOverlap says otherwise, from all other memory of the state.
type region struct {
	base      *term.Term
	storage   Storage
	size      symbolic.Value // unless borrowed
	alignment addressing.Alignment
	// declared is the type of a variable, where the effective-type rule is checked or it has a volatile part.
	declared *ctype.Type
	// volatile are the offsets of borrowed memory that the task's contract calls so.
	volatile   []Span
	permission Permission
	// isDistinct is set for a variable with a name, which shares its memory with no other object.
	isDistinct bool
	// isArray is set in a grounded state, whose segments no longer show that. No key is made of such a state.
	isArray bool
	site    diag.Site

	segment.List
	blocks []block

	owner *owner
}

// A block is the right to free size bytes at an offset.
type block struct {
	at, size   symbolic.Value
	permission Permission
}

func (r *region) isEmpty() bool {
	return len(r.Fixed) == 0 && len(r.Floating) == 0 && len(r.blocks) == 0
}

func (r *region) isVariable() bool { return r.storage == Automatic || r.storage == Static }

// address returns the address of an offset in the region.
func (r *region) address(offset symbolic.Value) symbolic.Value {
	return symbolic.Value{Base: r.base}.Plus(offset)
}

// regionIndex is a binary search, written out because every access makes one.
func (s *State) regionIndex(base *term.Term) (int, bool) {
	low, high := 0, len(s.regions)
	for low < high {
		middle := (low + high) / 2
		switch other := s.regions[middle].base; {
		case other == base:
			return middle, true
		case term.Compare(other, base) < 0:
			low = middle + 1
		default:
			high = middle
		}
	}
	return low, low < len(s.regions) && term.Same(s.regions[low].base, base)
}

// region returns the region at base for reading, or nil.
func (s *State) region(base *term.Term) *region {
	if at, found := s.regionIndex(base); found {
		return s.regions[at]
	}
	return s.world.literalAt(base)
}

// writable returns the state's own copy of a region, adding it if the state has none.
func (s *State) writable(r *region) *region {
	if r.owner == s.owner {
		return r
	}
	s.unshareList()
	at, found := s.regionIndex(r.base)
	if !found {
		s.regions = slices.Insert(s.regions, at, r)
	}
	if current := s.regions[at]; current.owner != s.owner {
		own := *current
		own.List, own.blocks = own.Clone(), slices.Clone(own.blocks)
		own.owner = s.owner
		s.regions[at] = &own
	}
	return s.regions[at]
}

func (s *State) dropRegion(base *term.Term) {
	if at, found := s.regionIndex(base); found {
		s.unshareList()
		s.regions = slices.Delete(s.regions, at, at+1)
	}
}

// isOnlyItsMemory reports whether a region tells nothing once it is empty. Others stay to show that they live, or their type.
func (r *region) isOnlyItsMemory() bool {
	return r.storage == Borrowed && r.declared == nil && r.volatile == nil
}

// tidy forgets a region that tells nothing.
func (s *State) tidy(r *region) {
	if r.isOnlyItsMemory() && r.isEmpty() {
		s.dropRegion(r.base)
	}
}

// vacate takes all the memory out of a region.
func (s *State) vacate(r *region) {
	if r.isOnlyItsMemory() {
		s.dropRegion(r.base)
		return
	}
	at, _ := s.regionIndex(r.base)
	s.unshareList()
	s.regions[at] = &region{base: r.base, storage: r.storage, size: r.size, alignment: r.alignment, declared: r.declared, volatile: r.volatile, site: r.site, owner: s.owner}
}

func (s *State) unshareList() {
	if s.sharedList {
		s.regions = append(make([]*region, 0, len(s.regions)+2), s.regions...)
		s.sharedList = false
	}
}

func (r *region) holdsArray() bool {
	return r.isArray || len(r.Floating) > 0 || slices.ContainsFunc(r.Fixed, func(g segment.Segment) bool { return g.Content == segment.Sequence })
}
