package prover

import (
	"slices"

	"floyd/internal/term"
)

// A generalLemma is one that is no rewrite rule. It is instantiated at the terms of a query:
// all at once if it has a cover, and otherwise one parameter at a time, like any quantifier.
type generalLemma struct {
	params    []*term.Term
	statement *term.Term
	closed    *term.Term
	functions []head
	covers    []*term.Term // the applications that hold every parameter, if one has only those as arguments
	patterns  []*term.Term // without covers, the triggers of the first parameter
}

func newGeneralLemma(params []*term.Term, statement *term.Term) generalLemma {
	params = slices.DeleteFunc(slices.Clone(params), func(param *term.Term) bool { return !term.Contains(statement, param) })
	lemma := generalLemma{params: params, statement: statement, closed: term.Forall(params, statement)}
	for _, application := range applicationsIn(statement) {
		lemma.functions = append(lemma.functions, headOf(application))
		isMissing := func(param *term.Term) bool { return !term.Contains(application, param) }
		if !application.HasBound() && !slices.ContainsFunc(params, isMissing) {
			lemma.covers = append(lemma.covers, application)
		}
	}
	if !slices.ContainsFunc(lemma.covers, isFlat) && lemma.closed.Op() == term.OpForall {
		lemma.covers, lemma.patterns = nil, findTriggers(lemma.closed).patterns
	}
	return lemma
}

func isFlat(application *term.Term) bool {
	return !slices.ContainsFunc(application.Args(), func(arg *term.Term) bool { return arg.Op() != term.OpVar })
}

// isRelevant wants one of a lemma's functions in the query, and all of them in the early stages.
func (e *encoder) isRelevant(lemma generalLemma) bool {
	present := 0
	for _, function := range lemma.functions {
		present += min(len(e.byHead[function]), 1)
	}
	return present == len(lemma.functions) || present > 0 && e.stage >= unfolded
}

func (e *encoder) instantiateLemmas() {
	for _, lemma := range e.rewriter.theory.generalLemmas(e.ctx) {
		owner := occurrence{Term: lemma.closed}
		switch {
		case !e.isRelevant(lemma):
		case lemma.closed.Op() != term.OpForall:
			if e.once(basicFacts, owner) {
				e.assume(lemma.closed)
			}
		case lemma.covers != nil:
			e.instantiateCovers(lemma)
		default:
			for _, value := range e.matches(lemma.closed, lemma.patterns) {
				if e.at(instantiatedAt, owner, value, 0) {
					e.generation++
					e.assume(term.Instantiate(lemma.closed, value.Term))
				}
			}
		}
	}
}

func (e *encoder) instantiateCovers(lemma generalLemma) {
	for _, cover := range lemma.covers {
		for _, target := range e.byHead[headOf(cover)] {
			if !e.admit(instance{instantiatedAt, lemma.closed.ID(), cover.ID(), target.ID()}, target.generation) {
				continue
			}
			if valueOf := matchParams(lemma.params, cover, target.Term); valueOf != nil {
				e.generation++
				e.assume(term.Substitute(lemma.statement, valueOf))
			}
		}
	}
}
