package syntax

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"floyd/internal/syntax/retag"
)

// A position is where in a long function a statement is edited.
type position struct {
	name string
	// percent of the other statements come before it, and opening and closing stand around them all.
	percent          int
	opening, closing string
	// others are the other statements in turn. Each # is a number.
	others []string
}

var (
	plainStatements = []string{"x = x + #;"}
	places          = []position{
		{"start", 0, "", "", plainStatements},
		{"middle", 50, "", "", plainStatements},
		{"end", 100, "", "", plainStatements},
		{"loop", 50, "/*@ inv x > 0 */ for (int T = 0; T < x; T++) {", "}", plainStatements},
		{"macro", 50, "if (({ int y = x; y++; y; })) {", "}", plainStatements},
		{"if", 30, "typedef long U; if (x) { x = 0; } else { while (x) {", "} }", plainStatements},
		{"switch", 70, "switch (x) {", "}", []string{"case #: x = x + 1;", "break;", "case -#: /*@ assert x > 0 */"}},
		{"mixed", 50, "/*@ var A : Seq */", "", []string{
			"T v# __attribute__((unused)) = x;", "/*@ assert x > # */", "/*@ inv x > # */ while (x) { x--; }", "if (x > #) x = 0;",
		}},
	}
)

func (p position) function(count int, statement string) string {
	lines := make([]string, count)
	for i := range lines {
		lines[i] = strings.ReplaceAll(p.others[i%len(p.others)], "#", fmt.Sprint(10_000+i))
	}
	lines = slices.Insert(lines, count*p.percent/100, statement)
	return typedefT + "\nvoid f(int x)\n/*@ requires x > 0 */\n{" + p.opening + "\n\t" + strings.Join(lines, "\n\t") + "\n" + p.closing + "}\n"
}

const editedStatement = "x = x * 7;"

var statementEdits = []struct{ name, statement string }{
	{"changed", "x = x * 8;"},
	{"inserted", editedStatement + "\n\tif (x) return;"},
	{"deleted", ""},
	{"declared", "long y = x;"},
	{"annotated", "/*@ assert x > 1 */ " + editedStatement},
}

// allItems returns the nodes of Items in a file.
func allItems(t *testing.T, file *File) map[*Items]bool {
	t.Helper()
	found := map[*Items]bool{}
	var addNested func([]note)
	var add func(*Items)
	add = func(items *Items) {
		if items == nil {
			return
		}
		if found[items] {
			t.Fatal("one node stands in two places")
		}
		found[items] = true
		add(items.Left)
		add(items.Right)
		addNested(items.notes)
	}
	addNested = func(notes []note) {
		for _, each := range notes {
			add(each.nested)
		}
	}
	for top := range file.All() {
		addNested(top.notes)
	}
	return found
}

func TestAStatementCostsTheSameInALongFunction(t *testing.T) {
	type work struct{ retagged, reparsed, leaves, innerNodes, allocations int }
	for _, p := range places {
		measure := func(count int) (works []work) {
			original := openDocument(p.function(count, editedStatement))
			old := allItems(t, original.file)
			for _, edit := range statementEdits {
				text := p.function(count, edit.statement)
				next, delta := original.edit(text)
				if fresh := Parse(next.unit).At(1); fresh.Err != nil || fresh.Hash != next.file.At(1).Hash {
					t.Fatalf("%s, %s: the hashes differ, or %v", p.name, edit.name, fresh.Err)
				}
				done := work{retagged: delta.Retagged, reparsed: delta.Reparsed, allocations: int(testing.AllocsPerRun(3, func() { original.edit(text) }))}
				for items := range allItems(t, next.file) {
					if !old[items] && items.Left == nil {
						done.leaves++
					} else if !old[items] {
						done.innerNodes++
					}
				}
				works = append(works, done)
			}
			return works
		}
		short := measure(50)
		for i, long := range measure(5000) {
			if long.retagged > 2*short[i].retagged || long.reparsed > 50 || long.leaves > 5 || long.innerNodes > 50 ||
				2*long.allocations > 5*short[i].allocations {
				t.Errorf("%s, %s: %+v among 50 statements, and %+v among 5,000", p.name, statementEdits[i].name, short[i], long)
			}
		}
	}
}

func TestANewInvariantReadsOnlyUpToItsLoop(t *testing.T) {
	const rest = "/*@ assert x */ /*@ assert x */ /*@ assert x */ while (x) x--;"
	before, after := places[1].function(1000, rest), places[1].function(1000, "/*@ inv x */ "+rest)
	if _, delta := openDocument(before).checkedEdit(t, "", after); delta.Retagged > 100 {
		t.Errorf("retagged %d tokens", delta.Retagged)
	}
}

