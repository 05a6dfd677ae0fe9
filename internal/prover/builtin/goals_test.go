package builtin_test

import (
	"context"
	"slices"
	"testing"

	"floyd/internal/prover/builtin"
	"floyd/internal/prover/ground"
)

// A goal builds formulas that contradict each other when slack is 0, and have
// a model when it is 1, so every proof has a twin that must not be proved.
type goal struct {
	name   string
	budget int
	build  build
}

type build func(b *ground.Builder, slack ground.Int) []ground.Bool

var goals = []goal{
	{"loop step", 1_000, loopStep},
	{"congruence", 2_000, congruence},
	{"parity", 2_000, parity},
	{"thin gap", 5_000, thinGap},
	{"wrap-around", 20_000, wrapAround},
	{"truncation", 5_000, truncation},
	{"square", 20_000, square},
	{"remainder by a variable", 20_000, remainderByVariable},
	{"40 ifs", 30_000, countingIfs(40)},
	{"400 ifs", 1_500_000, countingIfs(400)},
	{"40 wrapping ifs", 500_000, wrappingIfs},
	{"40 positive parts", 100_000, positiveParts},
	{"maximum of 40", 200_000, maximum},
	{"30 distinct", 500_000, distinct},
	{"multisets", 500_000, multisets},
	{"pigeons", 2_000_000, pigeons},
	{"size_t step", 1_000, sizeStep},
	{"carry 32", 2_000, carryCheck(32)},
	{"carry 64", 10_000, carryCheck(64)},
	{"both orders 32", 10_000, sumInBothOrders(32)},
	{"both orders 64", 30_000, sumInBothOrders(64)},
	{"bytes 32", 10_000, bytesOfWord(32)},
	{"bytes 64", 30_000, bytesOfWord(64)},
	{"bit count", 500_000, bitCount},
	{"stays even 32", 5_000, staysEven(32)},
	{"stays even 64", 5_000, staysEven(64)},
	{"12 ordered keys", 20_000, orderedKeys},
	{"bubble sort of 6", 300_000, bubbleSort(6)},
	{"advisories", 50_000, advisories},
	{"40 mixed ifs", 100_000, mixedIfs},
	{"40 twin counters", 50_000, twinCounters},
	{"40 clamped", 100_000, clampedSum},
	{"permuted counts", 8_000_000, permutedCounts},
	{"20 stores", 50_000, storesThenLoad},
}

func TestGoals(t *testing.T) {
	for _, goal := range goals {
		t.Run(goal.name, func(t *testing.T) {
			for slack, want := range []ground.Status{ground.Unsat, ground.Sat} {
				b := ground.NewBuilder()
				if got := builtin.Check(t.Context(), b, goal.budget, goal.build(b, b.Const(int64(slack)))...); got.Status != want {
					t.Errorf("with slack %d: %v, want %v", slack, got.Status, want)
				}
			}
		})
	}
}

// BenchmarkGoals includes the building of the formulas.
func BenchmarkGoals(bench *testing.B) {
	for _, goal := range goals {
		for slack, want := range []ground.Status{ground.Unsat, ground.Sat} {
			bench.Run(goal.name+"/"+want.String(), func(bench *testing.B) {
				b := ground.NewBuilder()
				for bench.Loop() {
					b.Reset()
					builtin.Check(bench.Context(), b, 100*goal.budget, goal.build(b, b.Const(int64(slack)))...)
				}
			})
		}
	}
}

func TestStopsAtBudgetOrCancellation(t *testing.T) {
	b := ground.NewBuilder()
	hard := pigeonsInHoles(b, 12, b.Const(11))
	if got := builtin.Check(t.Context(), b, 10_000, hard...); got.Status != ground.Unknown || got.Reason != ground.Budget {
		t.Errorf("with a small budget: %+v", got)
	}
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	if got := builtin.Check(ended, b, 1<<30, hard...); got.Status != ground.Unknown || got.Reason != ground.Timeout {
		t.Errorf("when cancelled: %+v", got)
	}
}

func TestRepeatedSquaringEnds(t *testing.T) {
	b := ground.NewBuilder()
	base := b.NewInt()
	power := base
	for range 60 {
		power = b.Mul(power, power)
	}
	if got := builtin.Check(t.Context(), b, 100_000, b.Lt(b.Const(1), base), b.Eq(power, ground.Zero)); got.Status == ground.Sat {
		t.Error("a power of a number above 1 is 0")
	}
}

