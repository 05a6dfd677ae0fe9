package ctype_test

import (
	"fmt"
	"slices"
	"testing"

	"floyd/internal/ctype"
)

func function(result *ctype.Type, params ...*ctype.Type) *ctype.Type {
	return &ctype.Type{Kind: ctype.Function, Elem: result, Signature: &ctype.Signature{Params: params, Prototype: true}}
}

func constant(t *ctype.Type) *ctype.Type { return t.Qualified(true, false) }

func TestString(t *testing.T) {
	for want, typ := range map[string]*ctype.Type{
		"unsigned long long": ctype.UnsignedLongLong,
		"const char *":       ctype.PointerTo(constant(ctype.Char)),
		"char *const":        constant(ctype.CharPointer),
		"const int [2][3]":   constant(ctype.ArrayOf(ctype.ArrayOf(ctype.Int, 3), 2)),
		"int (*)[]":          ctype.PointerTo(ctype.ArrayOf(ctype.Int, -1)),
		"void (*)(void)":     ctype.PointerTo(function(ctype.VoidType)),
		"struct <anonymous>": record(""),
	} {
		if typ.String() != want {
			t.Errorf("got %q, want %q", typ, want)
		}
	}
}

func TestUsualArithmeticConversions(t *testing.T) {
	for _, row := range [][3]*ctype.Type{
		{ctype.BoolType, ctype.UnsignedShort, ctype.Int},
		{ctype.Int, ctype.UnsignedInt, ctype.UnsignedInt},
		{ctype.UnsignedInt, ctype.Long, ctype.Long},
		{ctype.Long, ctype.LongLong, ctype.LongLong},
		{ctype.UnsignedLong, ctype.LongLong, ctype.UnsignedLongLong},
		{ctype.SignedChar, constant(ctype.Long), ctype.Long},
	} {
		if one, other := ctype.Common(row[0], row[1]), ctype.Common(row[1], row[0]); *one != *row[2] || *other != *row[2] {
			t.Errorf("%s and %s give %s or %s, want %s", row[0], row[1], one, other, row[2])
		}
	}
}

func TestRelations(t *testing.T) {
	pair := record("pair", ctype.Int, ctype.Int)
	noPrototype := &ctype.Type{Kind: ctype.Function, Elem: ctype.Int, Signature: &ctype.Signature{}}
	for _, row := range []struct {
		left, right                     *ctype.Type
		identical, compatible, linkable bool
	}{
		{ctype.PointerTo(pair), ctype.PointerTo(pair.Record.Type()), true, true, true},
		{ctype.ArrayOf(ctype.Int, 3), ctype.ArrayOf(ctype.Int, -1), false, true, true},
		{function(ctype.Int, constant(ctype.Int)), function(ctype.Int, ctype.Int), false, true, true},
		{function(ctype.Int, ctype.Long), noPrototype, false, true, true},
		{ctype.Long, ctype.LongLong, false, false, true},
		{ctype.CharPointer, ctype.PointerTo(constant(ctype.Char)), false, false, true},
		{ctype.CharPointer, ctype.VoidPointer, false, false, true},
		{pair, record("pair", ctype.Int, ctype.Int), false, false, true},
		{pair, record("pair", ctype.Int, ctype.UnsignedInt), false, false, false},
		{ctype.Int, ctype.UnsignedInt, false, false, false},
		{ctype.ArrayOf(ctype.Int, 3), ctype.ArrayOf(ctype.Int, 4), false, false, false},
		{function(ctype.Int, ctype.Int), function(ctype.Int, ctype.Int, ctype.Int), false, false, false},
	} {
		want := [3]bool{row.identical, row.compatible, row.linkable}
		for _, sides := range [][2]*ctype.Type{{row.left, row.right}, {row.right, row.left}} {
			left, right := sides[0], sides[1]
			if found := [3]bool{ctype.Identical(left, right), ctype.Compatible(left, right), ctype.Linkable(left, right)}; found != want {
				t.Errorf("%s and %s: identical, compatible and linkable are %v, want %v", left, right, found, want)
			}
		}
	}
	if !ctype.Identical(nil, nil) || ctype.Identical(nil, ctype.Int) {
		t.Error("nil is not identical to itself alone")
	}
}

func TestRecursiveRecordsOfTwoUnitsLink(t *testing.T) {
	node := func(item *ctype.Type) *ctype.Type {
		r := &ctype.Record{Tag: "node"}
		r.Add("next", ctype.PointerTo(r.Type()))
		r.Add("item", item)
		r.Finish()
		return r.Type()
	}
	if !ctype.Linkable(node(ctype.Int), node(ctype.Int)) || ctype.Linkable(node(ctype.Int), node(ctype.Long)) {
		t.Error("nodes should link exactly when their items do")
	}
}

func TestMayAlias(t *testing.T) {
	for _, row := range []struct {
		left, right *ctype.Type
		may         bool
	}{
		{ctype.Int, constant(ctype.UnsignedInt), true},
		{ctype.ArrayOf(ctype.Short, 2), ctype.Short, true},
		{ctype.VoidPointer, ctype.PointerTo(ctype.Int), true},
		{record("s"), record("s", ctype.Int), true},
		{ctype.Long, ctype.LongLong, false},
		{ctype.VoidPointer, ctype.Long, false},
		{ctype.CharPointer, ctype.PointerTo(ctype.Int), false},
		{record("s"), record("t"), false},
	} {
		if left, right := row.left.AliasName(), row.right.AliasName(); ctype.MayAlias(left, right) != row.may || ctype.MayAlias(right, left) != row.may {
			t.Errorf("%s and %s: MayAlias should be %t", row.left, row.right, row.may)
		}
	}
}

func TestABitFieldIsSharedOutAmongItsBytes(t *testing.T) {
	if parts := fmt.Sprint(slices.Collect(ctype.Bits{Shift: 5, Width: 13}.Parts())); parts != "[{0 5 3 0} {1 0 8 3} {2 0 2 11}]" {
		t.Errorf("the parts are %s", parts)
	}
}
