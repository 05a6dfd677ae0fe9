package syntax

import (
	"fmt"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"floyd/internal/cpp"
)

// A document is a file that is being edited.
type document struct {
	unit *cpp.Unit
	file *File
}

func readerOf(text string) cpp.Reader { return func(string) (string, error) { return text, nil } }

func openDocument(text string) document {
	unit := cpp.Preprocess("test.c", cpp.Options{}, readerOf(text))
	return document{unit, Parse(unit)}
}

func (d document) edit(text string) (document, Delta) {
	unit, changes := d.unit.Update(readerOf(text))
	file, delta := d.file.Reparse(unit, changes)
	return document{unit, file}, delta
}

// checkedEdit is edit, and fails the test unless the result is that of a fresh parse.
func (d document) checkedEdit(t *testing.T, before, after string) (document, Delta) {
	t.Helper()
	next, delta := d.edit(after)
	got, want := slices.Collect(next.file.All()), slices.Collect(Parse(next.unit).All())
	if !slices.EqualFunc(got, want, samePlaced) {
		t.Fatalf("from %q\nto   %q\nreparse %q\nfresh   %q", before, after, showFile(next.file), showFile(Parse(next.unit)))
	}
	replayed := slices.Collect(d.file.All())
	for _, removed := range slices.Backward(delta.Removed) {
		if replayed[removed.Index] != removed {
			t.Fatalf("from %q\nto   %q\nthe delta removes what was not at %d", before, after, removed.Index)
		}
		replayed = slices.Delete(replayed, removed.Index, removed.Index+1)
	}
	for _, added := range delta.Added {
		if replayed = slices.Insert(replayed, added.Index, added); got[added.Index] != added {
			t.Fatalf("from %q\nto   %q\nthe delta adds what is not at %d", before, after, added.Index)
		}
	}
	if !slices.EqualFunc(replayed, got, func(a, b Placed) bool { return a.TopLevel == b.TopLevel }) {
		t.Fatalf("from %q\nto   %q\nthe delta does not lead to the new file", before, after)
	}
	return next, delta
}

func samePlaced(a, b Placed) bool {
	visible := func(p Placed) reflect.Value {
		top := *p.TopLevel
		top.tree = nil
		return reflect.ValueOf(top)
	}
	return a.Index == b.Index && a.Offset == b.Offset && sameValue(visible(a), visible(b))
}

// sameValue is reflect.DeepEqual, but blind to where a token stands and to the bracketing of Items.
func sameValue(a, b reflect.Value) bool {
	if !a.IsValid() || !b.IsValid() || a.Type() != b.Type() {
		return !a.IsValid() && !b.IsValid()
	}
	switch kind := a.Kind(); {
	case a.Type() == reflect.TypeFor[cpp.Token]():
		return a.FieldByName("Text").Equal(b.FieldByName("Text"))
	case a.Type() == reflect.TypeFor[Items]() && (!a.FieldByName("Left").IsNil() || !b.FieldByName("Left").IsNil()):
		left, right := appendLeaves(nil, a), appendLeaves(nil, b)
		return len(left) == len(right) && allBelow(len(left), func(i int) bool { return sameValue(left[i], right[i]) }) &&
			allBelow(a.NumField(), func(i int) bool {
				return a.Field(i).Type() == reflect.TypeFor[*Items]() || sameValue(a.Field(i), b.Field(i))
			})
	case a.Type() == reflect.TypeFor[note]():
		// The items themselves are compared in the AST.
		return allBelow(a.NumField(), func(i int) bool {
			left, right := a.Field(i), b.Field(i)
			if left.Kind() == reflect.Pointer && !left.IsNil() && !right.IsNil() {
				left, right = left.Elem().FieldByName("digest"), right.Elem().FieldByName("digest")
			}
			return sameValue(left, right)
		})
	case kind == reflect.Pointer, kind == reflect.Interface:
		return sameValue(a.Elem(), b.Elem())
	case kind == reflect.Struct:
		return allBelow(a.NumField(), func(i int) bool { return sameValue(a.Field(i), b.Field(i)) })
	case kind == reflect.Slice:
		return a.Len() == b.Len() && allBelow(a.Len(), func(i int) bool { return sameValue(a.Index(i), b.Index(i)) })
	}
	return a.Equal(b)
}

