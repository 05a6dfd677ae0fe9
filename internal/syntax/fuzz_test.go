package syntax

import (
	"strings"
	"testing"
)

// seedTexts returns every file that the tables in testdata describe.
func seedTexts(f *testing.F) []string {
	f.Helper()
	var texts []string
	for _, c := range readReadings(f, "statements.txt") {
		texts = append(texts, typedefT+"f() { "+c[0]+" }")
	}
	for _, c := range append(readReadings(f, "declarations.txt"), readReadings(f, "errors.txt")...) {
		texts = append(texts, typedefT+strings.Replace(c[0], "→", "", 1))
	}
	return texts
}

// FuzzParse checks that the declarations cover the tokens, each with a whole tree or a located error.
func FuzzParse(f *testing.F) {
	for _, text := range seedTexts(f) {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		parsed, covered := openDocument(text), 0
		for top := range parsed.file.All() {
			switch covered += top.Width; {
			case top.Width == 0, (top.AST == nil) == (top.Err == nil):
				t.Fatalf("declaration %d is malformed: %+v", top.Index, top.TopLevel)
			case top.Err != nil && (top.Err.Token < 0 || int(top.Err.Token) >= top.Width):
				t.Fatalf("the error %v is outside its declaration", top.Err)
			case top.Err == nil && show(top.AST) == "":
				t.Fatalf("declaration %d has an empty tree", top.Index)
			}
		}
		if covered != parsed.unit.Len() {
			t.Fatalf("the declarations cover %d of %d tokens", covered, parsed.unit.Len())
		}
	})
}

// FuzzReparse replaces a stretch of a text, and then puts it back.
func FuzzReparse(f *testing.F) {
	texts := seedTexts(f)
	for i, text := range texts[1:] {
		f.Add(text+texts[i], uint(len(text)/2), uint(i%4), "; }")
	}
	for _, p := range places {
		text := p.function(12, "x = x + 1;")
		f.Add(text, uint(strings.Index(text, "x = x + 1;")), uint(1), "T y")
	}
	f.Fuzz(func(t *testing.T, text string, start, length uint, replacement string) {
		from := min(start, uint(len(text)))
		to := from + min(length, uint(len(text))-from)
		edited := text[:from] + replacement + text[to:]
		next, _ := openDocument("").edit(text) // Now even a short declaration has a tree.
		next, _ = next.checkedEdit(t, text, edited)
		next.checkedEdit(t, edited, text)
	})
}

// FuzzEditChains runs the chains of edits in short and in long functions from other seeds.
func FuzzEditChains(f *testing.F) {
	e := newEditor(f)
	f.Add(uint64(1 << 32))
	f.Fuzz(func(t *testing.T, seed uint64) {
		e.checkChain(t, seed)
		e.checkLongChain(t, seed)
		checkPieceChain(t, seed)
	})
}
