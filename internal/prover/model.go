package prover

import (
	"context"
	"maps"
	"slices"

	"floyd/internal/prover/ground"
	"floyd/internal/term"
)

// A Model gives a value to every variable. In the zero Model each is 0, false or empty, and what is
// unspecified stays open, so a ground term has a value in it only if it has that value in every model.
// A model that a search has found picks values for what is unspecified too.
// It is not safe for concurrent use.
type Model struct {
	evaluator *term.Evaluator
	// isDefinite is set if it is a model whatever the unspecified values are.
	isDefinite bool
}

// Value returns the value of t. For a term that is open or too costly to evaluate, IsValue is false of it.
func (m Model) Value(t *term.Term) *term.Term {
	if m.evaluator == nil {
		m.evaluator = term.NewEvaluator(valuation(nil).definite)
	}
	return m.evaluator.Value(t)
}

// A valuation maps variables to values, or to terms over other variables.
// It may also pick values for unspecified terms whose operands are values.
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

// definite returns the value of a variable, and picks none for what is unspecified.
func (v valuation) definite(open *term.Term) *term.Term {
	if open.Op() == term.OpUnspecified {
		return nil
	}
	return v[open.ID()]
}

func (v valuation) picked(open *term.Term) *term.Term {
	if value := v[open.ID()]; value != nil {
		return value
	}
	return term.Zero(open.Sort())
}

func (v valuation) model() Model { return Model{evaluator: term.NewEvaluator(v.picked)} }

func (v valuation) holds(ctx context.Context, formulas []*term.Term) bool {
	return allHold(ctx, v.picked, formulas)
}

func (v valuation) holdsDefinitely(ctx context.Context, formulas []*term.Term) bool {
	return allHold(ctx, v.definite, formulas)
}

// satisfies checks by evaluation that some values are a model of the kind that the search wants.
func (s *search) satisfies(values valuation, formulas []*term.Term) bool {
	if s.definite {
		return values.holdsDefinitely(s.ctx, formulas)
	}
	return values.holds(s.ctx, formulas)
}

func allHold(ctx context.Context, lookup func(*term.Term) *term.Term, formulas []*term.Term) bool {
	evaluator := newEvaluator(ctx, lookup)
	return !slices.ContainsFunc(formulas, func(formula *term.Term) bool { return !evaluator.Value(formula).IsTrue() })
}

func newEvaluator(ctx context.Context, lookup func(*term.Term) *term.Term) *term.Evaluator {
	evaluator := term.NewEvaluator(lookup)
	evaluator.Poll = func() { poll(ctx) }
	return evaluator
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
		} else if variable.Sort() == term.MSetOf(term.IntSort) {
			values.set(variable, a.countedIn(model, variable))
		}
	}
	a.pickUnspecified(model, &values)
	return values
}

// pickUnspecified gives the operations that some values put outside their domains the values that the model has for them.
func (a *attempt) pickUnspecified(model *ground.Model, values *valuation) {
	// The model also knows the positions at which quantifiers fail.
	evaluator := newEvaluator(a.ctx, func(open *term.Term) *term.Term {
		if integer, ok := a.integers[open.ID()]; ok && open.Op() == term.OpVar {
			return valueIn(model, integer)
		}
		return values.definite(open)
	})
	for _, each := range a.atoms {
		if !isPartial(each.Op()) || each.Sort() != term.IntSort || each.generation > 1 {
			continue
		}
		if open := term.MapArgs(each.Term, evaluator.Value); open.Op() == term.OpUnspecified && (*values)[open.ID()] == nil {
			values.set(open, valueIn(model, each.value))
		}
	}
}

func isPartial(op term.Op) bool {
	return op == term.OpNth || op == term.OpQuo || op == term.OpRem || op == term.OpLabel || op == term.OpUnspecified
}

// sequenceIn starts from what is read, and fills the other positions with what is counted.
func (a *attempt) sequenceIn(model *ground.Model, sequence *term.Term) *term.Term {
	elem := sequence.Sort().Elem()
	items := make([]*term.Term, a.guessedNumber(model, term.Len(sequence)))
	if elem != term.IntSort {
		return term.SeqOfItems(elem, slices.Repeat([]*term.Term{term.Zero(elem)}, len(items))...)
	}
	for _, index := range a.reads[sequence.ID()] {
		item, isEncoded := a.integers[term.Nth(sequence, index.Term).ID()]
		if position, ok := model.Int(a.integer(index.Term)).Int64(); ok && isEncoded && 0 <= position && position < int64(len(items)) {
			items[position] = valueIn(model, item)
		}
	}
	unplaced := term.Diff(a.countedIn(model, term.SeqToMSet(sequence)), term.MSetOfItems(elem, withoutGaps(items)...))
	lastGap := fillGaps(items, ascending(unplaced))
	if sum, ok := a.integers[term.Sum(sequence).ID()]; ok && lastGap >= 0 {
		items[lastGap] = term.Add(items[lastGap], term.Sub(valueIn(model, sum), term.Add(items...)))
	}
	return term.SeqOfItems(elem, items...)
}

// guessedNumber returns a length or a count, or 0 if it is too large or was never encoded.
func (a *attempt) guessedNumber(model *ground.Model, measure *term.Term) int {
	var number int64
	if measured, ok := a.integers[measure.ID()]; ok {
		number, _ = model.Int(measured).Int64()
	}
	if number > maxGuessedLength || number > maxQuantifiedLength && len(a.byHead[head{op: term.OpForall}]) > 0 {
		return 0
	}
	return int(max(number, 0))
}

// countedIn returns the part of a multiset of integers that a model knows of.
func (a *attempt) countedIn(model *ground.Model, multiset *term.Term) *term.Term {
	var items []*term.Term
	for _, count := range a.byHead[head{op: term.OpCount}] {
		if !term.Same(count.Args()[1], multiset) || len(items) > maxGuessedLength {
			continue
		}
		if item := valueIn(model, a.integer(count.Args()[0])); !includes(items, item) {
			items = append(items, slices.Repeat([]*term.Term{item}, a.guessedNumber(model, count.Term))...)
		}
	}
	return term.MSetOfItems(term.IntSort, items...)
}

func withoutGaps(items []*term.Term) []*term.Term {
	return slices.DeleteFunc(slices.Clone(items), func(item *term.Term) bool { return item == nil })
}

func ascending(multiset *term.Term) []*term.Term {
	var items []*term.Term
	for _, part := range term.Parts(multiset) {
		items = append(items, part.Args()[0])
	}
	slices.SortFunc(items, func(left, right *term.Term) int { return numberOf(left).Cmp(numberOf(right)) })
	return items
}

// fillGaps puts the spare items in the gaps, and then repeats the item before, which keeps order.
// It returns the position of the last gap, or -1.
func fillGaps(items, spare []*term.Term) int {
	filler, lastGap := append(withoutGaps(items), zero)[0], -1
	for i := range items {
		if items[i] == nil {
			items[i], lastGap = filler, i
			if len(spare) > 0 {
				items[i], spare = spare[0], spare[1:]
			}
		}
		filler = items[i]
	}
	return lastGap
}