func TestModelsAreSmallAndRepeat(t *testing.T) {
	for range 3 {
		b := ground.NewBuilder()
		count, pointer := b.NewInt(), b.NewInt()
		answer := builtin.Check(t.Context(), b, budget, between(b, -1<<31, count, 1<<31), b.Lt(b.Const(2), count), b.Eq(pointer, ground.Zero).Not())
		if got := answer.Model.Int(count).String() + " " + answer.Model.Int(pointer).String(); got != "3 1" {
			t.Errorf("the model is %s, want 3 1", got)
		}
		builtin.Check(t.Context(), b, budget, multisets(b, ground.Zero)...)
	}
}

func between(b *ground.Builder, low int64, value ground.Int, high int64) ground.Bool {
	return b.And(b.Le(b.Const(low), value), b.Le(value, b.Const(high)))
}

func newInts(b *ground.Builder, count int) []ground.Int {
	values := make([]ground.Int, count)
	for i := range values {
		values[i] = b.NewInt()
	}
	return values
}

func loopStep(b *ground.Builder, slack ground.Int) []ground.Bool {
	index, count, sum, one := b.NewInt(), b.NewInt(), b.NewInt(), b.Const(1)
	next := b.Add(index, one)
	return []ground.Bool{
		between(b, 0, count, 1<<31-1), b.Le(ground.Zero, index), b.Lt(index, b.Add(count, slack)), b.Eq(sum, b.Add(index, index)),
		b.And(b.Le(ground.Zero, next), b.Le(next, count), b.Eq(b.Add(sum, one, one), b.Add(next, next))).Not(),
	}
}

func congruence(b *ground.Builder, slack ground.Int) []ground.Bool {
	left, right, function, predicate := b.NewInt(), b.NewInt(), b.NewFunction(), b.NewFunction()
	return []ground.Bool{
		b.Le(left, right), b.Le(right, b.Add(left, slack)),
		b.Holds(predicate, b.Apply(function, left)), b.Holds(predicate, b.Apply(function, right)).Not(),
	}
}

func parity(b *ground.Builder, slack ground.Int) []ground.Bool {
	value, first, second := b.NewInt(), b.NewInt(), b.NewInt()
	return []ground.Bool{b.Eq(value, b.Add(first, first, slack)), b.Eq(value, b.Add(second, second, b.Const(1)))}
}

func thinGap(b *ground.Builder, slack ground.Int) []ground.Bool {
	gap, wide := b.NewInt(), b.Const(1<<40)
	return []ground.Bool{
		b.Eq(gap, b.Mul(wide, b.Sub(b.NewInt(), b.NewInt()))), b.Lt(ground.Zero, gap), b.Lt(gap, b.Add(wide, slack)),
	}
}

func wrapAround(b *ground.Builder, slack ground.Int) []ground.Bool {
	left, right, modulus := b.NewInt(), b.NewInt(), b.Const(1<<32)
	back := b.Mod(b.Sub(b.Mod(b.Add(left, right), modulus), right), modulus)
	return []ground.Bool{b.Le(ground.Zero, left), b.Lt(left, b.Add(modulus, slack)), b.Eq(back, left).Not()}
}

func truncation(b *ground.Builder, slack ground.Int) []ground.Bool {
	low, high := b.NewInt(), b.NewInt()
	middle := b.Add(low, b.Quo(b.Sub(high, low), b.Const(2)))
	return []ground.Bool{b.Lt(low, b.Add(high, slack)), b.And(b.Le(low, middle), b.Lt(middle, high)).Not()}
}

func square(b *ground.Builder, slack ground.Int) []ground.Bool {
	root := b.NewInt()
	return []ground.Bool{b.Lt(b.Const(6), root), b.Lt(b.Mul(root, root), b.Add(b.Const(49), slack))}
}

func remainderByVariable(b *ground.Builder, slack ground.Int) []ground.Bool {
	index, capacity := b.NewInt(), b.NewInt()
	return []ground.Bool{b.Lt(b.Const(2), capacity), b.Le(capacity, b.Add(b.Rem(index, capacity), slack))}
}

