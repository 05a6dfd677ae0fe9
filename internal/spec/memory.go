package spec

import (
	"slices"

	"floyd/internal/logic"
	"floyd/internal/logic/snapshot"
	"floyd/internal/syntax/annotation"
	"floyd/internal/term"
)

// memoryReader reads a scalar in memory. The term is what really lies at the address, or else
// a value of which nothing is known.
func (c *checker) memoryReader(e *annotation.Expr, at place) builder {
	state, isOld := c.state, c.old != nil && c.entry == nil
	return func() *term.Term {
		address, pointer := at.locate()
		scalar, seen := at.ctype.Scalar, state.memory()
		table := c.constantAt(address)
		isEarlier := isOld && table == nil
		if isEarlier {
			seen = c.memoryOnEntry()
		}
		if content := seen.CellAt(address, scalar); content != nil {
			return content
		}
		if table != nil && (c.entry != nil || c.isQuantified(address) && table.isSmall()) {
			return c.constantValue(e, table, address, scalar)
		}
		canRead := c.scope != nil && !isEarlier && c.entry == nil
		if canRead && !c.isQuantified(address) {
			return c.read(e.Text(), logic.Reading{Kind: logic.Memory, Address: address, Scalar: scalar})
		}
		if item := seen.ItemAt(pointer, address, scalar); item != nil {
			return item
		}
		first := c.unquantified(pointer)
		if index := snapshot.IndexFrom(first, address, scalar); canRead && index != nil && first.Op() != term.OpInt {
			items := c.readAs(term.SeqOf(term.IntSort), first.String()+"[..]", logic.Reading{Kind: logic.Memory, Address: first, Scalar: scalar})
			return seen.Item(first, items, index)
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

// The numbers of the moments that are not an assertion's. An assertion that does not take its number leaves it to the next.
const (
	noMoment = iota - 1
	onEntry
	onReturn
)

// memory has the atoms that have been built so far.
func (s *configuration) memory() snapshot.Snapshot {
	if s == nil {
		return snapshot.Snapshot{Moment: &snapshot.Moment{Number: noMoment}}
	}
	return snapshot.Snapshot{Atoms: s.built.Heap, Moment: &s.moment}
}

// memoryOnEntry returns the plain memory of the function's precondition, over this annotation's readings.
func (c *checker) memoryOnEntry() snapshot.Snapshot {
	if c.scope.entry == nil || c.onEntryAtoms != nil {
		return snapshot.Snapshot{Atoms: c.onEntryAtoms, Moment: &snapshot.Moment{Number: onEntry}}
	}
	for _, atom := range c.scope.entry.heap {
		atom.Address, atom.Content = c.fromEntry(atom.Address), c.fromEntry(atom.Content)
		c.onEntryAtoms = append(c.onEntryAtoms, atom)
	}
	return snapshot.Snapshot{Atoms: c.onEntryAtoms, Moment: &snapshot.Moment{Number: onEntry}}
}

// fromEntry makes the precondition's readings in a term this annotation's. The memory that they read is constant.
func (c *checker) fromEntry(t *term.Term) *term.Term {
	return c.unfolding().Substitute(t, func(variable *term.Term) *term.Term {
		for _, reading := range c.scope.entry.readings {
			if term.Same(reading.Variable, variable) {
				if reading.Kind == logic.Memory {
					reading.Address = c.fromEntry(reading.Address)
				}
				return c.readAs(variable.Sort(), variable.Name(), reading)
			}
		}
		return nil
	})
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
