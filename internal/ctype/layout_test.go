package ctype_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"floyd/internal/ctype"
)

var amd64 = ctype.DefaultTarget()

// record lays out fields that are named a, b and so on.
func record(tag string, fields ...*ctype.Type) *ctype.Type {
	r := &ctype.Record{Tag: tag}
	layout := amd64.LayOut(r, ctype.Packing{})
	for i, field := range fields {
		layout.Add(ctype.Member{Name: string(rune('a' + i)), Type: field})
	}
	layout.Finish()
	return r.Type()
}

func TestPaddingSpansAndLeaves(t *testing.T) {
	inner := record("inner", amd64.Int, amd64.Char)
	outer := record("outer", amd64.Char, ctype.ArrayOf(inner, 2), amd64.CharPointer, amd64.Short)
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
	layout := amd64.LayOut(r, ctype.Packing{})
	layout.Add(ctype.Member{Name: "first", Type: amd64.Long})
	layout.Add(ctype.Member{Name: "", Type: record("", amd64.Char, amd64.Int)})
	layout.Finish()
	if field, found := r.Lookup("b"); !found || field.Offset != 12 || field.Type != amd64.Int {
		t.Errorf("b is %+v", field)
	}
	if field, found := r.Lookup("c"); found {
		t.Errorf("c is %+v", field)
	}
}

func TestAnUnknownLayoutSpreadsToWhatHoldsIt(t *testing.T) {
	vector := ctype.OpaqueOf(ctype.Opaque{Name: "vector", Feature: "a vector", Size: -1})
	if feature := record("s", amd64.Int, ctype.ArrayOf(vector, 2)).UnknownLayout(); feature != "a vector" {
		t.Errorf("holding one gives %q", feature)
	}
	if feature := record("s", amd64.PointerTo(vector)).UnknownLayout(); feature != "" {
		t.Errorf("pointing to one gives %q", feature)
	}
}

func TestATypeFarLargerThanItsTextCostsLittle(t *testing.T) {
	wide, callback := record("s", amd64.Char, amd64.Int), amd64.Int
	for range 40 {
		wide = record("s", wide, wide)
		callback = amd64.PointerTo(function(amd64.Int, callback, callback))
	}
	if spans := wide.Spans(); len(spans) != 1 || spans[0].Size != 8<<40 {
		t.Errorf("there are %d spans", len(spans))
	}
	if text := callback.String(); len(text) > 10_000 || !strings.Contains(text, "...") {
		t.Errorf("the name has %d bytes", len(text))
	}
}

func TestAUnionNeedsItsSmallestMemberAndHasTheLeavesOfItsLargestMember(t *testing.T) {
	union := &ctype.Record{Union: true}
	layout := amd64.LayOut(union, ctype.Packing{})
	layout.Add(ctype.Member{Name: "tag", Type: amd64.Char})
	layout.Add(ctype.Member{Name: "pair", Type: record("", amd64.Char, amd64.Int)})
	layout.Finish()
	typ := union.Type()
	leaves := slices.Collect(typ.Leaves())
	if spans := fmt.Sprint(typ.Spans()); spans != "[{0 1}]" || len(leaves) != 2 || leaves[1].Path != "pair.b" || !typ.HoldsScalar(4, ctype.Int32) {
		t.Errorf("the spans are %s, and the leaves %v", spans, leaves)
	}
}

func TestAMemberOfAPackedRecordHasTheLesserAlignment(t *testing.T) {
	packed := &ctype.Record{}
	layout := amd64.LayOut(packed, ctype.Packing{Limit: 2})
	layout.Add(ctype.Member{Name: "first", Type: amd64.Char})
	layout.Add(ctype.Member{Type: record("", amd64.Long)})
	layout.Finish()
	if field, _ := packed.Lookup("a"); field.Offset != 2 || field.Align != 2 || packed.Size != 10 {
		t.Errorf("a is %+v, in %d bytes", field, packed.Size)
	}
}

func TestAVariableLengthIsCompleteAndHasNoSize(t *testing.T) {
	row := ctype.VariableArrayOf(amd64.Int, 1)
	grid, pointer := ctype.ArrayOf(row, 3), amd64.PointerTo(row)
	if !row.IsComplete() || grid.Size() != 0 || !grid.IsVariable() || pointer.IsVariable() || !pointer.IsVariablyModified() {
		t.Errorf("%s or %s is misjudged", grid, pointer)
	}
}
