package memory

import (
	"math/big"
	"reflect"
	"slices"

	"floyd/internal/ctype"
	"floyd/internal/ir"
	"floyd/internal/symbolic"
	"floyd/internal/term"
)

// The effective-type rule: a variable may be accessed only as its declared type,
// and other memory may be read only as the type that it was last written as.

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
		return s.checkDeclared(at, access, need)
	}
	for _, g := range at.overlapping(size) {
		isReplaced := writes && g.content == oneScalar && (g.from.Same(at.offset) || g.isFixed() && at.offset.IsConstant())
		if g.effective == nil || isReplaced || size == 0 || access.InUnion || access.Agrees(*g.effective) {
			continue
		}
		err := s.require(term.Not(g.overlaps(at.offset, size)), Violation{Kind: WrittenAsOtherType, Need: need, Object: at.region.identity()})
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
	for _, g := range at.overlapping(size) {
		if g.isTyped() && g.effective == nil && !s.Glance(term.Not(g.overlaps(at.offset, size))) {
			typed := g
			typed.effective = access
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

// overlapping returns copies of the segments that may hold one of size bytes from the place on.
func (p place) overlapping(size int64) []segment {
	if !p.offset.IsConstant() {
		return p.region.segments()
	}
	first := p.region.firstEndingAfter(p.offset.Offset)
	end := first
	for end < len(p.region.fixed) && p.region.fixed[end].from.Offset < p.offset.Offset+size {
		end++
	}
	return slices.Concat(p.region.fixed[first:end], p.region.floating)
}

func (g segment) overlaps(offset symbolic.Value, size int64) *term.Term {
	return term.And(offset.Below(g.to), g.from.Below(offset.Plus(symbolic.Constant(size))))
}

func (s *State) checkDeclared(at place, access *ir.Access, need Need) error {
	element := at.region.declared
	for element.Kind == ctype.Array {
		element = element.Elem
	}
	period := max(element.Size(), 1)
	step := period
	if !at.offset.IsConstant() {
		step = new(big.Int).GCD(nil, nil, big.NewInt(period), big.NewInt(stride(at.offset))).Int64()
	}
	if period/step > maxTypedOffsets {
		return Violation{Kind: TooManyPartsToType, Need: need, Object: at.region.identity()}.fault()
	}
	fits := []*term.Term{term.True}
	for offset := (at.offset.Offset%step + step) % step; offset < period; offset += step {
		if !access.Fits(element, offset) {
			fits = append(fits, term.Ne(term.FloorMod(at.offset.Term(), term.Int(period)), term.Int(offset)))
		}
	}
	return s.require(term.And(fits...), Violation{Kind: DeclaredAsOtherType, Need: need, Object: at.region.identity()})
}

// sameEffective reports whether two segments were written as the same type.
func sameEffective(one, other *ir.Access) bool {
	return one == other || one != nil && other != nil && one.Type == other.Type && reflect.DeepEqual(one.Within, other.Within)
}