func appendLeaves(leaves []reflect.Value, items reflect.Value) []reflect.Value {
	if left := items.FieldByName("Left"); !left.IsNil() {
		return appendLeaves(appendLeaves(leaves, left.Elem()), items.FieldByName("Right").Elem())
	}
	return append(leaves, items)
}

func allBelow(count int, holds func(int) bool) bool {
	for i := range count {
		if !holds(i) {
			return false
		}
	}
	return true
}

// An editor makes random files from the lines in testdata, and random edits of them.
type editor struct {
	*rand.Rand
	statements, declarations, vocabulary []string
}

func newEditor(tb testing.TB) *editor {
	tb.Helper()
	e := &editor{}
	for _, c := range readReadings(tb, "statements.txt") {
		e.statements = append(e.statements, c[0])
	}
	for _, c := range readReadings(tb, "declarations.txt") {
		e.declarations = append(e.declarations, c[0])
	}
	e.vocabulary = tokensOf(strings.Join(slices.Concat(e.statements, e.declarations), " "))
	return e
}

func tokensOf(text string) []string {
	unit := cpp.PreprocessText("test.c", text)
	var texts []string
	for _, token := range unit.Tokens(0, unit.Len()) {
		if token.Kind == cpp.Annotation {
			token.Text = "/*@ " + token.Text + " */"
		}
		texts = append(texts, token.Text)
	}
	return texts
}

func (e *editor) pick(choices ...string) string { return choices[e.IntN(len(choices))] }

func (e *editor) declaration() []string {
	if e.IntN(2) == 0 {
		return tokensOf(e.pick(e.declarations...))
	}
	return tokensOf("int f(int a) { " + e.pick(e.statements...) + e.pick(e.statements...) + " }")
}

// mutate returns the tokens after one edit, which may well break them.
func (e *editor) mutate(tokens []string) []string {
	from := e.IntN(len(tokens) + 1)
	to := from
	var inserted []string
	switch e.IntN(8) {
	case 0:
		to = min(from+1+e.IntN(3), len(tokens))
	case 1:
		to, inserted = min(from+e.IntN(2), len(tokens)), []string{e.pick(e.vocabulary...)}
	case 2:
		inserted = []string{e.pick("{", "}", "(", ")", ";", "typedef")}
	case 3:
		from = indexAfter(tokens, from, ";", "}")
		to, inserted = from, e.declaration()
	case 4:
		from = indexAfter(tokens, from, ";", "{")
		to, inserted = from, tokensOf(e.pick(e.pick(e.statements...), "typedef int x;", "if (a)", "l:", "x;"))
	case 5:
		from = indexAfter(tokens, from, ";", "}")
		to = indexAfter(tokens, from, ";", "}")
	case 6:
		from = indexAfter(tokens, from, "=", "+", "*", "?", "return")
		to, inserted = from, tokensOf(e.pick("1 +", "b *", "c =", "-", "(T)", "d ? e :", "g(1) ||"))
	default:
		start := indexAfter(tokens, e.IntN(len(tokens)+1), "}")
		from = indexAfter(tokens, from, "}")
		to, inserted = from, tokens[start:indexAfter(tokens, start, "}")]
	}
	return slices.Concat(tokens[:from], inserted, tokens[to:])
}

// indexAfter returns the index after the next of some tokens, or the end.
func indexAfter(tokens []string, from int, wanted ...string) int {
	for from < len(tokens) {
		if from++; slices.Contains(wanted, tokens[from-1]) {
			break
		}
	}
	return from
}