func countingIfs(count int) build {
	return func(b *ground.Builder, slack ground.Int) []ground.Bool {
		start := b.NewInt()
		sum := start
		for range count {
			sum = b.Ite(b.Lt(ground.Zero, b.NewInt()), b.Add(sum, b.Const(1)), sum)
		}
		return []ground.Bool{between(b, 0, start, 5), between(b, 0, b.Add(sum, slack), int64(count)+5).Not()}
	}
}

func wrappingIfs(b *ground.Builder, slack ground.Int) []ground.Bool {
	sum := ground.Zero
	for range 40 {
		sum = b.Ite(b.NewBool(), b.Mod(b.Add(sum, b.Const(1)), b.Const(1<<32)), sum)
	}
	return []ground.Bool{between(b, 0, b.Add(sum, slack), 40).Not()}
}

func positiveParts(b *ground.Builder, slack ground.Int) []ground.Bool {
	sum := ground.Zero
	for _, value := range newInts(b, 40) {
		sum = b.Ite(b.Lt(b.Const(5), value), b.Add(sum, value), sum)
	}
	return []ground.Bool{b.Lt(sum, slack)}
}

func maximum(b *ground.Builder, slack ground.Int) []ground.Bool {
	values := newInts(b, 40)
	greatest := values[0]
	for _, value := range values {
		greatest = b.Ite(b.Lt(greatest, value), value, greatest)
	}
	return []ground.Bool{b.Lt(greatest, b.Add(values[1], slack))}
}

func allDistinct(b *ground.Builder, values []ground.Int) (formulas []ground.Bool) {
	for i, value := range values {
		for _, earlier := range values[:i] {
			formulas = append(formulas, b.Eq(value, earlier).Not())
		}
	}
	return formulas
}

func distinct(b *ground.Builder, slack ground.Int) []ground.Bool {
	values, alias := newInts(b, 30), b.NewInt()
	return append(allDistinct(b, values), b.Eq(values[3], alias), b.Eq(values[17], b.Add(alias, slack)))
}

// multisets has a pivot between two parts, each of them split in two again, and
// denies that the first piece is below the last.
func multisets(b *ground.Builder, slack ground.Int) (formulas []ground.Bool) {
	const sets = 6
	least, greatest, sizes, pivot := newInts(b, sets), newInts(b, sets), newInts(b, sets), b.NewInt()
	counts := make([]ground.Function, sets)
	for i := range counts {
		counts[i] = b.NewFunction()
	}
	has := func(set int, element ground.Int) ground.Bool { return b.Lt(ground.Zero, b.Apply(counts[set], element)) }
	filled := func(set int) ground.Bool { return b.Lt(ground.Zero, sizes[set]) }
	for _, element := range slices.Concat(least, greatest, []ground.Int{pivot}) {
		for set, count := range counts {
			formulas = append(formulas, b.Le(ground.Zero, b.Apply(count, element)), b.Le(b.Apply(count, element), sizes[set]),
				b.Implies(has(set, element), b.And(b.Le(least[set], element), b.Le(element, greatest[set]))))
		}
		for whole := 0; whole < sets; whole += 3 {
			formulas = append(formulas, b.Eq(b.Apply(counts[whole], element), b.Add(b.Apply(counts[whole+1], element), b.Apply(counts[whole+2], element))))
		}
	}
	for set := range sets {
		formulas = append(formulas, b.Implies(filled(set), b.And(has(set, least[set]), has(set, greatest[set]))))
	}
	return append(formulas,
		b.Implies(filled(0), b.Le(greatest[0], pivot)), b.Implies(filled(3), b.Le(pivot, b.Add(least[3], slack))),
		filled(1), filled(5), b.Lt(least[5], greatest[1]))
}

func pigeons(b *ground.Builder, slack ground.Int) []ground.Bool {
	return pigeonsInHoles(b, 5, b.Add(b.Const(4), slack))
}

func pigeonsInHoles(b *ground.Builder, count int, holes ground.Int) []ground.Bool {
	places := newInts(b, count)
	formulas := allDistinct(b, places)
	for _, place := range places {
		formulas = append(formulas, b.Le(ground.Zero, place), b.Lt(place, holes))
	}
	return formulas
}
