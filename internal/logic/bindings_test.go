package logic

import (
	"testing"

	"floyd/internal/term"
)

func TestBindingsArePersistent(t *testing.T) {
	x, y := term.Var("x", 0, term.IntSort), term.Var("y", 0, term.IntSort)
	both := (&Pattern{Params: []*term.Term{x}, Contents: []*term.Term{y}}).Bind([]*term.Term{term.Int(1), term.Int(2)})
	sum := term.Add(x, y)
	for name, each := range map[string]struct {
		bindings *Bindings
		want     *term.Term
	}{
		"none":            {nil, sum},
		"rebound":         {both.With(x, term.Int(10)), term.Int(12)},
		"opened":          {both.With(x, term.Int(10)).Without(x), term.Add(x, term.Int(2))},
		"mapped":          {both.Map(func(value *term.Term) *term.Term { return term.Add(value, value) }), term.Int(6)},
		"after all of it": {both, term.Int(3)},
	} {
		if got := each.bindings.Apply(sum); !term.Same(got, each.want) {
			t.Errorf("%s: x + y is %v, want %v", name, got, each.want)
		}
	}
	if both.Lookup(term.Var("x", 1, term.IntSort)) != nil {
		t.Error("a variable of a path is taken for the annotation's of the same name")
	}
}
