package syntax

import (
	"strings"
	"testing"

	"floyd/internal/diag"
	"floyd/internal/syntax/fault"
)

// A shape is a text that repeats one part before its middle, and another after it.
type shape struct{ head, before, middle, after, tail string }

func (s shape) repeated(count int) string {
	return s.head + strings.Repeat(s.before, count) + s.middle + strings.Repeat(s.after, count) + s.tail
}

var flatShapes = map[string]shape{
	"statements":   {"f() {", "x++;", "", "", "}"},
	"else if":      {"f() {", "if (x) ; else ", ";", "", "}"},
	"cases":        {"f() { switch (x) {", "case 1:", ";", "", "} }"},
	"sum":          {"int x = ", "1+", "1", "", ";"},
	"commas":       {"f() {", "x,", "x", "", "; }"},
	"initialiser":  {"int a[] = {", "{1},", "", "", "};"},
	"arguments":    {"f() { g(", "1,", "1", "", "); }"},
	"declarators":  {"int ", "x,", "x", "", ";"},
	"enumerators":  {"enum {", "A,", "", "", "};"},
	"strings":      {"char *s = ", `"a" `, "", "", ";"},
	"annotations":  {"f() {", "/*@ assert a */", "while (x);", "", "}"},
	"sorts":        {"f() { if (x);", "/*@ var A : Seq */", "else;", "", "}"},
	"declarations": {"", "x;", "", "", ""},
}

var nestedShapes = map[string]shape{
	"parentheses":  {"int x = ", "(", "1", ")", ";"},
	"unclosed":     {"int x = ", "(", "", "", ""},
	"calls":        {"int x = ", "f(", "1", ")", ";"},
	"blocks":       {"f() ", "{", "", "}", ""},
	"initialisers": {"int x = ", "{", "1", "}", ";"},
	"structs":      {"", "struct {", "int x;", "};", ""},
	"declarators":  {"int ", "(", "x", ")", ";"},
	"pointers":     {"int ", "*", "x", "", ";"},
	"prefixes":     {"int x = ", "!", "1", "", ";"},
	"casts":        {"int x = ", "(int)", "1", "", ";"},
	"members":      {"int x = a", ".b", "", "", ";"},
	"assignments":  {"f() {", "x=", "1", "", "; }"},
	"conditions":   {"f() {", "if (x)", ";", "", "}"},
	"specifiers":   {"", "const ", "x", "", ";"},
}

// brokenShapes would take a careless recovery quadratic time.
var brokenShapes = map[string]shape{
	"open bodies":       {"", "int f() {", "", "", ""},
	"open initialisers": {"f() {", "int a = { {}", "", "", ""},
	"open structs":      {"f() {", "struct { int a;", "", "", ""},
	"closing braces":    {"", "}", "", "", ""},
	"stray returns":     {"", "return; int x {}", "", "", ""},
	"lists of names":    {"", "f(a) b ", "", "", ""},
	"casts":             {"", "int a[(T) x]; ", "", "", "}"},
	"attributes":        {"", "__attribute__((", "", "", ""},
}

func firstError(file *File) *fault.Error {
	for top := range file.All() {
		if top.Err != nil {
			return top.Err
		}
	}
	return nil
}

func TestLongFlatCodeIsAccepted(t *testing.T) {
	for name, s := range flatShapes {
		count := 2 * maxNesting
		if name == "sum" || name == "else if" {
			count = 100_000
		}
		if err := firstError(parseText(s.repeated(count))); err != nil {
			t.Errorf("%s: %s", name, err.Message)
		}
	}
}

func TestDeepNestingIsRefused(t *testing.T) {
	for name, s := range nestedShapes {
		if err := firstError(parseText(s.repeated(1000))); err != nil && err.Code == diag.Limit {
			t.Errorf("%s: %s", name, err.Message)
		}
		if err := firstError(parseText(s.repeated(maxNesting + 2))); err == nil || err.Code != diag.Limit {
			t.Errorf("%s: got %v, want a limit", name, err)
		}
	}
	if err := firstError(parseText(flatShapes["sum"].repeated(maxDepth + 1))); err == nil || err.Code != diag.Limit {
		t.Errorf("an endless sum: got %v, want a limit", err)
	}
}

func TestLongBrokenCodeIsRefused(t *testing.T) {
	for name, s := range brokenShapes {
		if firstError(parseText(s.repeated(10_000))) == nil {
			t.Errorf("%s: no error", name)
		}
	}
}

func TestAnEditThatNestsTooDeepIsRefused(t *testing.T) {
	nested := func(count int) string {
		return "f() { " + strings.Repeat("if (x) ", count) + "{ x++; x++; x = " + strings.Repeat("!", maxNesting-100) + "x; x++; } }"
	}
	// The first tree is too small to have depths, and the second has them.
	for _, shallow := range []int{1, 50} {
		before, after := nested(shallow), nested(200)
		original := openDocument(before)
		if next, _ := original.checkedEdit(t, "", after); firstError(original.file) != nil || firstError(next.file) == nil {
			t.Errorf("from %d: got %v and then %v", shallow, firstError(original.file), firstError(next.file))
		}
	}
}
