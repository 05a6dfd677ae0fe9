package solver

import (
	"strings"
	"testing"

	"floyd/internal/prover/bitvector"
	"floyd/internal/prover/ground"
	"floyd/internal/prover/smt/smttest"
)

// easy is a query that the built-in prover refutes.
func easy(b *ground.Builder) ground.Bool {
	left, right := b.NewInt(), b.NewInt()
	return b.And(b.Lt(left, ground.Zero), b.Lt(right, left), b.Lt(ground.Zero, right))
}

// hard is a query on which the built-in prover soon gives up: the root of 2 is rational.
func hard(b *ground.Builder) ground.Bool {
	left, right := b.NewInt(), b.NewInt()
	return b.And(b.Lt(ground.Zero, right), b.Eq(b.Mul(left, left), b.Mul(b.Const(2), b.Mul(right, right))))
}

func replying(status string) string { return smttest.Replying("echo "+status, "") }

func TestRouting(t *testing.T) {
	unsat, undecided := ground.Answer{Status: ground.Unsat}, ground.Answer{Reason: ground.Budget}
	for _, test := range []struct {
		name       string
		choice     Choice
		crosscheck bool
		z3, cvc5   string // a script, or empty if it is not installed
		query      func(*ground.Builder) ground.Bool
		want       ground.Answer // with a part of the detail
		queries    int
	}{
		{name: "auto starts nothing for an easy query", z3: "exit", query: easy, want: unsat},
		{name: "auto needs no solver for an easy query", query: easy, want: unsat},
		{name: "auto prefers z3", z3: replying("unsat"), cvc5: "exit", query: hard, want: unsat, queries: 1},
		{name: "auto makes do with cvc5", cvc5: replying("unsat"), query: hard, want: unsat, queries: 1},
		{name: "auto says what to install", query: hard, want: ground.Answer{Reason: ground.NoSolver, Detail: "install z3"}},
		{name: "builtin keeps to itself", choice: Builtin, z3: replying("unsat"), query: hard, want: undecided},
		{name: "z3 gets every query", choice: Z3, z3: replying("unknown"), query: easy, want: undecided, queries: 1},
		{name: "cvc5 gets every query", choice: CVC5, z3: "exit", cvc5: replying("unknown"), query: easy, want: undecided, queries: 1},
		{name: "cvc5 has no stand-in", choice: CVC5, z3: replying("unsat"), query: easy, want: ground.Answer{Reason: ground.NoSolver, Detail: "install cvc5"}},
		{name: "crosscheck agrees", crosscheck: true, z3: replying("unsat"), query: easy, want: unsat, queries: 1},
		{name: "crosscheck abstains", crosscheck: true, z3: replying("unknown"), query: easy, want: unsat, queries: 1},
		{name: "crosscheck differs", crosscheck: true, z3: replying("sat"), query: easy, want: ground.Answer{Reason: ground.Disagreement}, queries: 1},
		{name: "crosscheck of builtin", choice: Builtin, crosscheck: true, z3: replying("sat"), query: easy, want: ground.Answer{Reason: ground.Disagreement}, queries: 1},
		{name: "crosscheck breaks", crosscheck: true, z3: "exit", query: easy, want: ground.Answer{Reason: ground.Fault, Detail: "crosschecked"}, queries: 1},
		{name: "crosscheck needs a solver", crosscheck: true, query: easy, want: ground.Answer{Reason: ground.NoSolver, Detail: "crosschecked"}},
	} {
		t.Run(test.name, func(t *testing.T) {
			t.Setenv("PATH", t.TempDir())
			for name, script := range map[string]string{"z3": test.z3, "cvc5": test.cvc5} {
				if script != "" {
					smttest.Install(t, name, script)
				}
			}
			router, b := New(test.choice, test.crosscheck), ground.NewBuilder()
			defer router.Close()
			got := router.Check(t.Context(), b, test.query(b))
			if got.Status != test.want.Status || got.Reason != test.want.Reason || !strings.Contains(got.Detail, test.want.Detail) {
				t.Errorf("got %+v, want %+v", got, test.want)
			}
			if router.Queries() != test.queries {
				t.Errorf("%d external queries, want %d", router.Queries(), test.queries)
			}
		})
	}
}

func TestRoutingOfWords(t *testing.T) {
	for _, test := range []struct {
		name       string
		choice     Choice
		crosscheck bool
		z3         string
		want       ground.Answer
		queries    int
	}{
		{name: "auto starts nothing", z3: "exit", want: ground.Answer{Status: ground.Unsat}},
		{name: "z3 gets the query", choice: Z3, z3: replying("unknown"), want: ground.Answer{Reason: ground.Budget}, queries: 1},
		{name: "crosscheck agrees", crosscheck: true, z3: replying("unsat"), want: ground.Answer{Status: ground.Unsat}, queries: 1},
		{name: "crosscheck differs", crosscheck: true, z3: smttest.Replying("echo sat", `echo "((w0 #x07))"`), want: ground.Answer{Reason: ground.Disagreement}, queries: 1},
		{name: "a model makes no sense", choice: Z3, z3: smttest.Replying("echo sat", `echo "((w0 7))"`), want: ground.Answer{Reason: ground.Fault}, queries: 1},
	} {
		t.Run(test.name, func(t *testing.T) {
			smttest.Install(t, "z3", test.z3)
			router, b := New(test.choice, test.crosscheck), new(bitvector.Builder)
			defer router.Close()
			word := b.Variable(8)
			got := router.CheckWords(t.Context(), b, b.Apply(bitvector.Less, word, word))
			if got.Status != test.want.Status || got.Reason != test.want.Reason || router.Queries() != test.queries {
				t.Errorf("got %+v after %d external queries, want %+v after %d", got, router.Queries(), test.want, test.queries)
			}
		})
	}
}

func TestGlanceStartsASolverOnlyToCrosscheck(t *testing.T) {
	smttest.Install(t, "z3", replying("unsat"))
	for crosscheck, queries := range map[bool]int{false: 0, true: 1} {
		router, b := New(Z3, crosscheck), ground.NewBuilder()
		first, second := router.Glance(t.Context(), b, easy(b)), router.Glance(t.Context(), b, hard(b))
		router.Close()
		if first.Status != ground.Unsat || second.Status != ground.Unknown || router.Queries() != queries {
			t.Errorf("crosscheck %v: %+v and %+v, with %d external queries", crosscheck, first, second, router.Queries())
		}
	}
}

func TestIdentityFollowsTheInstalledSolver(t *testing.T) {
	t.Setenv("PATH", t.TempDir())
	alone, seen := New(Builtin, false).Identity(), map[string]bool{New(Auto, false).Identity(): true}
	for _, version := range []string{": 1", ": 1.1"} {
		smttest.Install(t, "z3", version)
		seen[New(Auto, false).Identity()], seen[New(Z3, false).Identity()] = true, true
		if got := New(Builtin, false).Identity(); got != alone {
			t.Errorf("installing a solver changed %q to %q", alone, got)
		}
	}
	if len(seen) != 5 {
		t.Errorf("want 5 identities, got %v", seen)
	}
}
