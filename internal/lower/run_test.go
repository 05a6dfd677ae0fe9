package lower_test

import (
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"floyd/internal/diag"
	"floyd/internal/project"
	"floyd/internal/task"
)

func run(t *testing.T, text string) (int, []diag.Diagnostic) {
	t.Helper()
	read := func(path string) (string, error) {
		if path != "test.c" {
			return "", os.ErrNotExist
		}
		return text, nil
	}
	return task.Run(t.Context(), 0, []project.Source{{Path: "test.c"}}, read, strings.NewReader(""), io.Discard, io.Discard)
}

// TestProgramsRun runs programs whose assertions also hold when gcc compiles them.
func TestProgramsRun(t *testing.T) {
	paths, err := filepath.Glob("testdata/run/*.c")
	if err != nil || len(paths) == 0 {
		t.Fatal("no programs found", err)
	}
	for _, path := range paths {
		text, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		status, failures := run(t, string(text))
		for _, failure := range failures {
			t.Errorf("%s:%d: %s: %s", path, failure.Location.Line(), failure.Code, failure.Message)
		}
		if status != 0 {
			t.Errorf("%s exits with %d", path, status)
		}
	}
}

func TestOrderAndErrorsSurviveLowering(t *testing.T) {
	const prelude = `
		void exit(int);
		struct pair { int a, b[2], c; } shared = {1};
		int global = 1;
		int bump(void) { shared.a++; return global++; }
		int quit(void) { exit(0); }
		int first(struct pair p, int unused) { return p.a; }
		int both(int a, int b) { return a * 10 + b; }
		int main(void) { int zero = 0, unset, *p; `
	for body, want := range map[string]diag.Code{
		"return global + bump() != 2;":                                     "",
		"return both(bump(), bump()) != 12;":                               "",
		"return first(shared, bump()) != 1;":                               "",
		"(void)unset; return sizeof(1 / zero) != 4;":                       "",
		"return 1 / zero + quit();":                                        diag.DivisionByZero,
		"return both(unset, quit());":                                      diag.Uninitialized,
		"1 / zero;":                                                        diag.DivisionByZero,
		"1 << 32;":                                                         diag.InvalidShift,
		"return shared.b[2];":                                              diag.OutOfBounds,
		"p = &shared.b[3];":                                                diag.OutOfBounds,
		"p = &((struct pair *)0 + zero)->c;":                               diag.NullDereference,
		"int self = self;":                                                 diag.Uninitialized,
		"goto in; { int x = 1; in: return x; }":                            diag.Uninitialized,
		"again:; int x; if (zero++) return x; x = 0; goto again;":          diag.Uninitialized,
		"for (;; zero++) { int x; if (zero) return x; x = 0; }":            diag.Uninitialized,
		"{ p = &(int){1}; } return *p;":                                    diag.InvalidDereference,
		"if (!zero) p = &(int){1}; return *p;":                             diag.InvalidDereference,
		"again: { int x = 1; if (zero++) return *p; p = &x; } goto again;": diag.InvalidDereference,
	} {
		status, failures := run(t, prelude+body+"}")
		var got diag.Code
		if len(failures) > 0 {
			got = failures[0].Code
		}
		if got != want || status != 0 {
			t.Errorf("%s\n\tgives status %d and %v, want %q", body, status, failures, want)
		}
	}
}
