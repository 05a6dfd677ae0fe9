package entail

import (
	"slices"

	"floyd/internal/logic"
	"floyd/internal/memory"
	"floyd/internal/symbolic"
	"floyd/internal/term"
)

// Produce adds memory and facts to the state. It returns the bindings with
// values for the variables that were open, of which only the facts are known.
func Produce(s *memory.State, atoms []logic.Atom, facts []logic.Fact, bindings *logic.Bindings) *logic.Bindings {
	bindings = assumeFacts(s, facts, bindings)
	return addAtoms(s, atoms, bindings, memory.Full)
}

// NoteVolatile marks the volatile cells and arrays among some atoms that have been produced, which a caller may take from a device.
func NoteVolatile(s *memory.State, atoms []logic.Atom, bindings *logic.Bindings) {
	for _, atom := range atoms {
		if atom.Volatile && (atom.Kind == logic.Cell || atom.Kind == logic.Array) {
			s.NoteVolatile(grantOf(bindings.ApplyToAtom(atom)).Range)
		}
	}
}

func assumeFacts(s *memory.State, facts []logic.Fact, bindings *logic.Bindings) *logic.Bindings {
	// A variable that an equation defines needs no name of its own, so concrete values stay concrete.
	for before := (&logic.Bindings{}); before != bindings; {
		before = bindings
		for _, fact := range facts {
			for _, conjunct := range term.Conjuncts(bindings.Apply(fact.Formula)) {
				if open, closed, ok := isolate(conjunct); ok && isHole(open) && bindings.Lookup(open) == nil {
					bindings = bindings.With(open, closed)
				}
			}
		}
	}
	for _, fact := range facts {
		bindings = s.Close(bindings, fact.Formula)
		s.Assume(bindings.Apply(fact.Formula))
	}
	return bindings
}

func addAtoms(s *memory.State, atoms []logic.Atom, bindings *logic.Bindings, permission memory.Permission) *logic.Bindings {
	for _, atom := range atoms {
		bindings = s.Close(bindings, atom.Terms()...)
		if s.Impossible() {
			continue
		}
		applied := bindings.ApplyToAtom(atom)
		if kept, isRegister := registerOf(s, atom, bindings); isRegister {
			addRegister(s, atom, applied, kept)
		} else if atom.Kind != logic.Instance && isFieldOfNull(atom.Address, applied.Address) { // No memory lies there.
			assumeOfMemory(s, applied)
			s.Assume(term.Not(hasMemory(applied)))
		} else {
			addAtom(s, applied, permission, isBesideNarrower(atom, atoms))
		}
	}
	return bindings
}

func isFieldOfNull(written, applied *term.Term) bool {
	address, field := symbolic.ValueOf(applied), symbolic.ValueOf(written)
	return address.Same(symbolic.Value{}) || !field.IsConstant() && address.Same(symbolic.Constant(field.Offset))
}

// hasMemory returns the formula that says that a cell, an array or a block is not empty.
func hasMemory(atom logic.Atom) *term.Term {
	if atom.Kind == logic.Array {
		return term.Gt(atom.Count, term.Int(0))
	}
	return term.True
}

func addAtom(s *memory.State, atom logic.Atom, permission memory.Permission, isBesideNarrower bool) {
	if atom.Kind == logic.Instance {
		hold(s, &memory.Instance{Pattern: theoryOf(s).realigned(atom.Pattern), Values: slices.Concat(atom.Args, atom.Contents), Permission: permission})
		return
	}
	assumeOfMemory(s, atom)
	if atom.Kind == logic.Block {
		s.AddBlock(memory.Range{Address: symbolic.ValueOf(atom.Address), Size: symbolic.ValueOf(atom.Count)}, permission)
		return
	}
	grant := grantOf(atom)
	grant.Permission, grant.IsBesideNarrower = permission, isBesideNarrower
	s.AddBytes(grant)
}

