package heap

import (
	"slices"
	"strconv"
	"strings"

	"floyd/internal/ctype"
	"floyd/internal/diag"
	"floyd/internal/term"
)

// maxTombstones bounds how many places of a free are remembered on a long run.
const maxTombstones = 1024

// An Object describes memory that is to come into being.
type Object struct {
	Name    string
	Site    diag.Site
	Storage Storage
	Size    Value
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
func (s *State) Create(object Object) Value {
	name := allocationName
	switch object.Storage {
	case Automatic:
		name = automaticPrefix + object.Name
	case Static:
		name = staticPrefix + object.Name
	}
	made := &region{base: s.Fresh(name, term.IntSort), storage: object.Storage, isDistinct: object.IsDistinct, size: object.Size, site: object.Site, owner: s.owner}
	made.insert(segment{to: object.Size, content: object.Content})
	isVolatile := object.Storage == Static && object.Type != nil && object.Type.HasVolatile()
	if s.hasVolatile = s.hasVolatile || isVolatile; isVolatile || s.world.settings.EffectiveTypes {
		made.declared = object.Type
	}
	if made.alignment.size = object.Align; object.Storage == Allocated {
		made.blocks, made.alignment.size = []block{{size: object.Size}}, blockAlignment
	}
	s.unshareList()
	at, _ := s.regionIndex(made.base)
	s.regions = slices.Insert(s.regions, at, made)
	return Value{Base: made.base}
}

// ForeignGlobal returns the address of a global that only a contract can hand over.
func (s *State) ForeignGlobal(name string) Value {
	base := s.Fresh(staticPrefix+name, term.IntSort)
	s.Assume(term.Ne(base, term.Int(0)))
	return Value{Base: base}
}

// Protect makes an object read-only.
func (s *State) Protect(object Value) {
	s.writable(s.region(object.Base)).readOnly = true
}

// Release ends the life of an automatic object.
func (s *State) Release(object Value) error {
	r := s.region(object.Base)
	// A part that is folded into a pattern, or held under another name, would outlive the object.
	if !r.isWhole() && s.hasBorrowed() {
		s.settle()
		rest := s.Clone()
		_, err := rest.take(object, r.size, byProof)
		if fault, failed := AsFault(err); failed {
			fault.Code, fault.Message = diag.Leak, r.describe()+" goes out of scope while a part of it is still lent out"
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
	for _, g := range r.fixed {
		covered += g.to.Offset - g.from.Offset
	}
	return r.size.Same(Constant(covered))
}

// BlockSize returns the size of the block that malloc gave at an address that is not null.
func (s *State) BlockSize(address Value) (Value, error) {
	at, index, err := s.freeable(address)
	if err != nil {
		return Value{}, err
	}
	return at.region.blocks[index].size, nil
}

// Free ends the life of the block at an address that is not null.
//
//	<k> free(l) => . ...</k> <ma>... l |-> n => . ...</ma> <mem>... l .. l+n-1 |-> _ => . ...</mem>
func (s *State) Free(address Value, site diag.Site) error {
	// Once the block has gone, nothing shows that a segment which starts in it is empty.
	s.settle()
	at, index, err := s.freeable(address)
	if err != nil {
		return err
	}
	r, right := at.region, at.region.blocks[index]
	if err := checkWritable(r, right.frozen); err != nil {
		return err
	}
	if r.storage != Allocated || !r.isWhole() || slices.ContainsFunc(r.fixed, func(g segment) bool { return g.frozen != 0 }) {
		if err := s.replace(r.address(right.at), right.size, nil); err != nil {
			return notAllOwned(err)
		}
		own := s.reopen(r)
		if own.blocks = slices.Delete(own.blocks, index, index+1); !own.isEmpty() && r.storage == Borrowed {
			return nil
		}
	}
	s.dropRegion(r.base)
	s.bury(r.base, site)
	return nil
}

func (s *State) bury(base *term.Term, site diag.Site) {
	dead := &tombstone{base: base, site: site, count: 1}
	if s.freed != nil && (s.freed.count < maxTombstones || !isObject(base)) {
		dead.next, dead.count = s.freed, s.freed.count+1
	}
	s.freed = dead
}

func notAllOwned(err error) error {
	if fault, failed := AsFault(err); failed && fault.Code != diag.Unsupported {
		fault.Code, fault.Message = diag.InvalidFree, "not all of the block may be freed here: "+fault.Message
	}
	return err
}

// freeable finds the right to free an address, or says why there is none.
func (s *State) freeable(address Value) (place, int, error) {
	address, err := s.plainAddress(address)
	if err != nil {
		return place{}, 0, err
	}
	at, index, found, err := s.findBlock(address, byProof)
	if found || err != nil {
		return at, index, err
	}
	fault := NewFault(diag.InvalidFree, "there is no right to free this pointer here")
	if stray := s.strayFault(address); stray != nil {
		fault.Message, fault.Remarks = stray.Message, stray.Remarks
	} else if at, known := s.direct(address); known && len(at.region.blocks) > 0 {
		fault.Message = "the pointer is not the start of its block"
	} else if known && (at.region.storage == Automatic || at.region.storage == Static) {
		fault.Message = at.region.describe() + " did not come from malloc"
	} else {
		fault.Unowned = true
	}
	return place{}, 0, fault
}

func (s *State) findBlock(address Value, how effort) (at place, index int, found bool, err error) {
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
	if split := s.unfoldingFor(address, how); split != nil {
		return place{}, 0, false, split
	}
	var all []place
	for _, r := range s.regions {
		all = append(all, place{r, address.Minus(Value{Base: r.base})})
	}
	found = how == byProof && search(all)
	return at, index, found, nil
}

// describe names the region's object for a message.
func (r *region) describe() string {
	switch name := r.base.Name(); {
	case r.storage == Borrowed:
		return "the memory at " + r.base.String()
	case strings.HasPrefix(name, literalPrefix):
		return "a string literal"
	case name == allocationName && r.size.IsConstant():
		return "a block of " + strconv.FormatInt(r.size.Offset, 10) + " bytes"
	case name == allocationName:
		return "the allocated block"
	default:
		_, variable, _ := strings.Cut(name, " ")
		return describeVariable(variable)
	}
}