// These edits change how statements far from them read, or what is wrong with them.
func TestAnEditReachesDistantStatements(t *testing.T) {
	many := strings.Repeat("x++; ", 9)
	sorts, asserts := strings.Repeat("/*@ var A : Seq */ ", 9), strings.Repeat("/*@ assert x */ ", 9)
	for _, c := range []struct{ body, old, new string }{
		{"# " + many + "T * p; " + many, "int U;", "int T;"},
		{"# " + many + "U * p; " + many, "int U;", "typedef int U;"},
		{"for (int # = 0; ; ) { " + many + "T * p; " + many + "}", "i", "T"},
		{many + "int T; " + many + "#" + many, "x = 1;", "T * p;"},
		{many + "int y; l: int z" + strings.Repeat(", z", 9) + "; #" + many, "", "T y;"},
		{many + "l: __extension__ __extension__ # y; " + many, "T *", "x *"},
		{"l: x = 1 + 2 + 3 + 4 + #" + many, "5;", "5; m:"},
		{"# " + asserts + "while (x) ; " + many, "x = 1;", "/*@ inv x */"},
		{"if (x) ; " + sorts + "# y = 1;", "", "else"},
		{"x = 1; " + sorts + "# y = 1;", "", "else"},
		{"#{ x = 1; " + many + "int y __attribute__((aligned(8))); " + many + "x = 2; }@ x = 3;", "{|}", "int z = (|);"},
		{"int z = ({ # " + many + "int y __attribute__((aligned(8))); " + many + "});", "x = 1;", "x = 2;"},
		{"#{ x = 1; " + many + strings.Repeat("{", retag.MaxBrackets-2) + strings.Repeat("}", retag.MaxBrackets-2) + many + "x = 2; }@ x = 3;", "|", "{|}"},
		{"asm(g(a) b); " + many + "x++; #", "x++;", "{}"},
		{"x = 1; # " + many + "{}", "asm(g(a));", "asm(g(a) b);"},
		{many + "int y __attribute__((#)); " + many, "unused", "packed"},
		{many + "int y __attribute__((#)); " + many, "unused", "cleanup"},
		{many + `g("a" #); ` + many, "", `"b"`},
		{many + "# /*@ var A : Seq */ int y; " + many, "x = 1;", "l:"},
		{many + "# /*@ var A : Seq */ y = 1; " + many, "x = 1;", "l:"},
		{"#" + many + "l: /*@ var A : Seq */ int T; " + many, "x = 1;", "x = 2;"},
		{many + "/*@ inv x */ # " + asserts + "while (x) ; " + many, "x = 1;", ""},
		{many + "if (x) ; /*@ var A : Seq */ # y = 1; " + many, "", "else"},
		{many + `g("a" #); ` + many, `"b"`, `"c"`},
		{many + "if (x) /*@ # x */ while (x) { " + many + "} " + many, "inv", "assert"},
	} {
		fill := func(parts string) string {
			first, second, _ := strings.Cut(parts, "|")
			return typedefT + "void f(int x) { " + strings.NewReplacer("#", first, "}@", "}"+second).Replace(c.body) + " }"
		}
		before, after := fill(c.old), fill(c.new)
		next, _ := openDocument("").edit(before) // Now even a short function has a tree.
		next, _ = next.checkedEdit(t, before, after)
		next.checkedEdit(t, after, before)
	}
}

// awkwardStatements are those whose reading depends on their neighbours, or theirs on them.
var awkwardStatements = []string{
	"/*@ assert a */", "/*@ inv a */", "/*@ var A : Seq */", "l: int y;", "case 1: /*@ assert a */", "default: T * y;", "T * y;", "U * y;",
	"int T;", "typedef int U;", "enum { T };", "__extension__ x++;", "__attribute__((aligned(8))) int y;", "__attribute__((fallthrough));",
	"if (a) /*@ var A : Seq */ x++; /*@ var B : Seq */ else ;",
}

var nestings = [][2]string{
	{"{", "}"}, {"if (a) {", "}"}, {"if (a) x++; else {", "}"}, {"/*@ inv a */ while (a) {", "}"}, {"for (int T = 0; ; ) {", "}"},
	{"do {", "} while (a);"}, {"switch (a) { case 0:", "}"}, {"if (a) /*@ assert a */ {", "}"}, {"int z = ({", "});"},
}

