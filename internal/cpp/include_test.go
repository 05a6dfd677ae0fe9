package cpp

import (
	"slices"
	"strings"
	"testing"
)

func TestIncludes(t *testing.T) {
	headers := files{
		"a.h": "beside", "first/a.h": "first\n#include_next <a.h>", "second/a.h": "second",
		"sub dir/é.h": `#include "a.h"`, "sub dir/a.h": "nested",
		"once.h": "#pragma once\nonce", "guarded.h": "#ifndef G\n#define G\nguarded\n#endif",
		"first/stdbool.h": "mine", "call.h": "f", "data.bin": "\x00\x01\x02", "open.h": "#if 1\n",
	}
	for _, test := range []struct{ text, want string }{
		{`#include "a.h"`, "beside"},
		{"#include <a.h>", "first second"},
		{`#include "sub dir/é.h"`, "nested"},
		{"#include \"once.h\"\n#include \"./sub dir/../once.h\"", "once"},
		{"#include \"guarded.h\"\n#include \"guarded.h\"", "guarded"},
		{"#include <stdbool.h> // ours is hidden", "mine"},
		{"#include \"iso646.h\"\nxor", "^"},
		{"#include <sys/gone.h>\nstill", "still" + "main.c:1:2: warning io: cannot find <sys/gone.h>; going on without it"},
		{"#define f(a) a\n#include \"call.h\"\n(1)", "f ( 1 )"},
		{"ONE VALUE SQUARE(3) EMPTY", "1 a = b 3 * 3"},
		{`#include "open.h"`, "open.h:1:2: error syntax: this conditional has no #endif"},
		{`#include "data.bin"`, `main.c:1:2: error syntax: cannot include "data.bin": this is a binary file, not C source: it holds a zero byte on line 1`},
	} {
		headers[mainPath] = test.text
		options := Options{IncludeDirs: []string{"first", "second"}, Defines: []string{"ONE", "VALUE=a=b", "SQUARE(n)=n*n", "EMPTY="}}
		unit := Preprocess(mainPath, options, headers.read)
		if got := spelling(unit) + problemsOf(unit); got != test.want {
			t.Errorf("%q:\n got %s\nwant %s", test.text, got, test.want)
		}
	}
}

func TestMissingMainFile(t *testing.T) {
	if got, want := problemsOf(files{}.preprocess()), "main.c:1:1: error io: there is no such file"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

// A watcher must know where a header could appear, not only where one is.
func TestPathsHoldEveryPlaceThatWasTried(t *testing.T) {
	folder := files{mainPath: "#include \"a.h\"\n#include <stdio.h>\nx", "lib/a.h": ""}
	unit := Preprocess(mainPath, Options{IncludeDirs: []string{"lib"}}, folder.read)
	if got, want := unit.Paths(), strings.Fields("main.c a.h lib/a.h lib/stdio.h"); !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
	if !unit.IsSystem(0) || unit.IsSystem(unit.Len()-1) {
		t.Error("only the tokens of stdio.h are ours")
	}
}
