package interpret_test

import (
	"io"
	"strings"
	"testing"

	"floyd/internal/diag"
	"floyd/internal/interpret"
	"floyd/internal/verify/verifytest"
)

func TestARunGivesNumbersToAddresses(t *testing.T) {
	for body, want := range map[string]diag.Code{
		"char a[9]; long *p = (long *)(((long)a + 7) & -8); *(char *)p = 1; assert(a[(char *)p - a]);":  "",
		"char a[15]; *(long *)(a + -(unsigned long)a % 8) = 1;":                                         "",
		"int x = 1, *p = &x, *q; for (int i = 0; i < 8; i++) ((char *)&q)[i] = ((char *)&p)[i]; ++*q;":  "",
		"volatile int *r = (int *)0x4000; assert(*r == 0); *r = 258; assert(*(volatile char *)r == 2);": "",
		"int x; assert((long)&x % 8 == 0);":                                                             diag.Assertion,
		"int x, y; long next = (long)&y; *(int *)((long)&x + 4) = 0;":                                   diag.OutOfBounds,
		"int *p = malloc(4); long n = (long)p; free(p); *(int *)n = 0;":                                 diag.UseAfterFree,
	} {
		var got diag.Code
		task := verifytest.Lower(t, "int main(void) {"+body+"}").Task()
		if _, failure := interpret.Run(t.Context(), task, strings.NewReader(""), io.Discard, io.Discard); failure != nil {
			got = failure.Code
		}
		if got != want {
			t.Errorf("%s gives %q, want %q", body, got, want)
		}
	}
}
