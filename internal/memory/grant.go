package memory

import (
	"slices"

	"floyd/internal/ctype"
	"floyd/internal/memory/segment"
	"floyd/internal/symbolic"
	"floyd/internal/term"
)

// A Grant is a cell or an array that an annotation hands over.
type Grant struct {
	Range
	Scalar ctype.Scalar
	// Content is an integer for a cell, a sequence for an array, and nil if the bytes may be uninitialised.
	Content *term.Term
	// Exists is the formula that says that there are any bytes.
	Exists *term.Term
	// Align is what the address is a multiple of if there are. Padding counts the unused bytes that follow.
	Align, Padding int64
	// IsBesideNarrower is set if memory that needs less alignment is granted from the same pointer.
	IsBesideNarrower bool
	Permission       Permission
}

// AddBytes gives the state the memory of a grant. The path is infeasible if the state plainly owns some of it already.
func (s *State) AddBytes(grant Grant) {
	added := s.SnapshotOf(grant).segments[0]
	if s.AssumeOfConstant(grant) {
		return
	}
	align := grant.Align
	// An empty array may be anywhere, so it must not tell how other memory is aligned.
	if !grant.Exists.IsTrue() && (grant.IsBesideNarrower || s.isLessAligned(grant.Address, align)) && !s.Glance(grant.Exists) {
		s.Assume(term.Implies(grant.Exists, symbolic.IsMultiple(grant.Address, align)))
		align = 1
	}
	s.addSegment(grant.Address, grant.Size, align, grant.Exists, added)
	if grant.Padding > 0 {
		s.addSegment(grant.Address.Plus(grant.Size), symbolic.Constant(grant.Padding), 1, term.True, segment.Segment{Permission: grant.Permission})
	}
}

// SnapshotOf returns what a grant says that its bytes hold.
func (s *State) SnapshotOf(grant Grant) Snapshot {
	held := segment.Segment{To: grant.Size, Permission: grant.Permission}
	switch {
	case grant.Content == nil:
	case grant.Content.Sort() == term.IntSort:
		held.Content, held.Scalar, held.Value = segment.OneScalar, grant.Scalar, symbolic.ValueOf(grant.Content)
		s.AssumeTyped(held.Value, grant.Scalar)
	default:
		held.Content, held.Scalar, held.Value = segment.Sequence, grant.Scalar, symbolic.Value{Base: grant.Content}
	}
	return Snapshot{grant.Size, []segment.Segment{held}}
}

// AssumeOfConstant reports whether a grant plainly describes a constant, which the state holds already.
// If so, it assumes that the grant's content is the constant's.
func (s *State) AssumeOfConstant(grant Grant) bool {
	if !s.IsConstant(grant.Address) {
		return false
	}
	scratch := s.Clone()
	pieces, err := scratch.take(Need{grant.Range, ReadOnly}, ByForm)
	if err != nil || grant.Content == nil {
		return err == nil
	}
	items, err := scratch.ItemsIn(Part{pieces: pieces}, grant.Scalar)
	if err != nil {
		return false
	}
	if grant.Content.Sort() == term.IntSort {
		items = term.Nth(items, term.Int(0))
	}
	s.Condition = scratch.Condition
	s.Assume(term.Eq(grant.Content, items))
	return true
}

// addSegment adds size bytes at an address that is a multiple of align. The formula exists says that there are some.
func (s *State) addSegment(address, size symbolic.Value, align int64, exists *term.Term, added segment.Segment) {
	if s.PlainlyNot(exists) {
		return
	}
	own, offset := s.home(address, exists)
	s.assumeAligned(place{own, offset}, align)
	added.From, added.To = offset, offset.Plus(size)
	if !own.Insert(added) {
		s.Assume(term.False)
	}
}

// AddBlock gives the state the right to free some bytes, but not the bytes.
func (s *State) AddBlock(bytes Range, permission Permission) {
	own, offset := s.home(bytes.Address, term.True)
	s.assumeAligned(place{own, offset}, s.Target().MaxAlign)
	added := block{offset, bytes.Size, permission}
	if slices.ContainsFunc(own.blocks, func(other block) bool { return other.at.Same(offset) }) {
		s.Assume(term.False)
	}
	s.Assume(symbolic.Value{}.AtMost(added.size))
	own.blocks = append(own.blocks, added)
}

// home returns the region to which memory at an address is to be added, and the offset there.
func (s *State) home(address symbolic.Value, exists *term.Term) (*region, symbolic.Value) {
	// An address may be equal to that of a constant, or to the end of another object, without being a part of it.
	isHome := func(at place) bool { return !at.region.isConstant() && !at.isPlainlyOutside() }
	at, isDirect := s.direct(address)
	found := isDirect && isHome(at)
	if !isDirect {
		aliases := s.places(address)
		if first := slices.IndexFunc(aliases, isHome); first >= 0 {
			at, found = aliases[first], true
		}
	}
	base := s.BaseOf(address)
	switch {
	case base == nil || symbolic.IsObject(base):
	case len(symbolic.Pointers(address)) == 1 || s.IsPointer(base):
		s.Assume(term.Implies(exists, term.Ne(base, term.Int(0))))
	}
	if found {
		return s.writable(at.region), at.offset
	}
	if base == nil || isDirect {
		base = s.Fresh("address", term.IntSort)
		s.Assume(term.Eq(base, address.Term()))
		return s.writable(&region{base: base}), symbolic.Value{}
	}
	return s.writable(&region{base: base}), address.Minus(symbolic.Value{Base: base})
}
