package heap

import (
	"slices"

	"floyd/internal/logic"
	"floyd/internal/term"
)

// Produce adds memory and facts to the state. It returns the bindings with
// values for the variables that were open, of which only the facts are known.
func (s *State) Produce(atoms []logic.Atom, facts []logic.Fact, bindings *Bindings) *Bindings {
	bindings = s.assumeFacts(facts, bindings)
	return s.addAtoms(atoms, bindings, 0)
}

func (s *State) assumeFacts(facts []logic.Fact, bindings *Bindings) *Bindings {
	// A variable that an equation defines needs no name of its own, so concrete values stay concrete.
	for before := (&Bindings{}); before != bindings; {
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

func (s *State) addAtoms(atoms []logic.Atom, bindings *Bindings, frozen uint8) *Bindings {
	for _, atom := range atoms {
		bindings = s.Close(bindings, termsOf(atom)...)
		if s.Impossible() {
			continue
		}
		// Memory may be at any fixed address but null, and at no field of a null pointer.
		if applied := bindings.applyToAtom(atom); atom.Kind != logic.Instance && isFieldOfNull(atom.Address, applied.Address) {
			s.assumeOfMemory(applied)
			s.Assume(term.Not(hasMemory(applied)))
		} else {
			s.addAtom(applied, frozen, isBesideNarrower(atom, atoms))
		}
	}
	return bindings
}

func isFieldOfNull(written, applied *term.Term) bool {
	address, field := ValueOf(applied), ValueOf(written)
	return address.Same(Value{}) || !field.IsConstant() && address.Same(Constant(field.Offset))
}

// hasMemory returns the formula that says that a cell, an array or a block is not empty.
func hasMemory(atom logic.Atom) *term.Term {
	if atom.Kind == logic.Array {
		return term.Gt(atom.Count, term.Int(0))
	}
	return term.True
}

func (s *State) addAtom(atom logic.Atom, frozen uint8, isBesideNarrower bool) {
	if atom.Kind == logic.Instance {
		s.hold(&instance{pattern: s.world.realigned(atom.Pattern), values: slices.Concat(atom.Args, atom.Contents), frozen: frozen})
		return
	}
	address, size, exists := ValueOf(atom.Address), Constant(atom.Scalar.Size()), hasMemory(atom)
	added := segment{scalar: atom.Scalar, frozen: frozen}
	s.assumeOfMemory(atom)
	switch {
	case atom.Kind == logic.Block:
		s.addBlock(address, block{size: ValueOf(atom.Count), frozen: frozen})
		return
	case atom.Kind == logic.Array:
		size = size.Times(ValueOf(atom.Count))
		if atom.Content != nil {
			added.content, added.value = sequence, Value{Base: atom.Content}
		}
	case atom.Content != nil:
		added.content, added.value = oneScalar, ValueOf(atom.Content)
		s.AssumeTyped(added.value, atom.Scalar)
	}
	if !added.isTyped() {
		added = segment{frozen: frozen}
	}
	if s.assumeOfConstant(atom, address, size) {
		return
	}
	align := atom.Alignment()
	// An empty array may be anywhere, so it must not tell how other memory is aligned.
	if !exists.IsTrue() && (isBesideNarrower || s.isLessAligned(address, align)) && !s.Glance(exists) {
		s.Assume(term.Implies(exists, isMultiple(address, align)))
		align = 1
	}
	s.addSegment(address, size, align, exists, added)
	if atom.Padding > 0 {
		s.addSegment(address.Plus(size), Constant(atom.Padding), 1, term.True, segment{frozen: frozen})
	}
}

// DescribeConstants is Produce for cells and arrays in read-only memory, which the state holds already.
func (s *State) DescribeConstants(atoms []logic.Atom, bindings *Bindings) *Bindings {
	for _, atom := range atoms {
		bindings = s.Close(bindings, termsOf(atom)...)
		atom = bindings.applyToAtom(atom)
		size := Constant(atom.Scalar.Size())
		if atom.Kind == logic.Array {
			size = size.Times(ValueOf(atom.Count))
		}
		s.assumeOfMemory(atom)
		s.assumeOfConstant(atom, ValueOf(atom.Address), size)
	}
	return bindings
}

// assumeOfConstant gives an atom the contents of the read-only memory that it describes, if it plainly does.
// The state holds that memory already.
func (s *State) assumeOfConstant(atom logic.Atom, address, size Value) bool {
	if at, found := s.direct(address); !found || !at.region.readOnly {
		return false
	}
	scratch := attempt{state: s.Clone()}
	pieces, err := scratch.state.take(address, size, bySpelling)
	if err != nil || atom.Content == nil {
		return err == nil
	}
	items, err := scratch.itemsIn(pieces, atom.Scalar)
	if err != nil {
		return false
	}
	if atom.Kind == logic.Cell {
		items = term.Nth(items, term.Int(0))
	}
	s.facts, s.equations, s.serial = scratch.state.facts, scratch.state.equations, scratch.state.serial
	s.Assume(term.Eq(atom.Content, items))
	return true
}

// addSegment adds size bytes at an address that is a multiple of align. The formula exists says that there are some.
func (s *State) addSegment(address, size Value, align int64, exists *term.Term, added segment) {
	if s.plainlyNot(exists) {
		return
	}
	own, offset := s.home(address, exists)
	s.assumeAligned(place{own, offset}, align)
	added.from, added.to = offset, offset.Plus(size)
	if !own.insert(added) {
		s.Assume(term.False)
	}
}

func (s *State) addBlock(address Value, added block) {
	own, offset := s.home(address, term.True)
	s.assumeAligned(place{own, offset}, blockAlignment)
	added.at = offset
	if slices.ContainsFunc(own.blocks, func(other block) bool { return other.at.Same(offset) }) {
		s.Assume(term.False)
	}
	s.Assume(Value{}.AtMost(added.size))
	own.blocks = append(own.blocks, added)
}

// home returns the region to which memory at an address is to be added, and the offset there.
func (s *State) home(address Value, exists *term.Term) (*region, Value) {
	// An address may be equal to that of a constant, or to the end of another object, without being a part of it.
	isHome := func(at place) bool { return !at.region.readOnly && !at.isPlainlyOutside() }
	at, isDirect := s.direct(address)
	found := isDirect && isHome(at)
	if !isDirect {
		aliases := s.places(address)
		if first := slices.IndexFunc(aliases, isHome); first >= 0 {
			at, found = aliases[first], true
		}
	}
	base := s.baseOf(address)
	switch {
	case base == nil || isObject(base):
	case len(pointerAtoms(address)) == 1 || s.IsPointer(base):
		s.Assume(term.Implies(exists, term.Ne(base, term.Int(0))))
	}
	if found {
		return s.writable(at.region), at.offset
	}
	if base == nil || isDirect {
		base = s.Fresh("address", term.IntSort)
		s.Assume(term.Eq(base, address.Term()))
		return s.writable(&region{base: base}), Value{}
	}
	return s.writable(&region{base: base}), address.Minus(Value{Base: base})
}

// hold adds an instance, and what its shape says of it.
func (s *State) hold(held *instance) {
	known, formals := s.world.shapeOf(held.pattern), bindFormals(held.pattern, held.values)
	for _, root := range known.roots {
		if pointer := ValueOf(held.values[root]); !pointer.IsConstant() {
			s.notePointer(pointer)
		}
	}
	s.Assume(formals.Apply(known.shadow))
	if known.isWrapper {
		held.opened = s.assumeInside(held.pattern.Cases[0], formals)
	}
	if !s.plainlyNot(formals.Apply(known.occupied)) {
		s.addInstance(held)
	}
}

// assumeInside adds a case's facts and what its atoms imply, but not its memory.
func (s *State) assumeInside(only logic.Case, formals *Bindings) *Bindings {
	opened := s.assumeFacts(only.Facts, formals)
	for _, atom := range only.Heap {
		opened = s.Close(opened, termsOf(atom)...)
		if atom = opened.applyToAtom(atom); atom.Kind == logic.Instance {
			s.Assume(bindFormals(atom.Pattern, termsOf(atom)).Apply(s.world.shapeOf(atom.Pattern).shadow))
		} else {
			s.assumeOfMemory(atom)
		}
	}
	return opened
}

// assumeOfMemory adds what an array or one of its elements implies. Its address is above 0,
// so no pointer that is further on is null.
func (s *State) assumeOfMemory(atom logic.Atom) {
	address := ValueOf(atom.Address)
	exists := term.Bool(atom.Kind == logic.Cell && address.Base != nil && address.Base.Op() == term.OpAdd)
	if atom.Kind == logic.Array {
		exists = term.Gt(atom.Count, term.Int(0))
		s.Assume(term.Ge(atom.Count, term.Int(0)))
		if atom.Content != nil {
			s.Assume(term.Eq(term.Len(atom.Content), atom.Count))
		}
	}
	if !exists.IsFalse() && !slices.ContainsFunc(pointerAtoms(address), isObject) {
		s.Assume(term.Implies(exists, Value{}.Below(address)))
	}
}

// unfold replaces an instance by each of its cases in turn. It uses s up.
//
//	P(x)(A)  ⇒  ∨ case: ∃ locals. heap(case) ∧ facts(case)
func (s *State) unfold(held *instance, fromEnd bool) []*State {
	s.removeInstance(held)
	if held.opened != nil {
		s.addAtoms(held.pattern.Cases[0].Heap, held.opened, held.frozen)
		return []*State{s}
	}
	cases := held.pattern.Cases
	if fromEnd {
		cases = s.world.shapeOf(held.pattern).chain.backward
	}
	formals := bindFormals(held.pattern, held.values)
	var states []*State
	for _, each := range cases {
		next := s.Clone()
		next.addAtoms(each.Heap, next.assumeFacts(each.Facts, formals), held.frozen)
		if !next.Impossible() {
			states = append(states, next)
		}
	}
	return states
}

// settle removes the instances that can own nothing, since their first or last node is null
// or is owned otherwise, and adds what follows from that.
func (s *State) settle() {
	for _, held := range s.instances {
		known := s.world.shapeOf(held.pattern)
		if known.anchor == nil || known.isWrapper {
			continue
		}
		formals := bindFormals(held.pattern, held.values)
		isVacated := func(anchor *term.Term) bool {
			return anchor != nil && slices.ContainsFunc(s.spellings(ValueOf(formals.Apply(anchor))), func(address Value) bool {
				owner := s.owning(address)
				return address.Same(Constant(ValueOf(anchor).Offset)) || owner != nil && !owner.readOnly
			})
		}
		if s.plainlyNot(formals.Apply(known.occupied)) || isVacated(known.anchor) || isVacated(known.lastAnchor) {
			s.removeInstance(held)
			s.Assume(formals.Apply(known.vacant))
		}
	}
}
