package task

import (
	"fmt"
	"io/fs"
	"strings"
	"testing"

	"floyd/internal/exec"
	"floyd/internal/project"
	"floyd/internal/task/outcome"
)

func assumed(report *outcome.Outcome) string {
	var parts []string
	for _, each := range report.Assumptions() {
		if parts = append(parts, string(each.Kind)); each.Location.File != nil {
			parts[len(parts)-1] += fmt.Sprintf("@%s:%d", each.Location.File.Path, each.Location.Line())
		}
	}
	return strings.Join(parts, " ")
}

// Each project is also the edit that follows the one before it.
func TestAssumptionsAreTheSameHoweverResultsAreReused(t *testing.T) {
	const (
		sensor = "int sensor(void) /*@ ensures result > 0 */"
		user   = sensor + ";\nint use(void) /*@ ensures result > 0 */ { return sensor(); }\n"
		plain  = "aliasing overflow pointer-arithmetic"
	)
	settings := testSettings(t)
	kept := NewEngine(settings)
	defer kept.Close()
	for _, each := range []struct{ a, b, want string }{
		{twoFunctions + sensor + ";", "", plain},
		{user, "", plain + " termination contract@a.c:1"},
		{user, sensor + " { return 1; }", plain + " termination"},
		{user, "\n//@ skip\n" + sensor + " { return 0; }", plain + " termination contract@b.c:3"},
		{"\n" + user, "", plain + " termination contract@a.c:2"},
		{"int f(int x) /*@ ensures result > 0 */ {\n//@ assume x > 0\nreturn x; }", "", plain + " assume@a.c:2"},
		{"void g(int x) {\n__VERIFIER_assume(x); }\nvoid h(int x) {\n__VERIFIER_assume(x); }", "void g(int); int main(void) { g(1); }",
			"aliasing library overflow pointer-arithmetic termination assume@a.c:2"},
		{"#include <stdlib.h>\nvoid f(int x) /*@ requires x > 0 */ { free(malloc(1)); if (x > 1) abort(); }", "",
			"abort aliasing allocation library overflow pointer-arithmetic"},
		{"#include <stdio.h>\nint main(void) { putchar(getchar()); }", "", "aliasing input library output overflow pointer-arithmetic"},
		{"void f(int x) /*@ requires x > 0 */ { x = 0; again: if (x++ < 2) goto again; }", "", plain + " termination"},
		{"#include <absent.h>\n" + twoFunctions, "", plain + " header@a.c:1"},
		{"int main(int argc, char **argv)\n//@ requires argc > 1\n{ return 0; }", "", plain + " main@a.c:1 main@a.c:2"},
		{"//@ lemma same(n : Int) := n = n", "", ""},
	} {
		sources, read := []project.Source{{Path: "a.c"}, {Path: "b.c"}}, func(path string) (string, error) {
			if text, found := map[string]string{"a.c": each.a, "b.c": each.b}[path]; found {
				return text, nil
			}
			return "", fs.ErrNotExist
		}
		check := func(report *outcome.Outcome, err error) {
			t.Helper()
			if got := assumed(report); err != nil || got != each.want {
				t.Errorf("%s\n%s\ngives %s\nand assumes %s\nwant %s", each.a, each.b, summarize(report), got, each.want)
			}
		}
		check(VerifyOnce(t.Context(), settings, sources, read))
		check(VerifyOnce(t.Context(), settings, sources, read))
		check(kept.Verify(t.Context(), sources, read))
	}
}

func TestStrictCAssumesLess(t *testing.T) {
	settings := testSettings(t)
	settings.Execution = exec.Options{Overflow: true, MallocMayFail: true, Strict: true}
	report := verifyOnce(t, settings, "#include <stdio.h>\n#include <stdlib.h>\nint main(void) { free(malloc(1)); getchar(); }")
	if got := assumed(report); got != "library" {
		t.Errorf("it assumes %s", got)
	}
}
