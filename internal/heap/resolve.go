package heap

import (
	"math/big"
	"slices"
	"strings"

	"floyd/internal/diag"
	"floyd/internal/term"
)

// maxAliases bounds the search for other spellings of an address. The prover does the rest.
const maxAliases = 12

// A place is an offset in a region.
type place struct {
	region *region
	offset Value
}

// pointerAtoms returns the summands of an address that could be its base.
func pointerAtoms(address Value) []*term.Term {
	if address.Base == nil {
		return nil
	}
	if address.Base.Op() == term.OpVar {
		return []*term.Term{address.Base}
	}
	summands, _ := term.Linear(address.Base)
	var atoms []*term.Term
	for _, summand := range summands {
		if summand.Coefficient.IsInt64() && summand.Coefficient.Int64() == 1 {
			atoms = append(atoms, summand.Atom)
		}
	}
	return atoms
}

// StartsFrom reports whether an address is written as a pointer plus something.
func StartsFrom(address, pointer *term.Term) bool {
	return indexOf(pointerAtoms(ValueOf(address)), pointer) >= 0
}

// direct returns the place that an address names as it is written.
func (s *State) direct(address Value) (place, bool) {
	if address.Base == nil {
		return place{}, false
	}
	if r := s.region(address.Base); r != nil {
		return place{r, Constant(address.Offset)}, true
	}
	if address.Base.Op() == term.OpVar {
		return place{}, false
	}
	atoms := pointerAtoms(address)
	if slices.ContainsFunc(atoms, isNowhere) {
		return place{}, false
	}
	for _, atom := range atoms {
		if r := s.region(atom); r != nil {
			return place{r, address.Minus(Value{Base: atom})}, true
		}
	}
	return place{}, false
}

// spellings returns the address, and what the path's equations say it is equal to.
func (s *State) spellings(address Value) []Value {
	found := []Value{address}
	if s.equations == nil || s.isStray(address) {
		return found
	}
	for next := 0; next < len(found) && len(found) < maxAliases; next++ {
		for _, atom := range pointerAtoms(found[next]) {
			for known := s.equations; known != nil; known = known.next {
				other, solved := solveFor(known.zero, atom)
				if !solved {
					continue
				}
				other = found[next].Minus(Value{Base: atom}).Plus(other)
				if !slices.ContainsFunc(found, other.Same) && !s.isStray(other) {
					found = append(found, other)
				}
			}
		}
	}
	return found
}

// solveFor returns what atom is equal to, given that zero is 0.
func solveFor(zero, atom *term.Term) (Value, bool) {
	summands, _ := term.Linear(zero)
	for _, summand := range summands {
		if term.Same(summand.Atom, atom) && summand.Coefficient.CmpAbs(big.NewInt(1)) == 0 {
			return ValueOf(term.Sub(atom, term.Mul(term.BigInt(summand.Coefficient), zero))), true
		}
	}
	return Value{}, false
}

// places returns the regions that an address may lie in, by its spellings.
func (s *State) places(address Value) []place {
	var found []place
	for _, spelling := range s.spellings(address) {
		at, ok := s.direct(spelling)
		if ok && !slices.ContainsFunc(found, func(p place) bool { return p.region == at.region }) {
			found = append(found, at)
		}
	}
	return found
}

// plainAddress returns the address without the choices that joined paths left in it.
func (s *State) plainAddress(address Value) (Value, error) {
	if address.Base == nil || address.Base.Op() == term.OpVar {
		return address, nil
	}
	if _, found := s.direct(address); found {
		return address, nil
	}
	for _, atom := range pointerAtoms(address) {
		if atom.Op() != term.OpIte {
			continue
		}
		condition, chosen := atom.Args()[0], atom.Args()[1]
		value, known := s.Decide(condition)
		if !known {
			return address, SplitOn(condition)
		}
		if !value {
			chosen = atom.Args()[2]
		}
		return s.plainAddress(address.Minus(Value{Base: atom}).Plus(ValueOf(chosen)))
	}
	return address, nil
}

// Nowhere returns the pointer that is made from an integer other than 0.
func (s *State) Nowhere(integer Value) Value {
	pointer := Value{Base: nowhere()}.Plus(integer)
	if s.world.prover != nil {
		s.Assume(term.Implies(term.Not(integer.Equals(Value{})), term.Not(pointer.Equals(Value{}))))
	}
	return pointer
}

