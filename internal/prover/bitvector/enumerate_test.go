package bitvector

import (
	"testing"

	"floyd/internal/prover/ground"
)

func TestAnEnumerationTriesEveryValue(t *testing.T) {
	const width = 9
	for value := range 1 << width {
		c := newCircuit()
		inputs := generate(width, func(int) wire { return c.input() })
		isValue := c.equal(inputs, generate(width, func(i int) wire { return wire(value >> i & 1) }))
		e := newEnumeration(c)
		if e.solve(t.Context(), isValue) != ground.Sat || e.isHigh(inputs[width-1]) != (value >= 1<<(width-1)) {
			t.Fatalf("%d was not found", value)
		}
	}
}

// A search does not prove that products associate within this budget.
func TestFewInputsAreDecidedHoweverTheyAreMixed(t *testing.T) {
	var b Builder
	x, y := b.Resize(b.Variable(8), 32, true), b.Resize(b.Variable(8), 32, true)
	z := b.Apply(Choose, b.Sign(x), b.Apply(Xor, x, y), y)
	first, second := b.Apply(Multiply, b.Apply(Multiply, x, y), z), b.Apply(Multiply, x, b.Apply(Multiply, y, z))
	if answer := Check(t.Context(), &b, 20_000_000, b.Apply(Less, first, second)); answer.Status != ground.Unsat {
		t.Errorf("got %+v", answer)
	}
	answer := Check(t.Context(), &b, 20_000_000, b.Apply(Equal, first, b.Small(101*103*103, 32)), b.Apply(Equal, second, first))
	if answer.Status != ground.Sat || answer.Values[0].Int64() != 101 {
		t.Errorf("got %+v", answer)
	}
}
