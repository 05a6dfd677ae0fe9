package annotation

import (
	"strings"
	"testing"

	"floyd/internal/cpp"
	"floyd/internal/diag"
)

// Errors and limits are tested with the checker, in package spec.

func parse(t *testing.T, text string) *Annotation {
	t.Helper()
	parsed, problem := Parse(cpp.PreprocessText("test.c", "/*@ "+text+" */").At(0), diag.Site{})
	if problem != nil {
		t.Fatalf("%s: %s", text, problem.Message)
	}
	return parsed
}

// grouping shows an expression's tree, with braces around the operands of each operator.
func grouping(e *Expr) string {
	if len(e.Args) == 0 {
		return e.Text()
	}
	operands := make([]string, len(e.Args))
	for i, operand := range e.Args {
		operands[i] = grouping(operand)
	}
	return "{" + strings.Join(operands, " ") + "}"
}

func TestPrecedence(t *testing.T) {
	for text, expected := range map[string]string{
		`a <==> b ==> c ==> d \/ e /\ f`:    "{a {b {c {d {e f}}}}}",
		`~a = b /\ c`:                       "{{{a b}} c}",
		`!(a) = b`:                          "{{a} b}",
		`a = b U c @ d @ e`:                 "{a {b {{c d} e}}}",
		`a - b - c * -d`:                    "{{a b} {c {d}}}",
		`a <= b < c`:                        "{{a b} {b c}}",
		`x = if c then a else b /\ d`:       "{{x {c a b}} d}",
		`a /\ forall i. b ==> c`:            "{a {{b c}}}",
		`(T) x->f[i] + (y) - z`:             "{{{{{x} i}} y} z}",
		`A[i..j] = B[..k]`:                  "{{A i j} {B  k}}",
		`match A with [] => a | [h] => b+c`: "{A [] a {h} {b c}}",
	} {
		if found := grouping(parse(t, "assert "+text).Clauses[0].Formula); found != expected {
			t.Errorf("%s is grouped as %s, want %s", text, found, expected)
		}
	}
}

func TestSides(t *testing.T) {
	before, after := parse(t, "rule <heap> a, (. => b), p |-> [x => y, z] </heap>").Cells[0].Content.Sides()
	if found, expected := grouping(before)+" "+grouping(after), "{a . {p {x z}}} {a b {p {y z}}}"; found != expected {
		t.Errorf("got %s, want %s", found, expected)
	}
	if len(before.Items()) != 2 || len(after.Items()) != 3 {
		t.Errorf("got %d and %d items, want 2 and 3", len(before.Items()), len(after.Items()))
	}
}

func TestOlderNotationHasDots(t *testing.T) {
	cells := parse(t, "rule <mem_> . <_/mem> <in> . <_/in> <out_> . </out>").Cells
	for i, expected := range []Cell{{Name: "heap", DotsBefore: true, DotsAfter: true}, {Name: "in", DotsAfter: true}, {Name: "out", DotsBefore: true}} {
		if found := (Cell{Name: cells[i].Name, DotsBefore: cells[i].DotsBefore, DotsAfter: cells[i].DotsAfter}); found != expected {
			t.Errorf("got %+v, want %+v", found, expected)
		}
	}
}

func TestTextIgnoresSpacing(t *testing.T) {
	const expected = `forall i. ~(p->a[i - 1] = -x) \/ f(A[i..j], {v} U M)`
	if found := parse(t, `assert forall i . ~ ( p -> a [i-1]= - x )\/f ( A[ i .. j ],{ v }U M )`).Clauses[0].Formula.Text(); found != expected {
		t.Errorf("got %s, want %s", found, expected)
	}
}
