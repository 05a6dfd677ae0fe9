package interpret_test

import (
	"errors"
	"io"
	"strings"
	"testing"

	"floyd/internal/diag"
	"floyd/internal/interpret"
	"floyd/internal/verify/verifytest"
)

func TestRunReadsWritesAndPassesOverAnnotations(t *testing.T) {
	program := verifytest.Lower(t, `int twice(int x)
	//@ requires x < 0
	{ return 2 * x; }
	int main(int argc, char **argv) {
		int x, sum = 0;
		//@ inv sum < 0
		while (scanf("%d", &x) == 1) sum += twice(x);
		//@ assert sum < 0
		//@ assume sum < 0
		printf("%s %d", argv[0], sum);
		fputs("done", stderr);
		return 256 + argc;
	}`)
	var stdout, stderr strings.Builder
	status, failure := interpret.Run(t.Context(), program.Task(), strings.NewReader("1 2\n3"), &stdout, &stderr)
	if status != 1 || failure != nil || stdout.String() != "a.out 12" || stderr.String() != "done" {
		t.Errorf("it ends with %d and %v, after %q and %q", status, failure, &stdout, &stderr)
	}
}

func TestRunEndsAtItsFirstError(t *testing.T) {
	for body, want := range map[string]diag.Code{
		"int x = 2147483647; return x + 1;":     diag.Overflow,
		"int a[2], i = 2; a[i] = 0; assert(0);": diag.OutOfBounds,
		"assert(0); return *(int *)0;":          diag.Assertion,
		"return main();":                        diag.Limit,
		"return __VERIFIER_nondet_int();":       diag.Stream,
	} {
		task := verifytest.Lower(t, "int main(void) {"+body+"}").Task()
		if _, failure := interpret.Run(t.Context(), task, strings.NewReader(""), io.Discard, io.Discard); failure == nil || failure.Code != want {
			t.Errorf("%s gives %v, want %s", body, failure, want)
		}
	}
}

type full struct{}

func (full) Write([]byte) (int, error) { return 0, errors.New("no room") }

func TestOutputThatCannotBeWrittenIsAnError(t *testing.T) {
	task := verifytest.Lower(t, `int main(void) { puts("a"); }`).Task()
	if _, failure := interpret.Run(t.Context(), task, strings.NewReader(""), full{}, io.Discard); failure == nil || failure.Code != diag.IO {
		t.Errorf("it gives %v", failure)
	}
}
