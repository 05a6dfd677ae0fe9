package exec_test

import (
	"testing"

	"floyd/internal/config"
	"floyd/internal/exec"
	"floyd/internal/ir"
	"floyd/internal/term"
	"floyd/internal/verify/verifytest"
)

// manyPaths reaches its one call on 32 paths, which differ in their pointers and so are not joined.
const manyPaths = `int main(void) {
	int x = 0, y = 0, *a = &x, *b = &x, *c = &x, *d = &x, *e = &x;
	if (__VERIFIER_nondet_int()) a = &y;
	if (__VERIFIER_nondet_int()) b = &y;
	if (__VERIFIER_nondet_int()) c = &y;
	if (__VERIFIER_nondet_int()) d = &y;
	if (__VERIFIER_nondet_int()) e = &y;
	g(a, e);
}`

func TestHelpersFindWhatOneGoroutineFinds(t *testing.T) {
	for callee, want := range map[string]string{
		"void g(int *p, int *q) { assert(*p == *q); }": "",
		"void g(int *p, int *q) { assert(p == q); }":   "assertion",
		// What a declaration claims is checked on each goroutine.
		"void g(int *restrict p, int *restrict q) { *p = 1; *q = 2; }":    "unsupported",
		"__attribute__((pure)) int g(int *p, int *q) { return *p = *q; }": "unsupported",
	} {
		program, setup := verifytest.Lower(t, callee+manyPaths), verifytest.Proof(t)
		alone := verifytest.Codes(program.Verify(t, setup))
		setup.Helpers = &exec.Helpers{Count: 1}
		if helped := verifytest.Codes(program.Verify(t, setup)); alone != want || helped != want || len(setup.Helpers.Provers) != 1 {
			t.Errorf("%s gives %q alone and %q with %d helpers", callee, alone, helped, len(setup.Helpers.Provers))
		}
	}
}

type crashing struct{}

func (crashing) Entered(_ *exec.Machine, a *exec.Activation, _ *config.Path, _ config.Locals) {
	if a.Caller != nil {
		panic(term.TooLarge{})
	}
}

func (crashing) Stepped(*exec.Machine, *exec.Activation, *config.Path, ir.Instruction)    {}
func (crashing) Branched(*exec.Machine, *exec.Activation, *config.Path, *ir.Branch, bool) {}

func TestPanicOfAHelperKeepsItsValue(t *testing.T) {
	setup := verifytest.Proof(t)
	setup.Helpers, setup.Observer = &exec.Helpers{Count: 1}, crashing{}
	defer func() {
		if cause := recover(); cause != (term.TooLarge{}) || len(setup.Helpers.Provers) != 1 {
			t.Errorf("the cause is %#v", cause)
		}
	}()
	verifytest.Lower(t, "void g(int *p, int *q) {}"+manyPaths).Verify(t, setup)
}
