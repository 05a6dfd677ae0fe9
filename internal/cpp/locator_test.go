package cpp

import (
	"math/rand/v2"
	"strings"
	"testing"
)

func TestALocatorGivesTheSameInAnyOrder(t *testing.T) {
	unit := PreprocessText("a.c", strings.Repeat("#undef M\n#define M 1\n"+strings.Repeat("int a = M;\n", 200), 3))
	near, random := Locator{Unit: unit}, rand.New(rand.NewPCG(1, 2))
	for i := range unit.Len() {
		for _, index := range []int{i, i + 1, i - 1, random.IntN(unit.Len())} {
			if got, want := near.Locate(index, 0), unit.Locate(index, 0); got != want {
				t.Fatalf("token %d is at %v, want %v", index, got, want)
			}
		}
	}
}
