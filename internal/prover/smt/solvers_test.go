package smt

import (
	"flag"
	"strings"
	"sync"
	"testing"

	"floyd/internal/prover/builtin"
	"floyd/internal/prover/ground"
	"floyd/internal/prover/ground/groundtest"
)

var seeds = flag.Uint64("seeds", 12, "random queries of each shape")

func newPool(t *testing.T, name Name, others ...Name) *Pool {
	t.Helper()
	pool := NewPool(name, others...)
	t.Cleanup(pool.Close)
	return pool
}

func withEachSolver(t *testing.T, test func(*testing.T, *Pool)) {
	t.Helper()
	for _, name := range []Name{Z3, CVC5} {
		t.Run(string(name), func(t *testing.T) {
			pool := newPool(t, name)
			if pool.Identity() == "" {
				t.Skipf("%s is not installed", name)
			}
			test(t, pool)
		})
	}
}

// Both solvers agree with the built-in prover, and so with each other.
func TestRandomQueries(t *testing.T) {
	withEachSolver(t, func(t *testing.T, pool *Pool) {
		counts := map[ground.Status]uint64{}
		for _, shape := range []groundtest.Shape{
			{Variables: 3, Formulas: 8, Depth: 2, Functions: true, Huge: true},
			{Variables: 3, Formulas: 6, Depth: 2, Functions: true, Nonlinear: true},
		} {
			for seed := range *seeds {
				query := groundtest.Random(seed, shape)
				got := pool.Check(t.Context(), query.Builder, query.Formulas...)
				want := builtin.Check(t.Context(), query.Builder, 1_000_000, query.Formulas...).Status
				counts[got.Status]++
				if got.Reason == ground.Fault || got.Status != ground.Unknown && want != ground.Unknown && got.Status != want {
					t.Errorf("seed %d of %+v: %+v, want %v", seed, shape, got, want)
				}
			}
		}
		if counts[ground.Sat] == 0 || counts[ground.Unsat] == 0 || counts[ground.Unknown] > *seeds/10 {
			t.Errorf("lopsided answers: %v", counts)
		}
	})
}

func TestCornersOfTheLanguage(t *testing.T) {
	b := ground.NewBuilder()
	x, y, flag, constant := b.NewInt(), b.NewInt(), b.NewBool(), b.Apply(b.NewFunction())
	is := func(value ground.Int, want int64) ground.Bool { return b.Eq(value, b.Const(want)) }
	tests := []struct {
		name        string
		given, goal ground.Bool
	}{
		{"no symbols", ground.True, ground.True},
		{"a flag", b.And(b.Or(flag, is(x, 1)), is(x, -2)), flag},
		{"no arguments", b.And(is(constant, -4), b.Eq(x, constant)), is(x, -4)},
		{"negative dividend", is(x, -7), b.And(is(b.Div(x, b.Const(2)), -4), is(b.Quo(x, b.Const(2)), -3))},
		{"negative divisor", is(x, -7), b.And(is(b.Div(x, b.Const(-2)), 4), is(b.Rem(x, b.Const(-2)), -1))},
		{"division by zero", b.And(is(x, 5), is(y, 0)), b.And(is(b.Div(x, y), 0), is(b.Mod(x, y), 5))},
		{"product", b.And(is(b.Mul(x, x), 49), b.Lt(x, ground.Zero)), is(x, -7)},
	}
	withEachSolver(t, func(t *testing.T, pool *Pool) {
		for _, test := range tests {
			if got := pool.Check(t.Context(), b, test.given, test.goal.Not()); got.Status != ground.Unsat {
				t.Errorf("%s is not proved: %+v", test.name, got)
			}
			if got := pool.SecondOpinion(t.Context(), b, test.given, test.goal.Not()); got.Status != ground.Unsat {
				t.Errorf("%s is not confirmed: %+v", test.name, got)
			}
			if got := pool.Check(t.Context(), b, test.given, test.goal); got.Status != ground.Sat {
				t.Errorf("%s has no model: %+v", test.name, got)
			}
		}
		if len(pool.running) != 1 || pool.Queries() != 3*len(tests) {
			t.Errorf("%d processes answered %d queries", len(pool.running), pool.Queries())
		}
	})
}

func pigeons(count int64) (*ground.Builder, []ground.Bool) {
	b := ground.NewBuilder()
	var places []ground.Int
	var formulas []ground.Bool
	for range count {
		place := b.NewInt()
		formulas = append(formulas, b.Lt(ground.Zero, place), b.Lt(place, b.Const(count)))
		for _, taken := range places {
			formulas = append(formulas, b.Eq(place, taken).Not())
		}
		places = append(places, place)
	}
	return b, formulas
}

func TestResourceLimitIsPerQuery(t *testing.T) {
	withEachSolver(t, func(t *testing.T, pool *Pool) {
		b, hard := pigeons(14)
		if got := pool.SecondOpinion(t.Context(), b, hard...); got.Status != ground.Unknown || got.Reason != ground.Budget {
			t.Errorf("the hard query: %+v", got)
		}
		b, easy := pigeons(3)
		if got := pool.SecondOpinion(t.Context(), b, easy...); got.Status != ground.Unsat {
			t.Errorf("the easy query after it: %+v", got)
		}
	})
}

func TestConcurrentQueriesGetTheirOwnAnswers(t *testing.T) {
	withEachSolver(t, func(t *testing.T, pool *Pool) {
		var group sync.WaitGroup
		for worker := range int64(3) {
			group.Go(func() {
				b := ground.NewBuilder()
				for round := range int64(3) {
					value := b.NewInt()
					if got := pool.Check(t.Context(), b, b.Eq(value, b.Const(10*worker+round))); got.Status != ground.Sat {
						t.Errorf("worker %d: %+v", worker, got)
					}
				}
			})
		}
		group.Wait()
	})
}

func TestMissingSolverNamesItsInstallCommand(t *testing.T) {
	t.Setenv("PATH", t.TempDir())
	pool := newPool(t, Z3, CVC5)
	got := pool.Check(t.Context(), ground.NewBuilder(), ground.False)
	if got.Status != ground.Unknown || got.Reason != ground.NoSolver || !strings.Contains(got.Detail, "install z3") {
		t.Errorf("got %+v", got)
	}
	if pool.Identity() != "" || pool.Queries() != 0 {
		t.Errorf("identity %q, %d queries", pool.Identity(), pool.Queries())
	}
}
