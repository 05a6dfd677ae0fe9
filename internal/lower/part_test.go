package lower

import (
	"fmt"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"floyd/internal/key"
	"floyd/internal/lower/code"
	"floyd/internal/syntax"
)

// withGrain gives the editor's functions parts down to a width.
func (e *editor) withGrain(grain int32) *editor {
	e.Unit = build("test.c", e.tokens, e.file, code.Options{Grain: grain}, nil)
	return e
}

// differenceFromWhole compares the editor's unit with one that is lowered afresh, and without parts.
func (e *editor) differenceFromWhole() string {
	whole := build("test.c", e.tokens, syntax.Parse(e.tokens), code.Options{}, nil)
	if !reflect.DeepEqual(e.Findings(), whole.Findings()) {
		return fmt.Sprintf("the findings are %v, not %v", e.Findings(), whole.Findings())
	}
	got, want := everyDefinition(e.Unit), everyDefinition(whole)
	for name, definition := range want {
		if len(got) != len(want) || got[name] == nil || !reflect.DeepEqual(exported(got[name]), exported(definition)) {
			return name + " differs from a fresh one"
		}
	}
	return ""
}

// flawOfEdit makes an edit, which must give the rules of the whole and leave the earlier ones of f alone.
func (e *editor) flawOfEdit(text string) string {
	earlier := e.Lookup("f").Function()
	before := key.Of(key.Whole, earlier)
	if e.edit(text); key.Of(key.Whole, earlier) != before {
		return "the earlier rules have changed"
	}
	return e.differenceFromWhole()
}

const longHead = `
	struct pair { int a, b[2]; };
	int total, table[4];
	int next(int), keep(const volatile void *);
	struct pair make(void);
	union word { int whole; char bytes[4]; float real; } cell;
	int (*hook)(int), sum(int, ...);
	void drop(void *);
	int f(int n, int *p, struct pair s) /*@ requires n > 0 */ {
	int x = 0, y, z = 1, away = keep(&away);
`

// plainLines mean the same wherever they stand. Each # becomes a number.
var plainLines = []string{
	"x = x + #;", "y = next(x) + next(#);", "total += table[x] / #;", "*p = p[#] = y;", "z = x ? y : -#;", "x = y && ~z;",
	`keep("text");`, `keep("#");`, "keep(__func__);", "keep((int[]){x, #});", "s = make();", "keep(make().b);", "x = p - &s.a;",
	"x = ({ int t = y; t + #; });", "{ struct pair t = {next(1), {next(#)}}; s = t; }", "{ const int t[] = {#}; keep(t); }",
	"{ char t[n + #]; keep(t); }", "keep((struct pair *)p);", "x = (char)away;", "if (x == #) return y;", "x = 1.5;", ";",
	"//@ assert x > # /\\ away = total", "//@ assume z < n + #", "//@ inv x <= #\nwhile (x < n) x++;", "do total--; while (next(#));",
	"hook = next;", "x = hook(#);", "{ union word t = {.real = #.5f * x}; cell = t; }", "x = cell.bytes[y];", `keep(L"wide #");`,
	"x = sum(#, s, 1.5);", "x = (__int128)y << 70 > #;", "keep(__builtin_alloca(#));", "x = __builtin_add_overflow(y, #, p);", "x = __builtin_clz(y);",
	"x = __atomic_fetch_add(p, #, 5);", "{ __auto_type t = x + #L; y = t; }", "{ struct pair t[] = {s, {next(#)}, [0].a = 1}; keep(t); }",
	"{ int t[n][x + #]; t[y][1] = sizeof t; }", "x = sizeof(char[y + #]);", "x = (*(int (*)[n])p)[#];", "{ _Alignas(64) char t = #; y = t; }",
	"{ int t __attribute__((cleanup(drop))) = #; if (x) return t; }", `asm("in %0" : "=r"(x), "+m"(s) : "r"(y + #));`, `asm("" : "=r"(y) : "0"(#));`,
}

