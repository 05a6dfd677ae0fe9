package symbolic

import (
	"slices"

	"floyd/internal/term"
)

// Pointers returns the summands of an address that could be its base.
func Pointers(address Value) []*term.Term {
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
	return ValueOf(address).HasPointer(pointer)
}

// HasPointer reports whether a term is among an address's Pointers.
func (v Value) HasPointer(pointer *term.Term) bool {
	return slices.ContainsFunc(Pointers(v), func(atom *term.Term) bool { return term.Same(atom, pointer) })
}

// HavePointerInCommon reports whether two addresses may be written from the same pointer.
func HavePointerInCommon(one, other Value) bool {
	return slices.ContainsFunc(Pointers(one), other.HasPointer)
}

// Nowhere returns the pointer that is made from an integer other than 0. No memory has its base.
func (c *Condition) Nowhere(integer Value) Value {
	base := Value{Base: newVariable(NoObject, "", 1, term.IntSort)}
	if isZero := base.Equals(Value{}); c.decider.prover != nil && !c.Plainly(isZero) {
		c.Assume(isZero)
	}
	return base.Plus(integer)
}

// IsNowhere reports whether a pointer was made from an integer.
func IsNowhere(pointer Value) bool {
	return pointer.Base != nil && (IsNowhereBase(pointer.Base) || pointer.Base.Op() == term.OpAdd && slices.ContainsFunc(pointer.Base.Args(), IsNowhereBase))
}

// AsInteger returns the integer that a pointer converts to.
func AsInteger(pointer Value) Value {
	if pointer.Base == nil {
		return pointer
	}
	return ValueOf(WithoutNowhere(pointer.Term()))
}

// WithoutNowhere returns a term with 0 for the base of the pointers that are made from integers.
func WithoutNowhere(t *term.Term) *term.Term {
	return term.Substitute(t, func(variable *term.Term) *term.Term {
		if IsNowhereBase(variable) {
			return term.Int(0)
		}
		return nil
	})
}
