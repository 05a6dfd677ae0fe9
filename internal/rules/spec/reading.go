package spec

import (
	"slices"

	"floyd/internal/diag"
	"floyd/internal/rules/ctype"
	"floyd/internal/syntax/annotation"
	"floyd/internal/term"
)

// readings collects what an annotation reads of the program, each thing once, in order.
type readings struct {
	list   []Reading
	byName map[string]int
}

// read returns the variable that stands for a reading.
func (c *checker) read(name string, reading Reading) *term.Term {
	name = c.scope.unusedName(name)
	for {
		index, taken := c.readings.byName[name]
		if !taken {
			break
		}
		if earlier := c.readings.list[index]; sameSource(earlier, reading) {
			return earlier.Variable
		}
		name += "#"
	}
	if c.readings.byName == nil {
		c.readings.byName = map[string]int{}
	}
	reading.Variable = term.Var(name, 0, term.IntSort)
	c.readings.byName[name] = len(c.readings.list)
	c.readings.list = append(c.readings.list, reading)
	return reading.Variable
}

func sameSource(left, right Reading) bool {
	if left.Kind == Memory && right.Kind == Memory && term.Same(left.Address, right.Address) {
		left.Address = right.Address
	}
	left.Variable = right.Variable
	return left == right
}

func (c *checker) reader(name string, reading Reading) builder {
	return func() *term.Term { return c.read(name, reading) }
}

// variableReader reads a scalar of a variable or of the result, with no address.
func (c *checker) variableReader(e *annotation.Expr, at place) builder {
	return func() *term.Term {
		offset, isConstant := at.address().Int64()
		if !isConstant {
			c.failWith(diag.Unsupported, e.Site, "an index into a struct that is passed or returned by value must be a constant")
		}
		name := e.Name
		if e.Op != annotation.Name {
			name = e.Text()
		}
		if at.source == EntryValue || at.source == EntryMember {
			name = "old(" + name + ")"
		}
		return c.read(name, Reading{Kind: at.source, Slot: at.slot, Offset: offset, Scalar: at.ctype.Scalar})
	}
}

// memoryReader reads a scalar in memory: from the heap atom that holds it, if one plainly does.
func (c *checker) memoryReader(e *annotation.Expr, at place) builder {
	state := c.state
	if c.old != nil && c.entry == nil && !at.isConst {
		c.fail(e.Site, "here old(...) can hold only parameters, not '%s'; give the content a name in the contract", e.Text())
	}
	return func() *term.Term {
		address, base, index := at.locate()
		scalar := at.ctype.Scalar
		if content := state.contentAt(address, scalar); content != nil {
			return content
		}
		isQuantified := slices.ContainsFunc(c.quantified, func(v *term.Term) bool { return term.Contains(address, v) })
		canRead := c.scope != nil && (c.entry == nil || at.isConst && c.isKnown(c.entry, e))
		if canRead && !isQuantified {
			return c.read(e.Text(), Reading{Kind: Memory, Address: address, Scalar: scalar})
		}
		if base != nil {
			if items := state.itemsAt(base, scalar); items != nil {
				return term.Nth(items, index)
			}
			c.fail(e.Site, "'%s' reads memory that no atom here holds; describe it with array(%s, n)(A), and write A[%s]",
				e.Text(), e.Args[0].Text(), e.Args[1].Text())
		}
		if at.global == nil {
			c.fail(e.Site, "'%s' reads memory that no earlier atom holds; give the content a name in the heap cell, as in '%[1]s |-> v'", e.Text())
		}
		return c.globalValue(e, address, scalar, state)
	}
}

// locate builds a place's address and, for a[i], its two parts, each once: they may nest.
func (at place) locate() (address, base, index *term.Term) {
	if at.base == nil {
		return at.address(), nil, nil
	}
	base, index = at.base(), at.index()
	return term.Add(base, term.Mul(term.Int(at.stride), index)), base, index
}

// contentAt returns what the atoms built so far put in one scalar, or nil.
func (s *configuration) contentAt(address *term.Term, scalar ctype.Scalar) *term.Term {
	return s.contentOf(Cell, address, scalar)
}

// itemsAt returns what the atoms built so far put in an array, or nil.
func (s *configuration) itemsAt(address *term.Term, scalar ctype.Scalar) *term.Term {
	return s.contentOf(Array, address, scalar)
}

func (s *configuration) contentOf(kind AtomKind, address *term.Term, scalar ctype.Scalar) *term.Term {
	if s == nil {
		return nil
	}
	for _, atom := range s.built.Heap {
		if atom.Kind == kind && atom.Scalar == scalar && term.Same(atom.Address, address) {
			return atom.Content
		}
	}
	return nil
}

// A namedGlobal is a scalar global that a contract mentions with no heap atom.
// The contract then owns it, and may change it if it speaks of its final value.
type namedGlobal struct {
	before Atom
	after  *term.Term
}

func (c *checker) globalValue(e *annotation.Expr, address *term.Term, scalar ctype.Scalar, state *configuration) *term.Term {
	index := slices.IndexFunc(c.globals, func(global *namedGlobal) bool { return term.Same(global.before.Address, address) })
	if index < 0 {
		index = len(c.globals)
		c.globals = append(c.globals, &namedGlobal{before: Atom{
			Kind: Cell, Text: e.Name, Site: e.Site, Address: address, Scalar: scalar,
			Content: term.Var("old("+e.Name+")", 0, term.IntSort),
		}})
	}
	global := c.globals[index]
	if state == c.entry {
		return global.before.Content
	}
	global.after = term.Var("new("+e.Name+")", 0, term.IntSort)
	return global.after
}

// ownGlobals adds the atoms for the globals that a contract only mentions.
func (c *checker) ownGlobals(contract *Contract) {
	written := slices.Concat(contract.Pre.Heap, contract.Post.Heap)
	var before, after []Atom
	for _, global := range c.globals {
		atom := global.before
		if slices.ContainsFunc(written, func(other Atom) bool { return other.Address != nil && term.Contains(other.Address, atom.Address) }) {
			c.fail(atom.Site, "the heap cell gives '%s' no value here; name one first, as in '&%[1]s |-> v'", atom.Text)
		}
		atom.Text = "&" + atom.Text + " |-> " + atom.Content.Name()
		before = append(before, atom)
		contract.Pre.Fixed = append(contract.Pre.Fixed, atom.Content)
		if global.after != nil {
			atom.Text, atom.Content = "&"+global.before.Text+" |-> ?"+global.before.Text, global.after
			contract.Post.Existential = append(contract.Post.Existential, global.after)
		}
		after = append(after, atom)
	}
	contract.Pre.Heap = append(before, contract.Pre.Heap...)
	contract.Post.Heap = append(after, contract.Post.Heap...)
}
