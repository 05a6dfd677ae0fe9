package logic

import (
	"slices"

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

// ApplyAll is Apply for each of some terms.
func (b *Bindings) ApplyAll(terms []*term.Term) []*term.Term {
	applied := make([]*term.Term, len(terms))
	for i, t := range terms {
		applied[i] = b.Apply(t)
	}
	return applied
}

// ApplyToAtom is Apply for each term of an atom.
func (b *Bindings) ApplyToAtom(atom Atom) Atom {
	atom.Address, atom.Count, atom.Content = b.Apply(atom.Address), b.Apply(atom.Count), b.Apply(atom.Content)
	if atom.Kind == Instance {
		atom.Args, atom.Contents = b.ApplyAll(atom.Args), b.ApplyAll(atom.Contents)
	}
	return atom
}

// Map returns the bindings with each value replaced.
func (b *Bindings) Map(replace func(*term.Term) *term.Term) *Bindings {
	if b == nil {
		return nil
	}
	return b.next.Map(replace).With(b.variable, replace(b.value))
}

// Terms lists the terms of an atom. Those of an instance are its arguments, then its contents.
func (a Atom) Terms() []*term.Term {
	terms := make([]*term.Term, 0, 3+len(a.Args)+len(a.Contents))
	for _, t := range [...]*term.Term{a.Address, a.Count, a.Content} {
		if t != nil {
			terms = append(terms, t)
		}
	}
	return append(append(terms, a.Args...), a.Contents...)
}

// Formals lists the pattern's parameters, then its contents.
func (p *Pattern) Formals() []*term.Term { return slices.Concat(p.Params, p.Contents) }

// Bind gives values to the pattern's formals.
func (p *Pattern) Bind(values []*term.Term) *Bindings {
	var bindings *Bindings
	for i, param := range p.Params {
		bindings = bindings.With(param, values[i])
	}
	for i, content := range p.Contents {
		bindings = bindings.With(content, values[len(p.Params)+i])
	}
	return bindings
}

// Atom returns the instance of the pattern whose formals have the values.
func (p *Pattern) Atom(values []*term.Term) Atom {
	params := len(p.Params)
	return Atom{Kind: Instance, Pattern: p, Args: values[:params:params], Contents: values[params:]}
}
