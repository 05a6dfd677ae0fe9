package operator_test

import (
	"math"
	"testing"

	"floyd/internal/ctype"
	"floyd/internal/floating"
	"floyd/internal/floating/formula"
	"floyd/internal/spec/operator"
	"floyd/internal/term"
)

func double(value float64) *term.Term { return formula.Of(floating.FromFloat64(ctype.Float64, value)) }

func TestFunctionsAndClassesAgreeWithGo(t *testing.T) {
	functions := map[string]func(float64) float64{
		"fabs": math.Abs, "floor": math.Floor, "ceil": math.Ceil, "trunc": math.Trunc, "round": math.Round, "__builtin_sqrt": math.Sqrt,
	}
	for _, x := range []float64{0, math.Copysign(0, -1), 2.5, -2.5, 1e300, math.Inf(1), math.Inf(-1), math.NaN()} {
		for name, reference := range functions {
			function, _ := operator.Lookup(name, ctype.DefaultTarget())
			if got, want := function.Apply([]*term.Term{double(x)}), reference(x); !math.IsNaN(want) && !term.Same(got, double(want)) {
				t.Errorf("%s(%v) has the bits %s, want %v", name, x, got, want)
			}
		}
		for name, want := range map[string]bool{"isnan": math.IsNaN(x), "isinf": math.IsInf(x, 0), "isfinite": !math.IsNaN(x - x), "signbit": math.Signbit(x)} {
			if got := operator.Class(name)(ctype.Float64, double(x)); got != term.Bool(want) {
				t.Errorf("%s(%v) is %s", name, x, got)
			}
		}
	}
}

func TestWidthHoldsTheResultAtTheCorners(t *testing.T) {
	const left, right = 5, 3
	for _, name := range []string{"+", "-", "*", "&", "|", "^"} {
		limit := int64(1) << (operator.WidthAfter(name, left, right) - 1)
		for _, x := range []int64{-1 << (left - 1), 1<<(left-1) - 1} {
			for _, y := range []int64{-1 << (right - 1), 1<<(right-1) - 1} {
				if got, _ := operator.OnIntegers(name, term.Int(x), term.Int(y)).Int64(); got < -limit || got >= limit {
					t.Errorf("%d %s %d is %d, which is too wide", x, name, y, got)
				}
			}
		}
	}
}
