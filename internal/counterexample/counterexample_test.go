package counterexample_test

import (
	"fmt"
	"slices"
	"testing"

	"floyd/internal/counterexample"
	"floyd/internal/diag"
	"floyd/internal/verify/verifytest"
)

// confirm looks for a run that hits the one error of a proof.
func confirm(t *testing.T, text string, withWitness bool) *diag.Finding {
	t.Helper()
	program, setup := verifytest.Lower(t, text), verifytest.Proof(t)
	result := program.Verify(t, setup).Result()
	if len(result.Findings) != 1 {
		t.Fatalf("%s\ngives %+v", text, result.Findings)
	}
	suspect := counterexample.Suspect{Code: result.Findings[0].Code, Site: result.Findings[0].Site}
	if withWitness {
		_, suspect.Witness = counterexample.Describe(result.Origin, result.Findings[0].Example)
	}
	return counterexample.Confirm(t.Context(), program.Task(), []counterexample.Suspect{suspect}, setup.Options, true, verifytest.Pool(t).LimitedProver())[0].Met
}

func TestRealBugIsConfirmedWithItsInputs(t *testing.T) {
	for text, want := range map[string]string{
		"int f(int x) { return 1 / (x - 41); }":                                               "the divisor is 0 [{x 41}] []",
		"void f(void) { if (__VERIFIER_nondet_int() == 9) assert(0); }":                       "the assertion fails [] [9]",
		"int a[4]; int main(void) { int i = __VERIFIER_nondet_int(); if (i == 4) a[i] = 1; }": "the index 4 is outside 0 to 3 [] [4]",
		"void f(int *p)\n//@ rule <heap>... p |-> v ...</heap>\n{ assert(*p != 5); }":         "the assertion fails [{p &5} {v 5}] []",
	} {
		for _, withWitness := range []bool{true, false} {
			met := confirm(t, text, withWitness)
			if met == nil || !met.Counterexample.Confirmed {
				t.Errorf("%s\nis not confirmed", text)
			} else if found := fmt.Sprint(met.Message, " ", met.Counterexample.Values, met.Counterexample.Nondet); found != want {
				t.Errorf("%s\ngives %s, want %s", text, found, want)
			}
		}
	}
}

func TestFailedProofOfRightCodeIsNotConfirmed(t *testing.T) {
	for name, text := range map[string]string{
		"a weak contract":   "int g(int x)\n//@ requires x > 0\n{ return x; }\nvoid f(void) { assert(g(1) == 1); }",
		"a weak invariant":  "void f(void) { int i = 0;\n//@ inv i >= 0\nwhile (i < 3) i++; assert(i == 3); }",
		"a wrong invariant": "void f(void) { int i = 0;\n//@ inv i <= 1\nwhile (i < 3) i++; }",
		"volatile memory":   "volatile int v; int main(void) { assert(v == 0); }",
	} {
		if met := confirm(t, text, true); met != nil && met.Counterexample.Confirmed {
			t.Errorf("%s is confirmed: %s", name, met.Message)
		}
	}
}

func TestTraceTellsEachStepUpToTheError(t *testing.T) {
	met := confirm(t, "void g(int *p) { free(p); } void f(void) { int *p = malloc(4); *p = 1; if (*p) g(p); *p = 2; }", true)
	var told []string
	for _, step := range met.Steps {
		told = append(told, step.Message)
	}
	for _, want := range []string{"`f` starts", "`*p` becomes 1", "`*p` is true", "`g` is called", met.Message} {
		at := slices.Index(told, want)
		if at < 0 {
			t.Fatalf("%q does not follow in %q", want, told)
		}
		told = told[at+1:]
	}
	if last := met.Steps[len(met.Steps)-1]; len(told) > 0 || len(last.Objects) != 1 || !last.Objects[0].Freed {
		t.Errorf("the last step is %+v", last)
	}
}

func TestLongTraceKeepsItsStartAndItsEnd(t *testing.T) {
	met := confirm(t, "int main(void) { for (int i = 0; i < 2000; i++) {} assert(0); }", true)
	hasGap := slices.ContainsFunc(met.Steps, func(step diag.Step) bool { return step.Skipped > 0 })
	if len(met.Steps) != diag.MaxSteps || !hasGap || met.Steps[0].Message != "`main` starts" || met.Steps[diag.MaxSteps-1].Message != met.Message {
		t.Errorf("it keeps %d steps", len(met.Steps))
	}
}
