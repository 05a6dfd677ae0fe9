package logic

import (
	"slices"

	"floyd/internal/term"
)

// EachInherited visits the variables that the assertion takes from an earlier annotation, some more than once.
func (a *Assertion) EachInherited(visit func(variable *term.Term)) {
	visitAll := func(terms ...*term.Term) {
		for _, t := range terms {
			if t == nil {
				continue
			}
			term.EachVar(t, func(variable *term.Term) {
				if !a.binds(variable) {
					visit(variable)
				}
			})
		}
	}
	for _, reading := range a.Readings {
		visitAll(reading.Address)
	}
	for _, atom := range a.Heap {
		visitAll(atom.Address, atom.Count, atom.Content)
		visitAll(atom.Args...)
		visitAll(atom.Contents...)
	}
	for _, cell := range [...]*Stream{a.In, a.Out, a.Stack} {
		if cell != nil {
			visitAll(cell.Content)
		}
	}
	for _, fact := range a.Facts {
		visitAll(fact.Formula)
	}
}

func (a *Assertion) binds(variable *term.Term) bool {
	isIt := func(other *term.Term) bool { return term.Same(other, variable) }
	return slices.ContainsFunc(a.Readings, func(reading Reading) bool { return isIt(reading.Variable) }) ||
		slices.ContainsFunc(a.Fixed, isIt) || slices.ContainsFunc(a.Existential, isIt)
}
