package lsp

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"floyd"
	"floyd/internal/load"
	"floyd/internal/lsp/protocol"
)

const usesLimit = "#include \"limit.h\"\nint main(void) {\n  //@ assert LIMIT = 3\n  return 0;\n}\n"

func TestDiagnosticsFollowTheBuffer(t *testing.T) {
	e := newEditor(t, map[string]string{"a.c": "not what the buffer has"}).open("a.c", correct)
	e.expect("a.c")
	e.replace("a.c", "return n + 1", "return n == 41 ? 0 : n + 1")
	found := e.expect("a.c", "postcondition")[0]
	if mustContain(t, found.Message, "n = 41"); found.Severity != protocol.SeverityError {
		t.Errorf("the severity is %d", found.Severity)
	}
	e.nextOf("workspace/codeLens/refresh")
	e.replace("a.c", ";", "")
	e.expect("a.c", "syntax")
	e.close("a.c")
	e.expect("a.c")

	e.open("b.c", "int idle(void) { return 0; }")
	if found = e.expect("b.c", "nothing-to-verify", "unchecked")[1]; found.Severity != protocol.SeverityWarning {
		t.Errorf("the severity of a warning is %d", found.Severity)
	}
}

func TestLensesOfEachKind(t *testing.T) {
	e := newEditor(t, nil).open("other.c", correct).open("a.c", `//@ lemma twice(A : Seq) := len(A @ A) = 2 * len(A)
int count(int n)
//@ requires n >= 0 ensures result = n
{
  int i = 0;
  //@ inv i <= n /\ i < 5
  while (i < n) i++;
  return i;
}
//@ verify
void spin(int n) { while (n != 0) n--; }
//@ verify
int broken(void) { return missing; }
`)
	e.expectLenses("a.c", "1 twice: ✓ verified", "2 count: ✗ failed", "7 count#1: ✗ failed", "11 spin: ? unknown", "13 broken: ! error")
}

func TestHeadersOpenOrOnDisk(t *testing.T) {
	e := newEditor(t, map[string]string{"limit.h": "#define LIMIT 3\n"}).open("a.c", usesLimit)
	e.expect("a.c")
	e.open("limit.h", "#define LIMIT 4\n")
	e.expect("a.c", "assertion")
	e.close("limit.h")
	e.expect("a.c")
	e.expect("limit.h")

	mustContain(t, string(e.nextOf("client/registerCapability").Params), "workspace/didChangeWatchedFiles", "*.{c,h}")
	writeFile(t, filepath.Join(e.folder, "limit.h"), "#define LIMIT 3\n#error no\n")
	notify(e, "workspace/didChangeWatchedFiles", struct{}{})
	if found := e.diagnostics("limit.h"); len(found) != 1 || found[0].Range.Start.Line != 1 {
		t.Errorf("the header has %+v", found)
	}
	writeFile(t, filepath.Join(e.folder, "limit.h"), "#define LIMIT 3\n")
	e.replace("a.c", "0;", "1;")
	e.expect("limit.h")
}

func TestAnOldFileThatChangesIsReadAgain(t *testing.T) {
	e := newEditor(t, nil)
	for age, limit := range []string{"3", "4"} {
		path, then := filepath.Join(e.folder, "limit.h"), time.Now().Add(-time.Duration(1+age)*time.Hour)
		writeFile(t, path, "#define LIMIT "+limit)
		if err := os.Chtimes(path, then, then); err != nil {
			t.Fatal(err)
		}
		if age == 0 {
			e.open("a.c", usesLimit).expect("a.c")
		}
	}
	e.replace("a.c", "0;", "1;")
	e.expect("a.c", "assertion")
}

func TestAHeaderAloneIsVerifiedUntilItIsIncluded(t *testing.T) {
	e := newEditor(t, nil).open("limit.h", "static int limit(void)\n//@ ensures result = 3\n{ return LIMIT; }\n")
	e.expect("limit.h", "type")
	e.open("a.c", "#define LIMIT 3\n"+usesLimit)
	e.expect("limit.h")
	e.expectLenses("limit.h", "1 limit: ✓ verified")
	e.close("a.c")
	e.expect("limit.h", "type")
}

func TestFilesOfOneProject(t *testing.T) {
	const get = "int get(int *p) { return *p; }\n"
	folder := newFolder(t, map[string]string{"get.c": get, "main.c": "int get(int *);\nint main(void) { return get(0); }\n"})
	e := connect(t, folder, Config{Sources: load.Request{Paths: []string{folder}}}).initialize(everyCapability())
	related := e.expect("get.c", "null-dereference")[0].RelatedInformation
	want := protocol.Location{URI: e.uri("main.c"), Range: rangeIn(t, "\nint main(void) { return get", "get")}
	if len(related) == 0 || related[0].Location != want {
		t.Errorf("the notes are %+v, want one at %v", related, want)
	}
	e.open("get.c", strings.Replace(get, "return *p", "return !p", 1)).expect("get.c")
}

