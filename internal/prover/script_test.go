package prover

import (
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"floyd/internal/term"
)

// A script in testdata has one command on a line:
//
//	define Sort f(params) := body
//	lemma F      F is proved from the lemmas before it, for all values of its variables
//	falsehood F  F is refuted as a lemma
//	unproved F   F is neither proved nor refuted as a lemma
//	given F      F holds for the lines that are indented below this one
//	proves F
//	refutes F    F is refuted, and has a witness
//	misses F     F is not proved
//	doubts F     F is neither proved nor refuted
type command struct {
	place, verb string
	formula     *term.Term
	facts       *Facts
	lemmas      []*term.Lemma
}

var solverName = flag.String("solver", "builtin", "the solver that the scripts are run with")

func readScript(t testing.TB, path string) []command {
	content, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	var commands []command
	var reader notation
	var lemmas []*term.Lemma
	factsAt := map[int]*Facts{}
	for i, line := range strings.Split(string(content), "\n") {
		text := strings.TrimLeft(line, " ")
		depth := (len(line) - len(text)) / 2
		switch verb, text, _ := strings.Cut(text, " "); verb {
		case "", "#":
		case "define":
			reader.define(text)
		case "given":
			factsAt[depth+1] = factsAt[depth].With(reader.read(text))
		default:
			next := command{fmt.Sprintf("%s:%d", path, i+1), verb, reader.read(text), factsAt[depth], slices.Clip(lemmas)}
			commands = append(commands, next)
			if verb == "lemma" {
				lemmas = append(lemmas, next.lemma())
			}
		}
	}
	return commands
}

func (c command) lemma() *term.Lemma {
	return &term.Lemma{Params: variablesIn([]*term.Term{c.formula}), Statement: c.formula}
}

var acceptedStatuses = map[string][]Status{
	"lemma": {Proved}, "falsehood": {Refuted}, "unproved": {Unknown},
	"proves": {Proved}, "refutes": {Refuted}, "misses": {Refuted, Unknown}, "doubts": {Unknown},
}

func (c command) run(t testing.TB, pool *Pool) {
	prover := pool.Prover(c.lemmas)
	defer prover.Release()
	var answer Answer
	if c.verb == "lemma" || c.verb == "falsehood" || c.verb == "unproved" {
		answer = prover.ProveLemma(t.Context(), c.lemma())
	} else {
		answer = prover.Prove(t.Context(), c.facts, c.formula)
	}
	if !slices.Contains(acceptedStatuses[c.verb], answer.Status) {
		t.Errorf("%s: %s, but the answer is %+v", c.place, c.verb, answer)
	}
}

func (c command) checkWitness(t testing.TB, pool *Pool) {
	prover := pool.Prover(c.lemmas)
	defer prover.Release()
	if _, found := prover.Witness(t.Context(), c.facts, c.formula, nil); !found {
		t.Errorf("%s: no witness", c.place)
	}
}

func scripts(t testing.TB) []string {
	paths, err := filepath.Glob("testdata/*.txt")
	if err != nil || len(paths) == 0 {
		t.Fatal("no scripts", err)
	}
	return paths
}

func TestScripts(t *testing.T) {
	for _, path := range scripts(t) {
		t.Run(filepath.Base(path), func(t *testing.T) {
			pool := NewPool(Settings{Solver: *solverName})
			defer pool.Close()
			for _, each := range readScript(t, path) {
				each.run(t, pool)
				if each.verb == "refutes" {
					each.checkWitness(t, pool)
				}
			}
		})
	}
}

// BenchmarkProofs times one goal that is proved, on average, with nothing remembered.
func BenchmarkProofs(b *testing.B) {
	for _, path := range scripts(b) {
		b.Run(filepath.Base(path), func(b *testing.B) {
			goals := slices.DeleteFunc(readScript(b, path), func(c command) bool { return c.verb != "proves" })
			pool := NewPool(Settings{Solver: *solverName})
			defer pool.Close()
			for b.Loop() {
				for _, goal := range goals {
					clear(pool.answers)
					goal.run(b, pool)
				}
			}
			b.ReportMetric(float64(b.Elapsed().Microseconds())/float64(b.N*len(goals)), "µs/goal")
		})
	}
}
