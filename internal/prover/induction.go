package prover

import (
	"context"
	"slices"

	"floyd/internal/diag"
	"floyd/internal/term"
)

// ProveLemma proves a lemma outright or by induction on one of its parameters.
// It answers Refuted only if it has found a definite counterexample, which Witness finds again.
func (p *Prover) ProveLemma(ctx context.Context, lemma *term.Lemma) Answer {
	// Most plans fail, and a thorough failure is slow.
	plans := proofPlans(lemma)
	if answer := p.proveByAny(ctx, plans, brief); answer.Code != diag.Undecided {
		return answer
	}
	switch model, found := p.Witness(ctx, nil, lemma.Statement, lemma.Params); {
	case model.isDefinite:
		return Answer{Status: Refuted}
	case found:
		return undecided("it depends on a value of which nothing is known, such as an item out of range or a quotient by 0")
	}
	return p.proveByAny(ctx, plans, thorough)
}

func (p *Prover) proveByAny(ctx context.Context, plans []plan, effort effort) Answer {
	answer := undecided("no induction proves it")
	for _, cases := range plans {
		switch outcome := p.proveAll(ctx, cases(), effort); {
		case outcome.Status == Proved, outcome.Code == diag.Timeout, outcome.Code == diag.Internal:
			return outcome
		case outcome.Code == diag.NoSolver:
			answer = outcome
		}
	}
	return answer
}

func (p *Prover) proveAll(ctx context.Context, goals []*term.Term, effort effort) Answer {
	for _, goal := range goals {
		if answer := p.ask(ctx, nil, p.index.indexed(term.Not(goal)), effort); answer.Status != Proved {
			return answer
		}
	}
	return Answer{Status: Proved}
}

// A plan makes goals that together imply a lemma.
type plan func() []*term.Term

// proofPlans lists ways to prove a lemma, the likeliest first.
func proofPlans(lemma *term.Lemma) []plan {
	candidates := lemma.Params
	if lemma.Induction != nil {
		candidates = []*term.Term{lemma.Induction}
	}
	var structural, others []plan
	for _, variable := range candidates {
		scheme := induction{lemma, variable}
		switch variable.Sort().Kind() {
		case term.KindSeq:
			structural, others = append(structural, scheme.onConstructors), append(others, scheme.onLastItem)
		case term.KindTree, term.KindMSet:
			structural = append(structural, scheme.onConstructors)
		case term.KindInt:
			others = append(others, scheme.onIntegers)
		}
	}
	outright := func() []*term.Term { return []*term.Term{lemma.Statement} }
	return slices.Concat(structural, []plan{outright}, others)
}

// An induction makes the cases for one parameter of a lemma.
type induction struct {
	lemma    *term.Lemma
	variable *term.Term
}

// at returns the statement with value for the variable.
func (n induction) at(value *term.Term) *term.Term {
	return term.Substitute(n.lemma.Statement, func(variable *term.Term) *term.Term {
		if term.Same(variable, n.variable) {
			return value
		}
		return nil
	})
}

func (n induction) otherParams() []*term.Term {
	return slices.DeleteFunc(slices.Clone(n.lemma.Params), func(param *term.Term) bool { return term.Same(param, n.variable) })
}

// hypothesis assumes the statement for a smaller value: as it stands, where it can be solved and
// substituted, and for all values of the other parameters.
func (n induction) hypothesis(smaller *term.Term) *term.Term {
	return term.And(n.at(smaller), term.Forall(n.otherParams(), n.at(smaller)))
}

func (n induction) onConstructors() []*term.Term {
	shape, children := nonEmptyShape(n.variable)
	hypotheses := term.True
	for _, child := range children {
		hypotheses = term.And(hypotheses, n.hypothesis(child))
	}
	return []*term.Term{n.at(term.Zero(n.variable.Sort())), term.Implies(hypotheses, n.at(shape))}
}

func (n induction) onLastItem() []*term.Term {
	sort := n.variable.Sort()
	front, last := fresh("front", n.variable, sort), fresh("last", n.variable, sort.Elem())
	return []*term.Term{n.at(term.Zero(sort)), term.Implies(n.hypothesis(front), n.at(term.Concat(front, sequenceOf(last))))}
}

// onIntegers proves the statement outright up to 0, and above that from all smaller natural numbers.
func (n induction) onIntegers() []*term.Term {
	positive := term.Lt(zero, n.variable)
	smaller := fresh("smaller", n.variable, term.IntSort)
	below := term.Forall(append([]*term.Term{smaller}, n.otherParams()...), term.Implies(between(zero, smaller, n.variable), n.at(smaller)))
	return []*term.Term{
		term.Or(positive, n.lemma.Statement),
		term.Implies(term.And(positive, n.at(term.Sub(n.variable, one)), below), n.lemma.Statement),
	}
}