func TestFlagsOfTheDatabaseAndTheCommand(t *testing.T) {
	folder := newFolder(t, map[string]string{
		"build/compile_commands.json": `[{"directory": "..", "file": "a.c", "command": "cc -Iinclude -DONE=1 -c a.c"}]`,
		"include/limit.h":             "#define LIMIT (ONE + TWO)\n",
		"a.c":                         usesLimit,
	})
	config := Config{Options: floyd.Options{Overflow: true}, Sources: load.Request{Defines: []string{"TWO=2"}}}
	e := connect(t, folder, config).initialize(everyCapability())
	e.open("a.c", usesLimit).expect("a.c")
	e.open("b.c", strings.ReplaceAll(correct, "1", "TWO")).expect("b.c", "overflow")

	// Without its flags a file is another program, so nothing may pass for verified.
	writeFile(t, filepath.Join(folder, "build/compile_commands.json"), "[\n{]")
	notify(e, "textDocument/didSave", e.about("a.c"))
	if found := e.expect("a.c", "io")[0]; len(found.RelatedInformation) != 1 || found.RelatedInformation[0].Location.Range.Start.Line != 1 {
		t.Errorf("the fault of the database is not located: %+v", found)
	}
	e.expectLenses("a.c")
}

func TestOneFileUnderTwoNames(t *testing.T) {
	folder := newFolder(t, map[string]string{"real/a.c": correct})
	if err := os.Symlink("real", filepath.Join(folder, "link")); err != nil {
		t.Skip("there are no symbolic links:", err)
	}
	e := connect(t, folder, Config{Sources: load.Request{Paths: []string{folder}}}).initialize(everyCapability())
	e.open("link/a.c", strings.Replace(correct, "return n", "return -n", 1)).expect("link/a.c", "postcondition")
	e.expectLenses("link/a.c", "1 next: ✗ failed")
}

func TestURIsComeBackAsTheyWereSent(t *testing.T) {
	e := newEditor(t, map[string]string{"limit.h": "#define LIMIT 4\n"})
	for _, uri := range []string{
		strings.ReplaceAll(string(e.uri("a.c")), "%C3%A9", "%c3%a9"),
		"file://" + filepath.ToSlash(e.folder) + "/b.c",
	} {
		e.open(uri, usesLimit).expect(uri, "assertion")
	}
	e.open("untitled:Untitled-1", "int main(void) { return 1 / 0; }").expect("untitled:Untitled-1", "division-by-zero")
}

func TestStrictCInTheEditor(t *testing.T) {
	const vacuous = "int f(int x) /*@ requires x < 0 /\\ x > 0 */ { return x; }\n"
	e := connect(t, newFolder(t, nil), Config{Options: floyd.Options{Strict: true}}).initialize(everyCapability())
	if found := e.open("a.c", vacuous).expect("a.c", "vacuous")[0]; found.Severity != protocol.SeverityError {
		t.Errorf("the severity is %d", found.Severity)
	}
	e.expectLenses("a.c", "1 f: ? unknown")
}

func TestNoAnnotationIsBlamedWhereThereIsNone(t *testing.T) {
	const program = "int main(void) { int cell; return (long)&cell % 1024 == 512 ? *(int *)0 : 0; }\n"
	message := newEditor(t, nil).open("a.c", program).expect("a.c", "null-dereference")[0].Message
	if mustContain(t, message, "not confirmed"); strings.Contains(message, "annotation") {
		t.Errorf("the message is %q", message)
	}
}

func TestRefusedEntryIsShownInItsFile(t *testing.T) {
	folder := newFolder(t, map[string]string{
		"compile_commands.json": `[{"directory": ".", "file": "a.c", "command": "cc -mx32"}, {"directory": ".", "file": "b.c", "command": "cc"}]`,
		"a.c":                   correct,
		"b.c":                   correct,
	})
	e := connect(t, folder, Config{}).initialize(everyCapability())
	related := e.open("a.c", correct).expect("a.c", "unsupported")[0].RelatedInformation
	if len(related) != 1 || related[0].Location.URI != e.uri("compile_commands.json") {
		t.Errorf("the notes are %+v", related)
	}
	e.open("b.c", correct).expect("b.c")
	e.expectLenses("b.c", "1 next: ✓ verified")
}

func TestFileThatDoesNotFitInMemory(t *testing.T) {
	huge := correct + "void f(int x) {" + strings.Repeat("x++;", 600_000) + "}\n"
	e := connect(t, newFolder(t, nil), Config{Options: floyd.Options{Memory: 1 << 30}}).initialize(everyCapability())
	e.open("a.c", huge).expect("a.c", "memory")
	e.close("a.c")
	e.expect("a.c")
	e.open("a.c", correct).expect("a.c")
	e.expectLenses("a.c", "1 next: ✓ verified")
}
