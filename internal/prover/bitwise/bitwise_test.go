package bitwise

import (
	"slices"
	"testing"

	"floyd/internal/term"
	"floyd/internal/term/termtest"
)

func TestEveryFormulaHolds(t *testing.T) {
	generator := termtest.NewGenerator(1, termtest.Bits|termtest.Huge, termtest.NewFunctions())
	seen := map[term.Op]bool{}
	for i := range 1500 {
		evaluator := term.NewEvaluator(generator.World().Lookup)
		term.Walk(generator.Expression(term.IntSort, 1+i%3).Term, func(sub *term.Term) bool {
			if !sub.Op().IsBitwise() {
				return true
			}
			seen[sub.Op()] = true
			for _, formula := range slices.Concat(Bounds(sub), Definition(sub)) {
				if !evaluator.Value(formula).IsTrue() {
					t.Fatalf("of %v it says %v, which is false", sub, formula)
				}
			}
			return true
		})
	}
	if want := int(term.OpLookup-term.OpBitAnd) + 1; len(seen) != want {
		t.Errorf("only %d operators of %d were tried", len(seen), want)
	}
}
