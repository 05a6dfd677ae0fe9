package cpp

import (
	"fmt"
	"strings"
	"testing"
)

func TestProblemsAreLocated(t *testing.T) {
	for _, test := range []struct{ text, want string }{
		{"a\n#error stop here", "2:2: error syntax: #error stop here"},
		{"#warning look", "1:2: warning syntax: #warning look"},
		{"#defin A", "1:2: error syntax: there is no directive #defin"},
		{"#define", "1:2: error syntax: #define needs the name"},
		{"#define f(a, a) a", "1:14: error syntax: a macro's parameters"},
		{"#define f(a", "1:11: error syntax: a macro's parameters"},
		{"#define f(a) #b", "1:14: error syntax: `#` must be followed"},
		{"#define A ## b", "1:11: error syntax: `##` needs"},
		{"#define f(...) __VA_OPT__(", "1:16: error syntax: __VA_OPT__ needs"},
		{"#define A 1\n#define A 2", "2:9: warning syntax: macro `A` is defined again"},
		{"#define f(a) a\n f(1, 2)", "2:2: error syntax: macro `f` is given the wrong number"},
		{"#define f(a) a\n f(1", "2:2: error syntax: the arguments of macro `f` are never closed"},
		{"#define f(a) a ## +\n f(x)", "2:2: error syntax: in macro `f`, joining `x` and `+`"},
		{"#if 1\na", "1:2: error syntax: this conditional has no #endif"},
		{"#if 0\na", "1:2: error syntax: this conditional has no #endif"},
		{"#endif", "1:2: error syntax: this #endif has no #if"},
		{"#if 0\n#else\n#elif 1\n#endif", "3:2: error syntax: #elif cannot come after #else"},
		{"#if 1 +\n#endif", "1:2: error syntax: the expression of this #if is incomplete"},
		{"#if 1.5\n#endif", "1:5: error syntax: `1.5` cannot stand here"},
		{"#if 1 / 0\n#endif", "1:7: error syntax: division by zero"},
		{"#line x", "1:2: error syntax: #line needs"},
		{"#pragma pack(3)", "1:2: error unsupported: this #pragma pack is not understood"},
		{"#pragma redefine_extname f g", "1:2: error unsupported: #pragma redefine_extname changes what a name links to"},
		{"#pragma scalar_storage_order big-endian", "1:2: error unsupported: #pragma scalar_storage_order"},
		{`_Pragma("GCC optimize (\"O2\", \"pack-struct\")")`, "1:1: error unsupported: this #pragma changes the layout"},
		{"_Pragma(1)", "1:1: error syntax: _Pragma needs"},
		{"#include", "1:2: error syntax: #include needs"},
		{`#include "gone.h"`, `1:2: error io: cannot find "gone.h"`},
		{"#include <gone.h>", "1:2: warning io: cannot find <gone.h>"},
		{"a /* b", "1:3: error syntax: this comment is never closed"},
		{"a /*@ assert b", "1:3: error syntax: this comment is never closed"},
		{"\x7fELF\x02\x01\x01\x00\x00", "1:1: error syntax: this is a binary file"},
		{"a\nb\nc \x00 d", "1:1: error syntax: this is a binary file, not C source: it holds a zero byte on line 3"},
		// An annotation must never be dropped in silence, nor change what the code means.
		{"#define A /*@ assert 0 */", "1:11: error unsupported: an annotation inside a directive"},
		{"#define f(a) a\nf /*@ assert 0 */ (1)", "2:3: error syntax: an annotation cannot stand between"},
		{"#define f(a) a\nf(/*@ assert 0 */)", "2:3: error syntax: an annotation cannot be a whole argument"},
		{"//@ inv a /\\\nb = 1;", "1:11: error syntax: a compiler takes the line after"},
	} {
		got := problemsOf(PreprocessText(mainPath, test.text))
		if !strings.HasPrefix(got, mainPath+":"+test.want) || strings.Contains(got, "\n") {
			t.Errorf("%q:\n got %s\nwant %s...", test.text, got, test.want)
		}
	}
}

func TestLocatePointsIntoTheUsersFile(t *testing.T) {
	unit := files{
		"half.h": "\n#define  HALF(a) a / ZERO\n#define ZERO 0\n",
		mainPath: "#include \"half.h\"\n#include <stdbool.h>\n\té = HALF(\n  x) \\\n true\n//@ assert\n//@  HALF(y)",
	}.preprocess()
	for _, test := range []struct {
		index, part int
		want        string
	}{
		{1, 0, "main.c:3:4  nowhere"},
		{2, 0, "main.c:4:3  nowhere"},
		{3, 0, "main.c:3:6 HALF half.h:2:10"},
		{4, 0, "main.c:3:6 HALF half.h:2:10"},
		{5, 0, "main.c:5:2 true nowhere"},
		{6, 0, "main.c:6:1  nowhere"},
		{6, 2, "main.c:7:11  nowhere"},
		{6, 3, "main.c:7:6 HALF half.h:2:10"},
		{99, 99, "main.c:7:6 HALF half.h:2:10"},
	} {
		if got := describeOrigin(unit.Locate(test.index, test.part)); got != test.want {
			t.Errorf("token %d, part %d: got %s, want %s", test.index, test.part, got, test.want)
		}
	}
}

func describeOrigin(origin Origin) string {
	return fmt.Sprintf("%s %s %s", place(origin.Location), origin.Macro, place(origin.Definition))
}
