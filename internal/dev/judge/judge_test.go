package judge

import (
	"go/build"
	"os/exec"
	"slices"
	"strings"
	"testing"
)

var small = Bounds{Nodes: 3, Values: []int64{0, 1}}

const declarations = `#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
struct node { struct node *next; int value; };
struct tree { struct tree *right, *left; int value; };
/*@ pattern count(struct node *p)(n : Int) := | . /\ p = NULL /\ n = 0 | p |-> [?next, _], count(?next)(?m) /\ n = ?m + 1 */
/*@ function twice(A : Seq) : Seq := match A with | [] => [] | [h] @ T => [h, h] @ twice(T) */
`

func read(t *testing.T, contract, body string) *Program {
	t.Helper()
	program, err := Read(declarations + strings.Replace(contract, ")", ") /*@", 1) + " */ {" + body + "}")
	if err != nil {
		t.Fatal(err)
	}
	return program
}

func entails(t *testing.T, contract string) (found Finding) {
	t.Helper()
	read(t, contract, "").functions[0].tryEntailment(small, &found)
	return found
}

func TestTheJudgeSharesOnlyTheParsers(t *testing.T) {
	shared := []string{"floyd/internal/cpp", "floyd/internal/rope", "floyd/internal/diag", "floyd/internal/source", "floyd/internal/syntax/annotation"}
	for waiting := []string{"floyd/internal/dev/judge"}; len(waiting) > 0; waiting = waiting[1:] {
		imported, err := build.ImportDir("../../../"+strings.TrimPrefix(waiting[0], "floyd/"), 0)
		if err != nil {
			t.Fatal(err)
		}
		for _, path := range imported.Imports {
			if first, _, _ := strings.Cut(path, "/"); first != "floyd" {
				continue
			}
			// The preprocessor needs the target for its macros. The judge's own layouts come from gcc.
			if waiting[0] == "floyd/internal/cpp" && (path == "floyd/internal/compiler" || path == "floyd/internal/ctype") {
				continue
			}
			if waiting = append(waiting, path); !slices.Contains(shared, path) {
				t.Fatalf("%s imports %s", waiting[0], path)
			}
		}
	}
}

func TestEverySmallStateIsBuiltOnce(t *testing.T) {
	for contract, want := range map[string]int{
		`void f(struct node *x) rule <heap> list(x)(A) </heap>`: 1 + 2 + 4 + 8,
		// The end is null, another address, or one of the nodes.
		`void f(struct node *x, struct node *y) rule <heap> lseg(x, y)(A) </heap>`: 2 + 2*3 + 4*4 + 8*5,
		`void f(struct tree *t) rule <heap> tree(t)(T) </heap>`:                    1 + 2 + 2*4 + 5*8,
		`void f(int *a, int n) rule <heap> array(a, n)(A) </heap> if n > 0`:        2 + 4 + 8,
		`void f(int *a) rule <heap> a |-> v, a |-> w </heap>`:                      0,
	} {
		if found := entails(t, contract); found != (Finding{Starts: want}) {
			t.Errorf("%s: got %+v, want %d starts", contract, found, want)
		}
	}
}

// In each contract, the first choice in «a¦b» is right and the second is wrong.
func twins(text string) [2]string {
	before, rest, _ := strings.Cut(text, "«")
	choices, after, _ := strings.Cut(rest, "»")
	right, wrong, _ := strings.Cut(choices, "¦")
	return [2]string{before + right + after, before + wrong + after}
}

