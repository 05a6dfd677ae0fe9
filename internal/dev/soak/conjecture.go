package soak

import (
	"math/rand/v2"
	"regexp"
)

// grammar gives the ways to write each {{word}}. The first way of each has no way back to the word.
var grammar = map[string][]string{
	"conjecture": {"{{arrays}}", "{{arrays}}", "{{loop}}", "{{lists}}", "{{lists}}"},

	"arrays": {`void $f(int *a, int n, int k)
/*@ rule <heap>... array(a, n)(A => ?B) ...</heap>
    requires 0 <= k < n < 4 /\ {{given}}
    ensures {{formula}} \/ {{formula}} */
{ {{statement}} }
`},
	"loop": {`void $f(int *a, int n, int k)
/*@ rule <heap>... array(a, n)(A => ?B) ...</heap>
    requires 0 <= k < n < 4
    ensures {{formula}} \/ {{formula}} */
{
  /*@ inv <heap>... array(a, n)(?B) ...</heap> /\ 0 <= j <= n /\ {{kept}} */
  for (int j = 0; j < n; j++) { {{step}} }
}
`},
	"given": {"true", "true", "isSorted(A)", "A[k] = 1", "in(0, A)", "(forall i. 0 <= i < k ==> A[i] = A[k])", "(exists i. k <= i < n /\\ a[i] > 0)"},
	"kept": {
		"true", "?B = A", "?B[j..] = A[j..]", "listPermutation(A, ?B)", "sum(?B) >= sum(A)", "?B[k] = A[k]",
		"(forall i. 0 <= i < j ==> ?B[i] {{order}} {{element}})", "(forall i. j <= i < n ==> ?B[i] = A[i]) /\\ {{kept}}",
	},
	"step":      {"", "a[j] = a[k];", "a[j] = 0;", "a[j]++;", "if (a[j] < a[k]) a[j] = a[k];", "if (j == k) break;", "if (j != k) a[j] = 1;"},
	"statement": {"", "a[{{at}}] = a[{{at}}] + 1;", "a[{{at}}] = 0;", "if (a[{{at}}] > a[{{at}}]) { {{statement}} }", "{ int t = a[k]; a[k] = a[0]; a[0] = t; }", "memmove(a, a + k, (n - k) * sizeof *a);", "{{statement}} {{statement}}"},
	"at":        {"k", "0", "n - 1", "n - 1 - k", "k / 2"},
	"formula": {
		"{{integer}} {{order}} {{integer}}", "{{integer}} {{order}} {{integer}}", "{{sequence}} = {{sequence}}", "{{sequence}} != {{sequence}}",
		"in({{integer}}, {{sequence}})", "isSorted({{sequence}})", "leq({{sequence}}, {{sequence}})", "listPermutation({{sequence}}, {{sequence}})",
		"diff(seq2mset({{sequence}}), seq2mset({{sequence}})) = {}", "~({{formula}})", "({{formula}} ==> {{formula}})",
		"(forall i. {{range}} ==> {{element}} {{order}} {{element}})", "(exists i. {{range}} /\\ {{element}} {{order}} {{element}})",
	},
	"order":    {"=", "<=", ">=", "<", "!="},
	"range":    {"0 <= i < n", "0 <= i < k", "k <= i < n", "0 <= i <= n", "k < i < n"},
	"element":  {"A[i]", "?B[i]", "a[i]", "old(a[i])", "A[k]", "?B[n - 1 - i]", "A[i + 1]", "0"},
	"integer":  {"k", "n", "0", "a[{{at}}]", "old(a[{{at}}])", "len({{sequence}})", "sum({{sequence}})", "({{sequence}})[{{position}}]", "hd({{sequence}})", "{{integer}} + 1"},
	"position": {"k", "0", "n", "k + 1", "k - 1", "n - 1"},
	"sequence": {
		"A", "A", "?B", "?B", "?B", "rev({{sequence}})", "({{sequence}})[{{position}}..{{position}}]", "({{sequence}} @ {{sequence}})",
		"[{{integer}}]", "filter({{integer}}, {{sequence}})",
	},

	"lists": {`/*@ pattern $path(struct node *p, struct node *e)(A : Seq) :=
      | . /\ p = e /\ A = []
      | p |-> [?v, ?n], $path(?n, e)(?B) /\ {{guard}} /\ A = [?v] @ ?B */
void $f(struct node *x, struct node *y, struct node *z)
/*@ rule <heap>... {{heap}} ...</heap>
    requires {{alias}} ensures {{alias}} \/ {{alias}} \/ {{alias}} */ {}
`},
	"guard": {"p != e", "p != e", "true", "?n != p", "?v > 0", "?n != e", "?n != 0"},
	"heap": {
		"{{segment}}(x, y)(A), {{segment}}(y, {{end}})(B) => {{segment}}(x, {{end}})(A @ B)",
		"({{segment}}(x, y)(A), {{segment}}(y, z)(B) => {{segment}}(x, z)(A @ B)), {{beside}}",
		"({{segment}}(x, y)(A), y |-> [1, z] => {{segment}}(x, z)(A @ [1])), {{segment}}(z, {{end}})(B)",
		"(x |-> [1, y], {{segment}}(y, z)(A) => {{segment}}(x, z)([1] @ A)), {{segment}}({{end}}, {{end}})(B)",
		"{{segment}}(x, y)(A), {{segment}}({{end}}, {{end}})(B)",
		"{{segment}}(x, y)(A), {{segment}}({{end}}, z)(B), {{beside}}",
	},
	"segment": {"lseg", "$path", "$path"},
	"end":     {"z", "z", "z", "x", "y", "(struct node *)0"},
	"beside":  {"z |-> [0, x]", "z->next |-> y", "z->val |-> 0", "list(z)(C)", "{{segment}}(z, {{end}})(C)"},
	"alias":   {"true", "x = y", "x != y", "y != z", "x != z", "y = z", "z = 0", "x != 0", "y != 0", "A = []", "A != []", "B = []", "B != []"},
}

var word = regexp.MustCompile(`\{\{(\w+)}}`)

// Conjecture returns a random function with a random contract, which is as likely to be wrong as not.
func Conjecture(seed uint64) Variant {
	const maxDepth = 6
	random := rand.New(rand.NewPCG(seed, 2))
	text := "{{conjecture}}"
	for depth := 0; word.MatchString(text); depth++ {
		text = word.ReplaceAllStringFunc(text, func(found string) string {
			ways := grammar[found[2:len(found)-2]]
			if depth > maxDepth {
				return ways[0]
			}
			return ways[random.IntN(len(ways))]
		})
	}
	return Variant{Family: "conjectures", text: text}
}
