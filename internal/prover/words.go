package prover

import (
	"slices"

	"floyd/internal/prover/bitvector"
	"floyd/internal/prover/bounded"
	"floyd/internal/prover/ground"
	"floyd/internal/term"
)

// Linear arithmetic knows a bitwise operation only roughly, and is slow on many divisions. So an encoding with those is
// also decided bit by bit, from the terms that were encoded. A model of that counts only if it is one of the encoding too.

// A record keeps the terms of an encoding. Leaving one out can cost a proof, and never gives one.
type record struct {
	statements []statement
	// liftings are the atoms that were encoded as other terms.
	liftings   [][2]*term.Term
	divisions  int
	hasBitwise bool
}

// A statement is a formula that holds if its guard does.
type statement struct {
	guard   ground.Bool
	formula *term.Term
}

// solve decides the encoding together with some more formulas, by whichever way is likelier to be quick first.
func (a *attempt) solve(more ...*term.Term) ground.Answer {
	asserted := slices.Clip(a.asserted)
	for _, formula := range more {
		asserted = append(asserted, a.formula(formula, mayHold))
	}
	if a.search.effort == glance || a.isTooWide || len(a.statements) == a.inconclusive || !a.hasBitwise && a.divisions < minDivisions {
		return a.search.check(asserted)
	}
	rough := a.search.glance(asserted)
	if rough.Status == ground.Unsat || rough.Status == ground.Sat && !a.misjudgesBits(rough.Model) || isDisturbed(rough) {
		return rough
	}
	if !a.hasBitwise {
		if answer := a.solveBits(brief, asserted, more); isFinal(answer) {
			return answer
		}
		if rough = a.search.check(asserted); rough.Status != ground.Unknown || a.search.effort != thorough {
			return rough
		}
	}
	answer := a.solveBits(a.search.effort, asserted, more)
	if isFinal(answer) {
		return answer
	}
	a.isTooWide, a.inconclusive = answer.Detail != "", len(a.statements)
	if rough.Status == ground.Sat || !a.hasBitwise {
		return rough
	}
	return a.search.check(asserted)
}

func isDisturbed(answer ground.Answer) bool {
	return answer.Status == ground.Unknown && answer.Reason != ground.Budget
}

// isFinal reports whether there is no point in trying another way.
func isFinal(answer ground.Answer) bool {
	return answer.Status != ground.Unknown || answer.Reason == ground.Timeout || answer.Reason == ground.Disagreement
}

func (e *encoder) misjudgesBits(model *ground.Model) bool {
	return slices.ContainsFunc(e.atoms, func(a *atom) bool { return a.Op().IsBitwise() && e.isMisjudged(a, model) })
}

// solveBits answers Unknown without a Detail if it finds a model that is none of the asserted formulas.
func (a *attempt) solveBits(effort effort, asserted []ground.Bool, more []*term.Term) ground.Answer {
	s := a.search
	found := bounded.Check(slices.Concat(a.recorded(), more), func(builder *bitvector.Builder, formulas ...bitvector.Word) bitvector.Answer {
		switch effort {
		case thorough:
			return s.pool.router.CheckWords(s.ctx, builder, formulas...)
		case shaped:
			return bitvector.Check(s.ctx, builder, shapeBudget, formulas...)
		}
		return s.pool.router.GlanceAtWords(s.ctx, builder, formulas...)
	})
	s.work += len(asserted) + found.Steps/stepsPerWork
	if found.Status != ground.Sat {
		return s.noted(found.Answer)
	}
	if found.Model = a.modelFrom(found); !found.Model.Holds(asserted...) {
		return ground.Answer{}
	}
	return found.Answer
}

// recorded returns formulas that have a model whenever the originals do.
func (e *encoder) recorded() []*term.Term {
	guards := map[ground.Bool]*term.Term{ground.True: term.True}
	for _, each := range e.atoms {
		if each.Sort() == term.BoolSort {
			guards[each.truth], guards[each.truth.Not()] = each.Term, term.Not(each.Term)
		}
	}
	var formulas []*term.Term
	for _, each := range e.statements {
		if guard := guards[each.guard]; guard != nil {
			formulas = append(formulas, term.Implies(guard, each.formula))
		}
	}
	for _, each := range e.liftings {
		formulas = append(formulas, term.Eq(each[0], each[1]))
	}
	return append(formulas, e.congruences()...)
}

// congruences says that atoms of one function are equal if their arguments are.
func (e *encoder) congruences() (formulas []*term.Term) {
	earlier := map[ground.Function][]*atom{}
	for _, each := range e.atoms {
		if len(each.arguments) == 0 || each.Op().IsBitwise() || each.Op() == term.OpQuo || each.Op() == term.OpRem {
			continue
		}
		poll(e.ctx)
		for _, other := range earlier[each.function] {
			if len(formulas) == maxCongruences {
				return formulas
			}
			areSame := term.True
			for i, argument := range each.arguments {
				areSame = term.And(areSame, term.Eq(argument, other.arguments[i]))
			}
			if !areSame.IsFalse() {
				formulas = append(formulas, term.Implies(areSame, term.Eq(each.Term, other.Term)))
			}
		}
		earlier[each.function] = append(earlier[each.function], each)
	}
	return formulas
}

// modelFrom proposes for each variable and each atom the value that it has bit by bit.
func (e *encoder) modelFrom(found bounded.Answer) *ground.Model {
	model := ground.NewModel(e.builder)
	for _, variable := range e.variables {
		if value := found.Value(variable); variable.Sort() == term.BoolSort {
			model.SetBool(e.formulas[variable.ID()].handle, value.IsTrue())
		} else {
			model.SetInt(e.integers[variable.ID()], numberOf(value))
		}
	}
	for _, each := range e.atoms {
		switch value := found.Value(each.Term); {
		case each.Sort() != term.BoolSort:
			model.SetInt(each.value, numberOf(value))
		case len(each.arguments) == 0:
			model.SetBool(each.truth, value.IsTrue())
		default:
			application, _ := e.builder.Comparison(each.truth)
			model.SetInt(application, numberOf(term.Ite(value, one, zero)))
		}
	}
	return model
}
