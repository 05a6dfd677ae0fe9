package lsp

import (
	"os"
	"strings"
	"testing"

	"floyd/internal/lsp/protocol"
)

const stackHeader = `#define CAPACITY 8
struct item { int value; struct item *below; };
/*@ pattern stack(struct item *p)(A : Seq) :=
      | . /\ p = 0 /\ A = []
      | p |-> [?v, ?below], stack(?below)(?B) /\ A = [?v] @ ?B */
int top(struct item *s)
//@ rule <heap>... stack(s)([v] @ A) ...</heap>
//@ ensures result = v
;
`

const stackSource = `#include "stack.h"
static int twice(int n) { return 2 * n; }
int top(struct item *s) { return s->value; }
`

const program = `#include <stdio.h>
#include "stack.h"
int calls;
//@ function twice(n : Int) : Int := n + n
//@ lemma even(n : Int) := twice(n) % 2 = 0
static int twice(int n) { return n + n; }
int idle(int n) { return n; }

int sum(struct item *head, int n)
//@ rule <heap>... list(head)(Items) ...</heap> if n >= 0 /\ len(Items) > 0
{
  int total = 0, unset;
  //@ use even(n)
  /*@ inv total = twice(i) /\ ?spare = n - i /\ ?spare >= 0 */
  for (int i = 0; i < n; i++) {
    int n = twice(1); // a comment
    total += n;
  }
  if (n < 0)
    total = CAPACITY;
  int *alias = &total;
  do { *alias += 0; } while (0);
  //@ assert len(Items) > 0
  return total + head->value;
}

int peek(struct item *s)
//@ rule <heap>... stack(s)([v] @ A) ...</heap> <out>... . => [v] </out>
{
  printf("%d", top(s));
  return 0;
}
`

func openProgram(t *testing.T) *editor {
	return newEditor(t, map[string]string{"stack.h": stackHeader}).open("stack.c", stackSource).open("a.c", program)
}

func (e *editor) hover(name, marked string) string {
	e.Helper()
	return ask[protocol.Hover](e, "textDocument/hover", e.at(name, marked)).Contents.Value
}

func (e *editor) expectDefinition(name, marked, wantName, wantMarked string) {
	e.Helper()
	text, isOpen := e.texts[wantName]
	if !isOpen {
		text = stackHeader
	}
	want := protocol.Location{URI: e.uri(wantName), Range: rangeIn(e, text, wantMarked)}
	if got := ask[protocol.Location](e, "textDocument/definition", e.at(name, marked)); got != want {
		e.Errorf("%q is defined at %v, want %v", marked, got, want)
	}
}

func TestHoverShowsTheState(t *testing.T) {
	e := openProgram(t)
	e.expect("a.c", "unchecked")
	for marked, parts := range map[string][]string{
		"int total":       {"before line 12", "head |-> head, n |-> n </env>", "list(head)(Items)", "n >= 0", "not: <out>"},
		"/*@ ‸inv":        {"before line 15", "total |-> 0, unset |-> _"},
		"total ‸+= n":     {"before line 17", "i |-> i, n |-> 2 </env>", "not: n |-> n"},
		"total = CAPA":    {"No path of `sum` reaches line 20"},
		"while (‸0)":      {"before line 22", "alias |-> "},
		"return n + n":    {"in `sum`", "n |-> 1"},
		"{ ‸return n; }":  {"no task runs this function"},
		"‸return 0;":      {"<out>", "[v]"},
		"return ‸total +": {"before line 24", "not: i |->"},
	} {
		mustContain(t, e.hover("a.c", marked), parts...)
	}
	for _, marked := range []string{"a ‸comment", "‸  int total", "total += n;\n  ‸}", "#‸include", "n; }\n‸\n"} {
		if shown := e.hover("a.c", marked); shown != "" {
			t.Errorf("at %q there is %s", marked, shown)
		}
	}
	e.replace("a.c", "total = 0", "total = 2 - 1")
	mustContain(t, e.hover("a.c", "//@ ‸use"), "total |-> 1")
}

func TestHoverShowsSeveralPaths(t *testing.T) {
	e := newEditor(t, nil).open("a.c", `int main(void) {
  int total = 0;
  for (int i = 0; i < 2; i++) total += 10;
  for (int j = 0; j < 100; j++) total--;
  return 0;
}
void alone(int n) {
  //@ inv n >= 7
  while (n > 7) n--;
}`)
	mustContain(t, e.hover("a.c", "total += 10"), "each of 2 paths", "total |-> 0, i |-> 0", "total |-> 10, i |-> 1")
	mustContain(t, e.hover("a.c", "total--"), "the first paths", "j |-> 3", "not: j |-> 4")
	mustContain(t, e.hover("a.c", "n--"), "in `alone#1`", "n > 7")
}

func TestHoverShowsContractsAndDefinitions(t *testing.T) {
	e := openProgram(t)
	for marked, parts := range map[string][]string{
		"‸top(s)":         {"int top(struct item *s)\n//@ rule <heap>... stack(s)([v] @ A) ...</heap>\n//@ ensures result = v", "State before"},
		"int ‸sum":        {"list(head)(Items)", "not: total", "not: State"},
		"= ‸twice(1)":     {"static int twice(int n)", "no contract"},
		"= ‸twice(i)":     {"//@ function twice(n : Int) : Int := n + n\n```"},
		"use ‸even":       {"lemma even"},
		"... ‸stack(s)":   {"/*@ pattern stack", "[?v] @ ?B */\n```"},
		"... ‸list(head)": {"/*@ pattern list", "not: lseg"},
		"/\\ ‸len(Items)": {"len(Seq(a)) : Int"},
	} {
		mustContain(t, e.hover("a.c", marked), parts...)
	}
	mustContain(t, e.hover("stack.c", "top"), "ensures result = v")
}