// riskyLines depend on the lines around them, or change what those mean.
var riskyLines = []string{
	"int x = #;", "long y;", "int z;", "int v# = x;", "const int z = #;", "int total;", "volatile int y = 0;", "enum { z = # };",
	"typedef long own; own y = 1;", "struct pair { long a; int b[2]; } t;", "struct late;", "struct late { int a; };", "x = sizeof(struct late);",
	"static int y = #;", "static const char *name# = \"text\";", "extern int z;", "keep(&x);", "keep(&y);", "//@ assert &z != 0",
	"break;", "continue;", "case #:;", "case 1:;", "case 2 ... #:;", "default:;", "goto out;", "out:;", "goto back#; back#:;",
	"//@ assume K = x", "//@ assert K > 0", "//@ inv x > 0", "//@ var K : Int", "char z[n]; x = sizeof z;", "x = nothing;",
	"{ int t[9] = {[0 ... 8] = #}; }", "{ int t[z]; keep(t); }",
	"int g# __attribute__((cleanup(drop)));", "typedef int row[n + #];", "x = sizeof(row);", "int (*r#)[y];", "static int (*h#)(int) = next;",
	"keep(&&out);", "goto *p;", "{ __label__ out; goto out; out:; }", `asm goto("j" :::: out);`, "x = ({ out:; #; });",
	"for (; x; keep((int[]){x})) x--;", "again#:", "[[gnu::aligned(16)]] int a#;", "__attribute__((aligned(32))) int b#;", "int [[gnu::aligned(8)]] c#;",
}

var openingLines = []string{
	"{", "if (x < #) {", "while (y < #) {", "//@ inv z > #\nfor (int z = 0; z < n; z++) {", "switch (x) { case 0:", "switch (x + 1L) { default:",
	"switch ((__int128)x) { case -1:", "for (int g __attribute__((cleanup(drop))) = #; g; g--) {", "{ char v[x][#];",
}

func randomLine(random *rand.Rand, choices []string) string {
	return strings.ReplaceAll(choices[random.IntN(len(choices))], "#", fmt.Sprint(2+random.IntN(9)))
}

func randomLines(random *rand.Rand, depth int) (lines []string) {
	for range 3 + random.IntN(6) {
		if depth > 0 && random.IntN(3) == 0 {
			lines = append(append(append(lines, randomLine(random, openingLines)), randomLines(random, depth-1)...), "}")
		} else {
			lines = append(lines, randomLine(random, plainLines))
		}
	}
	return lines
}

func editedLines(random *rand.Rand, lines []string) []string {
	at := random.IntN(len(lines))
	added := randomLine(random, [][]string{plainLines, riskyLines}[random.IntN(2)])
	switch lines = slices.Clone(lines); {
	case lines[at] == "}" || random.IntN(3) == 0:
		return slices.Insert(lines, at, added)
	case strings.Count(lines[at], "{") > strings.Count(lines[at], "}"):
		lines[at] = randomLine(random, openingLines)
	case random.IntN(3) == 0 && len(lines) > 1:
		return slices.Delete(lines, at, at+1)
	default:
		lines[at] = added
	}
	return lines
}

func TestPartsEqualTheWhole(t *testing.T) {
	edits, shared := 0, 0
	for seed := range uint64(16) {
		random := rand.New(rand.NewPCG(seed, 1))
		lines := randomLines(random, 2)
		text := func(lines []string) string { return longHead + strings.Join(lines, "\n") + "\nreturn x; }" }
		e := newEditor(text(lines)).withGrain([]int32{1, 16}[seed%2])
		for range 50 {
			edited := editedLines(random, lines)
			if random.IntN(5) == 0 {
				edited = editedLines(random, edited)
			}
			before := e.text
			if flaw := e.flawOfEdit(text(edited)); flaw != "" {
				t.Fatalf("seed %d: %s in\n%s\nafter\n%s", seed, flaw, e.text, before)
			}
			// Code that needs the whole function in view would keep all later edits from sharing parts.
			if made := e.Lookup("f"); !made.Broken && (made.version != nil || random.IntN(3) == 0) {
				if lines, edits = edited, edits+1; made.assembled != nil {
					shared++
				}
			}
		}
	}
	if shared < edits/2 {
		t.Errorf("only %d of %d edits were lowered in parts", shared, edits)
	}
}

