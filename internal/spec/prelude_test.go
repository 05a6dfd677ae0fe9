package spec

import (
	"testing"

	"floyd/internal/prover"
	"floyd/internal/spec/catalog"
	"floyd/internal/term"
)

func TestPreludeIsWellFormed(t *testing.T) {
	for _, problem := range prelude().Problems() {
		t.Error(problem.Message)
	}
}

// The prelude has no axioms: each lemma is proved from those above it, with no external solver.
func TestPreludeLemmasAreProved(t *testing.T) {
	pool := prover.NewPool(prover.Settings{Solver: "builtin"})
	defer pool.Close()
	lemmas := prelude().Lemmas()
	if written := len(prelude().catalog.Names(catalog.Lemma)); written == 0 || len(lemmas) != written {
		t.Fatalf("%d of %d lemmas are well formed", len(lemmas), written)
	}
	for _, lemma := range lemmas {
		var earlier []*term.Lemma
		for _, each := range prelude().LemmasBefore(lemma) {
			earlier = append(earlier, each.Statement)
		}
		if answer := pool.Prover(earlier).ProveLemma(t.Context(), lemma.Statement); answer.Status != prover.Proved {
			t.Errorf("%s is not proved: %+v", lemma.Statement.Name, answer)
		}
	}
}
