package memory

import (
	"slices"

	"floyd/internal/ctype"
	"floyd/internal/diag"
	"floyd/internal/memory/segment"
	"floyd/internal/symbolic"
	"floyd/internal/term"
)

// An Object describes memory that is to come into being.
type Object struct {
	Name    string
	Site    diag.Site
	Storage Storage
	Size    symbolic.Value
	Content Content
	// Align is what the address is a multiple of. A block from malloc needs none.
	Align int64
	// Type is a variable's declared type.
	Type *ctype.Type
	// IsDistinct is set for a variable with a name. A constant without one may share its memory.
	IsDistinct bool
}

// Create makes an object and returns its address.
//
//	<k> malloc(n) => l ...</k> <ma>... . => l |-> n ...</ma> <mem>... . => l .. l+n-1 |-> ⊥ ...</mem>
func (s *State) Create(object Object) symbolic.Value {
	kind, label := symbolic.Allocation, ""
	switch object.Storage {
	case Automatic:
		kind, label = symbolic.Local, object.Name
	case Static:
		kind, label = symbolic.Global, object.Name
	}
	base := s.FreshOfKind(kind, label, term.IntSort)
	made := &region{base: base, storage: object.Storage, isDistinct: object.IsDistinct, size: object.Size, site: object.Site, owner: s.owner}
	if object.Content == Unknown {
		made.Insert(segment.Arbitrary(object.Type, object.Size))
	} else {
		made.Insert(segment.Segment{To: object.Size, Content: object.Content})
	}
	isVolatile := object.Type != nil && object.Type.HasVolatile()
	if s.hasVolatile = s.hasVolatile || isVolatile; isVolatile || s.world.settings.EffectiveTypes {
		made.declared = object.Type
	}
	if made.alignment.Size = object.Align; object.Storage == Allocated {
		made.blocks, made.alignment.Size = []block{{size: object.Size}}, max(object.Align, s.Target().MaxAlign)
	}
	s.unshareList()
	at, _ := s.regionIndex(made.base)
	s.regions = slices.Insert(s.regions, at, made)
	return symbolic.Value{Base: made.base}
}

// ForeignGlobal returns the address of a global that only a contract can hand over. Its type may be nil.
func (s *State) ForeignGlobal(name string, typ *ctype.Type) symbolic.Value {
	base := s.FreshOfKind(symbolic.Global, name, term.IntSort)
	s.Assume(term.Ne(base, term.Int(0)))
	if typ != nil && typ.HasVolatile() {
		s.hasVolatile = true
		s.writable(&region{base: base, declared: typ})
	}
	return symbolic.Value{Base: base}
}

// Release ends the life of an automatic object.
func (s *State) Release(object symbolic.Value) error {
	r := s.region(object.Base)
	// A part that is folded into a pattern, or held under another name, would outlive the object.
	if !r.isWhole() && s.hasBorrowed() {
		s.dropEmpty()
		rest := s.Clone()
		need := Need{Range{object, r.size}, Full}
		_, err := rest.take(need, ByProof)
		if fault, failed := AsFault(err); failed {
			fault.shows(Violation{Kind: StillLent, Need: need, Object: r.identity()})
		}
		if err != nil {
			return err
		}
		*s = *rest
	}
	s.dropRegion(object.Base)
	return nil
}

// hasBorrowed reports whether the state holds any memory that an annotation gave it.
func (s *State) hasBorrowed() bool {
	return len(s.instances) > 0 || slices.ContainsFunc(s.regions, func(r *region) bool { return r.storage == Borrowed })
}

// isWhole reports whether fixed segments alone cover the object.
func (r *region) isWhole() bool {
	var covered int64
	for _, g := range r.Fixed {
		covered += g.To.Offset - g.From.Offset
	}
	return r.size.Same(symbolic.Constant(covered))
}

// BlockSize returns the size of the block that malloc gave at an address that is not null.
func (s *State) BlockSize(address symbolic.Value) (symbolic.Value, error) {
	at, index, err := s.freeable(address)
	if err != nil {
		return symbolic.Value{}, err
	}
	return at.region.blocks[index].size, nil
}

