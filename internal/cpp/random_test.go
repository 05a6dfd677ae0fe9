package cpp

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"
)

// randomMacros defines a few macros that mention each other, uses them, and undefines them.
func randomMacros(random *rand.Rand) string {
	words := func(extra string, count int) string {
		choices := strings.Fields("A B f g h f( g( h( f( g( h( ( ) ) ) ) ) , , x 1 + " + extra)
		var text strings.Builder
		for range count {
			text.WriteString(" " + pick(random, choices))
		}
		return text.String()
	}
	var text strings.Builder
	for _, macro := range [][2]string{
		{"A", ""},
		{"B", ""},
		{"f(a)", "a a a a a##a"},
		{"g(a,b)", "a a a b b b a##b"},
		{"h(a,...)", "a a __VA_ARGS__ __VA_ARGS__ __VA_OPT__(x) ,##__VA_ARGS__"},
	} {
		fmt.Fprintf(&text, "#define %s%s\n", macro[0], words(macro[1], random.IntN(5)))
	}
	return text.String() + words("", 10) + " ) ) ) ) ;\n#undef A\n#undef B\n#undef f\n#undef g\n#undef h\n"
}

func TestRandomMacrosMatchGCC(t *testing.T) {
	const separator = "END"
	random := rand.New(rand.NewPCG(1, 2))
	var inputs, results []string
	for len(inputs) < 2000 {
		input := randomMacros(random)
		if unit := PreprocessText(mainPath, input); len(unit.Problems()) == 0 {
			inputs, results = append(inputs, input), append(results, spelling(unit))
		}
	}
	output := tokensOfGCC(t, "-", strings.Join(inputs, separator+"\n"))
	for i, want := range strings.Split(strings.Join(output, " "), " "+separator+" ") {
		if results[i] != want {
			t.Errorf("%s got %s\n gcc %s", inputs[i], results[i], want)
		}
	}
}
