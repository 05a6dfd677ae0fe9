package rope

import (
	"math/bits"
	"math/rand/v2"
	"slices"
	"testing"
)

// A text is a measure that shows the order of its parts.
type text string

func (t text) Plus(other text) text { return t + other }

func ropeOf(letters []byte) *Rope[byte, text] {
	var leaves []*Rope[byte, text]
	for _, letter := range letters {
		leaves = append(leaves, Leaf(letter, text(letter)))
	}
	return Of(leaves)
}

func (r *Rope[T, M]) height() int {
	if r == nil || r.left == nil {
		return 0
	}
	return 1 + max(r.left.height(), r.right.height())
}

func TestARopeActsAsASlice(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	var model []byte
	var current *Rope[byte, text]
	for range 600 {
		from := random.IntN(len(model) + 1)
		to, inserted := min(from+random.IntN(3), len(model)), make([]byte, random.IntN(4))
		for i := range inserted {
			inserted[i] = byte('a' + random.IntN(26))
		}
		old, oldText := current, text(model)
		current, model = current.Splice(from, to, ropeOf(inserted)), slices.Replace(model, from, to, inserted...)
		if current.Total() != text(model) || current.Len() != len(model) || old.Total() != oldText {
			t.Fatalf("got %q, want %q", current.Total(), model)
		}
		index := random.IntN(len(model) + 1)
		want := Entry[byte, text]{append(model, 0)[index], index, text(model[:index])}
		if found := current.Search(func(total text) bool { return len(total) > index }); found != want || current.At(index) != want {
			t.Fatalf("found %v and %v, want %v", found, current.At(index), want)
		}
		for entry := range current.From(index) {
			if entry != (Entry[byte, text]{model[index], index, text(model[:index])}) {
				t.Fatalf("got %v at %d", entry, index)
			}
			index++
		}
		if index != len(model) {
			t.Fatalf("the entries end at %d of %d", index, len(model))
		}
	}
}

func TestGrowthAtOneEndKeepsTheBalance(t *testing.T) {
	var current *Rope[byte, text]
	for range 2000 {
		current = current.Splice(0, 0, ropeOf([]byte("a")))
	}
	if current.height() > 3*bits.Len(2000) {
		t.Errorf("the height is %d", current.height())
	}
}
