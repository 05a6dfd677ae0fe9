package memory

import (
	"slices"

	"floyd/internal/ctype"
	"floyd/internal/diag"
	"floyd/internal/memory/addressing"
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
	// declared is the type of a variable, where the effective-type rule is checked or it is a volatile global.
	declared   *ctype.Type
	permission Permission
	// isDistinct is set for a variable with a name, which shares its memory with no other object.
	isDistinct bool
	// isArray is set in a grounded state, whose segments no longer show that. No key is made of such a state.
	isArray bool
	site    diag.Site

	fixed    []segment // those with constant bounds, in order
	floating []segment
	blocks   []block

	owner *owner
}

// A block is the right to free size bytes at an offset.
type block struct {
	at, size   symbolic.Value
	permission Permission
}

func (r *region) isEmpty() bool {
	return len(r.fixed) == 0 && len(r.floating) == 0 && len(r.blocks) == 0
}

func (r *region) isVariable() bool { return r.storage == Automatic || r.storage == Static }

// address returns the address of an offset in the region.
func (r *region) address(offset symbolic.Value) symbolic.Value {
	return symbolic.Value{Base: r.base}.Plus(offset)
}

// segments returns a copy of all the region's segments.
func (r *region) segments() []segment {
	return slices.Concat(r.fixed, r.floating)
}

// firstEndingAfter returns the index of the first fixed segment that ends after offset.
func (r *region) firstEndingAfter(offset int64) int {
	low, high := 0, len(r.fixed)
	for low < high {
		if middle := (low + high) / 2; r.fixed[middle].to.Offset <= offset {
			low = middle + 1
		} else {
			high = middle
		}
	}
	return low
}

// fixedAt returns the index of the fixed segment that holds the byte at offset.
func (r *region) fixedAt(offset symbolic.Value) (index int, found bool) {
	if !offset.IsConstant() {
		return 0, false
	}
	index = r.firstEndingAfter(offset.Offset)
	return index, index < len(r.fixed) && r.fixed[index].from.Offset <= offset.Offset
}

// insert adds a segment, and reports whether it lies clear of the fixed ones.
func (r *region) insert(added segment) (clear bool) {
	switch {
	case added.from.Same(added.to):
	case !added.isFixed():
		r.floating = append(r.floating, added)
	default:
		at := r.firstEndingAfter(added.from.Offset)
		if at < len(r.fixed) && r.fixed[at].from.Offset < added.to.Offset {
			return false
		}
		if added.from.Offset < added.to.Offset {
			r.fixed = slices.Insert(r.fixed, at, added)
		}
	}
	return true
}

// remove takes out the segment with the given one's bounds.
func (r *region) remove(removed segment) {
	if removed.isFixed() {
		at := r.firstEndingAfter(removed.from.Offset)
		r.fixed = slices.Delete(r.fixed, at, at+1)
		return
	}
	at := slices.IndexFunc(r.floating, removed.same)
	r.floating = slices.Delete(r.floating, at, at+1)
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
		own.fixed, own.floating, own.blocks = slices.Clone(own.fixed), slices.Clone(own.floating), slices.Clone(own.blocks)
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

// tidy forgets a borrowed region that holds nothing. Others stay to show that they live.
func (s *State) tidy(r *region) {
	if r.storage == Borrowed && r.isEmpty() {
		s.dropRegion(r.base)
	}
}

// vacate takes all the memory out of a region.
func (s *State) vacate(r *region) {
	if r.storage == Borrowed {
		s.dropRegion(r.base)
		return
	}
	at, _ := s.regionIndex(r.base)
	s.unshareList()
	s.regions[at] = &region{base: r.base, storage: r.storage, size: r.size, alignment: r.alignment, declared: r.declared, site: r.site, owner: s.owner}
}

func (s *State) unshareList() {
	if s.sharedList {
		s.regions = append(make([]*region, 0, len(s.regions)+2), s.regions...)
		s.sharedList = false
	}
}

func (r *region) holdsArray() bool {
	return r.isArray || len(r.floating) > 0 || slices.ContainsFunc(r.fixed, func(g segment) bool { return g.content == sequence })
}