// Each pair differs in one thing that a statement must not take from the earlier version.
func TestAPartIsNotReusedInAnotherContext(t *testing.T) {
	const filler = "total = 1; total = 2; total = 3; total = 4; total = 5; total = 6; total = 7; total = 8; total = 9;"
	for name, edit := range map[string]struct{ body, from, to string }{
		"a type":                     {"int a = 0; @ a = a + 1;", "int a", "long a"},
		"a constant":                 {"enum { a = 1 }; @ x = a;", "= 1", "= 2"},
		"a hidden name":              {"{ ; @ x = z; }", "{ ;", "{ long z = 1;"},
		"an initialiser":             {"int a = 0; @ a;", "a = 0", "a"},
		"a struct's identity":        {"struct { int i; } a = {0}, b = {0}; @ a = b;", "{0}, b", "{0}; struct { int i; } b"},
		"a completed struct":         {"struct late; @ struct late { int a; }; @ x = sizeof(struct late);", "struct late { int a; };", ""},
		"a struct completed late":    {"struct late *q; @ x = 5; @", "x = 5;", "struct late { int a; };"},
		"a depth":                    {"{ @ int a; @ x++; }", "{ @ int a; @ x++;", "if (x) { @ int a; @ int a;"},
		"a free name":                {"next(1); @ next(2);", "next(1)", "x = 1"},
		"a new goto":                 {"out:; @ x = 5;", "x = 5", "goto nowhere"},
		"the accesses before a step": {"for (; x; " + strings.Repeat("*p = ", 12) + "0) { x = 5; @ " + strings.Repeat("*p = ", 45) + "0; }", "x = 5", "x = 6"},
		"a loop":                     {"if (x) { @ x = 1; @ }", "if (x)", "while (x)"},
		"a break":                    {"while (x) { @ break; @ }", "while (x)", "if (x)"},
		"a continue":                 {"while (x) { @ continue; @ }", "while (x)", "switch (x)"},
		"a tag":                      {"switch (x) { @ case -1: @ }", "(x)", "(1u)"},
		"a label that comes sooner":  {"; @ int a; z; @ out:; goto out;", "; @ int a; z; @ out:;", "out:; @ int a; z; @ ;"},
		"a label that is gone":       {"goto out; @ out:;", "out:;", ";"},
		"a second label":             {"out:; @ x = 5;", "x = 5;", "out:;"},
		"a second case":              {"switch (x) { case 1: @ case 2:; }", "case 2", "case 1"},
		"a second default":           {"switch (x) { default: @ x = 5; }", "x = 5;", "default:;"},
		"a case in another switch":   {"switch (x) { case 1: @ case 7:; } switch (y) { case 1:; case 2:; }", "case 7:; } switch (y) { case 1:;", "case 1:; } switch (y) { case 7:;"},
		"an address":                 {"z = 2; @ keep(0);", "keep(0)", "keep(&z)"},
		"an address that is gone":    {"z = 2; @ keep(&z);", "keep(&z)", "keep(0)"},
		"the address of a namesake":  {"{ int a; @ keep(&a); } { int a; keep(0); }", "keep(&a); } { int a; keep(0);", "keep(0); } { int a; keep(&a);"},
		"an address that moves out":  {"{ { int a; @ keep(0); } int a; @ { keep(&a); } }", "keep(0); } int a; @ { keep(&a);", "keep(&a); } int a; @ { keep(0);"},
		"a switch that is gone":      {"switch (x) { @ case 1: @ switch (y) { @ case 1: @ } }", "switch (y)", "if (y)"},
		"a case in a tag":            {"switch (x) { @ case 1: @ switch (({ ; 0; })) { case 1:; } }", "; 0; })) { case 1:;", "case 1:; 0; })) { ;"},
		"a label that is not run":    {"goto out; @ x = ({ out:; 1; });", "x = ({", "x = sizeof ({"},
		"a goto that was not run":    {"@ x = sizeof ({ goto out; 1; });", "x = sizeof ({", "x = ({"},
		"a second static":            {"{ static int a; } @ { ; }", "{ ; }", "{ static int a; }"},
		"the order of statics":       {"{ static int a; } @ { static int a = 1; }", "a = 1", "a = 2"},
		"a static that moves":        {"x = 5; @ static const char *a = \"text\"; static int b = 1 / 0;", "x = 5", "x = 5 + z"},
		"a variable length":          {"char a[n]; x = 5; @ x = sizeof a;", "x = 5", "x = 5 + z"},
		"a length that moves":        {"goto out; @ out:; @ char a[n];", "out:; @ char a[n];", "char a[n]; @ out:;"},
		"a length in other blocks":   {"char a[n]; { goto out; } { out:; }", "char a[n]; { goto out; } { out:; }", "{ char a[n]; goto out; } { char a[n]; out:; }"},
		"a length before a case":     {"switch (x) { char a[2]; @ case 1:; }", "a[2]", "a[n]"},
		"a length before another":    {"; @ char a[n]; @ x = sizeof a;", "; @ char a", "x = sizeof(char[y]); @ char a"},
		"a new cleanup":              {"int a; keep(&a); @ return a;", "int a;", "int a __attribute__((cleanup(drop)));"},
		"a cleanup that moves":       {"x = 5; @ int a __attribute__((cleanup(drop))); @ while (x) { @ return a; }", "x = 5", "x = 5 + z"},
		"the address of a label":     {"goto *p; @ keep(0); @ out:;", "keep(0)", "keep(&&out)"},
		"a local label":              {"{ ; @ goto out; @ } out:;", "{ ;", "{ __label__ out; out:;"},
		"the address of a function":  {"keep(0); @ hook = next;", "keep(0)", "keep(drop)"},
		"the elements of ranges":     {"{ ; } @ char a[40000] = {[0 ... 39999] = 0};", "{ ; }", "{ char b[40000] = {[0 ... 39999] = 0}; }"},
		"a literal in a block":       {"{ @ keep(0); @ }", "keep(0)", "keep((int[]){1})"},
		"a logical name":             {"/*@ assume z > 0 */ @ /*@ assert K = x /\\ K > 0 */", "z > 0", "K = z /\\ K > 0"},
		"a name that nothing reads":  {"/*@ assert K = x */ @ /*@ assert K > 0 */", "K > 0", "x > 0"},
		"a misplaced invariant":      {"@ /*@ inv x > 0 */ while (x) x--; @", "while (x)", "if (x)"},
		"a contract":                 {"@ /*@ assert K = x /\\ K > 0 */ @", "requires n > 0", "requires K = n"},
		"a constant that is in use":  {"const int k = 2; keep(&k); @ x = 5;", "x = 5", "x = _Generic(*(int (*)[k])0, default: keep(&z))"},
		"the first refusal":          {"x = 5; @ int a[] = {[0 ... 0] = 1, [2.5] = 1}; x = sizeof a;", "x = 5", "__builtin_apply_args()"},
	} {
		t.Run(name, func(t *testing.T) {
			fill := strings.NewReplacer("/*@", "/*@", "@", filler).Replace
			before := longHead + filler + fill(edit.body) + filler + "}"
			at := strings.LastIndex(before, fill(edit.from))
			after := before[:at] + fill(edit.to) + before[at+len(fill(edit.from)):]
			for _, texts := range [][2]string{{before, after}, {after, before}} {
				e := newEditor(texts[0]).withGrain(1)
				for _, text := range []string{texts[1], texts[0]} {
					if flaw := e.flawOfEdit(text); flaw != "" {
						t.Fatalf("%s in\n%s", flaw, text)
					}
				}
			}
		})
	}
}

