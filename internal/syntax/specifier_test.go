package syntax

import "testing"

func TestEachSpellingOfASpecifier(t *testing.T) {
	for want, spellings := range map[string][]string{
		"_Thread_local": {"__thread"}, "inline": {"__inline", "__inline__"}, "const": {"__const", "__const__"},
		"volatile": {"__volatile", "__volatile__"}, "restrict": {"__restrict", "__restrict__"},
		"signed": {"__signed", "__signed__"}, "_Complex": {"__complex__"},
		"typedef": nil, "extern": nil, "static": nil, "auto": nil, "register": nil, "_Noreturn": nil, "_Atomic": nil,
		"void": nil, "_Bool": nil, "char": nil, "short": nil, "int": nil, "long": nil, "unsigned": nil,
		"float": nil, "double": nil, "__int128": nil, "__builtin_va_list": nil,
	} {
		for _, keyword := range append(spellings, want) {
			if got := showFile(parseText(keyword + " x;"))[0]; got != want+" x;" {
				t.Errorf("%s: got %s", keyword, got)
			}
		}
	}
}
