package syntax

import (
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"floyd/internal/cpp"
	"floyd/internal/ctype"
)

func parseText(text string) *File { return Parse(cpp.PreprocessText("test.c", text)) }

// showFile prints each declaration on a line, and a broken one as its error.
func showFile(file *File) []string {
	var lines []string
	for top := range file.All() {
		if top.Err != nil {
			lines = append(lines, fmt.Sprintf("%v: %s", top.Err.Code, top.Err.Message))
		} else {
			lines = append(lines, show(top.AST))
		}
	}
	return lines
}

func TestGrammarHasNoConflict(t *testing.T) {
	if _, err := newGrammar(); err != nil {
		t.Fatal(err)
	}
}

// A reading is some C and what should come of it. In a file of readings, the second
// follows the first on a line that starts with "=>", unless it is the same.
type reading [2]string

func readReadings(tb testing.TB, name string) []reading {
	tb.Helper()
	var readings []reading
	for _, line := range readLines(tb, name) {
		if shown, found := strings.CutPrefix(line, "=> "); found {
			readings[len(readings)-1][1] = shown
		} else {
			readings = append(readings, reading{line, line})
		}
	}
	return readings
}

// readLines returns the lines of a file in testdata, less blank ones and comments.
func readLines(tb testing.TB, name string) []string {
	tb.Helper()
	content, err := os.ReadFile(filepath.Join("testdata", name))
	if err != nil {
		tb.Fatal(err)
	}
	return slices.DeleteFunc(strings.Split(string(content), "\n"), func(line string) bool {
		return line == "" || strings.HasPrefix(line, "# ")
	})
}

const typedefT = "typedef int T; "

func TestStatements(t *testing.T) {
	for _, c := range readReadings(t, "statements.txt") {
		got := showFile(parseText(typedefT + "f() { " + c[0] + " }"))[1:]
		if want := "f() { " + c[1] + " }"; !slices.Equal(got, []string{want}) {
			t.Errorf("%s\n got %s\nwant %s", c[0], strings.Join(got, " | "), want)
		}
	}
}

func TestDeclarations(t *testing.T) {
	for _, c := range readReadings(t, "declarations.txt") {
		if got := strings.Join(showFile(parseText(typedefT + c[0]))[1:], " | "); got != c[1] {
			t.Errorf("%s\n got %s\nwant %s", c[0], got, c[1])
		}
	}
}

func TestErrors(t *testing.T) {
	for _, c := range readReadings(t, "errors.txt") {
		text := strings.Replace(c[0], "→", "", 1)
		unit := cpp.PreprocessText("test.c", typedefT+text)
		got := "no error"
		for top := range Parse(unit).All() {
			if top.Err != nil {
				at := unit.Locate(top.Offset+int(top.Err.Token), 0).Offset - len(typedefT)
				got = fmt.Sprintf("%s→%s\n=> %v: %s", text[:at], text[at:], top.Err.Code, top.Err.Message)
				break
			}
		}
		if want := c[0] + "\n=> " + c[1]; got != want {
			t.Errorf("got\n%s\nwant\n%s", got, want)
		}
	}
}

func TestAnErrorSpoilsOnlyItsDeclaration(t *testing.T) {
	const before = "int a; int early(void) { return 0; }\n"
	functions := []string{
		"int late(int x) { if (x) { return 1; } return 2; }",
		"/*@ requires x > 0 */ static struct s *late(int x) { return 0; }",
		"int (*late(int x))(void) { return 0; }",
		"late(x, y) int x; char *y; { return x; }",
	}
	declarations := "typedef struct s { int x; } S; /*@ lemma l(x : Int) := x = x */ S table[] = { {1}, {2} }; "
	for broken, sparesDeclarations := range map[string]bool{
		"int f(int x) { if (x) { return 1; }":    true,
		"int f(int x) { while (x) { x--; x++; }": true,
		"int f(int x) { return x;":               true,
		"int f(int x) { return (x + ; }":         true,
		"int f(int x { return x; }":              true,
		"int f(int x) { g(x[1); }":               true,
		"int f(int x) { int y = {1, ; }":         true,
		"int f(int x) { \"open; \n }":            true,
		"int f(int x) { x = (1 +":                false,
		"int f(int x) {":                         false,
		"int f(int x,":                           false,
		"struct t { int x;":                      false,
		"struct t { int x; }":                    false,
		"int v =":                                false,
	} {
		for _, after := range functions {
			if sparesDeclarations {
				after = declarations + after
			}
			got := showFile(parseText(before + broken + "\n" + after))
			if want := showFile(parseText(before + after)); len(got) != len(want)+1 ||
				!strings.HasPrefix(got[2], "syntax: ") || !slices.Equal(slices.Delete(slices.Clone(got), 2, 3), want) {
				t.Errorf("%s\n%s\ngot %q", broken, after, got)
			}
		}
	}
}

func TestNames(t *testing.T) {
	for text, want := range map[string]string{
		"enum { A, B = 2 } e, *f(int p);":         "A B e f",
		"struct s { int field; enum { C } k; };":  "C",
		"int f(int p) { int local; enum { D }; }": "f",
		"f(p) int p; { return p; }":               "f",
		"int broken(int p) { p +; }":              "broken",
	} {
		if got := strings.Join(parseText(text).At(0).Names, " "); got != want {
			t.Errorf("%s: got %q, want %q", text, got, want)
		}
	}
}

func TestHashes(t *testing.T) {
	last := func(text string) Placed {
		file := parseText(text)
		return file.At(file.Len() - 1)
	}
	const function = "int f(int x) /*@ requires x > 0 */ { U * y; return 1; }"
	original := last(function)
	for text, want := range map[string][2]bool{
		"int g;\n" + strings.ReplaceAll(function, "; ", "; // note\n"): {true, true},
		strings.Replace(function, "return 1", "return 2", 1):           {false, true},
		"typedef int U; " + function:                                   {false, true},
		strings.Replace(function, "x > 0", "x > 1", 1):                 {false, false},
		strings.Replace(function, "int x", "long x", 1):                {false, false},
	} {
		edited := last(text)
		if got := [2]bool{edited.Hash == original.Hash, edited.Interface == original.Interface}; got != want {
			t.Errorf("%s: same hash and same interface are %v, want %v", text, got, want)
		}
	}
}

func TestLibraryParses(t *testing.T) { checkParses(t, cpp.Library(ctype.DefaultTarget())) }

func TestCorpusParses(t *testing.T) {
	corpus := os.Getenv("FLOYD_CORPUS")
	if corpus == "" {
		t.Skip("FLOYD_CORPUS is not set")
	}
	read := func(path string) (string, error) {
		content, err := os.ReadFile(path)
		return string(content), err
	}
	err := filepath.WalkDir(corpus, func(path string, _ fs.DirEntry, err error) error {
		// The compiler tests keep the programs that must be refused in folders of their own.
		if filepath.Ext(path) == ".c" && !strings.Contains(filepath.ToSlash(path[len(corpus):]), "/invalid_") {
			checkParses(t, cpp.Preprocess(path, cpp.Options{}, read))
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
}

func checkParses(t *testing.T, unit *cpp.Unit) {
	t.Helper()
	for top := range Parse(unit).All() {
		if top.Err != nil {
			at := unit.Locate(top.Offset+int(top.Err.Token), 0)
			t.Errorf("%s:%d: %s", at.File.Path, at.Line(), top.Err.Message)
		}
	}
}
