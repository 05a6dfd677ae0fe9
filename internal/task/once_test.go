package task

import (
	"context"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"floyd/internal/exec"
	"floyd/internal/prover"
	"floyd/internal/task/outcome"
	"floyd/internal/verify"
)

func verifyOnce(t *testing.T, settings Settings, text string) *outcome.Outcome {
	t.Helper()
	report, err := VerifyOnce(t.Context(), settings, oneSource, holding(text))
	if err != nil {
		t.Fatal(err)
	}
	return report
}

// Each edit breaks a program that has just been verified, and so is in the cache.
func TestCachedBodiesHideNoEdit(t *testing.T) {
	const program = `#define ONE 1
struct __attribute__((unused)) pair { int a, b; };
const int two = 2;
static int one(void) { return ONE + 0; }
int up(int x) /*@ ensures result > x */ { return x + ONE; }
int twice(int x) /*@ ensures result > x + 1 */ { return up(up(x)); }
int inlines(int x) /*@ ensures result > x */ { return x + one(); }
int size(void) /*@ ensures result = 4 */ { return sizeof(struct pair) / two; }
int drain(int n) /*@ requires n >= 0 ensures result = 0 */ {
  //@ inv n >= 0
  while (n) n--;
  return n;
}
`
	for _, edit := range [][2]string{
		{"ONE 1", "ONE 0"},
		{"a, b", "a"},
		{"two = 2", "two = 1"},
		{"ONE + 0", "ONE - 1"},
		{"x + ONE", "x - ONE"},
		{"up(up(x))", "up(x)"},
		{"up(up(x))", "up(up(x)"},
		{"up(up(x))", "up(x, x)"},
		{"up(up(x))", "\n\ndrain(x)"},
		{"x + one()", "x"},
		{"result > x */ { return x + ONE", "result >= x */ { return x + ONE"},
		{"inv n >= 0", "inv n > 0"},
		{"return n;", "/*@ var x : Seq */ return 1;"},
		{"return n;", "return n; } {"},
	} {
		settings, edited := testSettings(t), strings.Replace(program, edit[0], edit[1], 1)
		verifyOnce(t, settings, program)
		if unedited := verifyOnce(t, settings, program); cachedTasks(unedited) != 5 {
			t.Fatalf("%d tasks were not parsed in: %s", cachedTasks(unedited), summarize(unedited))
		}
		warm := verifyOnce(t, settings, edited)
		settings.CacheDir = ""
		want := summarize(verifyOnce(t, settings, edited))
		if got := summarize(warm); got != want || strings.HasPrefix(want, "verified") {
			t.Errorf("after %q:\n%s\nand in a clean run:\n%s", edit, got, want)
		}
	}
}

func TestBracesThatAreNoBodyHideNoEdit(t *testing.T) {
	const program = `typedef struct __attribute__((unused)) { int a; } box;
int size(void) /*@ ensures result = 4 */ { return sizeof(box); }
`
	settings := testSettings(t)
	expect(t, verifyOnce(t, settings, program), "verified, size:2 verified")
	expect(t, verifyOnce(t, settings, strings.Replace(program, "int a;", "long a;", 1)), "failed, size:2 failed, postcondition:2")
}

func TestAnOldStyleDefinitionIsCachedAndHidesNoEdit(t *testing.T) {
	const program = `//@ ensures result >= 0
int low(a) unsigned char a; { return a; }
//@ ensures result >= 0
int one(a) int a; { return 1; }
`
	for _, edit := range [][2]string{{"unsigned char", "signed char"}, {"return a", "return -a"}} {
		settings := testSettings(t)
		verifyOnce(t, settings, program)
		if unedited := verifyOnce(t, settings, program); cachedTasks(unedited) != 2 {
			t.Fatalf("%d tasks were not parsed in: %s", cachedTasks(unedited), summarize(unedited))
		}
		expect(t, verifyOnce(t, settings, strings.Replace(program, edit[0], edit[1], 1)), "failed, low:2 failed, one:4 verified, postcondition:2")
	}
}

func TestOnlyTheEditedFunctionIsParsed(t *testing.T) {
	settings := testSettings(t)
	clean := verifyOnce(t, settings, twoFunctions)
	warm := verifyOnce(t, settings, "\n"+strings.Replace(twoFunctions, "x + 1", "x + 2", 1))
	expect(t, warm, "verified, up:2 verified, down:3 verified")
	if warm.Tokens != clean.Tokens || warm.Reparsed != clean.Tokens/2 {
		t.Errorf("parsed %d of %d tokens", warm.Reparsed, warm.Tokens)
	}
}

// cachedTasks counts those of the functions that were not parsed.
func cachedTasks(report *outcome.Outcome) int {
	parsed := 0
	for proof := range report.Results() {
		parsed += 1 + len(proof.Loops())
	}
	return len(report.Tasks()) - parsed
}

// The older build takes a wrong program for verified, so any hit would show.
func TestCacheOfAnotherBuildGivesOnlyMisses(t *testing.T) {
	wrong := strings.Replace(twoFunctions, "x + 1", "x", 1)
	verifyAs := func(version string, settings Settings) *outcome.Outcome {
		engine := newEngine(settings, version)
		defer engine.Close()
		if version == "older" {
			engine.execute = func(context.Context, verify.Task, exec.Options, *prover.Prover) verify.Result { return verify.Result{} }
		}
		report, err := engine.verifyOnce(t.Context(), oneSource, holding(wrong))
		if err != nil {
			t.Fatal(err)
		}
		return report
	}
	onlyPack := func(dir string) string {
		packs, _ := filepath.Glob(filepath.Join(dir, "*"))
		if len(packs) != 1 {
			t.Fatalf("the cache holds %v", packs)
		}
		return packs[0]
	}
	// The name of a pack has only a short hash of its build, which two builds may share.
	for _, isMistaken := range []bool{false, true} {
		settings, elsewhere := testSettings(t), testSettings(t)
		verifyAs("older", settings)
		if again := verifyAs("older", settings); cachedTasks(again) != 2 {
			t.Fatalf("the older build does not find its own results: %s", summarize(again))
		}
		if isMistaken {
			verifyAs("newer", elsewhere)
			if err := os.Rename(onlyPack(settings.CacheDir), filepath.Join(settings.CacheDir, filepath.Base(onlyPack(elsewhere.CacheDir)))); err != nil {
				t.Fatal(err)
			}
		}
		report := verifyAs("newer", settings)
		if expect(t, report, "failed, up:1 failed, down:2 verified, postcondition:1"); report.ReusesAny() {
			t.Error("a result of the older build was reused")
		}
	}
}
