package heap

import (
	"slices"

	"floyd/internal/diag"
	"floyd/internal/rules/spec"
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

const outsideMember = "it is outside the array member that the pointer was made from"

// checkMember returns a fault unless a pointer may reach size bytes.
func (s *State) checkMember(address, size Value) error {
	if address.member == nil {
		return nil
	}
	return s.Require(address.member.holds(address, size), diag.OutOfBounds, outsideMember)
}

// confinementOf returns the member that a written atom must stay in, since its address starts from a pointer to one.
func (g *Goal) confinementOf(atom *spec.Atom) *member {
	for _, each := range g.Confined {
		isStart := func(address *term.Term) bool { return indexOf(pointerAtoms(ValueOf(address)), each.Variable) >= 0 }
		if atom.Kind == spec.Instance && slices.ContainsFunc(atom.Args, isStart) || atom.Kind != spec.Instance && isStart(atom.Address) {
			return each.Pointer.member
		}
	}
	return nil
}

// A Confinement says that a variable of a goal stands for a pointer to a member.
type Confinement struct {
	Variable *term.Term
	Pointer  Value
}

// requireConfined claims that bytes of the atom being matched stay in its member. A pattern may lead on to other objects.
func (m *matcher) requireConfined(a *attempt, address, size Value) {
	if a.within == nil {
		return
	}
	bounds := m.goal.confinementOf(a.within)
	if bounds == nil || a.within.Kind == spec.Instance && !havePointerInCommon(address, bounds.start) {
		return
	}
	inside := term.Or(size.AtMost(Value{}), bounds.holds(address, size))
	a.claim(claim{formula: inside, message: "`" + a.within.Text + "` may reach outside the array member that is passed", site: a.within.Site})
}
