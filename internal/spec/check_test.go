package spec_test

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"floyd/internal/diag"
	"floyd/internal/logic"
)

func TestContracts(t *testing.T) {
	programs, expected := examples(t, "contracts.txt")
	for i, program := range programs {
		contract := accept(t, program).Lookup("f").Function().Contract
		found := strings.TrimSpace("pre: "+describe(contract.Pre)) + "\n" + strings.TrimSpace("post: "+describe(contract.Post))
		if found != expected[i] {
			t.Errorf("%s\n> %s\nwant\n%s", program, strings.ReplaceAll(found, "\n", "\n> "), expected[i])
		}
	}
}

func TestErrors(t *testing.T) {
	programs, expected := examples(t, "errors.txt")
	for i, program := range programs {
		unit := check(program)
		if len(unit.Findings()) == 0 {
			t.Errorf("%s\nis accepted; want %s", program, expected[i])
			continue
		}
		first := unit.Findings()[0]
		place, message, _ := strings.Cut(expected[i], ": ")
		if found := fmt.Sprintf("%s at %s", first.Code, unit.wordAt(first.Site)); found != place || !strings.Contains(first.Message, message) {
			t.Errorf("%s\n> %s: %s\nwant %s", program, found, first.Message, expected[i])
		}
	}
}

func TestTermination(t *testing.T) {
	bodies := map[string]bool{
		`if n <= 0 then 0 else n + f(n - 1, m, A, T)`:                                                   true,
		`if n < 2 then n else f(n - 1, m, A, T) + f(n - 2, m, A, T)`:                                    true,
		`if n >= m then 0 else f(n + 1, m, A, T)`:                                                       true,
		`if n >= len(A) then 0 else A[n] + f(n + 1, m, A, T)`:                                           true,
		`if n > 0 then 1 + f(n / 2, m, A, T) else 0`:                                                    true,
		`if m <= 0 then n else f(m, n % m, A, T)`:                                                       true,
		`if n < 0 \/ n = 0 then 0 else f(n - 1, m, A, T)`:                                               true,
		`if A = [] then 0 else f(n, m, A[1..], T)`:                                                      true,
		`match A with [] => 0 | [h] @ B => f(n + h, m, B, T)`:                                           true,
		`match A with [] => 0 | [a] => a | [a, b] @ B => f(n, m, [b] @ B, T)`:                           true,
		`match A with [] => 0 | [h] @ B => f(n, m, filter(h, B), T)`:                                    true,
		`match T with node(node(L, _, _), _, R) => f(n, m, A, L) + f(n, m, A, R) | _ => 0`:              true,
		`if n <= 0 then m else if m <= 0 then f(n - 1, 1, A, T) else f(n - 1, f(n, m - 1, A, T), A, T)`: true,

		`f(n, m, A, T) + 1`:                                                             false,
		`f(n - 1, m, A, T)`:                                                             false,
		`if n = 0 then 0 else f(n - 1, m, A, T)`:                                        false,
		`if n < 0 then 0 else f(n / 2, m, A, T)`:                                        false,
		`if n > 0 then 0 else f(n - 1, m, A, T)`:                                        false,
		`if n <= 0 then 0 else f(n - m, m, A, T)`:                                       false,
		`if n <= 0 then 0 else f(n % m, m, A, T)`:                                       false,
		`if n >= m then 0 else f(n + 1, m + 1, A, T)`:                                   false,
		`if f(n, m, A, T) > 0 then 0 else 1`:                                            false,
		`if n > 0 \/ f(n - 1, m, A, T) > 0 then 0 else 1`:                               false,
		`if n > 0 /\ (forall n. f(n - 1, m, A, T) > 0) then 0 else 1`:                   false,
		`if n <= 0 \/ m <= 0 then 0 else f(n - 1, m + 1, A, T) + f(n + 1, m - 1, A, T)`: false,
		`f(n, m, A[1..], T) + 1`:                                                        false,
		`match A with B => f(n, m, B, T) + 1`:                                           false,
		`match A with [] => 0 | [h] @ B => f(n, m, [h] @ B, T) + 1`:                     false,
		`match A with [] => 0 | [h] @ B => f(n, m, B @ B, T)`:                           false,
		`match [0] @ A with [] => 0 | [h] @ B => f(n, m, B, T) + 1`:                     false,
		`match [0] @ A with [] => 0 | [h] @ A => f(n, m, A, T) + 1`:                     false,
		`match T with leaf => 0 | node(L, v, R) => f(n, m, A, node(R, v, L))`:           false,
	}
	for body, terminates := range bodies {
		findings := check("/*@ function f(n : Int, m : Int, A : Seq, T : Tree) : Int := " + body + " */").Findings()
		if refused := len(findings) == 1 && findings[0].Code == diag.Termination; terminates && len(findings) > 0 || !terminates && !refused {
			t.Errorf("%s: terminates is %t, but the findings are %v", body, terminates, findings)
		}
	}
}