// grantOf returns the memory of a cell or an array.
func grantOf(atom logic.Atom) memory.Grant {
	bytes := memory.Range{Address: symbolic.ValueOf(atom.Address), Size: symbolic.Constant(atom.Scalar.Size())}
	if atom.Kind == logic.Array {
		bytes.Size = bytes.Size.Times(symbolic.ValueOf(atom.Count))
	}
	return memory.Grant{Range: bytes, Scalar: atom.Scalar, Content: atom.Content, Exists: hasMemory(atom), Align: atom.Alignment(), Padding: atom.Padding}
}

// ProduceReadOnly is Produce for the cells and arrays that a match has left in the state, since they are constants.
func ProduceReadOnly(s *memory.State, atoms []logic.Atom, bindings *logic.Bindings) *logic.Bindings {
	for _, atom := range atoms {
		bindings = s.Close(bindings, atom.Terms()...)
		atom = bindings.ApplyToAtom(atom)
		assumeOfMemory(s, atom)
		s.AssumeOfConstant(grantOf(atom))
	}
	return bindings
}

// hold adds an instance, and what its shape says of it.
func hold(s *memory.State, held *memory.Instance) {
	known, formals := shapeOf(s, held.Pattern), held.Formals()
	for _, root := range known.roots {
		s.AssumeTyped(symbolic.ValueOf(held.Values[root]), s.Target().Address)
	}
	s.Assume(formals.Apply(known.implied))
	if known.isWrapper {
		held.Opened = assumeInside(s, held.Pattern.Cases[0], formals)
	}
	if isGivenRegisters(s, held) {
		addAtoms(s, held.Pattern.Cases[0].Heap, held.Opened, held.Permission)
		return
	}
	if !s.PlainlyNot(formals.Apply(known.occupied)) {
		s.AddInstance(held)
	}
}

// assumeInside adds a case's facts and what its atoms imply, but not its memory.
func assumeInside(s *memory.State, only logic.Case, formals *logic.Bindings) *logic.Bindings {
	opened := assumeFacts(s, only.Facts, formals)
	for _, atom := range only.Heap {
		opened = s.Close(opened, atom.Terms()...)
		if atom = opened.ApplyToAtom(atom); atom.Kind == logic.Instance {
			s.Assume(atom.Pattern.Bind(atom.Terms()).Apply(shapeOf(s, atom.Pattern).implied))
		} else {
			assumeOfMemory(s, atom)
		}
	}
	return opened
}

// assumeOfMemory adds what an array or one of its elements implies. Its address is above 0,
// so no pointer that is further on is null.
func assumeOfMemory(s *memory.State, atom logic.Atom) {
	address := symbolic.ValueOf(atom.Address)
	exists := term.Bool(atom.Kind == logic.Cell && address.Base != nil && address.Base.Op() == term.OpAdd)
	if atom.Kind == logic.Array {
		exists = term.Gt(atom.Count, term.Int(0))
		s.Assume(term.Ge(atom.Count, term.Int(0)))
		if atom.Content != nil {
			s.Assume(term.Eq(term.Len(atom.Content), atom.Count))
		}
	}
	if !exists.IsFalse() && !slices.ContainsFunc(symbolic.Pointers(address), symbolic.IsObject) {
		s.Assume(term.Implies(exists, symbolic.Value{}.Below(address)))
	}
}

// isBesideNarrower reports whether an array is written from the same pointer as an atom that needs less alignment.
func isBesideNarrower(array logic.Atom, atoms []logic.Atom) bool {
	return array.Kind == logic.Array && slices.ContainsFunc(atoms, func(other logic.Atom) bool {
		return (other.Kind == logic.Cell || other.Kind == logic.Array) && other.Alignment() < array.Alignment() &&
			symbolic.HavePointerInCommon(symbolic.ValueOf(array.Address), symbolic.ValueOf(other.Address))
	})
}
