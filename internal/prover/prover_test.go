package prover

import (
	"testing"

	"floyd/internal/term"
)

func newProver(t testing.TB, lemmas ...*term.Lemma) *Prover {
	pool := NewPool(Settings{Solver: "builtin"})
	prover := pool.Prover(lemmas)
	t.Cleanup(func() {
		prover.Release()
		pool.Close()
	})
	return prover
}
