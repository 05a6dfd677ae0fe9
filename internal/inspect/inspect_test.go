package inspect_test

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"floyd/internal/diag"
	"floyd/internal/inspect"
	"floyd/internal/ir"
	"floyd/internal/verify/verifytest"
)

// inspectAtHere runs a text in which g's call of here() has become a probe.
func inspectAtHere(t *testing.T, text string) inspect.Result {
	text = "void here(void) {}\n" + text
	program, probed := verifytest.Lower(t, text), verifytest.Lower(t, text).Functions["g"]
	for _, block := range probed.Body.Blocks {
		if at := slices.IndexFunc(block.Instructions, func(each ir.Instruction) bool {
			call, isCall := each.(*ir.Call)
			return isCall && call.Callee.Name == "here"
		}); at >= 0 {
			block.Instructions[at] = &ir.Probe{Site: diag.Site{Token: math.MaxInt32}}
		}
	}
	setup := verifytest.Proof(t)
	return inspect.Run(t.Context(), program.Task(), program.Functions["g"], probed, setup.Options, setup.Prover)
}

func TestProbeShowsTheFeasiblePaths(t *testing.T) {
	found := inspectAtHere(t, "void g(int x) { int y = 3, z; if (x > 0) here(); } void f(int a) { g(a); if (a < -5) g(a); }")
	if len(found.Paths) != 1 || !found.Complete {
		t.Fatalf("it finds %+v", found)
	}
	if path := found.Paths[0]; fmt.Sprint(path.Variables) != "[{x a} {y 3} {z _}]" || len(path.Facts) != 1 {
		t.Errorf("the path is %+v", path)
	}
}

func TestFloatsAreShownAsNumbers(t *testing.T) {
	found := inspectAtHere(t, "void g(int n) { double x = -0.5, y = n * x; here(); } void f(int a) { g(a); }")
	if len(found.Paths) != 1 || fmt.Sprint(found.Paths[0].Variables) != "[{n a} {x -0.5} {y (double)a * -0.5}]" {
		t.Errorf("it finds %+v", found)
	}
}

func TestInspectionSaysWhenThereMayBeMorePaths(t *testing.T) {
	for _, each := range []struct {
		body     string
		paths    int
		complete bool
	}{
		{"for (int i = 0; i < 4; i++) here();", 4, true},
		{"for (;;) here();", 4, false},
		{"here(); while (x) x--;", 1, false},
		{"assert(0); here();", 0, true},
	} {
		found := inspectAtHere(t, "void g(int x) {"+each.body+"} void f(int a) { g(a); }")
		if len(found.Paths) != each.paths || found.Complete != each.complete {
			t.Errorf("%s gives %d paths, and complete is %t", each.body, len(found.Paths), found.Complete)
		}
	}
}
