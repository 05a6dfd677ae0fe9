package conform_test

import (
	"testing"

	"floyd/internal/exec"
	"floyd/internal/ir"
	"floyd/internal/verify/conform"
	"floyd/internal/verify/verifytest"
)

func TestAnAdapterIsProvedJustIfItsFunctionMeetsTheContract(t *testing.T) {
	program := verifytest.Lower(t, `
		struct pair { int x, y; };
		typedef struct pair (*swap)(struct pair a) /*@ ensures result.x = a.y */;
		typedef int (*nested)(void) /*@ rule <stack> [main] ...</stack> */;
		int calls;
		struct pair by_body(struct pair a) { return (struct pair){a.y, a.x}; }
		struct pair by_contract(struct pair a) /*@ ensures result.x = a.y /\ result.y = 0 */;
		struct pair same(struct pair a) { return a; }
		struct pair demanding(struct pair a) /*@ requires a.x > 0 ensures result.x = a.y */;
		struct pair counting(struct pair a) { calls++; return by_body(a); }
		int main(void) { return 0; }`)
	for function, want := range map[string]string{
		"by_body": "", "by_contract": "", "same": "postcondition", "demanding": "precondition", "counting": "invalid-dereference",
	} {
		adapter, err := conform.Adapter(program, exec.Claim{Function: ir.Ref{Name: function}, Contract: ir.Ref{Name: "*swap"}}, exec.Options{})
		if err != nil {
			t.Fatal(err)
		}
		m := exec.New(t.Context(), exec.Task{Program: program, Function: adapter}, verifytest.Proof(t))
		if m.Verify(); verifytest.Codes(m) != want {
			t.Errorf("%s gives %q, want %q", function, verifytest.Codes(m), want)
		}
	}
	if _, err := conform.Adapter(program, exec.Claim{Function: ir.Ref{Name: "main"}, Contract: ir.Ref{Name: "*nested"}}, exec.Options{}); err == nil {
		t.Error("a contract about the stack is accepted, though the adapter would be on it")
	}
}
