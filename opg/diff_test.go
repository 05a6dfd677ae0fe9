package opg_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"floyd/opg"
)

func itself[T any](token T) T { return token }

// checkDiff checks that the changes lead from one sequence to the other, and returns how many tokens they hold.
func checkDiff[T comparable](t *testing.T, before, after []T) (size int) {
	t.Helper()
	var rebuilt []T
	done := 0
	changes := opg.Diff(before, after, itself)
	for _, c := range changes {
		if rebuilt = append(rebuilt, before[done:c.OldFrom]...); len(rebuilt) != c.NewFrom {
			t.Fatalf("%v do not add up", changes)
		}
		rebuilt, done = append(rebuilt, after[c.NewFrom:c.NewTo]...), c.OldTo
		size += c.OldTo - c.OldFrom + c.NewTo - c.NewFrom
	}
	if !slices.Equal(append(rebuilt, before[done:]...), after) {
		t.Fatalf("%v do not lead from %v to %v", changes, before, after)
	}
	return size
}

// distance counts the fewest removals and insertions by the textbook table.
func distance(before, after []byte) int {
	common := make([]int, len(after)+1)
	for _, a := range before {
		above := slices.Clone(common)
		for j, b := range after {
			if common[j+1] = max(common[j], above[j+1]); a == b {
				common[j+1] = above[j] + 1
			}
		}
	}
	return len(before) + len(after) - 2*common[len(after)]
}

func randomTokens(random *rand.Rand, length, kinds int) []byte {
	tokens := make([]byte, length)
	for i := range tokens {
		tokens[i] = byte(random.IntN(kinds))
	}
	return tokens
}

func TestSmallDifferencesAreShortest(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 0))
	for range 5000 {
		before, after := randomTokens(random, random.IntN(20), 3), randomTokens(random, random.IntN(20), 3)
		if got, want := checkDiff(t, before, after), distance(before, after); got != want {
			t.Fatalf("%v to %v takes %d edits, not %d", before, after, want, got)
		}
	}
}

func TestLargeDistantEditsStayApart(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 0))
	before := randomTokens(random, 30_000, 12)
	after := slices.Concat(before[:100], randomTokens(random, 2000, 12), before[100:9000], before[10_000:29_000], []byte{99}, before[29_001:])
	if size := checkDiff(t, before, after); size != 2000+1000+2 {
		t.Errorf("the changes hold %d tokens", size)
	}
	// Nothing anchors these, and nothing is kept of those.
	checkDiff(t, slices.Repeat([]byte{0, 0, 1}, 2000), slices.Repeat([]byte{0, 1, 1}, 2000))
	checkDiff(t, before[:3000], before[3000:6000])
}

func TestDiffGoesByTheKey(t *testing.T) {
	type token struct {
		text string
		line int
	}
	before, after := []token{{"a", 1}, {"+", 1}, {"b", 1}}, []token{{"a", 2}, {"+", 2}, {"c", 2}}
	got := opg.Diff(before, after, func(each token) string { return each.text })
	if want := []opg.Change{{OldFrom: 2, OldTo: 3, NewFrom: 2, NewTo: 3}}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}
