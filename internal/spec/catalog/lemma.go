package catalog

import (
	"iter"
	"slices"

	"floyd/internal/syntax/annotation"
)

// A word is a function of the logic: a defined one, or else the native one that has a name.
type word struct {
	definition *Definition
	native     string
}

// findSubjects returns the functions that a lemma is about: those on the left of an equation, or else all.
// Of these only the most particular count, the user's before the built-in ones before the native ones.
func (d *Definition) findSubjects() []word {
	body := d.Syntax().Body
	subjects, rank := d.particularWords(body)
	if body.Op == annotation.Equal || body.Op == annotation.Iff {
		if left, leftRank := d.particularWords(body.Args[0]); leftRank == rank {
			return left
		}
	}
	return subjects
}

func (d *Definition) particularWords(e *annotation.Expr) (words []word, rank int) {
	e.Walk(func(call *annotation.Expr) bool {
		if call.Op != annotation.Call {
			return true
		}
		found, foundRank := word{native: call.Name}, 0
		if defined := d.catalog.Find(Ref{Function, call.Name}); defined != nil {
			found, foundRank = word{definition: defined}, 2
			if defined.IsBuiltin() {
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

func (v vocabulary) add(d *Definition) {
	if v[word{definition: d}] {
		return
	}
	for _, member := range d.Closure() {
		v[word{definition: member}] = true
		for _, name := range member.outline().natives {
			v[word{native: name}] = true
		}
	}
}

// isAbout reports whether a lemma that parses has one of some words for a subject.
func (d *Definition) isAbout(words vocabulary) bool {
	return slices.ContainsFunc(d.subjects(), func(subject word) bool { return words[subject] })
}

// LemmasFor returns the lemmas that apply to a task: those that it names, and those about the functions
// that it mentions. The built-in ones come first. Of the others it takes only those that are well formed.
func (c *Catalog) LemmasFor(mentioned iter.Seq[Ref], isWellFormed func(*Definition) bool) []*Definition {
	words := vocabulary{}
	for ref := range mentioned {
		if found := c.Find(ref); found != nil {
			words.add(found)
		} else if ref.Kind == Function {
			words[word{native: ref.Name}] = true
		}
	}
	return lemmasAbout(words, c.lemmas, isWellFormed)
}

// LemmasBefore returns the lemmas that a lemma's proof may use. All stand before it, so no proof is circular.
func (d *Definition) LemmasBefore(isWellFormed func(*Definition) bool) []*Definition {
	earlier := d.catalog.lemmas[:slices.Index(d.catalog.lemmas, d)]
	words := vocabulary{}
	words.add(d)
	if d.IsBuiltin() {
		return builtinLemmasAbout(words, earlier)
	}
	return lemmasAbout(words, earlier, isWellFormed)
}

func lemmasAbout(words vocabulary, candidates []*Definition, isWellFormed func(*Definition) bool) []*Definition {
	if len(words) == 0 {
		return nil
	}
	var chosen []*Definition
	for _, candidate := range candidates {
		if isWellFormed(candidate) && (words[word{definition: candidate}] || candidate.isAbout(words)) {
			chosen = append(chosen, candidate)
		}
	}
	for _, lemma := range chosen {
		words.add(lemma)
	}
	for found := range words {
		if d := found.definition; d != nil && d.IsBuiltin() && d.Kind != Pattern {
			return append(builtinLemmasAbout(words, d.catalog.lemmas), chosen...)
		}
	}
	return chosen
}

// builtinLemmasAbout takes a lemma if the last defined of its functions is there.
// It cannot wait for them all: the others may come from another contract of the same task.
func builtinLemmasAbout(words vocabulary, candidates []*Definition) []*Definition {
	var chosen []*Definition
	for _, candidate := range candidates {
		anchor := slices.MaxFunc(candidate.outline().uses, func(a, b *Definition) int { return a.Index - b.Index })
		if words[word{definition: candidate}] || words[word{definition: anchor}] {
			chosen = append(chosen, candidate)
		}
	}
	return chosen
}
