package exec_test

import (
	"context"
	"testing"

	"floyd/internal/diag"
	"floyd/internal/exec"
	"floyd/internal/ir"
	"floyd/internal/verify/verifytest"
)

const counting = `int f(int n)
//@ requires n >= 0
//@ ensures result = n
{
	int i = 0;
	//@ inv 0 <= i /\ i <= n
	while (i < n) i++;
	return i;
}`

const calling = `int twice(int x)
//@ requires x > 0
//@ ensures result = x + x
{ return 2 * x; }
int main(void) { assert(twice(3) == 6); return 0; }`

const owning = `void f(int *p)
//@ rule <heap>... p |-> (a => a + 1) ...</heap>
{ int *q = malloc(sizeof *q); *q = *p; *p = *q + 1; free(q); }`

func twin(text, old, edited string, code diag.Code) verifytest.Twin {
	return verifytest.Twin{Text: text, Old: old, New: edited, Code: code}
}

func TestEachRuleRejectsAWrongProgram(t *testing.T) {
	for name, each := range map[string]verifytest.Twin{
		"postcondition":       twin(counting, "return i", "return i + 1", diag.Postcondition),
		"invariant on entry":  twin(counting, "i = 0", "i = -1", diag.InvariantEntry),
		"invariant preserved": twin(counting, "i++", "i += 2", diag.InvariantPreserved),
		"unrolling":           twin(counting, "//@ inv", "//", diag.Bound),
		"precondition":        twin(calling, "twice(3) == 6", "twice(0) == 0", diag.Precondition),
		"contract's result":   twin(calling, "== 6", "== 7", diag.Assertion),
		"heap":                twin(owning, "*q + 1", "*q", diag.Postcondition),
		"leak":                twin(owning, "free(q);", "", diag.Leak),
		"annotation":          twin("void f(int x) { int y = x + 1;\n//@ assert y > x\n}", "+", "-", diag.Assertion),
		"vacuous assumption":  twin("void f(int x) {\n//@ assume x > 0\n}", "x > 0", `x > 0 /\ x < 0`, diag.Vacuous),
		"join":                twin("void f(int x) { int y; if (x < 0) y = -x; else y = x; assert(y >= 0); }", "-x", "x", diag.Assertion),
		"recursion":           twin("int g(int n) { return n > 0 ? g(n - 1) : 0; } void f(int x) { g(30); }", "30", "x", diag.Bound),
		"missing return":      twin("int g(int n) { if (n) return 1; } void f(void) { int y = g(1); }", "g(1)", "g(0)", diag.MissingReturn),
		"end of a scope":      twin("void f(void) { int x, *p = &x; { int y; p = &x; } *p = 1; }", "y; p = &x", "y; p = &y", diag.InvalidDereference),
		"undefined function":  twin("void g(void); void f(int x) { if (0) g(); }", "(0)", "(x)", diag.UndefinedFunction),
		"order of operands":   twin("int n; int next(void) { return ++n; } int main(void) { assert(next() + next() == 3); }", "+ next() == 3", "- next() == -1", diag.Assertion),
		"claim of purity":     twin("int n; __attribute__((pure)) int g(void) { return n; } int main(void) { g(); }", "return n", "return n++", diag.Unsupported),
	} {
		t.Run(name, func(t *testing.T) { each.Check(t, exec.Options{Unroll: 8}) })
	}
}

func TestEndedContextProvesNothing(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	m := exec.New(ctx, verifytest.Lower(t, counting).Task(), verifytest.Proof(t))
	if m.Verify(); verifytest.Codes(m) != string(diag.Timeout) || len(m.Result().Reached) > 0 {
		t.Errorf("the result is %+v", m.Result())
	}
}

func TestMachineStopsAtTheWorkThatItIsAllowed(t *testing.T) {
	m := exec.New(t.Context(), verifytest.Lower(t, "int main(void) { for (unsigned n = 0;; n++) {} }").Task(), verifytest.Proof(t))
	m.Allow(100)
	m.Allow(1000)
	if m.Verify(); !m.IsExhausted() || !m.IsCutShort() || m.Work() != 101 {
		t.Errorf("it has run %d blocks", m.Work())
	}
}

func TestTwoOverlaysOnOneBodyKeepTheirOwnLoops(t *testing.T) {
	const text = `int plain(int n);
	int annotated(int n) {
		int i = 0;
		//@ inv 0 <= i
		while (i < n) i++;
		return i;
	}`
	for body, want := range map[string]string{
		"assert(plain(3) == 3); assert(annotated(3) >= 3);": "",
		"assert(annotated(3) >= 3); assert(plain(3) == 3);": "",
		"assert(plain(3) == 3); assert(annotated(3) == 3);": "assertion",
	} {
		program := verifytest.Lower(t, text+"int main(void) {"+body+"}")
		program.Functions["plain"] = program.Functions["annotated"].With(ir.Overlay{})
		m := program.Verify(t, verifytest.Proof(t))
		if found := verifytest.Codes(m); found != want || len(m.Result().Reached) != 1 {
			t.Errorf("%s gives %q and reaches %d loops, want %q and 1", body, found, len(m.Result().Reached), want)
		}
	}
}
