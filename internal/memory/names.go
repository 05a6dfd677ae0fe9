package memory

import (
	"slices"
	"strconv"

	"floyd/internal/logic"
	"floyd/internal/symbolic"
	"floyd/internal/term"
)

// Each path numbers its own variables. So what a path does never depends on what
// other paths did, and it can be skipped, repeated or run elsewhere to the same effect.

// Fresh returns a variable that the path has not mentioned yet.
func (s *State) Fresh(name string, sort term.Sort) *term.Term {
	s.serial++
	return term.Var(name, s.serial, sort)
}

// FreshOfKind is Fresh for a variable that stands for something in particular.
func (s *State) FreshOfKind(kind symbolic.Kind, label string, sort term.Sort) *term.Term {
	s.serial++
	return symbolic.Variable(kind, label, s.serial, sort)
}

// FreshLike is Fresh for another variable with the name, the kind and the sort of a given one.
func (s *State) FreshLike(variable *term.Term) *term.Term {
	s.serial++
	return variable.WithSerial(s.serial)
}

// Close gives fresh values to the variables of the terms that are still open.
func (s *State) Close(bindings *logic.Bindings, terms ...*term.Term) *logic.Bindings {
	for _, t := range terms {
		term.EachVar(t, func(variable *term.Term) {
			if variable.Serial() == 0 && bindings.Lookup(variable) == nil {
				bindings = bindings.With(variable, s.FreshLike(variable))
			}
		})
	}
	return bindings
}

// Hole returns an open variable that no annotation can spell.
func (s *State) Hole(name string, sort term.Sort) *term.Term {
	s.serial++
	return term.Var(name+"#"+strconv.Itoa(s.serial), 0, sort)
}

// A pointerName is a variable that is known to be an address, which tells s from i in s + i.
type pointerName struct {
	variable *term.Term
	count    int
	next     *pointerName
}

// IsPointer reports whether a variable is known to be an address.
func (s *State) IsPointer(variable *term.Term) bool {
	return symbolic.IsObject(variable) || s.pointers.has(variable)
}

func (n *pointerName) has(variable *term.Term) bool {
	for ; n != nil; n = n.next {
		if term.Same(n.variable, variable) {
			return true
		}
	}
	return false
}

func (s *State) notePointer(value symbolic.Value) {
	if value.Base.Op() == term.OpVar && !s.IsPointer(value.Base) {
		s.pointers = &pointerName{value.Base, s.pointers.size() + 1, s.pointers}
	}
}

func (n *pointerName) size() int {
	if n == nil {
		return 0
	}
	return n.count
}

// common returns the names that two paths both take to be addresses.
func (n *pointerName) common(other *pointerName) *pointerName {
	switch {
	case n == other:
		return n
	case n == nil || other == nil:
		return nil
	}
	rest := n.next.common(other)
	if !other.has(n.variable) {
		return rest
	}
	return &pointerName{n.variable, rest.size() + 1, rest}
}

func hasTerm(terms []*term.Term, wanted *term.Term) bool {
	return slices.ContainsFunc(terms, func(t *term.Term) bool { return term.Same(t, wanted) })
}
