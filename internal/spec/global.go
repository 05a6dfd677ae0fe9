package spec

import (
	"slices"

	"floyd/internal/ctype"
	"floyd/internal/logic"
	"floyd/internal/logic/snapshot"
	"floyd/internal/spec/layout"
	"floyd/internal/syntax/annotation"
	"floyd/internal/term"
)

// A globalPart is a global or a field of one. If it is an array, its elements are owned together.
type globalPart struct {
	written *annotation.Expr
	ctype   *ctype.Type
	address builder
}

// A namedGlobal is a part of a global that a contract mentions with no heap atom.
// The contract then owns it, and may change it if it speaks of its final value.
type namedGlobal struct {
	before logic.Atom
	after  *term.Term
}

// globalValue returns the value at an address in a global, on one side of a contract.
func (c *checker) globalValue(at place, address *term.Term, state *configuration) *term.Term {
	part, scalar := at.global, at.ctype.Scalar
	atom := logic.Atom{Kind: logic.Cell, Text: part.written.Text(), Site: part.written.Site, Address: part.address(), Scalar: scalar}
	atom.Align, atom.Volatile = layout.Alignment(at.ctype, at.packing), at.ctype.Volatile
	sort := term.IntSort
	if part.ctype.Kind == ctype.Array {
		atom.Kind, atom.Count, sort = logic.Array, term.Int(c.sizeOfType(atom.Site, part.ctype)/scalar.Size()), term.SeqOf(sort)
	}
	index := slices.IndexFunc(c.globals, func(global *namedGlobal) bool {
		return term.Same(global.before.Address, atom.Address) && term.Same(global.before.Count, atom.Count) && global.before.Scalar == scalar
	})
	if index < 0 {
		index, atom.Content = len(c.globals), term.Var("old("+atom.Text+")", 0, sort)
		c.globals = append(c.globals, &namedGlobal{before: atom})
	}
	global := c.globals[index]
	content := global.before.Content
	if state != c.entry {
		global.after = term.Var("new("+atom.Text+")", 0, sort)
		content = global.after
	}
	if atom.Kind == logic.Array {
		return state.memory().Item(atom.Address, content, snapshot.IndexFrom(atom.Address, address, scalar))
	}
	return content
}

// ownGlobals adds the atoms for the globals that a contract only mentions.
func (c *checker) ownGlobals(contract *logic.Contract) {
	written := slices.Concat(contract.Pre.Heap, contract.Post.Heap)
	var before, after []logic.Atom
	for _, global := range c.globals {
		atom, name := global.before, global.before.Text
		whole, _ := term.SplitOffset(atom.Address)
		if slices.ContainsFunc(written, func(other logic.Atom) bool { return other.Address != nil && term.Contains(other.Address, whole) }) {
			c.fail(atom.Site, "the heap cell gives '%s' no value here; name one first, as in '&%[1]s |-> v'", name)
		}
		atom.Text = "&" + name + " |-> " + atom.Content.Name()
		before = append(before, atom)
		contract.Pre.Fixed = append(contract.Pre.Fixed, atom.Content)
		if global.after != nil {
			atom.Text, atom.Content = "&"+name+" |-> ?"+name, global.after
			contract.Post.Existential = append(contract.Post.Existential, global.after)
		}
		after = append(after, atom)
	}
	contract.Pre.Heap = append(before, contract.Pre.Heap...)
	contract.Post.Heap = append(after, contract.Post.Heap...)
}
