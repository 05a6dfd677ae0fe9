package bounded

import (
	"flag"
	"math/big"
	"math/rand/v2"
	"testing"

	"floyd/internal/prover/bitvector"
	"floyd/internal/prover/ground"
	"floyd/internal/term"
	"floyd/internal/term/termtest"
)

var (
	rounds = flag.Int("rounds", 600, "the number of random terms in each test")
	seed   = flag.Uint64("seed", 1, "the seed of the tests")
)

func check(t *testing.T, formulas ...*term.Term) Answer {
	return Check(formulas, func(builder *bitvector.Builder, words ...bitvector.Word) bitvector.Answer {
		return bitvector.Check(t.Context(), builder, 1<<28, words...)
	})
}

// pinned gives each scalar variable its value, in a way that tells its span nothing.
// Some are also given a loose bound on one side or both.
func pinned(random *rand.Rand, generator *termtest.Generator, world termtest.World) (formulas []*term.Term) {
	for _, variable := range generator.Variables {
		if !variable.Sort().IsScalar() {
			continue
		}
		value, slack := world.Lookup(variable), term.Var("slack", 0, term.BoolSort)
		formulas = append(formulas, term.Or(slack, term.Eq(variable, value)), term.Or(term.Not(slack), term.Eq(variable, value)))
		for side := 0; side < 2 && variable.Sort() == term.IntSort; side++ {
			if distance := term.Mul(term.Int(int64(1-2*side)), term.Sub(variable, value)); random.IntN(4) > 0 {
				formulas = append(formulas, term.Le(distance, term.Int(random.Int64N(1<<random.IntN(10)))))
			}
		}
	}
	return formulas
}

func isOpen(t *term.Term, world termtest.World) (open bool) {
	term.NewEvaluator(func(wanted *term.Term) *term.Term {
		open = open || wanted.Op() == term.OpUnspecified
		return world.Lookup(wanted)
	}).Value(t)
	return open
}

func TestSmallValuesAreComputedExactly(t *testing.T) {
	random := rand.New(rand.NewPCG(*seed, 1))
	generator := termtest.NewGenerator(*seed, termtest.Bits|termtest.Nonlinear, termtest.NewFunctions())
	for i := range *rounds {
		expression, world := generator.Expression([]term.Sort{term.IntSort, term.BoolSort}[i%2], 1+i%3), generator.World()
		pins, value := pinned(random, generator, world), expression.Evaluate(world).Term(expression.Term.Sort())
		if isOpen(expression.Term, world) {
			continue
		}
		if right := check(t, append(pins, term.Eq(expression.Term, value))...); right.Status != ground.Sat || !term.Same(right.Value(expression.Term), value) {
			t.Fatalf("%s = %v is %+v, given %v", expression.Text, value, right.Answer, pins)
		}
		if wrong := check(t, append(pins, term.Ne(expression.Term, value))...); wrong.Status != ground.Unsat {
			t.Fatalf("%s != %v is %+v, given %v", expression.Text, value, wrong.Answer, pins)
		}
	}
}

// The values lie around the point where a leaf stops being small, and far beyond it.
func TestWhatHoldsOfHugeValuesIsNeverContradictory(t *testing.T) {
	random := rand.New(rand.NewPCG(*seed, 2))
	generator := termtest.NewGenerator(*seed, termtest.Bits|termtest.Huge, termtest.NewFunctions())
	for i := range *rounds {
		world := generator.World()
		for _, variable := range generator.Variables[:3] {
			far := new(big.Int).Lsh(big.NewInt(random.Int64N(7)-3), uint([]int{fewBits, manyBits}[i%2]-2+random.IntN(4)*random.IntN(3)))
			world.Values[variable.ID()] = termtest.ValueOf(term.Add(world.Lookup(variable), term.BigInt(far)))
		}
		formulas := pinned(random, generator, world)
		for range 2 {
			expression := generator.Expression(term.IntSort, 1+i%3)
			value := expression.Evaluate(world).Term(term.IntSort)
			formulas = append(formulas, term.Eq(expression.Term, value), term.Le(expression.Term, value), term.Ge(expression.Term, value))
		}
		if check(t, formulas...).Status == ground.Unsat {
			t.Fatalf("found a contradiction in %v", formulas)
		}
	}
}

// Each has a model, and none in which every leaf is small.
func TestNoBoundIsTakenForGranted(t *testing.T) {
	x, y := term.Var("x", 0, term.IntSort), term.Var("y", 0, term.IntSort)
	limit := term.PowerOfTwo(200)
	for _, formula := range []*term.Term{
		term.Gt(term.BitOr(x, y), limit),
		term.And(term.Eq(term.LowBits(x, 300), term.Int(0)), term.Ne(x, term.Int(0))),
		term.And(term.Gt(x, limit), term.Lt(x, y), term.Eq(term.Quo(y, x), term.Int(3))),
		term.And(term.Eq(term.LowBits(x, 80), term.LowBits(y, 80)), term.Lt(x, y)),
		term.Eq(term.Add(x, term.LowBits(y, 100)), term.Neg(term.PowerOfTwo(99))),
	} {
		if check(t, formula).Status == ground.Unsat {
			t.Errorf("found a contradiction in %v", formula)
		}
	}
}