// statementsAt returns about so many random statements, some in blocks.
func (e *editor) statementsAt(count int) string {
	var text strings.Builder
	for ; count > 0; count-- {
		switch nesting := nestings[e.IntN(len(nestings))]; e.IntN(8) {
		case 0:
			inner := e.IntN(count)
			text.WriteString(nesting[0] + " " + e.statementsAt(inner) + nesting[1])
			count -= inner
		case 1, 2:
			text.WriteString(e.pick(awkwardStatements...))
		case 3:
			text.WriteString("{ " + e.pick(e.statements...) + " }")
		default:
			fmt.Fprintf(&text, "x = %d;", e.IntN(100))
		}
		text.WriteByte(' ')
	}
	return text.String()
}

// editStatement changes, inserts or deletes a statement or a part of one. The result often parses.
func (e *editor) editStatement(tokens []string) []string {
	from := indexAfter(tokens, e.IntN(len(tokens)), ";", "{")
	to := from
	var inserted []string
	switch e.IntN(6) {
	case 0:
		to = indexAfter(tokens, from, ";")
	case 1:
		to, inserted = indexAfter(tokens, from, ";"), tokensOf(e.statementsAt(1))
	case 2:
		to = min(from+1, len(tokens))
		inserted = tokensOf(e.pick("", "T", "U", "x", "int", "/*@ inv a */", "/*@ assert a */"))
	case 3:
		inserted = tokensOf(e.pick("l:", "case 2:", "if (a)", "else", "while (a)", "__extension__", "typedef"))
	default:
		inserted = tokensOf(e.statementsAt(1 + e.IntN(3)))
	}
	return slices.Concat(tokens[:from], inserted, tokens[to:])
}

// checkLongChain follows random edits of a long function, and undoes those that break it.
// It returns how many of them were read from an excerpt.
func (e *editor) checkLongChain(t *testing.T, seed uint64) (fromExcerpts int) {
	e.Rand = rand.New(rand.NewPCG(seed, 1))
	valid := tokensOf(typedefT + "int f(int a) { " + e.statementsAt(40) + "} int g;")
	text := strings.Join(valid, " ")
	current := openDocument(text)
	// The hash of the bare tokens must be that of the attributes, for a declaration to be known without parsing it.
	if _, delta := current.edit("typedef int V; " + text); len(delta.Added) != 1 {
		t.Fatalf("a new typedef changed other declarations of %s", text)
	}
	for range 20 {
		tokens := e.editStatement(valid)
		for e.IntN(4) == 0 {
			tokens = e.editStatement(tokens)
		}
		if e.IntN(8) == 0 {
			tokens = e.mutate(tokens)
		}
		edited := strings.Join(tokens, " ")
		next, delta := current.checkedEdit(t, text, edited)
		if allItems(t, next.file); firstError(next.file) == nil {
			current, text, valid = next, edited, tokens
		} else if e.IntN(4) == 0 {
			current, _ = next.checkedEdit(t, edited, text)
		}
		if len(delta.Added) == 1 && delta.Retagged < delta.Added[0].Width {
			fromExcerpts++
		}
	}
	return fromExcerpts
}

func TestReparseOfLongFunctionsEqualsFreshParse(t *testing.T) {
	const chains = 100
	e, fromExcerpts := newEditor(t), 0
	for seed := range uint64(chains) {
		fromExcerpts += e.checkLongChain(t, seed)
	}
	if fromExcerpts < 8*chains {
		t.Errorf("only %d edits were read from an excerpt", fromExcerpts)
	}
}

// checkPieceChain edits a short body made only of pieces whose reading depends on their neighbours.
func checkPieceChain(t *testing.T, seed uint64) {
	pieces := []string{
		"x;", ";", "int y;", "T * y;", "int T;", "l:", "case 1:", "if (x)", "else", "do", "while (x)", "for (int T; ; )", "{", "}", "{ x; x; x; }",
		"/*@ inv x */", "/*@ assert x */", "/*@ var A */", "/*@ var B */", "__extension__", "__attribute__((packed))",
	}
	random := rand.New(rand.NewPCG(seed, 3))
	textOf := func(body []string) string { return typedefT + "f() { " + strings.Join(body, " ") + " }" }
	valid := slices.Repeat(pieces[:1], 6)
	current, _ := openDocument("").edit(textOf(valid))
	for range 100 {
		body := slices.Clone(valid)
		for edits := 1 + random.IntN(2); edits > 0; edits-- {
			from := random.IntN(len(body) + 1)
			body = slices.Delete(body, from, min(from+random.IntN(2), len(body)))
			if random.IntN(16) >= len(body)-8 {
				body = slices.Insert(body, from, pieces[random.IntN(len(pieces))])
			}
		}
		if next, _ := current.checkedEdit(t, textOf(valid), textOf(body)); firstError(next.file) == nil {
			current, valid = next, body
		}
	}
}

func TestReparseOfAwkwardNeighboursEqualsFreshParse(t *testing.T) {
	for seed := range uint64(100) {
		checkPieceChain(t, seed)
	}
}
