package cpp

import (
	"os"
	"strings"
	"testing"
)

// A trickyInput is one entry of testdata/tricky.txt: "== NAME", the text, and "-> TOKENS".
type trickyInput struct{ name, text, want string }

func trickyInputs(tb testing.TB) []trickyInput {
	tb.Helper()
	table, err := os.ReadFile("testdata/tricky.txt")
	if err != nil {
		tb.Fatal(err)
	}
	var inputs []trickyInput
	for _, entry := range strings.Split("\n"+string(table), "\n== ")[1:] {
		name, rest, _ := strings.Cut(entry, "\n")
		text, want, _ := strings.Cut(rest, "\n-> ")
		inputs = append(inputs, trickyInput{name, text + "\n", strings.TrimSpace(want)})
	}
	return inputs
}

func TestTrickyInputs(t *testing.T) {
	for _, input := range trickyInputs(t) {
		for _, lineBreak := range []string{"\n", "\r\n", "\r"} {
			unit := PreprocessText(mainPath, strings.ReplaceAll(input.text, "\n", lineBreak))
			if got := spelling(unit) + problemsOf(unit); got != input.want {
				t.Errorf("%s, with %q:\n got %s\nwant %s", input.name, lineBreak, got, input.want)
			}
		}
	}
}

func TestTrickyInputsMatchGCC(t *testing.T) {
	for _, input := range trickyInputs(t) {
		if got := strings.Join(tokensOfGCC(t, "-", input.text), " "); got != input.want {
			t.Errorf("%s:\n gcc %s\nwant %s", input.name, got, input.want)
		}
	}
}
