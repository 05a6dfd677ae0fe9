package spec

import (
	"fmt"
	"slices"

	"floyd/internal/ctype"
	"floyd/internal/logic"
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
		if content := seen.cellAt(address, scalar); content != nil {
			return content
		}
		if table != nil && (c.entry != nil || c.isQuantified(address) && table.isSmall()) {
			return c.constantValue(e, table, address, scalar)
		}
		canRead := c.scope != nil && !isEarlier && c.entry == nil
		if canRead && !c.isQuantified(address) {
			return c.read(e.Text(), logic.Reading{Kind: logic.Memory, Address: address, Scalar: scalar})
		}
		if item := seen.itemAt(pointer, address, scalar); item != nil {
			return item
		}
		first := c.unquantified(pointer)
		if index := indexFrom(first, address, scalar); canRead && index != nil && first.Op() != term.OpInt {
			items := c.readAs(term.SeqOf(term.IntSort), first.String()+"[..]", logic.Reading{Kind: logic.Memory, Address: first, Scalar: scalar})
			return seen.item(first, items, index)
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

// A memory is what the atoms of one configuration say that some addresses hold.
type memory struct {
	atoms  []logic.Atom
	moment *moment
}

// A moment tells apart the configurations of a function that speak of memory outside their atoms.
// An assertion that does not leaves its number to the next.
type moment struct {
	number int
	taken  bool
}

// The numbers of the moments that are not an assertion's.
const (
	noMoment = iota - 1
	onEntry
	onReturn
)

// memory has the atoms that have been built so far.
func (s *configuration) memory() memory {
	if s == nil {
		return memory{moment: &moment{number: noMoment}}
	}
	return memory{s.built.Heap, &s.moment}
}

// memoryOnEntry returns the plain memory of the function's precondition, over this annotation's readings.
func (c *checker) memoryOnEntry() memory {
	if c.scope.entry == nil || c.onEntryAtoms != nil {
		return memory{c.onEntryAtoms, &moment{number: onEntry}}
	}
	for _, atom := range c.scope.entry.heap {
		atom.Address, atom.Content = c.fromEntry(atom.Address), c.fromEntry(atom.Content)
		c.onEntryAtoms = append(c.onEntryAtoms, atom)
	}
	return memory{c.onEntryAtoms, &moment{number: onEntry}}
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

// cellAt returns the content of the cell at an address, or nil.
func (m memory) cellAt(address *term.Term, scalar ctype.Scalar) *term.Term {
	for _, atom := range m.atoms {
		if atom.Kind == logic.Cell && atom.Scalar == scalar && term.Same(atom.Address, address) {
			return atom.Content
		}
	}
	return nil
}

// itemAt returns the content of whichever atom holds an address, among those that are reached
// from the same pointer. It returns nil if none of them is an array.
func (m memory) itemAt(pointer, address *term.Term, scalar ctype.Scalar) *term.Term {
	near := slices.DeleteFunc(slices.Clone(m.atoms), func(atom logic.Atom) bool {
		return atom.Content == nil || atom.Scalar != scalar || !sharesSummand(atom.Address, pointer) || indexFrom(atom.Address, address, scalar) == nil
	})
	array := slices.IndexFunc(near, func(atom logic.Atom) bool { return atom.Kind == logic.Array })
	if array < 0 {
		return nil
	}
	content := m.outside(near[array].Address, near[array].Content, indexFrom(near[array].Address, address, scalar))
	for _, atom := range slices.Backward(near) {
		if atom.Kind == logic.Array {
			content = term.NthOr(atom.Content, indexFrom(atom.Address, address, scalar), content)
		} else {
			content = term.Ite(term.Eq(atom.Address, address), atom.Content, content)
		}
	}
	return content
}

func sharesSummand(one, other *term.Term) bool {
	ones, _ := term.Linear(one)
	others, _ := term.Linear(other)
	return term.Same(one, other) || slices.ContainsFunc(ones, func(summand term.Summand) bool {
		return summand.Coefficient.IsInt64() && summand.Coefficient.Int64() == 1 &&
			slices.ContainsFunc(others, func(each term.Summand) bool { return term.Same(each.Atom, summand.Atom) })
	})
}

// item returns what lies at an index from an address, where some items start.
func (m memory) item(start, items, index *term.Term) *term.Term {
	return term.NthOr(items, index, m.outside(start, items, index))
}

// outside stands for what lies beyond some items. Unlike an item out of range, it may differ
// between two places or two moments that have the same items.
func (m memory) outside(start, items, index *term.Term) *term.Term {
	m.moment.taken = true
	return term.Unspecified(fmt.Sprintf("memory %d %x", m.moment.number, start.ID()), term.IntSort, items, index)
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
