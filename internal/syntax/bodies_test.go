package syntax

import (
	"slices"
	"strings"
	"testing"

	"floyd/internal/cpp"
)

func TestBodiesAreThoseOfFunctions(t *testing.T) {
	for text, want := range map[string][]string{
		"int f(void) { if (1) { } } int g(void) {}":               {"int f ( void ) { | if ( 1 ) { }", "int g ( void ) { | "},
		"int a; //@ verify\nvoid f(void) { a; }":                  {"verify void f ( void ) { | a ;"},
		"int f(a) int a; { return a; }":                           {"int f ( a ) int a ; { | return a ;"},
		"struct s { int a; } f(void) { b; }":                      {"struct s { int a ; } f ( void ) { | b ;"},
		"struct __attribute__((unused)) { int a; } box;":          nil,
		"int *p = (int[]) { 1 };":                                 nil,
		"int f(void) { if (1) { lost; } int g(void) { return; }":  {"int g ( void ) { | return ;"},
		"int f(void) { return 1; } } int g(void) { never closed;": {"int f ( void ) { | return 1 ;"},
	} {
		unit := cpp.PreprocessText("a.c", text)
		between := func(from, to int) string {
			var texts []string
			for _, token := range unit.Tokens(from, to) {
				texts = append(texts, token.Text)
			}
			return strings.Join(texts, " ")
		}
		var got []string
		for _, body := range Bodies(unit) {
			got = append(got, between(body.Head, body.From)+" | "+between(body.From, body.To))
		}
		if !slices.Equal(got, want) {
			t.Errorf("%s\ngives %q\nwant  %q", text, got, want)
		}
	}
}
