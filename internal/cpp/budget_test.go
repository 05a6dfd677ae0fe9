package cpp

import (
	"fmt"
	"runtime"
	"slices"
	"strings"
	"testing"

	"floyd/internal/diag"
	"floyd/internal/source"
)

const million = 1_000_000

// chain defines macros 1 to count, each by a format that gets its number and the one before.
func chain(format string, count int) string {
	var text strings.Builder
	for i := 1; i <= count; i++ {
		fmt.Fprintf(&text, format+"\n", i, i-1)
	}
	return text.String()
}

func nested(open, inner, closing string, depth int) string {
	return strings.Repeat(open, depth) + inner + strings.Repeat(closing, depth)
}

const doubling = "#define M%d M%[2]d M%[2]d"

var hostileInputs = []struct {
	name string
	text func() string
}{
	{"macros that double", func() string { return chain(doubling, 40) + "M40" }},
	{"macros that double to nothing", func() string { return "#define M0\n" + chain(doubling, 40) + "M40" }},
	{"macros that double in #if", func() string { return chain("#define M%d M%[2]d+M%[2]d", 40) + "#if M40\n#endif" }},
	{"macros that double in an annotation", func() string { return chain(doubling, 40) + "//@ assert M40" }},
	{"arguments that double", func() string { return "#define D(a) a a\n" + nested("D(", "x", ")", 40) }},
	{"a name that doubles", func() string { return "#define C(a) a##a\n#define D(a) C(a)\n" + nested("D(", "x", ")", 40) }},
	{"a string that doubles", func() string { return "#define S(a) #a\n#define D(a) S(a)\n" + nested("D(", "x", ")", 40) }},
	{"many large uses", func() string { return "#define M0\n" + chain(doubling, 15) + strings.Repeat("M15;", 10_000) }},
	{"a long chain of macros", func() string { return chain("#define M%d M%d", 2*maxNesting) + "M2000" }},
	{"nested uses", func() string { return "#define f(a) a\n" + nested("f(", "x", ")", million) }},
	{"parentheses in an argument", func() string { return "#define f(a) a\nf" + nested("(", "x", ")", million) }},
	{"parentheses in #if", func() string { return "#if " + nested("(", "1", ")", million) + "\n#endif" }},
	{"fewer parentheses in #if", func() string { return "#if " + nested("(", "1", ")", 2*maxNesting) + "\n#endif" }},
	{"choices in #if", func() string { return "#if " + strings.Repeat("0?0:", 2*maxNesting) + "1\n#endif" }},
	{"parentheses in an annotation", func() string { return "//@ assert " + nested("(", "x", ")", million) }},
	{"a file that includes itself", func() string { return "x\n#include \"main.c\"\n#include \"main.c\"\n" }},
	{"many directives", func() string { return strings.Repeat("#if 1\n", million) }},
	{"many errors", func() string { return "#define f() a\n" + strings.Repeat("f(1)", million) }},
	{"many tokens", func() string { return strings.Repeat("(", 10*million) }},
	{"a large file", func() string { return strings.Repeat(" ", source.MaxSize+1) }},
}

func TestHostileInputsPassALimit(t *testing.T) {
	for _, input := range hostileInputs {
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		problems := PreprocessText(mainPath, input.text()).Problems()
		runtime.ReadMemStats(&after)
		if !slices.ContainsFunc(problems, func(found Problem) bool { return found.Code == diag.Limit && found.Line() > 0 }) {
			t.Errorf("%s: no limit among %d problems", input.name, len(problems))
		}
		if allocated := after.TotalAlloc - before.TotalAlloc; allocated > 700<<20 {
			t.Errorf("%s: allocated %d MB", input.name, allocated>>20)
		}
	}
}

func TestLargeInputsStayWithinLimits(t *testing.T) {
	for text, want := range map[string]int{
		chain(doubling, 15) + "M15":                                  1 << 15,
		chain("#define M%d M%d", 500) + "M500":                       1,
		"#define f(a) a\n" + nested("f(", "x", ")", 200):             1,
		"#if " + nested("(", "1", ")", 500) + "\nx\n#endif":          1,
		nested("#if 1\n", "x\n", "#endif\n", 10_000):                 1,
		"#define TABLE " + strings.Repeat("1,", 100_000) + "\nTABLE": 200_000,
	} {
		if unit := PreprocessText(mainPath, text); unit.Len() != want || len(unit.Problems()) > 0 {
			t.Errorf("%.40q: got %d tokens, want %d\n%s", text, unit.Len(), want, problemsOf(unit))
		}
	}
}

func BenchmarkRefusal(b *testing.B) {
	for _, input := range hostileInputs {
		b.Run(input.name, func(b *testing.B) {
			text := input.text()
			b.ReportAllocs()
			for b.Loop() {
				PreprocessText(mainPath, text)
			}
		})
	}
}
