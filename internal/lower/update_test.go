package lower

import (
	"fmt"
	"io/fs"
	"maps"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"floyd/internal/cpp"
	"floyd/internal/syntax"
)

// An editor holds one file through its versions.
type editor struct {
	*Unit
	text string
}

func newEditor(text string) *editor {
	e := &editor{text: text}
	tokens := cpp.Preprocess("test.c", cpp.Options{}, e.read)
	e.Unit = NewUnit("test.c", tokens, syntax.Parse(tokens))
	return e
}

func (e *editor) read(path string) (string, error) {
	if path != "test.c" {
		return "", fs.ErrNotExist
	}
	return e.text, nil
}

func (e *editor) reparse(text string) (*cpp.Unit, *syntax.File, syntax.Delta) {
	e.text = text
	tokens, edits := e.tokens.Update(e.read)
	file, delta := e.file.Reparse(tokens, edits)
	return tokens, file, delta
}

func (e *editor) edit(text string) (changes Changes) {
	e.Unit, changes = e.Update(e.reparse(text))
	return changes
}

// variants lists, for each declaration of a program, what it may be edited into.
var variants = [][]string{
	{"", "#include <no_such_header.h>", "", "#include <stdlib.h>"},
	{"typedef int number;", "typedef long number;", "typedef unsigned char number;", "int number;"},
	{"struct leaf { int weight; };", "struct leaf { char pad; int weight; };", "struct leaf;", "struct leaf { int weight };"},
	{"struct node { number value; struct node *next; struct leaf *leaf; };", "struct node { struct leaf *leaf; struct node *next; number value; };"},
	{"enum { low, high };", "enum { low = 3, high };", "enum { high, low };"},
	{"const int limit = 2;", "const int limit = high;", "int limit = 2;", "extern const int limit;"},
	{"int table[] = {1, 2};", "int table[] = {1, 2, 3};", "int table[4] = {1, 2};", "int table[4] = {3};", "int table[4] = {oops};"},
	{"int total = 1;", "int total = 2;", "int total;", "static int total = 1;", "int total = 1, *alias = &total;", "int *total = (int[]){1};"},
	{"/*@ function twice(x : Int) : Int := x + x */", "/*@ function twice(x : Int) : Int := 3 * x */", ""},
	{"/*@ lemma doubled(x : Int) := twice(x) = 2 * x */", "/*@ lemma doubled(x : Int) := twice(x) >= x */", ""},
	{"int scale(int n);", "int scale(int n) /*@ ensures result = twice(n) */;", "int scale(int m) /*@ ensures result > m + low */;", "int scale();", ""},
	{"int weigh(struct node *n) { return n->leaf->weight; }", "int weigh(struct node *n) { return n->value + sizeof table; }", "int weigh(struct node *n) { return n->; }"},
	{"int count(void) { static int calls; return calls++; }", "int count(void) { static int calls = limit, more; return scale(calls); }", "int count(void) { return totl; }"},
	{"int scale(int n) { return n * limit; }", "int scale(int n) { return n + total; }", "int scale(long n) { return n; }", "//@ skip\nint scale(int n) { return n; }"},
	{"int size(struct node *n) /*@ rule <heap>... n->leaf |-> 0 ...</heap> */ { return high; }", "int size(struct node *n) /*@ requires n != 0 */ { return high; }",
		"int size(struct node *n) /*@ requires n != 0 */ { /*@ var A : Seq */ return 0; }", "int size(struct node *n) /*@ requires n != 0 */ { n++; /*@ var A : Seq */ return 0; }"},
	{"typedef int (*step)(int n) /*@ ensures result > n */;", "typedef int (*step)(int n) /*@ ensures result > low */;", "typedef int (*step)(int n);"},
	{"int apply(step s, int (*t)(int n) /*@ requires n > 0 */) { return s(t(1)); }", "int apply(step s, int (*t)(int n) /*@ requires n > 1 */) { return s(t(1)); }",
		"int apply(step s, int (*t)(int n)) { return s(t(1)); }", "int apply(step s, int (*t)(int n) /*@ requires n > 0 */) { return t(1); }"},
	{"__auto_type guess = 1;", "__auto_type guess = 1L;", "char guess __attribute__((aligned(sizeof(number))));"},
	{"int one(enum { own = high } e) { extern int far; return own + sizeof guess; }", "int one(void) { return 0; }", "int one(void) { extern long far; return 0; }"},
	{"int other(void) { extern int far; return far; }", "int other(void) { return 0; }", "int other(void) { struct leaf l; return sizeof l; }"},
	{"int main(void) { return scale(count()); }", "int main(void) { number i = 0; /*@ inv twice(i) >= 0 */ while (i < limit) i++; return weigh(0); }"},
}

func everyDefinition(u *Unit) map[string]*Definition {
	all := map[string]*Definition{}
	for definition := range u.Definitions() {
		all[definition.Name] = definition
		maps.Copy(all, definition.statics)
	}
	return all
}

// exported returns a definition with its graph, and without the notes on how it was made.
func exported(definition *Definition) Definition {
	public := *definition
	public.function, public.assembled, public.version, public.lowered = definition.Function(), nil, nil, 0
	public.statics, public.typ, public.inputs = nil, nil, inputs{}
	return public
}

