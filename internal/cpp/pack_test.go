package cpp

import (
	"regexp"
	"strings"
	"testing"
)

// packsOf returns the limit that each record has, or the problems.
func packsOf(unit *Unit) string {
	var packs []string
	for _, found := range regexp.MustCompile(`(?:struct|union) (?:__attribute__ \( \( __floyd_pack__ \( (\d+))?`).FindAllStringSubmatch(spelling(unit), -1) {
		packs = append(packs, "("+found[1]+")")
	}
	return strings.Join(packs, "") + problemsOf(unit)
}

func TestPragmaPackReachesEachRecord(t *testing.T) {
	for text, want := range map[string]string{
		"struct a; #pragma pack(2)| union b; #pragma pack()| struct c;":                                    "()(2)()",
		"#pragma pack(4)| #pragma pack(push, 1)| struct a; #pragma pack(pop)| struct b;":                   "(1)(4)",
		"#pragma pack(push, outer, 2)| #pragma pack(push)| struct a; #pragma pack(pop, outer)| struct b;":  "(2)()",
		`#define PACKED(x) _Pragma("pack(push,1)") x _Pragma("pack(pop)")| PACKED(struct a {};) struct b;`: "(1)()",
		`#include "on.h"| struct a {}; #include "off.h"| struct b;`:                                        "(1)()",
		"struct a *f(void) { #pragma pack(1)| struct b; }":                                                 "()(1)",
		"#pragma pack(pop)| #pragma pack(show)| struct a;":                                                 "()",
		"struct a { int b; #pragma pack(1)| };":                                                            "inside a struct",
		`#pragma pack(1)| struct a { int b; _Pragma("pack()") };`:                                          "inside a struct",
		`struct a { #include "on.h"| };`:                                                                   "inside a struct",
		"#define N 2| #pragma pack(push, N)":                                                               "not understood",
		"#pragma pack(pop, never)":                                                                         "not understood",
		"#pragma pack(push,)":                                                                              "not understood",
		"#pragma pack(":                                                                                    "not understood",
		"#pragma pack":                                                                                     "not understood",
	} {
		folder := files{mainPath: strings.NewReplacer("|", "\n", " #", "\n#").Replace(text), "on.h": "#pragma pack(push, 1)", "off.h": "#pragma pack(pop)"}
		if got := packsOf(folder.preprocess()); got != want && (want[0] == '(' || !strings.Contains(got, want)) {
			t.Errorf("%s: got %s, want %s", text, got, want)
		}
	}
}

func TestAnEditUnderAPragmaEqualsACleanRun(t *testing.T) {
	for _, test := range []struct{ path, old, new string }{
		{mainPath, "int a;", "struct a;"}, {mainPath, "int first;", "struct first {"}, {"inner.h", "int b;", "union b;"},
		{"on.h", "1", "2"}, {"weak.c", "int other;", "int w;"},
	} {
		folder := files{
			mainPath: "int first;\n#include \"on.h\"\nint a;\n#include \"inner.h\"\n",
			"on.h":   "#pragma pack(1)\n", "inner.h": "int b;\n", "weak.c": "#pragma weak w\nint other;\n",
		}
		if test.path == "weak.c" {
			test.path, folder[mainPath] = mainPath, folder[test.path]
		}
		before := folder.preprocess()
		folder[test.path] = strings.Replace(folder[test.path], test.old, test.new, 1)
		updated, _ := before.Update(folder.read)
		if got, want := spelling(updated)+problemsOf(updated), spelling(folder.preprocess())+problemsOf(folder.preprocess()); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}
