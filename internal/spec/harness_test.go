package spec_test

import (
	"fmt"
	"os"
	"strings"
	"testing"

	"floyd/internal/cpp"
	"floyd/internal/diag"
	"floyd/internal/logic"
	"floyd/internal/lower"
	"floyd/internal/syntax"
	"floyd/internal/term"
)

// declarations come before every program in these tests.
const declarations = `
struct cell { int val; struct cell *next; };
struct flipped { struct flipped *link; char letter; };
struct fork { struct fork *rchild; int key; struct fork *lchild; };
struct point { int x, y; };
struct box { struct point corner; int sides[2]; };
enum { LIMIT = 7 };
int counter;
`

type checked struct {
	*lower.Unit
	tokens *cpp.Unit
}

func check(program string) checked {
	tokens := cpp.PreprocessText("test.c", declarations+program+"\n")
	return checked{lower.NewUnit("test.c", tokens, syntax.Parse(tokens)), tokens}
}

func accept(t testing.TB, program string) checked {
	t.Helper()
	unit := check(program)
	for _, finding := range unit.Findings() {
		t.Fatalf("%s\nunexpected %s error: %s", program, finding.Code, finding.Message)
	}
	return unit
}

// wordAt returns the token of an annotation that a site points to.
func (c checked) wordAt(site diag.Site) string {
	placed, found := c.Declaration(site.Fragment.Name)
	if !found || site.Part == 0 {
		return ""
	}
	return c.tokens.At(placed.Offset + int(site.Token)).Parts()[site.Part-1].Text
}

// examples reads pairs of a program and what is expected of it, on the lines that start with "> ".
func examples(t testing.TB, name string) (programs, expected []string) {
	t.Helper()
	text, err := os.ReadFile("testdata/" + name)
	if err != nil {
		t.Fatal(err)
	}
	for block := range strings.SplitSeq(strings.TrimSpace(string(text)), "\n\n") {
		program, outcome, _ := strings.Cut(block, "\n> ")
		programs, expected = append(programs, program), append(expected, strings.ReplaceAll(outcome, "\n> ", "\n"))
	}
	return programs, expected
}

func describe(assertion logic.Assertion) string {
	var parts []string
	list := func(word string, variables []*term.Term) {
		if len(variables) > 0 {
			parts = append(parts, fmt.Sprint(word, variables))
		}
	}
	list("fixed", assertion.Fixed)
	list("exists", assertion.Existential)
	for _, atom := range assertion.Heap {
		parts = append(parts, describeAtom(atom))
	}
	if assertion.ExactHeap {
		parts = append(parts, "exact")
	}
	for i, stream := range []*logic.Stream{assertion.In, assertion.Out, assertion.Stack} {
		if stream != nil {
			parts = append(parts, fmt.Sprintf("%s %s open=%t", []string{"in", "out", "stack"}[i], stream.Content, stream.Open))
		}
	}
	for _, fact := range assertion.Facts {
		parts = append(parts, fact.Formula.String())
	}
	return strings.Join(parts, "; ")
}

func describeAtom(atom logic.Atom) string {
	content := "_"
	if atom.Content != nil {
		content = atom.Content.String()
	}
	switch atom.Kind {
	case logic.Cell:
		return fmt.Sprintf("%s:%d+%d |-> %s", atom.Address, atom.Scalar.Size(), atom.Padding, content)
	case logic.Array:
		return fmt.Sprintf("%s:%d x %s |-> %s", atom.Address, atom.Scalar.Size(), atom.Count, content)
	case logic.Block:
		return fmt.Sprintf("block(%s, %s)", atom.Address, atom.Count)
	default:
		return fmt.Sprint(atom.Pattern.Name, atom.Args, atom.Contents)
	}
}