// checkChain follows random edits, often several at once, and often undoes them.
func (e *editor) checkChain(t *testing.T, seed uint64) {
	e.Rand = rand.New(rand.NewPCG(seed, 0))
	history := [][]string{slices.Concat(tokensOf(typedefT), e.declaration(), e.declaration(), e.declaration(), e.declaration())}
	text := strings.Join(history[0], " ")
	// Short declarations get their trees by being edited.
	current, _ := openDocument("").edit(text)
	for range 20 {
		if e.IntN(3) == 0 {
			history = history[:1+e.IntN(len(history))]
		} else {
			tokens := e.mutate(history[len(history)-1])
			for e.IntN(3) == 0 {
				tokens = e.mutate(tokens)
			}
			history = append(history, tokens)
		}
		edited := strings.Join(history[len(history)-1], " ")
		current, _ = current.checkedEdit(t, text, edited)
		text = edited
	}
}

func TestReparseEqualsFreshParse(t *testing.T) {
	e := newEditor(t)
	for seed := range uint64(250) {
		e.checkChain(t, seed)
	}
}

// manyFunctions returns a file of annotated functions, each of nine lines.
func manyFunctions(count int) string {
	var text strings.Builder
	for i := range count {
		fmt.Fprintf(&text, `int f%d(int a, int b)
/*@ requires a >= 0 ensures result >= %[1]d */
{
	int sum = a + %[1]d;
	if (b > 0)
		sum = sum + b * 2;
	return sum;
}

`, i)
	}
	return text.String()
}

// editBody changes an expression in the body of one of manyFunctions.
func editBody(text string, function int) string {
	old := fmt.Sprintf("int sum = a + %d;", function)
	return strings.Replace(text, old, strings.Replace(old, "a +", "(a + 1) * 2 +", 1), 1)
}

func TestAShortFunctionKeepsItsTreeOnceItIsEdited(t *testing.T) {
	text := manyFunctions(3)
	original := openDocument(text)
	edited, _ := original.edit(strings.Replace(text, "b * 2", "b * 3", 1))
	if _, delta := edited.edit(text); original.file.At(0).tree != nil || delta.Reparsed != 1 {
		t.Errorf("a tree was kept too early, or the second edit reparsed %d tokens", delta.Reparsed)
	}
}

func TestAnEditCostsWhatItTouches(t *testing.T) {
	var longBody strings.Builder
	for i := range 2000 {
		fmt.Fprintf(&longBody, " x = %d;", i)
	}
	text := "void h(int x) {" + longBody.String() + " }\n" + manyFunctions(2000) + "void g(void) { U * u; }\n"
	original := openDocument(text)
	for name, c := range map[string]struct {
		edited         string
		added, removed int
	}{
		"one body":         {editBody(text, 1000), 1, 1},
		"scattered bodies": {editBody(editBody(editBody(text, 0), 700), 1999), 3, 3},
		"a long body":      {strings.Replace(text, "x = 900;", "if (x) x = 900; else return;", 1), 1, 1},
		"a comment":        {strings.Replace(text, "int f500(", "// note\n\nint f500(", 1), 0, 0},
		"a new function":   {strings.Replace(text, "int f500(", "int k(void) { return 0; } int f500(", 1), 1, 0},
		"a missing brace":  {strings.Replace(text, "}\n\nint f500(", "int f500(", 1), 1, 1},
		"a new typedef":    {"typedef int U;\n" + text, 2, 1},
	} {
		t.Run(name, func(t *testing.T) {
			_, delta := original.checkedEdit(t, "", c.edited)
			if len(delta.Added) != c.added || len(delta.Removed) != c.removed || delta.Reparsed > 50*max(1, c.added) {
				t.Errorf("added %d, removed %d and reparsed %d tokens", len(delta.Added), len(delta.Removed), delta.Reparsed)
			}
		})
	}
}