func TestUpdateEqualsNewUnit(t *testing.T) {
	for seed := range uint64(30) {
		random := rand.New(rand.NewPCG(seed, 0))
		lines, order := make([]string, len(variants)), make([]int, len(variants))
		for i := range variants {
			lines[i], order[i] = variants[i][0], i
		}
		e := newEditor(strings.Join(lines, "\n"))
		rulesByDigest := map[Digest]*Definition{}
		for range 60 {
			for range 1 + random.IntN(4)/3 {
				i, j := random.IntN(len(lines)), random.IntN(len(lines))
				switch choices := variants[order[i]]; random.IntN(20) {
				case 0:
					lines[i], lines[j], order[i], order[j] = lines[j], lines[i], order[j], order[i]
				case 1, 2, 3, 4, 5, 6, 7:
					lines[i] = choices[0]
				default:
					lines[i] = choices[random.IntN(len(choices))]
				}
			}
			before := everyDefinition(e.Unit)
			changes := e.edit(strings.Join(lines, "\n"))
			if flaw := compareWithFresh(e, before, changes, rulesByDigest); flaw != "" {
				t.Fatalf("seed %d: %s in\n%s", seed, flaw, e.text)
			}
		}
	}
}

func compareWithFresh(e *editor, before map[string]*Definition, changes Changes, rulesByDigest map[Digest]*Definition) string {
	fresh := newEditor(e.text).Unit
	if !reflect.DeepEqual(e.Findings(), fresh.Findings()) {
		return fmt.Sprintf("the findings are %v, not %v,", e.Findings(), fresh.Findings())
	}
	got, want := everyDefinition(e.Unit), everyDefinition(fresh)
	for name := range before {
		if got[name] == nil && !slices.Contains(changes.Names, name) {
			return name + " went unannounced"
		}
	}
	for name, definition := range want {
		switch earlier := rulesByDigest[definition.Body.Digest]; {
		case len(got) != len(want) || got[name] == nil || !reflect.DeepEqual(exported(got[name]), exported(definition)):
			return name + " differs from a fresh one"
		case got[name] != before[name] && !slices.Contains(changes.Names, name):
			return name + " changed unannounced"
		case earlier != nil && !definition.Broken && !reflect.DeepEqual(exported(earlier), exported(definition)):
			return name + " has other rules under the same digest"
		}
		rulesByDigest[definition.Body.Digest] = definition
	}
	return ""
}

func TestAnEditRemakesOnlyWhatReadsIt(t *testing.T) {
	const program = `
		struct leaf { int weight; };
		struct node { struct leaf *leaf; };
		enum { step = 1 };
		int start = 5;
		int weigh(struct node *n) { return n->leaf->weight; }
		int next(int n) /*@ ensures result > n */ { return n + step; }
		int main(void) { return next(start); }`
	for _, edit := range []struct {
		from, to  string
		changed   []string
		keepScope bool
	}{
		{"n + step", "step + n", []string{"next"}, true},
		{"result > n", "result >= n", []string{"next"}, true},
		{"start = 5", "start = 6", []string{"start"}, true},
		{"int main", "\n/* moved */ int main", nil, true},
		{"int weight;", "long weight;", []string{"weigh"}, false},
		{"step = 1", "step = 2", []string{"next"}, false},
		{"int next(int n)", "int next(long n)", []string{"next", "main"}, false},
		{"enum {", "int added; enum {", []string{"added"}, false},
	} {
		e := newEditor(program)
		before := e.Unit
		changes := e.edit(strings.Replace(program, edit.from, edit.to, 1))
		if !slices.Equal(changes.Names, edit.changed) || (e.scope == before.scope) != edit.keepScope {
			t.Errorf("%q to %q changes %v, want %v; file scope kept: %t", edit.from, edit.to, changes.Names, edit.changed, e.scope == before.scope)
		}
		if edit.from == "n + step" && before.Lookup("next").Interface.Digest != e.Lookup("next").Interface.Digest {
			t.Error("editing a body changed its interface")
		}
	}
}

func manyFunctions(count int) string {
	var text strings.Builder
	text.WriteString("#include <stdlib.h>\nstruct node { int value; struct node *next; };\n")
	for i := range count {
		fmt.Fprintf(&text, "int f%d(struct node *n, int k)\n{\n  int sum = 0;\n  for (; n != NULL; n = n->next)\n"+
			"    if (n->value > k)\n      sum += n->value * %d;\n  return sum;\n}\n", i, i)
	}
	return text.String()
}

func BenchmarkNewUnit(b *testing.B) {
	for name, text := range map[string]string{
		"2000 functions": manyFunctions(2000),
		"headers":        "#include <stdio.h>\n#include <stdlib.h>\n#include <string.h>\nint main(void) {}",
	} {
		b.Run(name, func(b *testing.B) {
			e := newEditor(text)
			for b.Loop() {
				NewUnit("test.c", e.tokens, e.file)
			}
		})
	}
}

func BenchmarkUpdate(b *testing.B) {
	text := manyFunctions(20_000)
	for name, edit := range map[string][2]string{"body": {"* 777;", "* 7 + 77;"}, "new function": {"int f777(", "void g(void) {}\nint f777("}} {
		b.Run(name, func(b *testing.B) {
			e := newEditor(text)
			tokens, file, delta := e.reparse(strings.Replace(text, edit[0], edit[1], 1))
			for b.Loop() {
				e.Update(tokens, file, delta)
			}
		})
	}
}
