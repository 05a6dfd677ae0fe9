package prover

import (
	"maps"

	"floyd/internal/prover/ground"
	"floyd/internal/term"
)

// A Model gives a value to every variable. In the zero Model each is 0, false or empty.
// It is not safe for concurrent use.
type Model struct{ evaluator *term.Evaluator }

// Value returns the value of t. For a term that is too costly to evaluate, IsValue is false of it.
func (m Model) Value(t *term.Term) *term.Term {
	if m.evaluator == nil {
		m = valuation(nil).model()
	}
	return m.evaluator.Value(t)
}

// A valuation maps variables to values, or to terms over other variables.
type valuation map[term.ID]*term.Term

func (v *valuation) set(variable, value *term.Term) {
	if *v == nil {
		*v = valuation{}
	}
	(*v)[variable.ID()] = value
}

func (v valuation) with(other valuation) valuation {
	if v == nil {
		return other
	}
	maps.Copy(v, other)
	return v
}

func (v valuation) model() Model {
	return Model{term.NewEvaluator(func(variable *term.Term) *term.Term { return v[variable.ID()] })}
}

// satisfies checks by evaluation that all the formulas hold.
func (v valuation) satisfies(formulas []*term.Term) bool {
	model := v.model()
	for _, formula := range formulas {
		if !model.Value(formula).IsTrue() {
			return false
		}
	}
	return true
}

func variablesIn(formulas []*term.Term) []*term.Term {
	var variables []*term.Term
	term.EachVar(term.SeqOfItems(term.BoolSort, formulas...), func(variable *term.Term) { variables = append(variables, variable) })
	return variables
}

// concretise guesses real values from the model of the encoding.
func (a *attempt) concretise() valuation { return a.valuesIn(a.answer.Model) }

func (a *attempt) valuesIn(model *ground.Model) valuation {
	var values valuation
	for _, variable := range variablesIn(a.problem) {
		if integer, ok := a.integers[variable.ID()]; ok {
			values.set(variable, valueIn(model, integer))
		} else if formula, ok := a.formulas[variable.ID()]; ok {
			values.set(variable, term.Bool(model.Holds(formula.handle)))
		} else if variable.Sort().Kind() == term.KindSeq {
			values.set(variable, a.sequenceIn(model, variable))
		}
	}
	return values
}

// maxGuessedLength is the length of the longest sequence that is read out of a model.
const maxGuessedLength = 4096

// sequenceIn fills the positions that are never read with the item before, which keeps order.
func (a *attempt) sequenceIn(model *ground.Model, sequence *term.Term) *term.Term {
	elem := sequence.Sort().Elem()
	var length int64
	if measured, ok := a.integers[term.Len(sequence).ID()]; ok {
		length, _ = model.Int(measured).Int64()
	}
	items := make([]*term.Term, min(max(length, 0), maxGuessedLength))
	filler, firstRead := term.Zero(elem), int64(len(items))
	for _, index := range a.reads[sequence.ID()] {
		item, isInteger := a.integers[term.Nth(sequence, index.Term).ID()]
		if position, ok := model.Int(a.integer(index.Term)).Int64(); ok && isInteger && 0 <= position && position < int64(len(items)) {
			items[position] = valueIn(model, item)
			if position < firstRead {
				filler, firstRead = items[position], position
			}
		}
	}
	for i := range items {
		if items[i] == nil {
			items[i] = filler
		}
		filler = items[i]
	}
	return term.SeqOfItems(elem, items...)
}
