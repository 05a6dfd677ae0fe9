package heap

import (
	"slices"

	"floyd/internal/logic"
	"floyd/internal/term"
)

// Bindings give values to the variables of annotations. They are immutable, and nil is empty.
// A variable without a value is open. Values have no open variables.
type Bindings struct {
	variable, value *term.Term
	next            *Bindings
}

// With returns b and one more binding.
func (b *Bindings) With(variable, value *term.Term) *Bindings {
	return &Bindings{variable, value, b}
}

// Without returns b with the variables open again.
func (b *Bindings) Without(variables ...*term.Term) *Bindings {
	for _, variable := range variables {
		if b.Lookup(variable) != nil {
			b = b.remove(variable)
		}
	}
	return b
}

func (b *Bindings) remove(variable *term.Term) *Bindings {
	switch {
	case b == nil:
		return nil
	case term.Same(b.variable, variable):
		return b.next.remove(variable)
	default:
		return b.next.remove(variable).With(b.variable, b.value)
	}
}

// Lookup returns the value of a variable, or nil.
func (b *Bindings) Lookup(variable *term.Term) *term.Term {
	if variable.Serial() != 0 {
		return nil
	}
	for id := variable.ID(); b != nil; b = b.next {
		if b.variable.ID() == id {
			return b.value
		}
	}
	return nil
}

// Same reports whether two bindings were made alike.
func (b *Bindings) Same(other *Bindings) bool {
	for ; b != other; b, other = b.next, other.next {
		if b == nil || other == nil || !term.Same(b.variable, other.variable) || !term.Same(b.value, other.value) {
			return false
		}
	}
	return true
}

// Apply puts the values into a term, which may be nil.
func (b *Bindings) Apply(t *term.Term) *term.Term {
	if t == nil || b == nil {
		return t
	}
	return term.Substitute(t, b.Lookup)
}

func (b *Bindings) applyAll(terms []*term.Term) []*term.Term {
	applied := make([]*term.Term, len(terms))
	for i, t := range terms {
		applied[i] = b.Apply(t)
	}
	return applied
}

func (b *Bindings) applyToAtom(atom logic.Atom) logic.Atom {
	atom.Address, atom.Count, atom.Content = b.Apply(atom.Address), b.Apply(atom.Count), b.Apply(atom.Content)
	if atom.Kind == logic.Instance {
		atom.Args, atom.Contents = b.applyAll(atom.Args), b.applyAll(atom.Contents)
	}
	return atom
}

// termsOf lists the terms of an atom.
func termsOf(atom logic.Atom) []*term.Term {
	terms := make([]*term.Term, 0, 3+len(atom.Args)+len(atom.Contents))
	for _, t := range [...]*term.Term{atom.Address, atom.Count, atom.Content} {
		if t != nil {
			terms = append(terms, t)
		}
	}
	return append(append(terms, atom.Args...), atom.Contents...)
}

// bindFormals binds a pattern's parameters and contents.
func bindFormals(pattern *logic.Pattern, values []*term.Term) *Bindings {
	var bindings *Bindings
	for i, param := range pattern.Params {
		bindings = bindings.With(param, values[i])
	}
	for i, content := range pattern.Contents {
		bindings = bindings.With(content, values[len(pattern.Params)+i])
	}
	return bindings
}

func formalsOf(pattern *logic.Pattern) []*term.Term {
	return slices.Concat(pattern.Params, pattern.Contents)
}

func isHole(t *term.Term) bool { return t.Op() == term.OpVar && t.Serial() == 0 }

// isClosed reports whether a term has no open variable.
func isClosed(t *term.Term) bool {
	if t.Op() == term.OpVar {
		return t.Serial() != 0
	}
	if t.VariableBits() == 0 {
		return true
	}
	closed := true
	if t.Weight() < 32 {
		for _, operand := range t.Args() {
			closed = closed && isClosed(operand)
		}
		return closed
	}
	term.EachVar(t, func(variable *term.Term) { closed = closed && variable.Serial() != 0 })
	return closed
}

// isolate rewrites an equation with one open side or summand as "open = closed".
func isolate(equation *term.Term) (open, closed *term.Term, ok bool) {
	if equation.Op() != term.OpEq {
		return nil, nil, false
	}
	left, right := equation.Args()[0], equation.Args()[1]
	if left.Sort() == term.IntSort {
		return isolateSummand(term.Sub(left, right))
	}
	if isClosed(left) {
		left, right = right, left
	}
	return left, right, !isClosed(left) && isClosed(right)
}

// isolateSummand solves "zero = 0" for its one open summand.
func isolateSummand(zero *term.Term) (open, closed *term.Term, ok bool) {
	summands, _ := term.Linear(zero)
	for _, summand := range summands {
		if isClosed(summand.Atom) {
			continue
		}
		if open != nil {
			return nil, nil, false
		}
		open = summand.Atom
	}
	if open == nil {
		return nil, nil, false
	}
	value, solved := solveFor(zero, open)
	return open, value.Term(), solved
}