// IsNowhere reports whether a pointer was made from an integer.
func IsNowhere(pointer Value) bool {
	return pointer.Base != nil && (isNowhere(pointer.Base) || pointer.Base.Op() == term.OpAdd && slices.ContainsFunc(pointer.Base.Args(), isNowhere))
}

// AsInteger returns the integer that a pointer converts to.
func AsInteger(pointer Value) Value {
	if pointer.Base == nil {
		return pointer
	}
	return ValueOf(term.Substitute(pointer.Term(), func(variable *term.Term) *term.Term {
		if isNowhere(variable) {
			return term.Int(0)
		}
		return nil
	}))
}

// nowhere is really 0. As a base that no region has, it keeps such pointers from resolving.
func nowhere() *term.Term { return term.Var(nowhereName, 1, term.IntSort) }

func isNowhere(atom *term.Term) bool {
	return atom.Op() == term.OpVar && atom.Name() == nowhereName
}

// isStray reports whether an address can reach no memory, whatever it is equal to.
func (s *State) isStray(address Value) bool {
	return s.strayFault(address) != nil
}

// strayFault says why an address can reach no memory, or returns nil.
func (s *State) strayFault(address Value) *Fault {
	for _, atom := range pointerAtoms(address) {
		if isNowhere(atom) {
			// An integer that is not a plain number may well be the address of an object.
			isNumber := len(pointerAtoms(address)) == 1 && ValueOf(term.Sub(address.Term(), atom)).IsNumber()
			return &Fault{Code: diag.InvalidDereference, Message: "the pointer was made from an integer, so it points nowhere", Unsure: !isNumber}
		}
		if s.region(atom) != nil {
			continue
		}
		for dead := s.freed; dead != nil; dead = dead.next {
			if term.Same(dead.base, atom) {
				fault := NewFault(diag.UseAfterFree, "the memory has been freed")
				fault.Remarks = []diag.Remark{{Message: "freed here", Site: dead.site}}
				return fault
			}
		}
		if !isObject(atom) {
			continue
		}
		if atom.Name() == allocationName {
			return NewFault(diag.UseAfterFree, "the memory has been freed")
		}
		if name, local := strings.CutPrefix(atom.Name(), automaticPrefix); local {
			return NewFault(diag.InvalidDereference, describeVariable(name)+" is out of scope")
		}
	}
	return nil
}

func describeVariable(name string) string {
	if name == "" {
		return "a temporary"
	}
	return "`" + name + "`"
}

// isNull reports whether an address is a null pointer, or a field or element of one.
func (s *State) isNull(address Value) bool {
	if address.IsConstant() {
		return true
	}
	atoms := pointerAtoms(address)
	return len(atoms) == 0 || slices.ContainsFunc(atoms, func(atom *term.Term) bool {
		isBase := len(atoms) == 1 || s.IsPointer(atom)
		return isBase && !isObject(atom) && s.Glance(term.Eq(atom, term.Int(0)))
	})
}

// unreachable explains why the bytes at an address are in no segment.
func (s *State) unreachable(address Value, size Value) error {
	if fault := s.strayFault(address); fault != nil {
		return fault
	}
	for _, at := range s.places(address) {
		if at.region.storage != Borrowed {
			inside := term.And(Value{}.AtMost(at.offset), at.offset.Plus(size).AtMost(at.region.size))
			if err := s.Require(inside, diag.OutOfBounds, "it is outside "+at.region.describe()); err != nil {
				return err
			}
		} else if !at.offset.IsConstant() || at.region.holdsArray() {
			return NewFault(diag.OutOfBounds, "it may be outside the array that the annotations give")
		}
	}
	if s.isNull(address) {
		return NewFault(diag.NullDereference, "the pointer is null")
	}
	for _, atom := range pointerAtoms(address) {
		if name, global := strings.CutPrefix(atom.Name(), staticPrefix); global && isObject(atom) {
			return &Fault{Code: diag.InvalidDereference, Message: "the contract does not name the global `" + name + "`", Unowned: true}
		}
		for dead := s.freed; dead != nil; dead = dead.next {
			if s.Glance(term.Eq(atom, dead.base)) {
				return s.strayFault(Value{Base: dead.base})
			}
		}
	}
	return &Fault{Code: diag.InvalidDereference, Message: "this memory is not owned here", Unowned: true}
}

func (r *region) holdsArray() bool {
	return r.isArray || len(r.floating) > 0 || slices.ContainsFunc(r.fixed, func(g segment) bool { return g.content == sequence })
}
