package spec_test

import (
	"slices"
	"strings"
	"testing"

	"floyd/internal/cpp"
	"floyd/internal/ctype"
	"floyd/internal/lower"
	"floyd/internal/spec"
)

const definitions = `
struct item { int worth; struct item *below; };
enum { STEP = 1 };
/*@ function weight(x : Int) : Int := x * STEP */
/*@ function total(A : Seq) : Int := match A with [] => 0 | [h] @ T => weight(h) + total(T) */
/*@ function twice(x : Int) : Int := 2 * x */
/*@ pattern pile(struct item *p)(A) := | . /\ p = 0 /\ A = [] | p |-> [?v, ?b], pile(?b)(?B) /\ A = [?v] @ ?B */
/*@ lemma total_append(A : Seq, B : Seq) := total(A @ B) = total(A) + total(B) */
/*@ lemma total_rev(A : Seq) := total(rev(A)) = total(A) */
/*@ lemma square(x : Int) := x * x >= 0 */
//@ var K : Int
int totals(int x) /*@ ensures result = total([x]) */ { return x; }
int doubles(int x) /*@ ensures result = twice(x) */ { return 2 * x; }
void piles(void *p) /*@ rule <heap> pile(p)(A) </heap> */ { }
void squares(int x) /*@ requires true */ { /*@ use square(x) */ }
void natives(int x) /*@ requires K = absolute(x) */ { }
`

// digests maps each function and lemma to what its task's key is made from.
func digests(unit checked) map[string]lower.Digest {
	found := map[string]lower.Digest{}
	for definition := range unit.Definitions() {
		found[definition.Name] = definition.Body.Digest
	}
	for _, lemma := range unit.Lemmas() {
		found[lemma.Name] = lemma.Digest
	}
	return found
}

func TestEditsReachExactlyTheirUsers(t *testing.T) {
	before := digests(accept(t, definitions))
	for _, edit := range []struct{ from, to, changed string }{
		{"/*@ function weight", "\n/* moved */ /*@ function other() := 1 */ /*@   function weight", ""},
		{"x * STEP", "x + STEP", "total_append total_rev totals"},
		{"STEP = 1", "STEP = 2", "total_append total_rev totals"},
		{"2 * x */", "x + x + 1 */", "doubles"},
		{"int worth", "long worth", "piles"},
		{"[?v] @ ?B", "?B @ [?v]", "piles"},
		{"total(A) + total(B)", "total(B) + total(A) + 1", "total_append total_rev totals"},
		{"total(rev(A)) = total(A)", "total(rev(A)) = 0", "total_rev totals"},
		{"x * x >= 0", "x * x >= 1", "square squares"},
		{"//@ var K", "/*@ function absolute(x : Int) := x */\n//@ var K", "natives"},
		{"var K :", "var K, L :", ""},
	} {
		after := digests(accept(t, strings.Replace(definitions, edit.from, edit.to, 1)))
		var changed []string
		for name, digest := range before {
			if after[name] != digest {
				changed = append(changed, name)
			}
		}
		if slices.Sort(changed); strings.Join(changed, " ") != edit.changed {
			t.Errorf("%q to %q changes %v, want [%s]", edit.from, edit.to, changed, edit.changed)
		}
	}
}

func TestLemmasUseOnlyEarlierOnes(t *testing.T) {
	expected := map[string]string{"total_append": "", "total_rev": "total_append", "square": ""}
	for _, lemma := range accept(t, definitions).Lemmas() {
		if found := strings.Join(lemma.Lemmas, " "); found != expected[lemma.Name] {
			t.Errorf("%s may use [%s], want [%s]", lemma.Name, found, expected[lemma.Name])
		}
	}
}

// oneList is a C scope that holds only a parameter x, which points to a list.
type oneList struct{ pointer *ctype.Type }

func newOneList() oneList {
	node := &ctype.Record{Tag: "node"}
	layout := ctype.DefaultTarget().LayOut(node, ctype.Packing{})
	pointer := ctype.DefaultTarget().PointerTo(node.Type())
	layout.Add(ctype.Member{Name: "val", Type: ctype.DefaultTarget().Int})
	layout.Add(ctype.Member{Name: "next", Type: pointer})
	layout.Finish()
	return oneList{pointer}
}

func (n oneList) Lookup(name string) (spec.Symbol, bool) {
	return spec.Symbol{Kind: spec.ParameterSymbol, Type: n.pointer}, name == "x"
}
func (oneList) Tag(string) *ctype.Type { return nil }
func (oneList) Visible() []string      { return nil }

func sourcesOf(text string) (sources []spec.Source) {
	unit := cpp.PreprocessText("test.c", text)
	for _, token := range unit.Tokens(0, unit.Len()) {
		sources = append(sources, spec.Source{Token: token})
	}
	return sources
}

var sortContract = sourcesOf(`/*@ rule <k> $ => return ?x; ...</k> <heap>... list(x)(A) => list(?x)(?A) ...</heap>
	if isSorted(?A) /\ seq2mset(A) = seq2mset(?A) */`)

func TestAgreesNoticesNewAnswers(t *testing.T) {
	names := newOneList()
	_, outcome := spec.NewTable(ctype.DefaultTarget(), nil, names).Contract(sortContract, names, names.pointer)
	if outcome.Problem != nil {
		t.Fatal(outcome.Problem.Message)
	}
	for text, agrees := range map[string]bool{
		"//@ var B : Tree":                    true,
		"//@ function other() := 1":           true,
		"//@ var A : Tree":                    false,
		"//@ function isSorted(A) := true":    false,
		"//@ pattern list(p)(A) := A = [p]":   false,
		"//@ pattern unused(p)(A) := A = [p]": true,
	} {
		if spec.NewTable(ctype.DefaultTarget(), sourcesOf(text), names).Agrees(outcome.Usage) != agrees {
			t.Errorf("after %q, Agrees should be %t", text, agrees)
		}
	}
}

func BenchmarkContract(b *testing.B) {
	names := newOneList()
	table := spec.NewTable(ctype.DefaultTarget(), nil, names)
	for b.Loop() {
		_, outcome := table.Contract(sortContract, names, names.pointer)
		if outcome.Problem != nil {
			b.Fatal(outcome.Problem.Message)
		}
		table.LemmasFor(outcome.Usage)
	}
}
