package cpp

import (
	"io/fs"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"floyd/internal/compiler"
	"floyd/internal/ctype"
)

// definedInLibrary lists the functions of libc.c that are not static.
func definedInLibrary() []string {
	var names []string
	library := Library(ctype.DefaultTarget())
	tokens := library.Tokens(0, library.Len())
	depth, start := 0, 0
	for i, token := range tokens {
		if token.is("{") {
			if depth++; depth == 1 && !isListed("static typedef", tokens[start].Text) {
				open := slices.IndexFunc(tokens[start:], func(token Token) bool { return token.is("(") })
				names = append(names, tokens[start+open-1].Text)
			}
		} else if token.is("}") {
			depth--
		}
		if depth == 0 && (token.is("}") || token.is(";")) {
			start = i + 1
		}
	}
	return names
}

// ownHeaderNames lists the headers of ours that stand for one of the system's. gcc 12 has no <stdckdint.h>.
func ownHeaderNames(t *testing.T) []string {
	t.Helper()
	var names []string
	err := fs.WalkDir(standardHeaders, "include", func(path string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() && !strings.Contains(path, partFolder) && !compiler.IsAmong(entry.Name(), "floyd_* stdckdint.h") {
			names = append(names, strings.TrimPrefix(path, "include/"))
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	return names
}

func everyHeader(t *testing.T) string {
	t.Helper()
	return "#include <" + strings.Join(ownHeaderNames(t), ">\n#include <") + ">\n"
}

func TestLibraryListsMatchItsText(t *testing.T) {
	defined := definedInLibrary()
	if listed := strings.Fields(libraryFunctions); !slices.Equal(slices.Sorted(slices.Values(listed)), slices.Sorted(slices.Values(defined))) {
		t.Errorf("libc.c defines %v, but the list has %v", defined, listed)
	}
	headers := PreprocessText(mainPath, everyHeader(t)+everyHeader(t))
	if problems := problemsOf(headers) + problemsOf(Library(ctype.DefaultTarget())); problems != "" {
		t.Error(problems)
	}
	for _, name := range defined {
		if !InLibrary(name) || IsUnmodelled(name) || !slices.Contains(codeOf(headers), name) {
			t.Errorf("%s is in the wrong list, or in no header", name)
		}
	}
	if InLibrary("str") || IsUnmodelled("open_file") || !IsUnmodelled("qsort") {
		t.Error("the lists must match whole names")
	}
}

// testdata/library.c prints what the functions return, and the headers' constants and types.
func TestLibraryMatchesTheSystems(t *testing.T) {
	run := func(input string, flags ...string) []string {
		program := filepath.Join(t.TempDir(), "program")
		gcc(t, input, append(flags, "-fno-builtin", "-Werror", "-o", program, "-x", "c", "-")...)
		output, err := exec.CommandContext(t.Context(), program).Output()
		if err != nil {
			t.Fatal(err)
		}
		return strings.Split(string(output), "\n")
	}
	const driver = "#include \"testdata/library.c\"\n"
	var renamed strings.Builder
	for _, name := range definedInLibrary() {
		renamed.WriteString("#undef " + name + "\n#define " + name + " our_" + name + "\n")
	}
	const primitives = `
void __floyd_require(_Bool holds, const char *possible, const char *certain) { if (!holds) puts(certain); }
void __floyd_require_string(const char *text) {}
void __floyd_require_pointer(const void *pointer) {}
void __floyd_require_apart(const void *from, size_t read, const void *to, size_t written) {}
int __floyd_order(int order) { return order; }
int __floyd_truth(int truth) { return truth; }
`
	want := run(everyHeader(t) + driver)
	got := run(everyHeader(t)+renamed.String()+"#include <libc.c>\n"+primitives+driver, "-nostdinc", "-I", "include")
	if len(got) != len(want) {
		t.Fatalf("got %d lines, want %d", len(got), len(want))
	}
	for i := range got {
		if got[i] != want[i] {
			t.Errorf("got %s, want %s", got[i], want[i])
		}
	}
}
