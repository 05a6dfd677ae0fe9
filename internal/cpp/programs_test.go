package cpp

import (
	"os"
	"slices"
	"strings"
	"testing"

	"floyd/internal/diag"
)

func TestCasesMatchGCC(t *testing.T) { compareFolderWithGCC(t, "../../cmd/floyd/testdata/cases") }

func TestCorpusMatchesGCC(t *testing.T) {
	corpus := os.Getenv("FLOYD_CORPUS")
	if corpus == "" {
		t.Skip("FLOYD_CORPUS is not set")
	}
	compareFolderWithGCC(t, corpus)
}

func compareFolderWithGCC(t *testing.T, folder string) {
	t.Helper()
	for _, path := range programsUnder(t, folder) {
		unit := Preprocess(path, Options{}, readFromDisk)
		if slices.ContainsFunc(unit.Problems(), func(found Problem) bool { return found.Code == diag.IO }) {
			continue // A harness, which lacks the program that it includes.
		}
		if strings.Contains(unit.lookups[0].content, "--target=") {
			continue // The macros of other machines are compared in dev/targets.
		}
		if slices.ContainsFunc(unit.Problems(), func(found Problem) bool { return !found.Warning }) {
			if !strings.Contains(unit.lookups[0].content, "// expect: error limit") {
				t.Error(problemsOf(unit))
			}
			continue // gcc has no limit on expansion, and could take all the machine's memory.
		}
		for i, token := range unit.Tokens(0, unit.Len()) {
			if token.Kind == Annotation && token.Role() == NoRole {
				t.Errorf("%s: an annotation with no keyword: %s", place(unit.Locate(i, 0).Location), token.Text)
			}
		}
		// Starting gcc is slow, and says little about a program with no macros of its own. It keeps #pragma pack apart from the tokens.
		if text := unit.lookups[0].content; !strings.Contains(text, "define") || strings.Contains(text, "#pragma pack") {
			continue
		}
		if got, want := codeOf(unit), tokensOfGCC(t, path, ""); !slices.Equal(got, want) {
			t.Errorf("%s:\n got %s\ngcc %s", path, strings.Join(got, " "), strings.Join(want, " "))
		}
	}
}
