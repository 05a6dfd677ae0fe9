package split

import (
	"slices"
	"strings"
	"testing"

	"floyd/internal/cpp"
)

func TestCuts(t *testing.T) {
	for _, want := range [][]string{
		{"int a;", "struct s { int b; } c = {1};", "int f(void) { if (a) { } }", ";"},
		{"/*@ requires x */ int f(int x);", "/*@ lemma l() := true */", "f(a, b) int a; char b; { }"},
		{"int f(void) { if (a) { return 1; }", "int b;", "/*@ verify */ int g(void) { }"},
		{"int a = 1", "int (*f(int x))(void) { }"},
		{"return 1; }", "}", "int a __attribute__((unused"},
	} {
		var widths, wanted []int
		for found := range All(cpp.PreprocessText("test.c", strings.Join(want, "\n"))) {
			widths = append(widths, len(found.Words))
		}
		for _, text := range want {
			wanted = append(wanted, cpp.PreprocessText("test.c", text).Len())
		}
		if !slices.Equal(widths, wanted) {
			t.Errorf("%q: got the widths %v, want %v", want, widths, wanted)
		}
	}
}

func TestAnExtentSaysWhatItIsLike(t *testing.T) {
	type traits struct{ typedefs, defines, oldStyle, speculative, looksAhead bool }
	for text, want := range map[string]traits{
		"typedef struct { int a; } T;":   {typedefs: true},
		"int a[] = { 1 };":               {},
		"int f(void) { typedef int T; }": {defines: true},
		"f(a) int a; { }":                {defines: true, oldStyle: true},
		"f() { asm(g(a) b); }":           {defines: true, speculative: true},
		"f() { x = 1; int g(void) { }":   {defines: true, looksAhead: true},
	} {
		found := From(cpp.PreprocessText("test.c", "int first; "+text), 3).Next()
		if got := (traits{found.Typedefs, found.Defines, found.OldStyle, found.Speculative, found.Lookahead > 0}); got != want || found.Offset != 3 {
			t.Errorf("%s: got %+v at %d, want %+v", text, got, found.Offset, want)
		}
	}
}
