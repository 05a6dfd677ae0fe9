package ctype_test

import (
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"

	"floyd/internal/ctype"
)

// record lays out fields that are named a, b and so on.
func record(tag string, fields ...*ctype.Type) *ctype.Type {
	r := &ctype.Record{Tag: tag}
	for i, field := range fields {
		r.Add(string(rune('a'+i)), field)
	}
	r.Finish()
	return r.Type()
}

func TestPaddingSpansAndLeaves(t *testing.T) {
	inner := record("inner", ctype.Int, ctype.Char)
	outer := record("outer", ctype.Char, ctype.ArrayOf(inner, 2), ctype.CharPointer, ctype.Short)
	if outer.Size() != 40 || outer.Align() != 8 {
		t.Errorf("the size is %d and the alignment %d", outer.Size(), outer.Align())
	}
	if spans := fmt.Sprint(outer.Spans()); spans != "[{0 1} {4 5} {12 5} {24 10}]" {
		t.Errorf("the spans are %s", spans)
	}
	var padding []int64
	for _, field := range outer.Record.Fields {
		padding = append(padding, outer.Record.PaddingAfter(field, 100))
	}
	if !slices.Equal(padding, []int64{3, 4, 0, 106}) {
		t.Errorf("the padding is %v", padding)
	}
	var leaves []string
	for leaf := range outer.Leaves() {
		leaves = append(leaves, fmt.Sprint(leaf.Path, "@", leaf.Offset))
		if scalar := leaf.Type.Scalar; !outer.HoldsScalar(leaf.Offset, scalar) || outer.HoldsScalar(leaf.Offset+1, scalar) || outer.HoldsScalar(leaf.Offset, ctype.Bool) {
			t.Errorf("HoldsScalar is wrong about %s", leaf.Path)
		}
	}
	if found := strings.Join(leaves, " "); found != "a@0 b[0].a@4 b[0].b@8 b[1].a@12 b[1].b@16 c@24 d@32" {
		t.Errorf("the leaves are %s", found)
	}
}

func TestLookupGoesIntoAnonymousMembers(t *testing.T) {
	r := &ctype.Record{}
	r.Add("first", ctype.Long)
	r.Add("", record("", ctype.Char, ctype.Int))
	r.Finish()
	if field, found := r.Lookup("b"); !found || field.Offset != 12 || field.Type != ctype.Int {
		t.Errorf("b is %+v", field)
	}
	if field, found := r.Lookup("c"); found {
		t.Errorf("c is %+v", field)
	}
}

func TestAnUnknownLayoutSpreadsToWhatHoldsIt(t *testing.T) {
	vector := ctype.OpaqueOf(ctype.Opaque{Name: "vector", Feature: "a vector", Size: -1})
	if feature := record("s", ctype.Int, ctype.ArrayOf(vector, 2)).UnknownLayout(); feature != "a vector" {
		t.Errorf("holding one gives %q", feature)
	}
	if feature := record("s", ctype.PointerTo(vector)).UnknownLayout(); feature != "" {
		t.Errorf("pointing to one gives %q", feature)
	}
}

func TestATypeFarLargerThanItsTextCostsLittle(t *testing.T) {
	wide, callback := record("s", ctype.Char, ctype.Int), ctype.Int
	for range 40 {
		wide = record("s", wide, wide)
		callback = ctype.PointerTo(function(ctype.Int, callback, callback))
	}
	if spans := wide.Spans(); len(spans) != 1 || spans[0].Size != 8<<40 {
		t.Errorf("there are %d spans", len(spans))
	}
	if text := callback.String(); len(text) > 10_000 || !strings.Contains(text, "...") {
		t.Errorf("the name has %d bytes", len(text))
	}
}

// A generator makes records at random, each as C text and as a Record.
type generator struct {
	*rand.Rand
	// source declares the records, main prints their layout, and want is what it should print.
	source, main, want strings.Builder
	records            []*ctype.Type
}

func (g *generator) integer() *ctype.Type {
	integers := []*ctype.Type{
		ctype.Char, ctype.SignedChar, ctype.UnsignedChar, ctype.Short, ctype.UnsignedShort,
		ctype.Int, ctype.UnsignedInt, ctype.Long, ctype.UnsignedLong, ctype.LongLong,
	}
	return integers[g.IntN(len(integers))]
}

