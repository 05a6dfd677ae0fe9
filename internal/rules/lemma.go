package rules

import "floyd/internal/rules/spec"

// listLemmas gives each of the user's lemmas its dependencies.
func (f *fileScope) listLemmas() {
	for _, lemma := range f.logic.Lemmas() {
		listed := &Lemma{Name: lemma.Statement.Name, Lemma: lemma}
		own := newRecipe().hash(lemma.Digest).text(lemma.Site.Fragment.Name).number(int64(lemma.Site.Token)).number(int64(lemma.Site.Part))
		listed.Digest = listed.useLemmas(own, f.logic.LemmasBefore(lemma)).sum()
		f.lemmas = append(f.lemmas, listed)
	}
}

// useLemmas lists lemmas among the dependencies, and adds them to their recipe.
func (d *Dependencies) useLemmas(r recipe, lemmas []*spec.Lemma) recipe {
	for _, lemma := range lemmas {
		if lemma.Builtin {
			d.Prelude = append(d.Prelude, lemma)
		} else {
			d.Lemmas = append(d.Lemmas, lemma.Statement.Name)
		}
	}
	return r.lemmas(lemmas)
}

func (r recipe) lemmas(lemmas []*spec.Lemma) recipe {
	r = r.number(int64(len(lemmas)))
	for _, lemma := range lemmas {
		r = r.text(lemma.Statement.Name).hash(lemma.Digest)
	}
	return r
}
