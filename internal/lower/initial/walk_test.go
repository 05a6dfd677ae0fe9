package initial

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"floyd/internal/cpp"
	"floyd/internal/ctype"
	"floyd/internal/lower/declare"
	"floyd/internal/lower/quote"
	"floyd/internal/syntax"
)

// plainValues takes each value for an int without effects.
type plainValues struct{ declare.Expressions }

func (plainValues) PeekType(syntax.Expr) *ctype.Type  { return ctype.DefaultTarget().Int }
func (plainValues) MayRepeat(syntax.Node, int64) bool { return true }

func (plainValues) TryConstant(e syntax.Expr) declare.Folded {
	return declare.Folded{Value: int64(quote.Text(e)[0] - '0'), Type: ctype.DefaultTarget().Int, Known: true}
}

// planOf describes the plan for an automatic variable as "value@offsets", "?offset+size" and "-overridden".
func planOf(declaration string) string {
	tokens := cpp.PreprocessText("test.c", declaration)
	file := syntax.Parse(tokens)
	var checker declare.Checker
	checker.Restart(nil, plainValues{})
	typ := checker.DeclareAll("test.c", tokens, file).Names[declare.Ordinary]["x"].Type
	plan := Walk(&checker, plainValues{}, Object{Type: typ}, file.At(0).AST.(*syntax.Declaration).Declarators[0].Init)
	var words []string
	for _, open := range plan.Open {
		words = append(words, fmt.Sprintf("?%d+%d", open.Offset, open.Size))
	}
	for _, value := range plan.Values {
		word := quote.Text(value.Expr)
		for _, target := range slices.Concat([]Subobject{value.Target}, value.Others) {
			word += fmt.Sprint("@", target.Offset)
		}
		words = append(words, word)
	}
	for _, e := range plan.Overridden {
		words = append(words, "-"+quote.Text(e))
	}
	return strings.Join(words, " ")
}

func TestEachValueFindsItsPlace(t *testing.T) {
	for declaration, want := range map[string]string{
		"char x[2][2] = {a, b, c};":                                     "a@0 b@1 c@2",
		"char x[4] = {[2] = a, b, [0] = c, [2] = d};":                   "c@0 d@2 b@3 -a",
		"char x[3][2] = {[0 ... 2][1] = a, [1] = {b}};":                 "a@1@5 b@2",
		"struct { char c; int i; } x = {a};":                            "?1+3 a@0",
		"struct { char c; int i; } x = {0};":                            "",
		"union { char c; int i; } x = {.i = a, .c = b};":                "?1+3 b@0 -a",
		"struct { union { char c, d; }; char after; } x = {.d = a, b};": "a@0 b@1",
	} {
		if got := planOf(declaration); got != want {
			t.Errorf("%s gives %q, want %q", declaration, got, want)
		}
	}
}