// longFunction has so many statements, each made from a format with its number, between an opening and a closing.
func longFunction(opening, format, closing string, count int) string {
	return "int g(int), total; int f(int n) /*@ requires N = n ensures result >= N */ {\nint x = 0, v = 0;\n" + opening + numbered(format+"\n", count) + closing + "return n; }"
}

func TestAnEditLowersOnlyItsOwnStatements(t *testing.T) {
	for name, text := range map[string]string{
		"assignments":  longFunction("", "x = x + %[1]d;", "", 2000),
		"declarations": longFunction("", "int v%[1]d = x + %[1]d;", "", 2000),
		"calls":        longFunction("", "if (g(x + %[1]d)) total++;", "", 2000),
		"assertions":   longFunction("", "/*@ assert x >= N - n */ x = x + %[1]d;", "", 2000),
		"in a loop":    longFunction("//@ inv !y = v /\\ x >= !y\nwhile (x < n) {\n", "x = x + %[1]d;", "}", 2000),
		"cases":        longFunction("switch (n) {\n", "case %[1]d: x = x + %[1]d; break;", "}", 2000),
		"namesakes":    longFunction("{ int t; g(&t != 0); }", "{ int t = x + %[1]d; x = t; }", "", 2000),
		"addresses":    longFunction("{ int t; }", "{ int t = x + %[1]d; g(&t != 0); }", "", 2000),
		"gotos":        longFunction("static int calls; g(&v != 0);\n", "if (g(x + %[1]d)) goto out;", "out:;", 2000),
	} {
		e := newEditor(text)
		for _, at := range []string{"x + 1", "x + 1000", "x + 1999"} {
			e.edit(strings.Replace(e.text, at, "v + 2 * "+at, 1))
			if edited := e.Lookup("f"); edited.Broken || edited.lowered > 60 {
				t.Errorf("%s: an edit of %q lowers %d statements, with the errors %v", name, at, edited.lowered, e.Findings())
			}
		}
		if flaw := e.differenceFromWhole(); flaw != "" {
			t.Errorf("%s: %s", name, flaw)
		}
	}
}

