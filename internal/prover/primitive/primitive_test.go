package primitive_test

import (
	"fmt"
	"testing"

	"floyd/internal/ctype"
	"floyd/internal/floating/formula"
	"floyd/internal/prover/primitive"
	"floyd/internal/term"
)

var x, y = term.Var("x", 0, term.IntSort), term.Var("y", 0, term.IntSort)

func TestLandmarksSurroundEachConstant(t *testing.T) {
	if got := fmt.Sprint(primitive.Landmarks([]*term.Term{term.Le(x, term.Int(7))})); got != "[-8 -7 -6 0 6 7 8]" {
		t.Errorf("the landmarks are %s", got)
	}
}

func TestOnlyOperandsUnderLawsHaveSamples(t *testing.T) {
	sine, _ := formula.InexactNamed("sin")
	lawless, _ := sine.Apply(ctype.Float64, term.Int(0), y)
	formulas := []*term.Term{term.Le(formula.Multiply.Apply(ctype.Float64, x, x), y), term.Le(lawless, y)}
	if variables, samples := primitive.Samples(formulas); len(variables) != 1 || !term.Same(variables[0], x) || len(samples[0]) == 0 {
		t.Errorf("%v have the samples %v", variables, samples)
	}
	if primitive.HasLawless(formulas[:1]) || !primitive.HasLawless(formulas) {
		t.Error("only the sine lacks laws")
	}
}
