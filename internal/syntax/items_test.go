package syntax

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"floyd/internal/cpp"
)

func TestPositionsCountFromTheirLeaf(t *testing.T) {
	parsed := openDocument(`void f(int x) { a; __extension__ b; /*@ inv x */ while (x) { c; if (x) /*@ assert x */ { d; } } l: e; }`)
	var names []string
	var visit func(base int32, statement Stmt)
	visit = func(base int32, statement Stmt) {
		switch s := statement.(type) {
		case *Block:
			for base, item := range s.Items.All(base + s.Start) {
				visit(base, item)
			}
		case *WhileStmt:
			names = append(names, parsed.unit.At(int(base+s.Invariants[0].Pos())).Keyword())
			visit(base, s.Body)
		case *IfStmt:
			visit(base, s.Then)
		case *LabeledStmt:
			visit(base, s.Body)
		case *ExprStmt:
			names = append(names, parsed.unit.At(int(base+s.X.Pos())).Text)
		}
	}
	body := parsed.file.At(0).AST.(*FunctionDefinition).Body
	visit(0, body)
	if got := strings.Join(names, " "); got != "a b inv c d e" || body.Items.Count != 4 || body.Start+body.Items.Width != body.End {
		t.Errorf("got %q from %+v", got, body.Items)
	}
}

func TestItemsKnowWhetherTheyDeclare(t *testing.T) {
	for body, want := range map[string]bool{
		"x; y; int z; x;": true, "/*@ inv x */ T z;": true, "x; static int z; typedef int U; struct s;": false, "x; { int z; }": false,
	} {
		if got := parseText(typedefT + "f() {" + body + "}").At(1).AST.(*FunctionDefinition).Body.Items.Declares; got != want {
			t.Errorf("%s: got %t", body, got)
		}
	}
}

// The tokens are the judge of what the attributes say, in broken declarations too.
func TestAnnotationsAreThoseAmongTheTokens(t *testing.T) {
	e := newEditor(t)
	for seed := range uint64(200) {
		e.Rand = rand.New(rand.NewPCG(seed, 2))
		tokens := e.editStatement(tokensOf(typedefT + "/*@ verify */ f() { " + e.statementsAt(30) + "}"))
		parsed := openDocument(strings.Join(tokens, " "))
		for top := range parsed.file.All() {
			var all, definitions []Annotation
			for i, token := range parsed.unit.Tokens(top.Offset, top.Offset+top.Width) {
				if token.Kind == cpp.Annotation {
					all = append(all, Annotation{At(i), token})
				}
				if token.Role() == cpp.DefinitionRole {
					definitions = append(definitions, Annotation{At(i), token})
				}
			}
			if int(top.AnnotationCount) != len(all) || !slices.Equal(slices.Collect(top.Annotations()), all) ||
				!slices.Equal(slices.Collect(top.Definitions()), definitions) {
				t.Fatalf("%s\ngot %v", tokens, slices.Collect(top.Annotations()))
			}
		}
	}
}

func TestHashesTellOrderAndNesting(t *testing.T) {
	seen := map[Hash]string{}
	for _, body := range []string{
		"", ";", "; ;", "a;", "a; a;", "a; b;", "b; a;", "a; b; b; a;", "b; a; a; b;", "{ a; } b;", "{ a; b; }", "a; { b; }", "{} a; b;",
		"a; __extension__ b;", "a; b; __extension__", "/*@ inv a */ a; b;", "a; /*@ inv a */ b;", "a; b", "a; b c d",
	} {
		hash := parseText("f() { " + body + " }").At(0).Hash
		if other, isSeen := seen[hash]; isSeen {
			t.Errorf("%q and %q have one hash", body, other)
		}
		seen[hash] = body
	}
}

// A new typedef retags all declarations. Their bare hashes must equal those that their attributes gave.
func TestADeclarationIsKnownWithoutParsing(t *testing.T) {
	const text = "int a = ({ 1; 2; }); int f(int b[({ 1; })]) { struct { int c; int d; } e; { e.c++; } } void g(void) {} int h("
	if _, delta := openDocument(text).checkedEdit(t, text, typedefT+text); len(delta.Added) != 1 || len(delta.Removed) != 0 {
		t.Errorf("added %d and removed %d", len(delta.Added), len(delta.Removed))
	}
}

func TestResiduesAgreeWithBigNumbers(t *testing.T) {
	asBig := func(r residue) *big.Int {
		high := new(big.Int).SetUint64(r.high)
		return high.Add(high.Lsh(high, 64), new(big.Int).SetUint64(r.low))
	}
	prime := asBig(residue{highMask, 1<<64 - 1})
	check := func(got residue, want *big.Int) {
		if want.Mod(want, prime).Cmp(asBig(got)) != 0 {
			t.Fatalf("got %v, want %v", asBig(got), want)
		}
	}
	random := rand.New(rand.NewPCG(1, 2))
	word := func() uint64 {
		return []uint64{0, 1, highMask, highMask + 1, 1<<64 - 2, 1<<64 - 1, random.Uint64()}[random.IntN(7)]
	}
	for range 20_000 {
		raw, b := residue{word(), word()}, residue{word(), word()}.reduced()
		a := raw.reduced()
		check(a, asBig(raw))
		check(a.plus(b), new(big.Int).Add(asBig(a), asBig(b)))
		check(a.times(b), new(big.Int).Mul(asBig(a), asBig(b)))
	}
}
