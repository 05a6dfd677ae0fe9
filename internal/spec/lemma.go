package spec

import (
	"slices"

	"floyd/internal/ctype"
	"floyd/internal/diag"
	"floyd/internal/logic"
	"floyd/internal/logic/sorts"
	"floyd/internal/spec/catalog"
	"floyd/internal/term"
)

// A CheckedLemma is a lemma with what a Table needs to tell where it applies.
type CheckedLemma struct {
	logic.Lemma
	written *catalog.Definition
	// sorts are those of the parameters.
	sorts []*sorts.Sort
}

// checkLemma checks a lemma. Its open element sorts are Int: a proof for one sort says nothing of another.
func (d *definition) checkLemma() (lemma *CheckedLemma, problem *diag.Finding) {
	if d.SyntaxError() != nil {
		return nil, d.SyntaxError()
	}
	problem = attempt(d.Site, func() {
		written, c := d.Syntax(), d.checker()
		params := c.parameters(written.Params)
		body := c.as(written.Body, sorts.Bool)
		statement := &term.Lemma{Name: written.Name, Params: c.buildParameters(params, written.Site)}
		statement.Statement = term.Implies(areNumbers(params...), body())
		if chosen := written.Induction; chosen != nil {
			index := slices.IndexFunc(params, func(param *variable) bool { return param.name == chosen.Name })
			if index < 0 {
				c.fail(chosen.Site, "'%s' is not a parameter of the lemma", chosen.Name)
			}
			if s := params[index].sort; s.Is(term.KindBool) || s.Is(term.KindPair) || s.Format() != ctype.NoScalar {
				c.fail(chosen.Site, "'%s' is %s, on which there is no induction", chosen.Name, s.Described())
			}
			statement.Induction = statement.Params[index]
		}
		lemma = &CheckedLemma{Lemma: logic.Lemma{Site: written.Site, Statement: statement, Digest: d.Digest()}, written: d.Definition}
		for _, param := range params {
			lemma.sorts = append(lemma.sorts, param.sort.Closed())
		}
		if d.IsBuiltin() {
			lemma.Site, lemma.Builtin = diag.Site{}, true
		}
	})
	return lemma, problem
}

// Lemmas returns the user's well-formed lemmas, in order.
func (t *Table) Lemmas() []*CheckedLemma {
	var lemmas []*CheckedLemma
	for _, each := range t.definitions {
		if each.Kind != catalog.Lemma {
			continue
		}
		if lemma, _ := each.lemma(); lemma != nil {
			lemmas = append(lemmas, lemma)
		}
	}
	return lemmas
}

// LemmasFor returns the lemmas that apply to a task: those that it names,
// and those about the functions that it mentions. The prelude's come first.
func (t *Table) LemmasFor(usage *Usage) []*CheckedLemma {
	return t.checkedLemmas(t.catalog.LemmasFor(usage.mentions, t.isWellFormed))
}

// LemmasBefore returns the lemmas that a lemma's proof may use.
func (t *Table) LemmasBefore(lemma *CheckedLemma) []*CheckedLemma {
	return t.checkedLemmas(lemma.written.LemmasBefore(t.isWellFormed))
}

func (t *Table) isWellFormed(written *catalog.Definition) bool {
	return t.definitionOf(written).problem() == nil
}

func (t *Table) checkedLemmas(written []*catalog.Definition) []*CheckedLemma {
	var lemmas []*CheckedLemma
	for _, each := range written {
		lemma, _ := t.definitionOf(each).lemma()
		lemmas = append(lemmas, lemma)
	}
	return lemmas
}