func (g *generator) fieldType(depth int) *ctype.Type {
	switch choice := g.IntN(10); {
	case choice < 2 && depth > 0:
		return ctype.ArrayOf(g.fieldType(depth-1), g.Int64N(4))
	case choice == 2 && depth > 0:
		return ctype.PointerTo(g.fieldType(depth - 1))
	case choice == 3 && len(g.records) > 0:
		return g.records[g.IntN(len(g.records))]
	case choice == 4:
		return ctype.BoolType
	}
	return g.integer()
}

func (g *generator) addRecord() {
	r := &ctype.Record{Tag: fmt.Sprint("r", len(g.records)), Union: g.IntN(5) == 0}
	fmt.Fprintf(&g.source, "%s {", r)
	for i := range 1 + g.IntN(7) {
		name := fmt.Sprint("f", i)
		if g.IntN(3) > 0 {
			field := g.fieldType(2)
			r.Add(name, field)
			fmt.Fprintf(&g.source, " __typeof__(%s) %s;", field, name)
			continue
		}
		declared := g.integer()
		width := g.Int64N(8*declared.Size() + 1)
		if g.IntN(6) == 0 {
			width = 0
		}
		if width == 0 || g.IntN(6) == 0 {
			name = ""
		}
		r.AddBits(name, declared, width)
		fmt.Fprintf(&g.source, " %s %s : %d;", declared, name, width)
	}
	r.Finish()
	g.source.WriteString(" };\n")
	g.records = append(g.records, r.Type())
	g.expect(r)
}

func (g *generator) expect(r *ctype.Record) {
	fmt.Fprintf(&g.main, "printf(\"%[1]s %%zu %%zu\\n\", sizeof(%[1]s), _Alignof(%[1]s));\n", r)
	fmt.Fprintln(&g.want, r, r.Size, r.Align)
	for _, field := range r.Fields {
		start := 8 * field.Offset
		if field.Type.IsBitField() {
			start += field.Type.Opaque.Bits.Shift
			fmt.Fprintf(&g.main, "{ static %s x = {.%s = -1}; bit = firstBit(&x); }\n", r, field.Name)
		} else {
			fmt.Fprintf(&g.main, "bit = 8 * __builtin_offsetof(%s, %s);\n", r, field.Name)
		}
		fmt.Fprintf(&g.main, "printf(\"%s %s at bit %%ld\\n\", bit);\n", r, field.Name)
		fmt.Fprintln(&g.want, r, field.Name, "at bit", start)
	}
}

const support = `
int printf(const char *, ...);
static long firstBit(void *p) {
	long bit = 0;
	while (!(((unsigned char *) p)[bit / 8] >> bit % 8 & 1)) bit++;
	return bit;
}
`

func TestLayoutsAreThoseOfGCC(t *testing.T) {
	gcc, err := exec.LookPath("gcc")
	if err != nil || runtime.GOOS != "linux" || runtime.GOARCH != "amd64" {
		t.Skip("this needs gcc on x86-64 Linux")
	}
	g := &generator{Rand: rand.New(rand.NewPCG(1, 2))}
	for range 400 {
		g.addRecord()
	}
	program := filepath.Join(t.TempDir(), "layouts")
	text := support + g.source.String() + "int main(void) { long bit;\n" + g.main.String() + "}\n"
	if err := os.WriteFile(program+".c", []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	if output, err := exec.CommandContext(t.Context(), gcc, "-w", "-o", program, program+".c").CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, output)
	}
	output, err := exec.CommandContext(t.Context(), program).Output()
	found, want := strings.Split(string(output), "\n"), strings.Split(g.want.String(), "\n")
	if err != nil || len(found) != len(want) {
		t.Fatalf("the program printed %d of %d lines: %v", len(found), len(want), err)
	}
	for i := range want {
		if found[i] != want[i] {
			t.Fatalf("gcc has %q where Floyd has %q, in\n%s", found[i], want[i], g.source.String())
		}
	}
}
