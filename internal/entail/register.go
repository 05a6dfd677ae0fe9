package entail

import (
	"slices"

	"floyd/internal/logic"
	"floyd/internal/memory"
	"floyd/internal/symbolic"
	"floyd/internal/term"
)

// An atom at a fixed address owns nothing: it says what was last written to a device's register.
//
// Any function may write a register that its contract does not name. So a call leaves known only those that it does name.
// One that the callee gets through a pointer is not among them, since the callee may also write it by its number.

// registerOf returns the address under which the state keeps an atom's memory, if that is a device's.
func registerOf(s *memory.State, written logic.Atom, bindings *logic.Bindings) (kept symbolic.Value, isOne bool) {
	if written.Kind != logic.Cell && written.Kind != logic.Array || !written.Volatile && !namesRegister(written) {
		return kept, false
	}
	address := bindings.Apply(written.Address)
	isNull := func(pointer *term.Term) bool { return term.Same(bindings.Apply(pointer), term.Int(0)) }
	switch {
	case !isClosed(address):
	case namesRegister(written):
		return s.RegisterAt(symbolic.AsInteger(symbolic.ValueOf(address))), true
	case !slices.ContainsFunc(symbolic.Pointers(symbolic.ValueOf(written.Address)), isNull):
		if number, isFixed := s.FixedNumber(symbolic.ValueOf(address)); isFixed {
			return s.RegisterAt(number), true
		}
	}
	return kept, false
}

// namesRegister reports whether an atom is written with a fixed address.
func namesRegister(written logic.Atom) bool {
	address := symbolic.ValueOf(written.Address)
	return written.IsRegister || address.IsNumber() && !address.Same(symbolic.Value{})
}

// addRegister records what an atom says of a register.
func addRegister(s *memory.State, written, applied logic.Atom, kept symbolic.Value) {
	assumeOfMemory(s, applied)
	if grant := grantOf(applied); grant.Content != nil && namesRegister(written) {
		s.Know(kept, s.SnapshotOf(grant))
	}
}

// isGivenRegisters reports whether an instance has a fixed address for a root. It is then not held, and is folded anew when it is asked for.
func isGivenRegisters(s *memory.State, held *memory.Instance) bool {
	if !hasVolatile(s, held.Pattern) {
		return false
	}
	for _, root := range shapeOf(s, held.Pattern).roots {
		if _, isFixed := s.FixedNumber(symbolic.ValueOf(held.Values[root])); isFixed {
			return true
		}
	}
	return false
}

// hasVolatile reports whether a pattern has one case, with volatile memory in it.
func hasVolatile(s *memory.State, pattern *logic.Pattern) bool {
	if !shapeOf(s, pattern).isWrapper {
		return false
	}
	for _, atom := range pattern.Cases[0].Heap {
		if atom.Volatile || atom.Kind == logic.Instance && atom.Pattern.Key != pattern.Key && hasVolatile(s, atom.Pattern) {
			return true
		}
	}
	return false
}

// keepRegisters returns to the state what a match has taken of the registers, or what a call leaves of that.
func keepRegisters(s *memory.State, all *taken, isCall bool) {
	if isCall {
		s.ForgetRegisters()
	}
	for each := all; each != nil; each = each.next {
		switch {
		case !each.part.IsRegister():
		case !isCall:
			s.PutBack(each.part)
		case each.needs == memory.ReadOnly && each.isNamed:
			s.Remember(each.part)
		}
	}
}
