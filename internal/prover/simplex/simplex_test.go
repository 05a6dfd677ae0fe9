package simplex

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"floyd/internal/prover/exact"
)

const unknowns = 4

// An inequality says that the sum of its multiples of the unknowns is at most its last entry.
type inequality [unknowns + 1]exact.Number

// feasible is Fourier and Motzkin's elimination, which shares nothing with the simplex.
func feasible(system []inequality) bool {
	for column := range unknowns {
		var rest []inequality
		for _, upper := range system {
			if upper[column].IsZero() {
				rest = append(rest, upper)
			}
			for _, lower := range system {
				if upper[column].Sign() > 0 && lower[column].Sign() < 0 {
					var combined inequality
					for i := range combined {
						combined[i] = lower[i].Mul(upper[column]).Sub(upper[i].Mul(lower[column]))
					}
					rest = append(rest, combined)
				}
			}
		}
		system = rest
	}
	return !slices.ContainsFunc(system, func(constant inequality) bool { return constant[unknowns].Sign() < 0 })
}

// A trial asserts and withdraws random bounds. A bound's reason is its place in asserted.
type trial struct {
	Tableau
	random   *rand.Rand
	sums     []inequality // by variable
	asserted []inequality
	marks    []int
}

func (r *trial) begin(seed uint64) {
	r.Reset()
	r.random, r.sums, r.asserted, r.marks = rand.New(rand.NewPCG(seed, 0)), make([]inequality, unknowns+6), nil, nil
	for i := range unknowns {
		r.sums[r.NewUnknown()][i] = one
	}
	for i := unknowns; i < len(r.sums); i++ {
		var terms []Term
		for _, unknown := range r.random.Perm(unknowns)[:2+i%2] {
			r.sums[i][unknown] = exact.Int([]int64{1, -1, 1, -1, 2, -3, 1 << 62}[r.random.IntN(7)])
			terms = append(terms, Term{r.sums[i][unknown], Var(unknown)})
		}
		r.NewSum(terms)
	}
}

func (r *trial) assertRandomBound() bool {
	of, side, limit := Var(r.random.IntN(len(r.sums))), Side(r.random.IntN(2)), exact.Int(r.random.Int64N(13)-6)
	added := r.sums[of]
	added[unknowns] = limit
	if side == Lower {
		for i := range added {
			added[i] = added[i].Neg()
		}
	}
	r.asserted, r.marks = append(r.asserted, added), append(r.marks, r.Mark())
	return r.Assert(of, side, Bound{limit, Reason(len(r.asserted) - 1)}) && r.Check(math.MaxInt) == Feasible
}

func (r *trial) valuesSatisfy(bound inequality) bool {
	var total exact.Number
	for i := range unknowns {
		total = total.AddMul(bound[i], r.Value(Var(i)))
	}
	return total.Cmp(bound[unknowns]) <= 0
}

func TestEveryOutcomeHasAWitness(t *testing.T) {
	var r trial
	conflicts := 0
	for seed := range uint64(300) {
		r.begin(seed)
		for range 40 {
			if r.assertRandomBound() {
				if slices.ContainsFunc(r.asserted, func(bound inequality) bool { return !r.valuesSatisfy(bound) }) {
					t.Fatalf("seed %d: the values break a bound", seed)
				}
				continue
			}
			conflicts++
			var blamed []inequality
			for _, reason := range r.Conflict() {
				blamed = append(blamed, r.asserted[reason])
			}
			if feasible(blamed) {
				t.Fatalf("seed %d: the conflict %v has a solution", seed, blamed)
			}
			kept := r.random.IntN(len(r.asserted))
			r.Undo(r.marks[kept])
			r.asserted, r.marks = r.asserted[:kept], r.marks[:kept]
		}
	}
	if conflicts < 300 {
		t.Errorf("only %d conflicts", conflicts)
	}
}

func confine(tableau *Tableau, of Var, lower, upper int64) {
	tableau.Assert(of, Lower, Bound{Limit: exact.Int(lower)})
	tableau.Assert(of, Upper, Bound{Limit: exact.Int(upper)})
}

// sumOfBits confines to total a sum of count unknowns that are each 0 or 1.
func sumOfBits(tableau *Tableau, count int, total int64) {
	tableau.Reset()
	terms := make([]Term, count)
	for i := range terms {
		terms[i] = Term{one, tableau.NewUnknown()}
		confine(tableau, terms[i].Var, 0, 1)
	}
	confine(tableau, tableau.NewSum(terms), total, total)
}

func TestCheckResumesAfterItsWorkLimit(t *testing.T) {
	for total, want := range map[int64]Outcome{50: Feasible, 51: Infeasible} {
		var tableau Tableau
		sumOfBits(&tableau, 50, total)
		got, calls := Unfinished, 0
		for ; got == Unfinished; calls++ {
			got = tableau.Check(tableau.Work() + 100)
		}
		if got != want || calls < 2 {
			t.Errorf("a total of %d: outcome %d after %d calls, want %d after several", total, got, calls, want)
		}
	}
}

func TestSplitFindsTheSumThatCannotBeAnInteger(t *testing.T) {
	var tableau Tableau
	tableau.Reset()
	x, y, z := tableau.NewUnknown(), tableau.NewUnknown(), tableau.NewUnknown()
	if _, found := tableau.Split(0); found {
		t.Error("zeros were split")
	}
	confine(&tableau, z, 1, 1)
	confine(&tableau, tableau.NewSum([]Term{{exact.Int(2), x}, {exact.Int(-2), y}, {one, z}}), 0, 0)
	if tableau.Check(math.MaxInt) != Feasible {
		t.Fatal("2x - 2y + 1 = 0 has no rational solution")
	}
	split, found := tableau.Split(1)
	if !found || split.Value.IsInt() || !split.Value.Equal(tableau.evaluate(split.Terms)) {
		t.Fatalf("%v is no split", split)
	}
	var coefficients [3]exact.Number
	for _, term := range split.Terms {
		coefficients[term.Var] = term.Coefficient
	}
	if !coefficients[x].Abs().IsOne() || !coefficients[x].Equal(coefficients[y].Neg()) {
		t.Errorf("the split is on %v, want x - y", split.Terms)
	}
}

func BenchmarkSumOfBits(b *testing.B) {
	var tableau Tableau
	for b.Loop() {
		sumOfBits(&tableau, 100, 101)
		tableau.Check(math.MaxInt)
	}
}
