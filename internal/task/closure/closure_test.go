package closure

import (
	"strings"
	"testing"

	"floyd/internal/ir"
	"floyd/internal/key"
	"floyd/internal/project/projecttest"
)

const program = `int limit = 1; int unused = 2;
static int inlined(void) { return 3; }
int promised(void) /*@ ensures result > 4 */ { return 5; }
int root(void) /*@ ensures result > 6 */ { return limit + inlined() + promised(); }
`

func gather(callees Use, texts ...string) *Closure {
	linked := projecttest.New(texts...)
	return OfFunction(linked, linked.Declaration(ir.Ref{Unit: "a.c", Name: "root"}), Options{Key: key.New(), Callees: callees})
}

func TestTheKeyCoversWhatTheJobCanReadAndNoMore(t *testing.T) {
	for _, c := range []struct {
		old, new           string
		inProof, inInquiry bool
	}{
		{"limit = 1", "limit = 0", true, true},
		{"return 3", "return 0", true, true},
		{"> 4", "> 0", true, true},
		{"> 6", "> 0", true, true},
		{"return 5", "return 0", false, true},
		{"unused = 2", "unused = 0", false, false},
		{"int root", "\n\nint root", false, false},
	} {
		edited := strings.Replace(program, c.old, c.new, 1)
		for callees, want := range map[Use]bool{Contracts: c.inProof, BodiesAndContracts: c.inInquiry} {
			if got := gather(callees, edited).Key != gather(callees, program).Key; got != want {
				t.Errorf("%q changes the key under use %d: %t", c.new, callees, got)
			}
		}
	}
}

func TestACalleeIsHeldOnlyAsFarAsItIsUsed(t *testing.T) {
	for callees, want := range map[Use][2]bool{Contracts: {false, true}, Bodies: {true, false}, BodiesAndContracts: {true, true}} {
		code := gather(callees, program)
		held := code.Function(ir.Ref{Unit: "a.c", Name: "promised"})
		if got := [2]bool{held.Body != nil, held.Contract != nil}; got != want {
			t.Errorf("under use %d, the body and the contract are held: %v", callees, got)
		}
		if code.Global(ir.Ref{Unit: "a.c", Name: "unused"}) != nil {
			t.Error("a variable that the key does not cover can be read")
		}
	}
}

func TestAnErrorInWhatIsHeldBlocksTheJob(t *testing.T) {
	const caller, callee = "int f(void); int root(void) { return f(); }", "int f(void) { return 1; }"
	for name, c := range map[string]struct {
		texts     []string
		isBlocked bool
	}{
		"no error":                 {[]string{caller, callee}, false},
		"two definitions":          {[]string{caller, callee, callee}, true},
		"a body that is run":       {[]string{strings.Replace(program, "return 3", "return three", 1)}, true},
		"a body behind a contract": {[]string{strings.Replace(program, "return 5", "return five", 1)}, false},
	} {
		if got := gather(Contracts, c.texts...).IsBlocked; got != c.isBlocked {
			t.Errorf("%s: blocked is %t", name, got)
		}
	}
}
