package opg_test

import (
	"slices"
	"strings"
	"testing"

	"floyd/opg"
)

type comparedByMethod []int

func (a comparedByMethod) Equal(b comparedByMethod) bool { return slices.Equal(a, b) }

// neverAsked is comparable, so its method, which calls all values equal, must not count.
type neverAsked struct{ value int }

func (neverAsked) Equal(neverAsked) bool { return true }

// checkAttribute evaluates an expression with its values wrapped as V, and edits a factor of zero.
func checkAttribute[V any](t *testing.T, wrap func(int) V, unwrap func(V) int, wantComputed int) {
	t.Helper()
	computed := 0
	parse := func(old *opg.Node[V], first int) *opg.Node[V] {
		numbers := append([]int{first, 0, 3, 0, 0}, slices.Repeat([]int{0, 1}, 10)...)
		input, _ := lex("n * n * n" + strings.Repeat(" + n", 10))
		changes := []opg.Change{{OldTo: 1, NewTo: 1}}
		if old == nil {
			changes = []opg.Change{{NewTo: len(input)}}
		}
		computed = 0
		tree, _, err := opg.Reparse(arithmetic(t), old, input, changes, func(node *opg.Node[V], start int) V {
			computed++
			_, left := node.Part(0)
			offset, right := node.Part(2)
			switch node.Production() {
			case longSum, shortSum:
				return wrap(unwrap(left.Value()) + unwrap(right.Value()))
			case product:
				return wrap(unwrap(left.Value()) * numbers[start+offset])
			}
			return wrap(numbers[start])
		})
		if err != nil {
			t.Fatal(err)
		}
		return tree
	}
	if got := unwrap(parse(parse(nil, 2), 7).Value()); got != 10 || computed != wantComputed {
		t.Errorf("%T: got %d by computing %d attributes, want 10 by %d", wrap(0), got, computed, wantComputed)
	}
}

func TestAttributesOfAnyType(t *testing.T) {
	const untilUnchanged, toTheRoot = 3, 13
	checkAttribute(t, func(n int) []int { return []int{n} }, func(v []int) int { return v[0] }, toTheRoot)
	checkAttribute(t, func(n int) map[int]int { return map[int]int{0: n} }, func(v map[int]int) int { return v[0] }, toTheRoot)
	checkAttribute(t, func(n int) func() int { return func() int { return n } }, func(v func() int) int { return v() }, toTheRoot)
	checkAttribute(t, func(n int) any { return []int{n} }, func(v any) int { return v.([]int)[0] }, toTheRoot)
	checkAttribute(t, func(n int) any { return n }, func(v any) int { return v.(int) }, untilUnchanged)
	checkAttribute(t, func(n int) comparedByMethod { return []int{n} }, func(v comparedByMethod) int { return v[0] }, untilUnchanged)
	checkAttribute(t, func(n int) neverAsked { return neverAsked{n} }, func(v neverAsked) int { return v.value }, untilUnchanged)
}