func TestDefinitions(t *testing.T) {
	e := openProgram(t)
	for _, c := range [][3]string{
		{"... ‸stack(s)", "stack.h", "pattern ‸stack"},
		{"... stack‸(s)", "stack.h", "pattern ‸stack"},
		{"= ‸twice(i)", "a.c", "function ‸twice"},
		{"= tw‸ice(1)", "a.c", "int ‸twice"},
		{"use ‸even", "a.c", "lemma ‸even"},
		{"‸top(s)", "stack.c", "int ‸top"},
		{"‸CAPACITY", "stack.h", "CAPACITY"},
		{"head->‸value", "stack.h", "value"},
		{"total += ‸n", "a.c", "{\n    int ‸n"},
		{"if (‸n < 0", "a.c", "*head, int ‸n"},
		{"twice(‸i)", "a.c", "(int ‸i"},
		{"assert len(‸Items", "a.c", "Items"},
	} {
		e.expectDefinition("a.c", c[0], c[1], c[2])
	}
	for _, marked := range []string{"‸printf", "‸len(", "a ‸comment", "‸return", "‸#include"} {
		if found := ask[*protocol.Location](e, "textDocument/definition", e.at("a.c", marked)); found != nil {
			t.Errorf("%q is defined at %v", marked, found)
		}
	}
	e.open("stack.h", "\n"+stackHeader).expectDefinition("stack.h", "... ‸stack(s)", "stack.h", "pattern ‸stack")
}

func TestDefinitionsInThePrelude(t *testing.T) {
	e := openProgram(t)
	found := ask[protocol.Location](e, "textDocument/definition", e.at("a.c", "‸list(head)"))
	path, _ := found.URI.Path()
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	if want := rangeIn(t, string(text), "pattern ‸list"); found.Range != want {
		t.Errorf("list is at %v, want %v", found.Range, want)
	}
	name := string(found.URI)
	e.open(name, string(text)).expect(name)
	e.expectLenses(name)
	e.expectDefinition(name, ":= ‸isBst(values", name, "function ‸isBst")

	notify(e, "exit", struct{}{})
	e.awaitEnd()
	if _, err := os.Stat(path); err == nil {
		t.Errorf("%s outlives the session", path)
	}
}

func TestCompletion(t *testing.T) {
	e := openProgram(t)
	for _, c := range []struct {
		typed string
		// replaced is the end of typed that an item stands in for.
		replaced string
		labels   []string
	}{
		{";\n//@ ", "", []string{"assert", "inv", "not: len"}},
		{"/*@ ass", "ass", []string{"assert", "assume"}},
		{"//@ assert 😀 + to", "to", []string{"total", "head", "alias", "calls", "Items", "twice", "stack", "lseg", "len", "old", "not: i", "not: even", "not: to"}},
		{"//@ assert n > 0\n//@ ", "", []string{"total", "assert"}},
		{"//@ use ", "", []string{"even", "mirror_twice", "not: twice"}},
		{"//@ assert head->", "", []string{"value", "below", "not: total"}},
		{"//@ assert head |->", "", []string{"total", "not: below"}},
		{"//@ assert <he", "<he", []string{"<heap>", "<out>"}},
		{"//@ assert <heap> . </", "</", []string{"</heap>"}},
		{"//@ assert ?rest = 1 /\\ ?r", "?r", []string{"?rest", "not: ?spare", "not: ?r"}},
		{"//@ var A : ", "", []string{"Seq", "not: total"}},
		{"to", "", nil},
		{"// //@ to", "", nil},
		{"/*@ assert true */ to", "", nil},
		{`"\" //@ to`, "", nil},
	} {
		e.texts["a.c"] = strings.Replace(program, "  return total +", c.typed+"\n  return total +", 1)
		e.change("a.c", protocol.ContentChange{Text: e.texts["a.c"]})
		want := rangeIn(t, e.texts["a.c"], "> 0\n"+strings.TrimSuffix(c.typed, c.replaced)+"‸"+c.replaced)
		items := ask[protocol.CompletionList](e, "textDocument/completion", protocol.PositionParams{TextDocument: e.about("a.c").TextDocument, Position: want.End}).Items
		offered := map[string]bool{}
		for _, item := range items {
			if offered[item.Label] = true; item.TextEdit.Range != want {
				t.Fatalf("after %q, %s replaces %v, want %v", c.typed, item.Label, item.TextEdit.Range, want)
			}
		}
		for _, label := range c.labels {
			if absent, isNegated := strings.CutPrefix(label, "not: "); offered[absent] == isNegated {
				t.Errorf("after %q, want %q in %v", c.typed, label, offered)
			}
		}
		if c.labels == nil && len(items) > 0 {
			t.Errorf("after %q, which is no annotation, there is %v", c.typed, offered)
		}
	}
}

// TestEveryRequestWhileTyping asks at the end of a text that grows, and so is mostly broken.
func TestEveryRequestWhileTyping(t *testing.T) {
	e := openProgram(t)
	for end := 0; end < len(program); end += 3 {
		e.change("a.c", protocol.ContentChange{Text: program[:end]})
		params := protocol.PositionParams{TextDocument: e.about("a.c").TextDocument, Position: endOf(program[:max(0, end-1)])}
		for _, method := range []string{"hover", "definition", "completion", "codeLens"} {
			if response := e.response(request(e, "textDocument/"+method, params)); response.Error != nil {
				t.Fatalf("%s after %q: %v", method, program[:end], response.Error)
			}
		}
		e.backlog = nil
	}
}
