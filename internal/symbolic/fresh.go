package symbolic

import (
	"strconv"

	"floyd/internal/logic"
	"floyd/internal/term"
)

// Each path numbers its own variables. So what a path does never depends on what
// other paths did, and it can be skipped, repeated or run elsewhere to the same effect.

// Fresh returns a variable that the path has not mentioned yet.
func (c *Condition) Fresh(name string, sort term.Sort) *term.Term {
	c.serial++
	return term.Var(name, c.serial, sort)
}

// Serial returns the number of the last variable that the path has made.
func (c *Condition) Serial() int { return c.serial }

// FreshOfKind is Fresh for a variable that stands for something in particular.
func (c *Condition) FreshOfKind(kind Kind, label string, sort term.Sort) *term.Term {
	c.serial++
	return newVariable(kind, label, c.serial, sort)
}

// FreshLike is Fresh for another variable with the name, the kind and the sort of a given one.
func (c *Condition) FreshLike(variable *term.Term) *term.Term {
	c.serial++
	return variable.WithSerial(c.serial)
}

// Close gives fresh values to the variables of the terms that are still open.
func (c *Condition) Close(bindings *logic.Bindings, terms ...*term.Term) *logic.Bindings {
	for _, t := range terms {
		term.EachVar(t, func(variable *term.Term) {
			if variable.Serial() == 0 && bindings.Lookup(variable) == nil {
				bindings = bindings.With(variable, c.FreshLike(variable))
			}
		})
	}
	return bindings
}

// Hole returns an open variable that no annotation can write.
func (c *Condition) Hole(name string, sort term.Sort) *term.Term {
	c.serial++
	return term.Var(name+"#"+strconv.Itoa(c.serial), 0, sort)
}

// A pointerName is a variable that is known to be an address, which tells s from i in s + i.
type pointerName struct {
	variable *term.Term
	count    int
	next     *pointerName
}

// IsPointer reports whether a variable is known to be an address.
func (c *Condition) IsPointer(variable *term.Term) bool {
	return IsObject(variable) || c.pointers.has(variable)
}

func (n *pointerName) has(variable *term.Term) bool {
	for ; n != nil; n = n.next {
		if term.Same(n.variable, variable) {
			return true
		}
	}
	return false
}

func (c *Condition) notePointer(value Value) {
	if value.Base.Op() == term.OpVar && !c.IsPointer(value.Base) {
		c.pointers = &pointerName{value.Base, c.pointers.size() + 1, c.pointers}
	}
}

func (n *pointerName) size() int {
	if n == nil {
		return 0
	}
	return n.count
}
