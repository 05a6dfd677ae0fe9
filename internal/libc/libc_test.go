package libc_test

import (
	"testing"

	"floyd/internal/config"
	"floyd/internal/ctype"
	"floyd/internal/diag"
	"floyd/internal/effect"
	"floyd/internal/exec"
	"floyd/internal/libc"
	"floyd/internal/symbolic"
	"floyd/internal/verify/verifytest"
)

func twin(body, old, edited string, code diag.Code) verifytest.Twin {
	return verifytest.Twin{Text: "int main(void) {" + body + "}", Old: old, New: edited, Code: code}
}

func TestEachModelRejectsAWrongUse(t *testing.T) {
	for name, each := range map[string]verifytest.Twin{
		"malloc":   twin("char *p = malloc(4); p[3] = 0; free(p);", "p[3]", "p[4]", diag.OutOfBounds),
		"calloc":   twin("int *p = calloc(2, 4); assert(p[1] == 0); free(p);", "calloc(2, 4)", "malloc(8)", diag.Uninitialized),
		"realloc":  twin("char *p = calloc(1, 1), *q = realloc(p, 2); assert(!*q); free(q);", "!*q", "!*p", diag.UseAfterFree),
		"free":     twin("char *p = malloc(1); free(p); free(0);", "free(0)", "free(p)", diag.InvalidFree),
		"memcpy":   twin(`char a[4] = "abc"; memmove(a, a + 1, 2); assert(a[0] == 'b');`, "memmove", "memcpy", diag.Precondition),
		"memset":   twin("char a[4]; memset(a, 7, 4); assert(a[3] == 7);", "7, 4", "7, 5", diag.OutOfBounds),
		"printf":   twin(`assert(printf("%3d%s", 1, "ab") == 5);`, `"ab"`, "2", diag.Type),
		"sprintf":  twin(`char a[3]; sprintf(a, "%d", 99); assert(a[1] == '9');`, "99", "100", diag.OutOfBounds),
		"puts":     twin("char a[2] = {'a', 0}; puts(a);", "0}", "'b'}", diag.OutOfBounds),
		"scanf":    twin(`int x; if (scanf("%d", &x) == 1) return x;`, "== 1", "!= 0", diag.Uninitialized),
		"getchar":  twin("int c = getchar(); assert(c >= -1 && c < 256);", "-1", "0", diag.Assertion),
		"the end":  twin("if (getchar() == EOF) assert(getchar() == EOF);", "==", "!=", diag.Assertion),
		"exit":     twin("exit(1); assert(0);", "exit(1);", "", diag.Assertion),
		"assume":   twin("int x = __VERIFIER_nondet_int(); __VERIFIER_assume(x > 1); assert(x > 0);", "x > 1", "x > -1", diag.Assertion),
		"a stream": twin("fflush(stdout);", "stdout", "stdin", diag.Precondition),
	} {
		t.Run(name, func(t *testing.T) { each.Check(t, exec.Options{Unroll: 8}) })
	}
}

func TestAllocationMayFailIfTheOptionsSaySo(t *testing.T) {
	twin("char *p = malloc(1); if (p) *p = 0; free(p);", "if (p)", "", diag.NullDereference).Check(t, exec.Options{MallocMayFail: true})
}

type sevens struct{ libc.AnyInput }

func (sevens) Next(*config.Path, ctype.Scalar) symbolic.Value { return symbolic.Constant(7) }

func TestInputGivesWhatIsRead(t *testing.T) {
	program := verifytest.Lower(t, `int main(void) { int x; scanf("%d", &x); assert(x == 7 && __VERIFIER_nondet_int() == 7); }`)
	setup := verifytest.Proof(t)
	ofAny := verifytest.Codes(program.Verify(t, setup))
	setup.Policy.Library = &libc.Symbolic{Implementation: libc.Glibc{}, Input: sevens{}}
	if ofSevens := verifytest.Codes(program.Verify(t, setup)); ofAny != "assertion" || ofSevens != "" {
		t.Errorf("any input gives %q, and sevens give %q", ofAny, ofSevens)
	}
}

func TestFunctionWithoutAModelMayWriteAllThatItIsGiven(t *testing.T) {
	for name, want := range map[string]effect.Positions{"qsort": effect.EveryArgument, "printf": effect.NoArgument, "memcpy": effect.FirstArgument, "scanf": effect.LaterArguments} {
		if found := (libc.Models{}).Effects(name).Writes; found != want || libc.Has(name) == (name == "qsort") {
			t.Errorf("%s writes %v, want %v", name, found, want)
		}
	}
}
