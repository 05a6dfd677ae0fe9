package spec

import (
	"slices"

	"floyd/internal/diag"
	"floyd/internal/key"
	"floyd/internal/logic"
	"floyd/internal/syntax/annotation"
	"floyd/internal/term"
)

// A CheckedLemma is a lemma with what a Table needs to tell where it applies.
type CheckedLemma struct {
	logic.Lemma
	definition *definition
	subjects   []word
}

// checkLemma checks a lemma. Its open element sorts are Int: a proof for one sort says nothing of another.
func (d *definition) checkLemma() (lemma *CheckedLemma, problem *diag.Finding) {
	if d.parseProblem() != nil {
		return nil, d.parseProblem()
	}
	problem = attempt(d.source.Site, func() {
		written, c := d.syntax(), d.checker()
		params := c.parameters(written.Params)
		body := c.as(written.Body, boolSort)
		statement := &term.Lemma{Name: written.Name, Params: c.buildParameters(params, written.Site)}
		statement.Statement = body()
		if chosen := written.Induction; chosen != nil {
			index := slices.IndexFunc(params, func(param *variable) bool { return param.name == chosen.Name })
			if index < 0 {
				c.fail(chosen.Site, "'%s' is not a parameter of the lemma", chosen.Name)
			}
			if s := params[index].sort; s.is(term.KindBool) || s.is(term.KindPair) {
				c.fail(chosen.Site, "'%s' is %s, on which there is no induction", chosen.Name, s.described())
			}
			statement.Induction = statement.Params[index]
		}
		lemma = &CheckedLemma{Lemma: logic.Lemma{Site: written.Site, Statement: statement, Digest: key.Key(d.closure().digest)}, definition: d, subjects: d.subjects()}
		if d.table.isPrelude {
			lemma.Site, lemma.Builtin = diag.Site{}, true
		}
	})
	return lemma, problem
}

// A word is a function of the logic: a defined one, or else the native one that has a name.
type word struct {
	definition *definition
	native     string
}

// subjects returns the functions that a lemma is about: those on the left of an equation, or else all.
// Of these only the most particular count, the user's before the prelude's before the native ones.
func (d *definition) subjects() []word {
	body := d.syntax().Body
	subjects, rank := d.particularWords(body)
	if body.Op == annotation.Equal || body.Op == annotation.Iff {
		if left, leftRank := d.particularWords(body.Args[0]); leftRank == rank {
			return left
		}
	}
	return subjects
}

func (d *definition) particularWords(e *annotation.Expr) (words []word, rank int) {
	e.Walk(func(call *annotation.Expr) bool {
		if call.Op != annotation.Call {
			return true
		}
		found, foundRank := word{native: call.Name}, 0
		if defined := d.table.find(question{functionQuestion, call.Name}); defined != nil {
			found, foundRank = word{definition: defined}, 2
			if defined.table.isPrelude {
				foundRank = 1
			}
		}
		if foundRank > rank {
			words, rank = nil, foundRank
		}
		if foundRank == rank {
			words = append(words, found)
		}
		return true
	})
	return words, rank
}

// A vocabulary is the set of functions that a task's terms can hold, and of the lemmas that it names.
type vocabulary map[word]bool

func (v vocabulary) add(d *definition) {
	if v[word{definition: d}] {
		return
	}
	for _, member := range d.closure().members {
		v[word{definition: member}] = true
		for _, name := range member.outline().natives {
			v[word{native: name}] = true
		}
	}
}

// Lemmas returns the user's well-formed lemmas, in order.
func (t *Table) Lemmas() []*CheckedLemma {
	var lemmas []*CheckedLemma
	for _, each := range t.lemmas {
		if lemma, _ := each.lemma(); lemma != nil {
			lemmas = append(lemmas, lemma)
		}
	}
	return lemmas
}

// LemmasFor returns the lemmas that apply to a task: those that it names,
// and those about the functions that it mentions. The prelude's come first.
func (t *Table) LemmasFor(usages ...*Usage) []*CheckedLemma {
	words := vocabulary{}
	for _, usage := range usages {
		for _, given := range usage.given() {
			if given.kind > lemmaQuestion {
				continue
			}
			if found := t.find(given.question); found != nil {
				words.add(found)
			} else if given.kind == functionQuestion {
				words[word{native: given.name}] = true
			}
		}
	}
	return lemmasAbout(words, t.lemmas)
}

// LemmasBefore returns the lemmas that a lemma's proof may use.
func (t *Table) LemmasBefore(lemma *CheckedLemma) []*CheckedLemma {
	own := lemma.definition
	earlier := own.table.lemmas[:slices.Index(own.table.lemmas, own)]
	words := vocabulary{}
	words.add(own)
	if lemma.Builtin {
		return preludeLemmasAbout(words, earlier)
	}
	return lemmasAbout(words, earlier)
}

func lemmasAbout(words vocabulary, candidates []*definition) []*CheckedLemma {
	if len(words) == 0 {
		return nil
	}
	var chosen []*CheckedLemma
	for _, candidate := range candidates {
		lemma, _ := candidate.lemma()
		if lemma != nil && (words[word{definition: candidate}] || slices.ContainsFunc(lemma.subjects, func(subject word) bool { return words[subject] })) {
			chosen = append(chosen, lemma)
		}
	}
	for _, lemma := range chosen {
		words.add(lemma.definition)
	}
	for found := range words {
		if d := found.definition; d != nil && d.table.isPrelude && d.key.kind != patternQuestion {
			return append(preludeLemmasAbout(words, d.table.lemmas), chosen...)
		}
	}
	return chosen
}

// preludeLemmasAbout takes a lemma if the last defined of its functions is there, and checks no other.
// It cannot wait for them all: the others may come from another contract of the same task.
func preludeLemmasAbout(words vocabulary, candidates []*definition) []*CheckedLemma {
	var chosen []*CheckedLemma
	for _, candidate := range candidates {
		anchor := slices.MaxFunc(candidate.outline().uses, func(a, b *definition) int { return a.index - b.index })
		if words[word{definition: candidate}] || words[word{definition: anchor}] {
			lemma, _ := candidate.lemma()
			chosen = append(chosen, lemma)
		}
	}
	return chosen
}
