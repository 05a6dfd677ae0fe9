package verify_test

import (
	"fmt"
	"testing"

	"floyd/internal/diag"
	"floyd/internal/exec"
	"floyd/internal/logic"
	"floyd/internal/term"
	"floyd/internal/verify"
	"floyd/internal/verify/verifytest"
)

func run(t *testing.T, task verify.Task) []verify.Finding {
	return verify.Run(t.Context(), task, exec.Options{Unroll: 8}, verifytest.Pool(t).Prover(nil)).Findings
}

func TestFailureComesWithItsInputs(t *testing.T) {
	found := run(t, verify.Task{Task: verifytest.Lower(t, "void f(int x) { assert(x != 12); }").Task()})
	if len(found) != 1 || found[0].Witness == nil || fmt.Sprint(found[0].Counterexample.Values) != "[{x 12}]" || found[0].Counterexample.Confirmed {
		t.Errorf("it finds %+v", found)
	}
}

func TestLemmaIsProvedOrRefuted(t *testing.T) {
	x := term.Var("x", 0, term.IntSort)
	lemmaOf := func(statement *term.Term) verify.Task {
		return verify.Task{Lemma: &logic.Lemma{Statement: &term.Lemma{Name: "l", Params: []*term.Term{x}, Statement: statement}}}
	}
	if found := run(t, lemmaOf(term.Or(term.Le(x, term.Int(3)), term.Ge(x, term.Int(2))))); len(found) > 0 {
		t.Errorf("a true lemma gives %+v", found)
	}
	if found := run(t, lemmaOf(term.Ne(x, term.Int(3)))); len(found) != 1 || found[0].Code != diag.Lemma || fmt.Sprint(found[0].Counterexample.Values) != "[{x 3}]" {
		t.Errorf("a false lemma gives %+v", found)
	}
}

func TestLoanStandsOnlyIfTheCalleeMayWrite(t *testing.T) {
	const text = "void set(int *q) { *q = *q; }\nint g(int *p)\n//@ rule <heap>... p |-> v ...</heap>\n{ int own = 0; %s return *p; }\n" +
		"const int k = 1; int main(void) { g((int *)&k); }"
	for body, want := range map[string]bool{"": false, "own = *p;": false, "*p = *p;": true, "set(p + 0);": true, "int *a[1] = {p}; set(a[0]);": true} {
		task := verifytest.Lower(t, fmt.Sprintf(text, body)).Task()
		found := run(t, verify.Task{Task: task})
		if len(found) != 1 || found[0].Loan == nil {
			t.Fatalf("%q gives %+v", body, found)
		}
		if _, writes := verify.FindBreach(found[0].Loan, task.Program, task.Function, found[0].Site); writes != want {
			t.Errorf("%q: a write is found: %t", body, writes)
		}
	}
}
