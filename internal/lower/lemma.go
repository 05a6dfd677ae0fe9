package lower

import (
	"floyd/internal/key"
	"floyd/internal/spec"
)

// listLemmas gives each of the user's lemmas its dependencies.
func listLemmas(table *spec.Table) (lemmas []*Lemma) {
	for _, lemma := range table.Lemmas() {
		listed := &Lemma{Name: lemma.Statement.Name, Lemma: &lemma.Lemma}
		own := key.New().Key(lemma.Digest).Text(lemma.Site.Fragment.Name).Numbers(int64(lemma.Site.Token)).Numbers(int64(lemma.Site.Part))
		listed.Digest = listed.useLemmas(own, table.LemmasBefore(lemma)).Sum()
		lemmas = append(lemmas, listed)
	}
	return lemmas
}

// useLemmas lists lemmas among the dependencies, and adds them to their digest.
func (d *Dependencies) useLemmas(r *key.Encoder, lemmas []*spec.CheckedLemma) *key.Encoder {
	for _, lemma := range lemmas {
		if lemma.Builtin {
			d.Prelude = append(d.Prelude, &lemma.Lemma)
		} else {
			d.Lemmas = append(d.Lemmas, lemma.Statement.Name)
		}
	}
	return r.Key(digestOfLemmas(lemmas))
}

func digestOfLemmas(lemmas []*spec.CheckedLemma) Digest {
	r := key.New()
	for _, lemma := range lemmas {
		r.Text(lemma.Statement.Name).Key(lemma.Digest)
	}
	return r.Sum()
}