func TestShapesFindTheirFields(t *testing.T) {
	unit := accept(t, `void f(struct flipped *p, struct fork *t) /*@ rule <heap> list(p)(A), tree(t)(T) </heap> */;`)
	expected := []string{
		"p:8+0 |-> ?next; p + 8:1+7 |-> ?v; block(p, 16); list[?next] [?B]",
		"p:8+0 |-> ?right; p + 8:4+4 |-> ?v; p + 16:8+0 |-> ?left; block(p, 24); tree[?left] [?L]; tree[?right] [?R]",
	}
	for i, atom := range unit.Lookup("f").Function().Contract.Pre.Heap {
		if found := describe(logic.Assertion{Heap: atom.Pattern.Cases[1].Heap}); found != expected[i] {
			t.Errorf("got  %s\nwant %s", found, expected[i])
		}
	}
}

func TestPatternKeysTellLayoutsApart(t *testing.T) {
	heap := accept(t, `struct twin { int a; struct twin *b; };
		void f(struct cell *p, struct twin *q, struct flipped *r) /*@ rule <heap> list(p)(A), list(q)(B), list(r)(C), lseg(p, p)(D) </heap> */;`).
		Lookup("f").Function().Contract.Pre.Heap
	for i, same := range []bool{true, true, false, false} {
		if (heap[i].Pattern.Key == heap[0].Pattern.Key) != same {
			t.Errorf("%s and %s: the keys' being the same should be %t", heap[0].Text, heap[i].Text, same)
		}
	}
}

func TestLimits(t *testing.T) {
	var doubling strings.Builder
	for i := range 60 {
		fmt.Fprintf(&doubling, `?p%d = pair(?p%d, ?p%[2]d) /\ `, i, i+1)
	}
	for _, formula := range []string{
		strings.Repeat("(", 100_000),
		strings.Repeat("~", 1000) + "true",
		strings.Repeat("x + ", 5000) + "x = 0",
		strings.Repeat("9", 5000) + " = x",
		doubling.String() + "true",
		strings.Repeat("true requires ", 3000) + "true",
	} {
		findings := check("void f(int x) /*@ requires " + formula + " */;").Findings()
		if len(findings) != 1 || findings[0].Code != diag.Limit {
			t.Errorf("%.40s...: got %v, want a limit", formula, findings)
		}
	}
}

// FuzzCheck feeds any text to the parser and the checker, which must neither panic nor report their own failure.
func FuzzCheck(f *testing.F) {
	for _, name := range []string{"contracts.txt", "errors.txt"} {
		programs, _ := examples(f, name)
		for _, program := range programs {
			f.Add(program)
		}
	}
	f.Fuzz(requirePlainFindings)
}

func requirePlainFindings(t *testing.T, program string) {
	for _, finding := range check(program).Findings() {
		if finding.Code == diag.Internal || finding.Message == "" || finding.Site.Fragment == nil {
			t.Errorf("%s\nbad finding: %+v", program, finding)
		}
	}
}

// Exchanging the operands of annotations mostly keeps them parsing, so it reaches further than changing bytes.
func TestExchangedOperands(t *testing.T) {
	contracts, _ := examples(t, "contracts.txt")
	refused, _ := examples(t, "errors.txt")
	programs := slices.Concat(contracts, contracts, refused, []string{definitions})
	operand := regexp.MustCompile(`[?!&*]?\b\w+(->\w+|\[\w+\]|\([^()]*\)(\([^()]*\))?)?|\[[^][]*\]`)
	comment := regexp.MustCompile(`(?s)/\*@ \w+(.*?)\*/`)
	var operands []string
	for _, found := range comment.FindAllStringSubmatch(strings.Join(programs, " "), -1) {
		operands = append(operands, operand.FindAllString(found[1], -1)...)
	}
	random := rand.New(rand.NewPCG(1, 2))
	for range *exchanges {
		program := programs[random.IntN(len(programs))]
		for range 1 + random.IntN(3) {
			comments := comment.FindAllStringSubmatchIndex(program, -1)
			if comments == nil {
				break
			}
			body := comments[random.IntN(len(comments))][2:]
			if places := operand.FindAllStringIndex(program[body[0]:body[1]], -1); places != nil {
				at := places[random.IntN(len(places))]
				program = program[:body[0]+at[0]] + operands[random.IntN(len(operands))] + program[body[0]+at[1]:]
			}
		}
		requirePlainFindings(t, program)
	}
}

var exchanges = flag.Int("exchanges", 3000, "the number of programs that TestExchangedOperands tries")

func TestNestedReadsTakeLinearTime(t *testing.T) {
	nested := strings.Repeat("a[", 60) + "0" + strings.Repeat("]", 60)
	contract := accept(t, "void f(int *a) /*@ rule <heap> array(a, 1)([0]) </heap> requires "+nested+" = 0 */;").Lookup("f").Function().Contract
	if fact := contract.Pre.Facts[0].Formula; !fact.IsTrue() {
		t.Errorf("got %s, want true", fact)
	}
}