func TestPartsOutlastAnError(t *testing.T) {
	text := longFunction("", "x = x + %[1]d;", "", 200)
	e := newEditor(text)
	e.edit(strings.Replace(text, "x + 100", "missing + 100", 1))
	if flaw := e.flawOfEdit(text); flaw != "" || e.Lookup("f").lowered > 60 {
		t.Errorf("mending the error lowers %d statements; %s", e.Lookup("f").lowered, flaw)
	}
}

func TestPartsDoNotOutlastTheirFileScope(t *testing.T) {
	text := "struct row { char a[2], b; };" + longFunction("struct row *q = 0;", "x = x + %[1]d;", "", 200)
	e := newEditor(text)
	e.edit("int added;" + text)
	if flaw := e.flawOfEdit(strings.Replace(e.text, "x = x + 100", "q = (struct row *)q", 1)); flaw != "" {
		t.Error(flaw)
	}
}

func TestLoopTasksAreTheOutermostWithInvariants(t *testing.T) {
	const loops = "while (x) { /*@ inv x > 0 */ while (x) { /*@ inv x > 1 */ while (x) x--; } } /*@ inv x > 2 */ do x--; while (x);"
	e := newEditor(longFunction(loops, "x = x + %[1]d;", loops, 100))
	e.edit(strings.Replace(e.text, "x = x + 50;", "while (v) v--;", 1))
	var numbers []int
	for _, task := range e.Lookup("f").LoopTasks {
		if numbers = append(numbers, task.Number); task.Site != e.Lookup("f").Function().Body.Loops[task.Number-1].Site {
			t.Errorf("the task of loop %d is at %v", task.Number, task.Site)
		}
	}
	if want := []int{2, 4, 7, 9}; !slices.Equal(numbers, want) {
		t.Errorf("the loops with tasks are %v, want %v", numbers, want)
	}
}
