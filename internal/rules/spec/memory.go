package spec

import (
	"slices"

	"floyd/internal/rules/ctype"
	"floyd/internal/syntax/annotation"
	"floyd/internal/term"
)

// memoryReader reads a scalar in memory: from the heap atom that holds it, if one plainly does.
func (c *checker) memoryReader(e *annotation.Expr, at place) builder {
	state, isEarlier := c.state, c.old != nil && c.entry == nil && !at.isConst
	return func() *term.Term {
		address, pointer := at.locate()
		scalar, atoms := at.ctype.Scalar, state.atoms()
		if isEarlier {
			atoms = c.atomsOnEntry()
		}
		if content := contentOf(atoms, Cell, address, scalar); content != nil {
			return content
		}
		canRead := c.scope != nil && !isEarlier && (c.entry == nil || at.isConst && c.isKnown(c.entry, e))
		if canRead && !c.isQuantified(address) {
			return c.read(e.Text(), Reading{Kind: Memory, Address: address, Scalar: scalar})
		}
		if item := itemOf(atoms, pointer, address, scalar); item != nil {
			return item
		}
		first := c.unquantified(pointer)
		if index := indexFrom(first, address, scalar); canRead && c.entry == nil && index != nil && first.Op() != term.OpInt {
			items := c.readAs(term.SeqOf(term.IntSort), first.String()+"[..]", Reading{Kind: Memory, Address: first, Scalar: scalar})
			return term.Nth(items, index)
		}
		switch {
		case isEarlier:
			c.fail(e.Site, "the contract does not say what '%s' holds on entry; give the content a name there", e.Text())
		case at.global != nil && c.entry != nil:
			return c.globalValue(at, address, state)
		case e.Op == annotation.Index:
			c.fail(e.Site, "'%s' reads memory that no atom here holds; describe it with array(%s, n)(A), and write A[%s]",
				e.Text(), e.Args[0].Text(), e.Args[1].Text())
		}
		c.fail(e.Site, "'%s' reads memory that no earlier atom holds; give the content a name in the heap cell, as in '%[1]s |-> v'", e.Text())
		return nil
	}
}

// locate builds a place's address and the pointer that it is reached from, each once: they may nest.
func (at place) locate() (address, pointer *term.Term) {
	if at.pointer == nil {
		address = at.address()
		return address, address
	}
	pointer = at.pointer()
	return term.Add(pointer, at.distance()), pointer
}

// atoms returns those that have been built so far.
func (s *configuration) atoms() []Atom {
	if s == nil {
		return nil
	}
	return s.built.Heap
}

// atomsOnEntry returns the plain memory of the function's precondition, over this annotation's readings.
func (c *checker) atomsOnEntry() []Atom {
	if c.scope.entry == nil {
		return nil
	}
	translate := func(t *term.Term) *term.Term {
		return term.Substitute(t, func(variable *term.Term) *term.Term {
			for _, reading := range c.scope.entry.Readings {
				if term.Same(reading.Variable, variable) {
					return c.read(variable.Name(), reading)
				}
			}
			return nil
		})
	}
	// Readings of constants have addresses of their own, which only the contract can bind.
	if slices.ContainsFunc(c.scope.entry.Readings, func(reading Reading) bool { return reading.Kind == Memory }) {
		return nil
	}
	var atoms []Atom
	for _, atom := range c.scope.entry.Heap {
		if atom.Content != nil {
			atom.Address, atom.Content = translate(atom.Address), translate(atom.Content)
			atoms = append(atoms, atom)
		}
	}
	return atoms
}

// contentOf returns what some atoms put in the cell or the array at an address, or nil.
func contentOf(atoms []Atom, kind AtomKind, address *term.Term, scalar ctype.Scalar) *term.Term {
	for _, atom := range atoms {
		if atom.Kind == kind && atom.Scalar == scalar && term.Same(atom.Address, address) {
			return atom.Content
		}
	}
	return nil
}

// itemOf returns what some atoms put at an address, as an item of the array that starts
// at the pointer or, for a row of a matrix, at a pointer that it is computed from. It may be nil.
func itemOf(atoms []Atom, pointer, address *term.Term, scalar ctype.Scalar) *term.Term {
	starts := []*term.Term{pointer}
	summands, _ := term.Linear(pointer)
	for _, summand := range summands {
		starts = append(starts, summand.Atom)
	}
	for _, start := range starts {
		if items := contentOf(atoms, Array, start, scalar); items != nil {
			if index := indexFrom(start, address, scalar); index != nil {
				return term.Nth(items, index)
			}
		}
	}
	return nil
}

// indexFrom counts the scalars from one address to another. It returns nil unless that is plainly whole.
func indexFrom(first, address *term.Term, scalar ctype.Scalar) *term.Term {
	distance, size := term.Sub(address, first), term.Int(scalar.Size())
	if !term.Eq(term.FloorMod(distance, size), term.Int(0)).IsTrue() {
		return nil
	}
	return term.FloorDiv(distance, size)
}

func (c *checker) isQuantified(t *term.Term) bool {
	return slices.ContainsFunc(c.quantified, func(v *term.Term) bool { return term.Contains(t, v) })
}

// unquantified returns a sum without the summands that depend on the enclosing quantifiers.
func (c *checker) unquantified(sum *term.Term) *term.Term {
	summands, _ := term.Linear(sum)
	for _, summand := range summands {
		if c.isQuantified(summand.Atom) {
			sum = term.Sub(sum, term.Mul(term.BigInt(summand.Coefficient), summand.Atom))
		}
	}
	return sum
}
