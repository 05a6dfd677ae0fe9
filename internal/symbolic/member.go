package symbolic

import "floyd/internal/term"

// A Member is an array inside a struct. A pointer that was made from it may reach nothing else. It is immutable.
type Member struct {
	start Value
	size  int64
}

// Start returns the address of the member.
func (m *Member) Start() Value { return m.start }

// Holds returns the formula that says that size bytes at an address lie inside.
func (m *Member) Holds(address, size Value) *term.Term {
	return term.And(m.start.AtMost(address), address.Plus(size).AtMost(m.start.Plus(Constant(m.size))))
}

// Member returns the member that a pointer was made from, or nil.
func (v Value) Member() *Member { return v.member }

// ConfinedTo returns the pointer as one to the start of a member of size bytes.
func (v Value) ConfinedTo(size int64) Value {
	v.member = &Member{v.Unconfined(), size}
	return v
}

// Unconfined returns the value as a bare number or address.
func (v Value) Unconfined() Value { return Value{Base: v.Base, Offset: v.Offset} }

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
