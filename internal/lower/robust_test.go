package lower

import (
	"flag"
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"floyd/internal/cpp"
)

var mutations = flag.Int("mutations", 100, "how many mutants of each source to lower")

func numbered(format string, count int) string {
	var text strings.Builder
	for i := range count {
		fmt.Fprintf(&text, format, i, i+1)
	}
	return text.String()
}

// TestLargeInputs would hang or overflow the stack if lowering were not linear.
func TestLargeInputs(t *testing.T) {
	const long, deep = 20_000, 2000
	for name, body := range map[string]string{
		"sum":        "x = x" + strings.Repeat(" + x", 5*long) + ";",
		"and":        "x = x" + strings.Repeat(" && *p", long) + ";",
		"comma":      "g(1, (0" + strings.Repeat(", x++", 5*long) + "));",
		"else if":    strings.Repeat("if (x) x++; else ", long) + ";",
		"cases":      "switch (x) {" + numbered("case %d + 0 * %d:", long) + ";}",
		"labels":     numbered("l%d: if (x) goto l%d;", long) + fmt.Sprintf("l%d:;", long),
		"locals":     "while (x) {" + numbered("int v%d = %d;", long) + "}",
		"arguments":  "g(0" + strings.Repeat(", g(x)", long) + ");",
		"loops":      strings.Repeat("while (x) { x--; ", deep) + strings.Repeat("}", deep),
		"subscripts": "x = " + strings.Repeat("p[", deep) + "0" + strings.Repeat("]", deep) + ";",
		"doubling":   "struct s0 { char c; short s; };" + numbered("struct s%[2]d { struct s%[1]d a, b; };", 40) + "struct s40 big = {0};",
		"typedefs":   "typedef int t0, u0;" + numbered("typedef t%[1]d (*t%[2]d)(t%[1]d, t%[1]d); typedef u%[1]d (*u%[2]d)(u%[1]d, u%[1]d);", 100) + "t100 a; u100 b = x ? a : b;",
	} {
		u := unitOf("int g(); void f(int x, int *p) {" + body + "}")
		if findings := u.Findings(); len(findings) > 0 {
			t.Errorf("%s: %v", name, findings[0].Message)
		}
		checkWellFormed(t, u)
	}
}

// TestMutatedSources lowers the test sources with some tokens replaced.
func TestMutatedSources(t *testing.T) {
	sources := sourcesIn(t, "testdata/*/*.c")
	random := rand.New(rand.NewPCG(1, 0))
	for _, name := range slices.Sorted(maps.Keys(sources)) {
		unit := cpp.PreprocessText(name, sources[name])
		tokens := unit.Tokens(0, unit.Len())
		for range *mutations {
			words := make([]string, len(tokens))
			for i, token := range tokens {
				// Replacing a token by one of its kind mostly keeps the syntax right.
				if other := tokens[random.IntN(len(tokens))]; other.Kind == token.Kind && isOperand(token) && isOperand(other) && random.IntN(6) == 0 {
					token = other
				}
				if words[i] = token.Text; token.Kind == cpp.Annotation {
					words[i] = "/*@ " + token.Text + " */"
				}
			}
			checkWellFormed(t, unitOf(strings.Join(words, " ")))
		}
	}
}

func isOperand(token cpp.Token) bool {
	const structural = " ( ) [ ] { } ; , ? : ... if else for while do switch case default return goto break continue struct union enum _Static_assert "
	return !strings.Contains(structural, " "+token.Text+" ")
}

func FuzzNewUnit(f *testing.F) {
	for _, text := range sourcesIn(f, "testdata/*/*.c") {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) { checkWellFormed(t, unitOf(text)) })
}
