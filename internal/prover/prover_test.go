package prover

import (
	"context"
	"strconv"
	"testing"

	"floyd/internal/diag"
	"floyd/internal/term"
	"floyd/internal/term/termtest"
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

func read(text string) *term.Term { return new(notation).read(text) }

func given(texts ...string) *Facts {
	var facts *Facts
	for _, text := range texts {
		facts = facts.With(read(text))
	}
	return facts
}

func TestFactsDecideWhatTheyState(t *testing.T) {
	facts := given("0 <= x && x <= 2", "x != 0", "p || q", "A == B")
	for text, want := range map[string]string{
		"x > 0": "true", "x == 3": "false", "x == 1": "open", "q || p": "true", "p": "open", "A != B": "false", "x > 5 || A == B": "true",
	} {
		got := "open"
		if value, known := facts.Decide(read(text)); known {
			got = strconv.FormatBool(value)
		}
		if got != want {
			t.Errorf("%s is %s, want %s", text, got, want)
		}
	}
	if facts.IsContradictory() || !facts.With(read("x > 2")).IsContradictory() {
		t.Error("a contradiction is misjudged")
	}
}

func TestBranchesShareTheirStart(t *testing.T) {
	start := given("x > 0")
	left, right := start.With(read("y > 0")).With(read("z > 0")), start.With(read("y <= 0"))
	if Common(left, right) != start || len(left.Since(start)) != 2 {
		t.Errorf("common facts %v, then %v", Common(left, right).Since(nil), left.Since(start))
	}
	prover, goal := newProver(t), read("x + y > 1")
	for _, facts := range []*Facts{left, right, left, start} {
		if got := prover.Glance(t.Context(), facts, goal); got != (facts == left) {
			t.Errorf("from %v: %v", facts.Since(nil), got)
		}
	}
}

func TestADistantContradictionProvesEverything(t *testing.T) {
	prover, goal := newProver(t), read("z > 0")
	consistent := given("x < y", "z < 5")
	if status := prover.Prove(t.Context(), consistent, goal).Status; status != Refuted {
		t.Errorf("from consistent facts: %v", status)
	}
	if status := prover.Prove(t.Context(), consistent.With(read("y < w")).With(read("w < x")), goal).Status; status != Proved {
		t.Errorf("from contradictory facts: %v", status)
	}
}

func TestAnswersAreReusedUpToRenaming(t *testing.T) {
	prover := newProver(t)
	for _, query := range []struct {
		facts  *Facts
		goal   string
		status Status
		added  int
	}{
		{given("a < b", "b < len(A)"), "a < len(A)", Proved, 1},
		{given("a < b", "b < len(A)"), "a < len(A)", Proved, 0},
		{given("x < y", "u < v", "y < len(B)"), "x < len(B)", Proved, 0},
		{given("y < x", "y < len(B)"), "x < len(B)", Refuted, 1},
		{given("x < y", "y < len(B)"), "x < len(C)", Refuted, 1},
	} {
		before := len(prover.pool.answers)
		status := prover.Prove(t.Context(), query.facts, read(query.goal)).Status
		if added := len(prover.pool.answers) - before; status != query.status || added != query.added {
			t.Errorf("%s: status %v, with %d new answers", query.goal, status, added)
		}
	}
}

func TestAnswersAreNotReusedUnderOtherLemmas(t *testing.T) {
	functions := termtest.NewFunctions()
	goal := term.Le(zero, term.Apply(functions.Height, read("L")))
	informed := newProver(t, functions.Lemmas...)
	ignorant := informed.pool.Prover(nil)
	defer ignorant.Release()
	if informed.Prove(t.Context(), nil, goal).Status != Proved || ignorant.Prove(t.Context(), nil, goal).Status == Proved {
		t.Error("the answer does not follow the lemmas")
	}
}

func link(i int) *term.Term { return term.Var("x", i+1, term.IntSort) }

// followChain adds x0 < x1 < ... one link at a time, and asks about each.
func followChain(t testing.TB, prover *Prover, length int) *Facts {
	facts := given().With(term.Lt(link(0), link(1)))
	for i := 2; i <= length; i++ {
		facts = facts.With(term.Lt(link(i-1), link(i)))
		if prover.Prove(t.Context(), facts, term.Lt(link(i-2), link(i))).Status != Proved || prover.Glance(t.Context(), facts, term.False) {
			t.Fatalf("link %d is misjudged", i)
		}
	}
	return facts
}

func TestALongPathIsSlicedIntoTheSameFewQueries(t *testing.T) {
	const length = 600
	prover := newProver(t)
	facts := followChain(t, prover, length)
	if solved := len(prover.pool.answers); solved > 3*maxNearby {
		t.Errorf("%d queries were solved", solved)
	}
	if prover.Prove(t.Context(), facts, term.Lt(link(0), link(length))).Status != Proved ||
		prover.Prove(t.Context(), facts, term.Lt(link(length), link(0))).Status != Refuted {
		t.Error("the ends of the chain are misjudged")
	}
}

func BenchmarkLongPath(b *testing.B) {
	for _, length := range []int{1000, 10000} {
		b.Run(strconv.Itoa(length), func(b *testing.B) {
			for b.Loop() {
				followChain(b, newProver(b), length)
			}
		})
	}
}

func TestAnInterruptedQueryIsUnknownAndForgotten(t *testing.T) {
	prover, facts, goal := newProver(t), given("x < y", "y < z"), read("x < z")
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	if answer := prover.Prove(ended, facts, goal); answer.Status != Unknown || answer.Code != diag.Timeout {
		t.Errorf("out of time: %+v", answer)
	}
	if answer := prover.Prove(t.Context(), facts, goal); answer.Status != Proved {
		t.Errorf("afterwards: %+v", answer)
	}
}

func TestWitnessesAreSmall(t *testing.T) {
	facts := given("isSorted(A)", "len(A) > 1", "x > 40", "y == x + 1000")
	model, found := newProver(t).Witness(t.Context(), facts, read("A[0] == A[1]"), []*term.Term{read("x")})
	if !found || !model.Value(read("len(A) == 2 && A[0] < A[1] && A[0] >= -3 && A[1] <= 3 && x < 1000")).IsTrue() {
		t.Errorf("found %v: A = %v, x = %v", found, model.Value(read("A")), model.Value(read("x")))
	}
	if _, found := newProver(t).Witness(t.Context(), facts, read("A[0] <= A[1]"), nil); found {
		t.Error("found a witness against a true goal")
	}
}

// Annotations reject such definitions, and a false lemma fails its own task. Until then they must not hang.
func TestIllFoundedDefinitionsAndRewritesEnd(t *testing.T) {
	var reader notation
	reader.define("Int rising(n) := rising(n + 1)")
	reader.define("Seq longer(A) := match(A, A, h, B, longer(Seq{h, h} + B))")
	reader.define("Int f(A) := match(A, 0, h, B, f(B))")
	var lemmas []*term.Lemma
	for _, text := range []string{"f(A + B) == f(B + A)", "f(A) == f(A + A)", "f(rev(A)) == f(A + Seq{0})", "f(Seq{f(A)} + A) == f(A)"} {
		lemmas = append(lemmas, command{formula: reader.read(text)}.lemma())
	}
	for _, text := range []string{"rising(0) == 1", "len(longer(Seq{1})) == 3", "f(rev(A) + B) == 1"} {
		if newProver(t, lemmas...).Prove(t.Context(), nil, reader.read(text)).Status == Proved {
			t.Errorf("proved %s", text)
		}
	}
}

func TestAShortenedChainMeansTheSame(t *testing.T) {
	const length = 3 * minChainedFormulas
	var facts *Facts
	for i := range length {
		facts = facts.With(term.Lt(link(i), link(i+1)))
	}
	atLeast := func(distance int64) *term.Term { return term.Le(term.Add(link(0), term.Int(distance)), link(length)) }
	prover := newProver(t)
	if answer := prover.Prove(t.Context(), facts, atLeast(length)); answer.Status != Proved {
		t.Errorf("the exact distance gives %+v", answer)
	}
	if answer := prover.Prove(t.Context(), facts, atLeast(length+1)); answer.Status != Refuted {
		t.Errorf("one more gives %+v", answer)
	}
	if _, found := prover.Witness(t.Context(), facts, atLeast(length+1), nil); !found {
		t.Error("the eliminated variables get no fitting values")
	}
}

// A search stops wherever it is. Its prover can be asked again.
func TestAnEndedContextStopsASearch(t *testing.T) {
	functions := termtest.NewFunctions()
	n := term.Var("n", 0, term.IntSort)
	goal := term.Le(zero, term.Apply(functions.Triangle, n))
	prover := newProver(t, functions.Lemmas...)
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	if answer := prover.Prove(ended, nil, goal); answer.Code != diag.Timeout {
		t.Errorf("the answer is %+v", answer)
	}
	if _, found := prover.Witness(ended, nil, term.Not(goal), nil); found {
		t.Error("found a witness")
	}
	if completes(func() { valuation(nil).holds(ended, []*term.Term{goal}) }) {
		t.Error("evaluation went on")
	}
	if answer := prover.Prove(t.Context(), nil, goal); answer.Status != Proved {
		t.Errorf("afterwards the answer is %+v", answer)
	}
}
