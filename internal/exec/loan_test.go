package exec_test

import (
	"testing"

	"floyd/internal/config"
	"floyd/internal/exec"
	"floyd/internal/verify/verifytest"
)

type ignoringLoans struct{ exec.Findings }

func (ignoringLoans) Lend(*exec.Machine, *config.Path, exec.Lent) {}

// The search for a counterexample has a budget of the prover's work, and no use for loans.
func TestLoanCostsNothingUnlessTheReporterWantsIt(t *testing.T) {
	program := verifytest.Lower(t, `void look(const char *s, int *a, int n)
	//@ rule <heap>... array(s, 1)(S), array(a, n)(A) ...</heap>
	;
	void f(int *a, int n, int i)
	//@ rule <heap>... array(a, n)(A) ...</heap> requires 0 <= i /\ i < n
	{ look("a", a + i, n - i); }`)
	proof, other := verifytest.Proof(t), verifytest.Proof(t)
	other.Policy.Reporter = ignoringLoans{}
	if found := program.Verify(t, proof).Result().Findings; len(found) != 1 || found[0].Loan == nil {
		t.Errorf("a proof gives %+v, want one loan", found)
	}
	if found := program.Verify(t, other).Result().Findings; len(found) != 0 {
		t.Errorf("without loans there are %+v", found)
	}
	if with, without := proof.Prover.Work(), other.Prover.Work(); without >= with {
		t.Errorf("the prover's work is %d with loans, and %d without", with, without)
	}
}
