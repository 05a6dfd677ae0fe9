package builtin_test

import (
	"flag"
	"math/rand/v2"
	"testing"

	"floyd/internal/prover/builtin"
	"floyd/internal/prover/exact"
	"floyd/internal/prover/ground"
	"floyd/internal/prover/ground/groundtest"
	"floyd/internal/prover/smt"
)

var seeds = flag.Uint64("seeds", 120, "random queries of each shape")

const budget = 2_000_000

// A tally makes sure that a random test cannot pass by giving up, or on trivial queries.
type tally map[ground.Status]uint64

func (counts tally) check(t *testing.T, unknownPercent uint64) {
	t.Helper()
	t.Log(counts)
	if counts[ground.Unknown]*100 > *seeds*unknownPercent || counts[ground.Sat] < *seeds/10 || counts[ground.Unsat] < *seeds/10 {
		t.Errorf("lopsided answers: %v", counts)
	}
}

func TestAgreesWithExternalSolver(t *testing.T) {
	external := smt.NewPool(smt.Z3, smt.CVC5)
	defer external.Close()
	if external.Identity() == "" {
		t.Skip("no SMT solver is installed")
	}
	for _, test := range []struct {
		name           string
		shape          groundtest.Shape
		unknownPercent uint64
	}{
		{"linear", groundtest.Shape{Variables: 4, Formulas: 8, Depth: 2}, 1},
		{"functions", groundtest.Shape{Variables: 3, Formulas: 12, Depth: 2, Functions: true}, 1},
		{"deep", groundtest.Shape{Variables: 6, Formulas: 16, Depth: 3, Functions: true}, 3},
		{"joins", groundtest.Shape{Variables: 4, Formulas: 5, Depth: 1, Joins: 4, Huge: true}, 5},
		{"huge", groundtest.Shape{Variables: 4, Formulas: 8, Depth: 2, Functions: true, Huge: true}, 5},
	} {
		t.Run(test.name, func(t *testing.T) {
			counts := tally{}
			for seed := range *seeds {
				query := groundtest.Random(seed, test.shape)
				ours := builtin.Check(t.Context(), query.Builder, budget, query.Formulas...).Status
				counts[ours]++
				if ours == ground.Unknown {
					continue
				}
				theirs := external.SecondOpinion(t.Context(), query.Builder, query.Formulas...)
				if theirs.Status != ours && (theirs.Status != ground.Unknown || theirs.Reason != ground.Budget) {
					t.Fatalf("seed %d: %v, but the external solver says %+v", seed, ours, theirs)
				}
			}
			counts.check(t, test.unknownPercent)
		})
	}
}

func TestAgreesWithBruteForce(t *testing.T) {
	const reach = 3
	for name, shape := range map[string]groundtest.Shape{
		"linear":    {Variables: 3, Formulas: 5, Depth: 3},
		"huge":      {Variables: 3, Formulas: 5, Depth: 2, Huge: true},
		"joins":     {Variables: 3, Formulas: 3, Depth: 1, Joins: 3},
		"nonlinear": {Variables: 3, Formulas: 5, Depth: 3, Nonlinear: true},
	} {
		t.Run(name, func(t *testing.T) {
			counts := tally{}
			for seed := range *seeds {
				query := groundtest.Random(seed, shape)
				b := query.Builder
				for _, variable := range query.Variables {
					query.Formulas = append(query.Formulas, b.Le(b.Const(-reach), variable), b.Le(variable, b.Const(reach)))
				}
				exists := hasModelWithin(query, reach)
				status := builtin.Check(t.Context(), b, budget, query.Formulas...).Status
				counts[status]++
				if status != ground.Unknown && (status == ground.Sat) != exists {
					t.Fatalf("seed %d: %v, but brute force finds a model: %v", seed, status, exists)
				}
			}
			counts.check(t, 3)
		})
	}
}

// A wrong learnt clause shows only if it excludes the last model. So this adds
// short clauses over a few values one by one, until no model is left.
func TestLearningKeepsTheLastModel(t *testing.T) {
	for seed := range 4 * *seeds {
		query, random := groundtest.Random(seed, groundtest.Shape{Variables: 4}), rand.New(rand.NewPCG(seed, 1))
		b, status := query.Builder, ground.Sat
		literal := func() ground.Bool {
			variable, limit := query.Variables[random.IntN(4)], b.Const(random.Int64N(2))
			return []ground.Bool{b.Eq(variable, limit).Not(), b.Eq(variable, limit), b.Lt(variable, limit), b.Lt(limit, variable)}[random.IntN(4)]
		}
		for status == ground.Sat {
			query.Formulas = append(query.Formulas, b.Or(literal(), literal(), literal(), literal()))
			status = builtin.Check(t.Context(), b, budget, query.Formulas...).Status
		}
		if status != ground.Unsat || hasModelWithin(query, 2) {
			t.Fatalf("seed %d: wrongly %v", seed, status)
		}
	}
}

func hasModelWithin(query *groundtest.Query, reach int64) bool {
	width, points := 2*reach+1, int64(2)
	for range query.Variables {
		points *= width
	}
	for point := range points {
		model, digits := ground.NewModel(query.Builder), point/2
		model.SetBool(query.Flag, point%2 == 1)
		for _, variable := range query.Variables {
			model.SetInt(variable, exact.Int(digits%width-reach))
			digits /= width
		}
		if model.Holds(query.Formulas...) {
			return true
		}
	}
	return false
}
