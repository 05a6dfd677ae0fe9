package exec

import (
	"floyd/internal/diag"
	"floyd/internal/prover"
	"floyd/internal/term"
)

// An input is a value that a task starts from.
type input struct {
	name  string
	value *term.Term
}

func (m *machine) inputTerms() []*term.Term {
	terms := make([]*term.Term, len(m.inputs))
	for i, each := range m.inputs {
		terms[i] = each.value
	}
	return terms
}

// counterexample spells a model of a failing path in the program's terms.
func (m *machine) counterexample(p *path, model prover.Model) *diag.Counterexample {
	var found diag.Counterexample
	for _, each := range m.inputs {
		found.Values = append(found.Values, diag.NamedValue{Name: each.name, Value: model.Value(each.value).String()})
	}
	for _, each := range p.trail.history(holdsIn(&model)) {
		if each.input != nil {
			found.Nondet = append(found.Nondet, model.Value(each.input.Term()).String())
		}
	}
	return &found
}