func TestEntailments(t *testing.T) {
	const lists, arrays = "void f(struct node *x, struct node *y) rule ", "void f(int *a, int n) rule <heap> array(a, n)(A) "
	for _, contracts := range []string{
		lists + `<heap> lseg(x, y)(A), list(y)(B) => list(x)(«A @ B¦B @ A») </heap>`,
		lists + `<heap> list(x)(A) => lseg(x, ?m)(?B), list(?m)(?C) </heap> ensures len(?B) = «len(A) / 2¦1»`,
		lists + `<heap> lseg(x, y)(A) </heap> ensures «A = [] ==> x = y¦x = y ==> A = []»`,
		lists + `<heap> list(x)(A) => «count(x)(len(A))¦.» </heap>`,
		lists + `<heap> x |-> [y, v] => x->next |-> y, x->value |-> v«, block(x, sizeof(struct node))¦» </heap>`,
		lists + `<heap> x->value |-> («v¦_» => ?w) </heap>`,
		lists + `<heap> list(x)(A) </heap> ensures sum(twice(A)) = «2 * ¦»sum(A)`,
		`void f(struct tree *t) rule <heap> tree(t)(node(L, v, R)) => t |-> [?r, ?l, v], tree(?l)(«L¦R»), tree(?r)(_) </heap>`,
		`void f(struct tree *t) rule <heap> tree(t)(T) </heap> ensures «rev¦»(tree2list(mirror(T))) = tree2list(T)`,
		arrays + `=> array(a, 1)(?B), array(a + 1, n - 1)(A[1..]) </heap> «if n > 0¦»`,
		arrays + `</heap> ensures forall i. 0 <= i «<¦<=» n ==> a[i] = A[i]`,
		arrays + `</heap> ensures A[-1] = A[«-1¦n»]`,
		arrays + `</heap> requires «in(1, A)¦n > 0» ensures exists i. 0 <= i < n /\ a[i] = 1`,
		arrays + `</heap> ensures seq2mset(A) = {?v} U ?M /\ leq({?v}, ?M) /\ ?v <= hd(A) requires n «>¦>=» 0`,
	} {
		for i, contract := range twins(contracts) {
			if found := entails(t, contract); found.Starts == 0 || (found.Refutation != "") != (i == 1) {
				t.Errorf("%s: got %+v", contract, found)
			}
		}
	}
}

func TestRuns(t *testing.T) {
	if _, err := exec.LookPath("gcc"); err != nil {
		t.Skip("gcc is not installed")
	}
	dir := t.TempDir()
	for _, each := range []struct{ contract, bodies, complaint string }{
		{`int f(int *a, int n) rule <heap> array(a, n)(A) </heap> if n > 0`, `return a[n«- 1¦»];`, "does not own"},
		{`bool f(int *a) rule <heap> a |-> _ </heap>`, `«*a = 1;¦» return *a;`, "has no value"},
		{`void f(struct node *x) rule <heap> x |-> [n, v] => . </heap>`, `free(x); «¦free(x);»`, "no block"},
		{`void f(int *a) rule <heap> a |-> (v => ?w) </heap> ensures *a = old(*a) + 1`, `*a «+¦»= 1;`, "returns"},
		{`struct node *f(struct node *x) rule <k> $ => return ?y; </k> <heap> list(x)(A) => list(?y)([0] @ A) </heap>`,
			`struct node *y = calloc(1, sizeof *y); «y->next = x;¦» return y;`, "returns"},
		{`void f(void) rule <in> [a] => . ...</in> <out>... . => [a] </out>`, `int a; scanf("%d", &a); printf("%d", a); «¦scanf("%d", &a);»`, "returns"},
		{`int f(int n) ensures false`, `«for (;;);¦return 1 / n;»`, "undefined"},
	} {
		for i, body := range twins(each.bodies) {
			runner, err := read(t, each.contract, body).Compile(t.Context(), dir)
			if err != nil {
				t.Fatal(err)
			}
			found, err := runner.Try("f", 100, small)
			if err != nil || found.Starts == 0 || i == 0 && found.Refutation != "" || i == 1 && !strings.Contains(found.Refutation, each.complaint) {
				t.Errorf("%s { %s }: got %+v and %v", each.contract, body, found, err)
			}
			if err := runner.Close(); err != nil {
				t.Error(err)
			}
		}
	}
}
