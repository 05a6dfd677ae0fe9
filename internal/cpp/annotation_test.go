package cpp

import (
	"slices"
	"testing"
)

func TestAnnotationsAreSingleTokens(t *testing.T) {
	for _, test := range []struct{ name, text, want string }{
		{"block", "a /*@ assert x>0\n/\\ y */ b", `a «assert x > 0 /\ y» b`},
		{"closed with a mark", "/*@ assert x @*/", "«assert x»"},
		{"lines join", "//@ inv a\n//@ /\\ b\nc", `«inv a /\ b» c`},
		{"a keyword starts anew", "//@ assert a\n//@ assert b", "«assert a» «assert b»"},
		{"a contract goes on", "//@ rule <k> $ </k>\n//@ if a\n//@ requires b\n//@ ensures c", "«rule <k> $ </k> if a requires b ensures c»"},
		{"a contract after a mark", "//@ verify\n//@ requires a", "«verify» «requires a»"},
		{"a line ends in a conjunction", "//@ inv a /\\\n//@ b\nc", `«inv a /\ b» c`},
		{"the same with CRLF", "//@ inv a /\\\r\n//@ b\r\n//@ \\/ d\r\nc", `«inv a /\ b \/ d» c`},
		{"a block's line ends in a conjunction", "/*@ inv a /\\  \n b */", `«inv a /\ b»`},
		{"comments inside", "/*@ inv a // why\n /\\ b */ //@ assert c /* d */ // e", `«inv a /\ b» «assert c»`},
		{"old cells", "//@ inv <heap_> p|->?v <_/heap>", "«inv <heap_> p |-> ?v <_/heap>»"},
		{"nothing, then dots", "//@ inv <out>....</out> A[0..n] A'", "«inv <out> . ... </out> A [ 0 .. n ] A'»"},
		{"other tools' comments", "//@{\n/*@null@*/ /*@brief x */ //@}\n/*@} end of group */ /*@defgroup g */\n/** @a */ // @ inv\n/*@*/ a", "a"},
		{"a misspelt keyword is kept", "//@ asert a", "«asert a»"},
		{"no-break spaces", "a\u00a0µ\u00a01\u00a0;//@\u00a0inv\u00a0!\u00a0b\n//@\u00a0assert c", "a µ 1 ; «inv ! b» «assert c»"},
		{"skipped", "#if 0\n//@ assert a\n#endif\nb", "b"},
		{"macros expand", "#define N 4\n#define IN(i) i < N\n//@ assert IN(j)", "«assert j < 4»"},
		{"operators from a macro", "#define OK(p) p |-> 0 /\\ a ==> b\n//@ assert OK(q)", `«assert q |-> 0 /\ a ==> b»`},
		{"logical names are no macros", "#define N 4\n//@ assert ?N = !x /\\ !N", `«assert ?N = !x /\ ! 4»`},
		{"keywords are no macros", "#define NDEBUG\n#include <assert.h>\n#include <stdbool.h>\n//@ assert (true)", "«assert ( true )»"},
		{"a macro's use ends with the annotation", "#define f(a) a\n/*@ assert f */ (1)", "«assert f» ( 1 )"},
		{"inside an argument", "#define twice(a) a a\ntwice(x; /*@ assert y */)", "x ; «assert y» x ; «assert y»"},
		{"before a directive on its line", "/*@ assert a */ #define A 1\nA", "«assert a» 1"},
	} {
		unit := PreprocessText(mainPath, test.text)
		if got := spelling(unit) + problemsOf(unit); got != test.want {
			t.Errorf("%s:\n got %s\nwant %s", test.name, got, test.want)
		}
	}
}

func TestKindsOfParts(t *testing.T) {
	annotation := PreprocessText(mainPath, "//@ inv <heap> ?x !y !f(1) </heap> 'c' #").At(0)
	var got []Kind
	for _, part := range annotation.Parts() {
		got = append(got, part.Kind)
	}
	want := []Kind{
		Identifier, CellOpen, Existential, Fixed, Punctuator, Identifier, Punctuator, Number, Punctuator, CellClose, Character, Other,
	}
	if !slices.Equal(got, want) || annotation.Role() != InvariantRole {
		t.Errorf("got kinds %v and role %v, want %v and an invariant", got, annotation.Role(), want)
	}
}
