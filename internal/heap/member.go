package heap

import (
	"slices"

	"floyd/internal/diag"
	"floyd/internal/logic"
	"floyd/internal/term"
)

// A member is an array inside a struct. A pointer that was made from it may reach nothing else. It is immutable.
type member struct {
	start Value
	size  int64
}

func (m *member) holds(address, size Value) *term.Term {
	return term.And(m.start.AtMost(address), address.Plus(size).AtMost(m.start.Plus(Constant(m.size))))
}

// Confine returns a pointer to the start of a member, from which only its size bytes can be reached.
func (s *State) Confine(pointer Value, size int64) Value {
	// The member of a struct that lies outside its own array is no way out of that.
	if outer := pointer.member; outer == nil || s.proves(outer.holds(pointer, Constant(size))) {
		pointer.member = &member{Value{Base: pointer.Base, Offset: pointer.Offset}, size}
	}
	return pointer
}

// FreedFrom returns a pointer that is no longer confined, if its member has this size and lies at this offset from it.
func (v Value) FreedFrom(offset, size int64) Value {
	if v.member != nil && v.member.size == size && v.member.start.Same(v.Plus(Constant(offset))) {
		v.member = nil
	}
	return v
}

// ConfinedAs returns the value with the member of another.
func (v Value) ConfinedAs(other Value) Value {
	v.member = other.member
	return v
}

// IsConfined reports whether the value is a pointer that was made from an array member.
func (v Value) IsConfined() bool { return v.member != nil }

// Identical is Same for values that can also reach the same memory.
func (v Value) Identical(other Value) bool {
	one, another := v.member, other.member
	return v.Same(other) && (one == another || one != nil && another != nil && one.size == another.size && one.start.Same(another.start))
}

const outsideMember = "it is outside the array member or the row that the pointer was made from"

// checkMember returns a fault unless a pointer may reach size bytes.
func (s *State) checkMember(address, size Value) error {
	if address.member == nil {
		return nil
	}
	return s.Require(address.member.holds(address, size), diag.OutOfBounds, outsideMember)
}

// confinementOf returns the member that the memory at an address must stay in, as a part of the atom being matched.
func (a *attempt) confinementOf(address Value) *member {
	if a.within.Kind != logic.Instance {
		return a.memberAt(a.within.Address)
	}
	// A pattern may lead on to other objects, and through the pointers that it reads to other members.
	for _, link := range a.links {
		if link.Same(address) {
			return link.member
		}
	}
	for _, argument := range a.within.Args {
		bounds := a.memberAt(argument)
		isInObject := func(pointer Value) bool { return havePointerInCommon(pointer, bounds.start) }
		if bounds != nil && isInObject(address) && !slices.ContainsFunc(a.links, isInObject) {
			return bounds
		}
	}
	return nil
}

// memberAt returns the member that a written address starts from. That of d + (end - s) is not end's.
func (a *attempt) memberAt(written *term.Term) *member {
	added, subtracted := pointerAtoms(ValueOf(written)), pointerAtoms(ValueOf(term.Sub(term.Int(0), written)))
	for _, each := range a.confined {
		cancels := func(other Confinement) bool {
			return indexOf(subtracted, other.Variable) >= 0 && other.Pointer.member.start.Same(each.Pointer.member.start)
		}
		if indexOf(added, each.Variable) >= 0 && !slices.ContainsFunc(a.confined, cancels) {
			return each.Pointer.member
		}
	}
	return nil
}

// follow notes that a pointer in memory is being matched with a term of the goal.
func (a *attempt) follow(content *term.Term, pointer Value) {
	if pointer.IsConfined() && isHole(content) {
		a.confined = append(slices.Clip(a.confined), Confinement{content, pointer})
	}
	if len(a.confined) > 0 && a.within != nil && a.within.Kind == logic.Instance {
		a.links = append(slices.Clip(a.links), pointer)
	}
}

// A Confinement says that a variable of a goal stands for a pointer to a member.
type Confinement struct {
	Variable *term.Term
	Pointer  Value
}

// requireConfined claims that bytes of the atom being matched stay in its member.
func (m *matcher) requireConfined(a *attempt, address, size Value) {
	if a.within == nil || len(a.confined) == 0 {
		return
	}
	bounds := a.confinementOf(address)
	if bounds == nil {
		return
	}
	inside := term.Or(size.AtMost(Value{}), bounds.holds(address, size))
	a.claim(claim{formula: inside, message: "`" + a.within.Text + "` may reach outside the array member that is passed", site: a.within.Site})
}
