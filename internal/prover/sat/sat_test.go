package sat

import (
	"math/rand/v2"
	"slices"
	"testing"

	"floyd/internal/prover/ground"
)

func allHold(clauses [][]Literal, holds func(Literal) bool) bool {
	return !slices.ContainsFunc(clauses, func(clause []Literal) bool { return !slices.ContainsFunc(clause, holds) })
}

func hasModel(clauses [][]Literal, variables int) bool {
	for set := range 1 << variables {
		if allHold(clauses, func(l Literal) bool { return Literal(set>>l.variable())&1 != l&1 }) {
			return true
		}
	}
	return false
}

func solverOf(variables int) *Solver {
	solver := new(Solver)
	for range variables {
		solver.NewVariable()
	}
	return solver
}

// One solver gets more and more clauses, and is asked in between under an assumption.
func TestAnswersAreThoseOfBruteForce(t *testing.T) {
	const variables = 10
	random := rand.New(rand.NewPCG(1, 0))
	literal := func() Literal { return Literal(random.IntN(2 * variables)) }
	for range 200 {
		solver := solverOf(variables)
		var clauses [][]Literal
		for len(clauses) < 60 {
			for range 10 {
				clauses = append(clauses, []Literal{literal(), literal(), literal()})
				solver.Add(clauses[len(clauses)-1]...)
			}
			assumed := literal()
			asked := append(slices.Clip(clauses), []Literal{assumed})
			status := solver.Solve(t.Context(), 1<<30, assumed)
			if hasModel(asked, variables) != (status != ground.Unsat) || status != ground.Unsat && !allHold(asked, solver.Holds) {
				t.Fatalf("%v is %v", asked, status)
			}
		}
	}
}

func pigeonholes(pigeons, holes int) *Solver {
	solver := solverOf(pigeons * holes)
	sits := func(pigeon, hole int) Literal { return Literal(2 * (pigeon*holes + hole)) }
	for pigeon := range pigeons {
		var somewhere []Literal
		for hole := range holes {
			somewhere = append(somewhere, sits(pigeon, hole))
			for other := range pigeon {
				solver.Add(sits(pigeon, hole).Not(), sits(other, hole).Not())
			}
		}
		solver.Add(somewhere...)
	}
	return solver
}

func TestABudgetEndsASearchThatCanThenGoOn(t *testing.T) {
	solver := pigeonholes(8, 7)
	if status := solver.Solve(t.Context(), 1000); status != ground.Unknown {
		t.Fatalf("with a small budget it is %v", status)
	}
	if status := solver.Solve(t.Context(), 1<<30); status != ground.Unsat || solver.room == 0 {
		t.Fatalf("it is %v, with room for %d more clauses", status, solver.room)
	}
}

// These take enough conflicts for clauses to be dropped, and each has a model that was chosen first.
func TestAHiddenModelIsNotLost(t *testing.T) {
	const variables = 220
	random, hasForgotten := rand.New(rand.NewPCG(2, 0)), false
	for range 8 {
		solver := solverOf(variables)
		var clauses [][]Literal
		for len(clauses) < variables*44/10 {
			clause := []Literal{Literal(random.IntN(2 * variables)), Literal(random.IntN(2 * variables)), Literal(random.IntN(2 * variables))}
			// It holds both if every third variable is true, and if the others are.
			if isHidden := func(l Literal) bool { return (l.variable()%3 == 0) == (l&1 == 0) }; isHidden(clause[0]) && !isHidden(clause[1]) {
				clauses = append(clauses, clause)
				solver.Add(clause...)
			}
		}
		if status := solver.Solve(t.Context(), 1<<30); status != ground.Sat || !allHold(clauses, solver.Holds) {
			t.Fatalf("it is %v, or the model is wrong", status)
		}
		hasForgotten = hasForgotten || solver.room > 0
	}
	if !hasForgotten {
		t.Error("no clause was ever dropped")
	}
}