// Free ends the life of the block at an address that is not null.
//
//	<k> free(l) => . ...</k> <ma>... l |-> n => . ...</ma> <mem>... l .. l+n-1 |-> _ => . ...</mem>
func (s *State) Free(address symbolic.Value, site diag.Site) error {
	// Once the block has gone, nothing shows that a segment which starts in it is empty.
	s.dropEmpty()
	at, index, err := s.freeable(address)
	if err != nil {
		return err
	}
	r, right := at.region, at.region.blocks[index]
	bytes := Range{r.address(right.at), right.size}
	if err := r.checkWritable(right.permission, bytes); err != nil {
		return err
	}
	if r.storage != Allocated || !r.isWhole() || slices.ContainsFunc(r.Fixed, func(g segment.Segment) bool { return g.Permission != Full }) {
		if err := s.replace(bytes, nil); err != nil {
			if fault, failed := AsFault(err); failed && fault.Code != diag.Unsupported {
				fault.shows(Violation{Kind: NotAllFreeable, Need: Need{bytes, Full}, Object: r.identity()})
			}
			return err
		}
		own := s.reopen(r)
		if own.blocks = slices.Delete(own.blocks, index, index+1); !own.isEmpty() && r.storage == Borrowed {
			return nil
		}
	}
	s.dropRegion(r.base)
	s.noteFreed(r.base, site)
	return nil
}

func (s *State) noteFreed(base *term.Term, site diag.Site) {
	dead := &tombstone{base: base, site: site, count: 1}
	if s.freed != nil && (s.freed.count < maxTombstones || !symbolic.IsObject(base)) {
		dead.next, dead.count = s.freed, s.freed.count+1
	}
	s.freed = dead
}

// freeable finds the right to free an address, or says why there is none.
func (s *State) freeable(address symbolic.Value) (place, int, error) {
	address, err := s.plainAddress(address)
	if err != nil {
		return place{}, 0, err
	}
	at, index, found, err := s.findBlock(address, ByProof)
	if found || err != nil {
		return at, index, err
	}
	return place{}, 0, s.notFreeable(address)
}

func (s *State) notFreeable(address symbolic.Value) *Fault {
	violation := Violation{Kind: NoRightToFree, Need: Need{Range{Address: address}, Full}}
	if stray := s.strayFault(violation.Need); stray != nil {
		stray.Code, stray.Unsure = diag.InvalidFree, false
		return stray
	}
	if at, known := s.direct(address); known {
		if violation.Object = at.region.identity(); len(at.region.blocks) > 0 {
			violation.Kind = NotStartOfBlock
		} else if at.region.isVariable() {
			violation.Kind = NotFromMalloc
		}
	}
	return violation.fault()
}

func (s *State) findBlock(address symbolic.Value, how Effort) (at place, index int, found bool, err error) {
	search := func(candidates []place) bool {
		for _, at = range candidates {
			index = slices.IndexFunc(at.region.blocks, func(b block) bool { return b.at.Same(at.offset) || s.Glance(b.at.Equals(at.offset)) })
			if index >= 0 {
				return true
			}
		}
		return false
	}
	if direct, known := s.direct(address); known && search([]place{direct}) {
		return at, index, true, nil
	}
	if s.isStray(address) {
		return place{}, 0, false, nil
	}
	if search(s.places(address)) {
		return at, index, true, nil
	}
	if split := s.opening(address, how); split != nil {
		return place{}, 0, false, split
	}
	var all []place
	for _, r := range s.regions {
		all = append(all, place{r, address.Minus(symbolic.Value{Base: r.base})})
	}
	found = how == ByProof && search(all)
	return at, index, found, nil
}

// CheckOnlyVariables returns a fault if the state may own plain memory other than its variables.
// The proofs are made in origin, whose memory tells which addresses differ.
func (s *State) CheckOnlyVariables(origin *State) error {
	for _, r := range s.regions {
		if r.isVariable() || r.isEmpty() {
			continue
		}
		isEmpty := term.Bool(len(r.Fixed) == 0 && len(r.blocks) == 0)
		for _, g := range r.Floating {
			isEmpty = term.And(isEmpty, g.To.AtMost(g.From))
		}
		if err := origin.require(isEmpty, Violation{Kind: Leaked, Object: r.identity(), Site: r.site}); err != nil {
			return err
		}
	}
	return nil
}
