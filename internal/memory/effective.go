package memory

import (
	"floyd/internal/ctype"
	"floyd/internal/ir"
	"floyd/internal/memory/declared"
	"floyd/internal/memory/segment"
	"floyd/internal/symbolic"
	"floyd/internal/term"
)

// The effective-type rule: a variable may be accessed only as its declared type,
// and other memory, or a union through a pointer to a member, may be read only as the type that it was last written as.

// CheckType returns a fault unless size bytes that the state owns may be read, or else written, as the access says.
func (s *State) CheckType(address symbolic.Value, size int64, access *ir.Access, writes bool) error {
	need := Need{bytesAt(address, size), ReadOnly}
	if writes {
		need.Permission = Full
	}
	at, found, err := s.placeOf(address)
	switch {
	case !found || access.Type.IsZero():
		return err
	case at.region.declared != nil:
		if err := s.checkDeclared(at, access, need); err != nil || writes {
			return err
		}
	}
	for _, g := range at.region.Overlapping(at.offset, size) {
		isReplaced := writes && g.Content == segment.OneScalar && (g.From.Same(at.offset) || g.IsFixed() && at.offset.IsConstant())
		if g.Effective == nil || isReplaced || size == 0 || access.InUnion || access.Agrees(*g.Effective) {
			continue
		}
		// The declared type has settled all but which member of a union is stored.
		if at.region.declared != nil && ctype.MayAlias(access.Type, g.Effective.Type) {
			continue
		}
		err := s.require(term.Not(g.Overlaps(at.offset, size)), Violation{Kind: WrittenAsOtherType, Need: need, Object: at.region.identity()})
		if fault, isFault := AsFault(err); isFault {
			fault.Unsure = writes // A write may change the type, which is followed only at a known place.
			return fault
		}
	}
	return nil
}

// NoteType records the access with which size bytes have just been written.
func (s *State) NoteType(address symbolic.Value, size int64, access *ir.Access) {
	at, found, _ := s.placeOf(address) // The write has made any split.
	if !found || access.Type.IsZero() {
		return
	}
	for _, g := range at.region.Overlapping(at.offset, size) {
		if g.IsTyped() && g.Effective == nil && !s.Glance(term.Not(g.Overlaps(at.offset, size))) {
			typed := g
			typed.Effective = access
			s.overwrite(location{at, g}, typed)
		}
	}
}

// placeOf finds the region that holds an address.
func (s *State) placeOf(address symbolic.Value) (place, bool, error) {
	address, err := s.plainAddress(address)
	if err != nil {
		return place{}, false, err
	}
	if at, found := s.direct(address); found {
		return at, true, nil
	}
	inside, found, err := s.locate(address, ByProof)
	return inside.place, found, err
}

func (s *State) checkDeclared(at place, access *ir.Access, need Need) error {
	fits, isChecked := declared.Fits(at.region.declared, at.offset, access)
	if !isChecked {
		return Violation{Kind: TooManyPartsToType, Need: need, Object: at.region.identity()}.fault()
	}
	return s.require(fits, Violation{Kind: DeclaredAsOtherType, Need: need, Object: at.region.identity()})
}
