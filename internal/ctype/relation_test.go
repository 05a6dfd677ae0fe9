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
		"unsigned long long": amd64.UnsignedLongLong,
		"const char *":       amd64.PointerTo(constant(amd64.Char)),
		"char *const":        constant(amd64.CharPointer),
		"const int [2][3]":   constant(ctype.ArrayOf(ctype.ArrayOf(amd64.Int, 3), 2)),
		"int (*)[]":          amd64.PointerTo(ctype.ArrayOf(amd64.Int, -1)),
		"void (*)(void)":     amd64.PointerTo(function(ctype.VoidType)),
		"struct <anonymous>": record(""),
	} {
		if typ.String() != want {
			t.Errorf("got %q, want %q", typ, want)
		}
	}
}

func TestUsualArithmeticConversions(t *testing.T) {
	for _, row := range [][3]*ctype.Type{
		{ctype.BoolType, amd64.UnsignedShort, amd64.Int},
		{amd64.Int, amd64.UnsignedInt, amd64.UnsignedInt},
		{amd64.UnsignedInt, amd64.Long, amd64.Long},
		{amd64.Long, amd64.LongLong, amd64.LongLong},
		{amd64.UnsignedLong, amd64.LongLong, amd64.UnsignedLongLong},
		{ctype.SignedChar, constant(amd64.Long), amd64.Long},
	} {
		if one, other := amd64.Common(row[0], row[1]), amd64.Common(row[1], row[0]); *one != *row[2] || *other != *row[2] {
			t.Errorf("%s and %s give %s or %s, want %s", row[0], row[1], one, other, row[2])
		}
	}
}

func TestRelations(t *testing.T) {
	pair := record("pair", amd64.Int, amd64.Int)
	noPrototype := &ctype.Type{Kind: ctype.Function, Elem: amd64.Int, Signature: &ctype.Signature{}}
	checked := function(amd64.Int, amd64.Long)
	checked.Signature.Contract = "measure"
	for _, row := range []struct {
		left, right                     *ctype.Type
		identical, compatible, linkable bool
	}{
		{amd64.PointerTo(pair), amd64.PointerTo(pair.Record.Type()), true, true, true},
		{ctype.ArrayOf(amd64.Int, 3), ctype.ArrayOf(amd64.Int, -1), false, true, true},
		{function(amd64.Int, constant(amd64.Int)), function(amd64.Int, amd64.Int), false, true, true},
		{function(amd64.Int, amd64.Long), noPrototype, false, true, true},
		{function(amd64.Int, amd64.Long), checked, false, true, false},
		{amd64.VoidPointer, amd64.PointerTo(checked), false, false, false},
		{function(amd64.Int, amd64.PointerTo(checked)), noPrototype, false, true, false},
		{amd64.Char, amd64.SignedChar, false, false, true},
		{amd64.Int, amd64.Int.WithAlign(1), false, true, true},
		{ctype.ArrayOf(amd64.Int, 3), ctype.VariableArrayOf(amd64.Int, 1), false, true, true},
		{amd64.Long, amd64.LongLong, false, false, true},
		{amd64.CharPointer, amd64.PointerTo(constant(amd64.Char)), false, false, true},
		{amd64.CharPointer, amd64.VoidPointer, false, false, true},
		{pair, record("pair", amd64.Int, amd64.Int), false, false, true},
		{pair, record("pair", amd64.Int, amd64.UnsignedInt), false, false, false},
		{amd64.Int, amd64.UnsignedInt, false, false, false},
		{ctype.ArrayOf(amd64.Int, 3), ctype.ArrayOf(amd64.Int, 4), false, false, false},
		{function(amd64.Int, amd64.Int), function(amd64.Int, amd64.Int, amd64.Int), false, false, false},
	} {
		want := [3]bool{row.identical, row.compatible, row.linkable}
		for _, sides := range [][2]*ctype.Type{{row.left, row.right}, {row.right, row.left}} {
			left, right := sides[0], sides[1]
			if found := [3]bool{ctype.Identical(left, right), ctype.Compatible(left, right), ctype.Linkable(left, right)}; found != want {
				t.Errorf("%s and %s: identical, compatible and linkable are %v, want %v", left, right, found, want)
			}
		}
	}
	if !ctype.Identical(nil, nil) || ctype.Identical(nil, amd64.Int) {
		t.Error("nil is not identical to itself alone")
	}
}

func TestRecursiveRecordsOfTwoUnitsLink(t *testing.T) {
	node := func(item *ctype.Type) *ctype.Type {
		r := &ctype.Record{Tag: "node"}
		layout := amd64.LayOut(r, ctype.Packing{})
		layout.Add(ctype.Member{Name: "next", Type: amd64.PointerTo(r.Type())})
		layout.Add(ctype.Member{Name: "item", Type: item})
		layout.Finish()
		return r.Type()
	}
	if !ctype.Linkable(node(amd64.Int), node(amd64.Int)) || ctype.Linkable(node(amd64.Int), node(amd64.Long)) {
		t.Error("nodes should link exactly when their items do")
	}
}

func TestMayAlias(t *testing.T) {
	for _, row := range []struct {
		left, right *ctype.Type
		may         bool
	}{
		{amd64.Int, constant(amd64.UnsignedInt), true},
		{ctype.ArrayOf(amd64.Short, 2), amd64.Short, true},
		{amd64.VoidPointer, amd64.PointerTo(amd64.Int), true},
		{record("s"), record("s", amd64.Int), true},
		{amd64.Long, amd64.LongLong, false},
		{amd64.VoidPointer, amd64.Long, false},
		{amd64.CharPointer, amd64.PointerTo(amd64.Int), false},
		{record("s"), record("t"), false},
	} {
		if left, right := row.left.AliasName(), row.right.AliasName(); ctype.MayAlias(left, right) != row.may || ctype.MayAlias(right, left) != row.may {
			t.Errorf("%s and %s: MayAlias should be %t", row.left, row.right, row.may)
		}
	}
}

func TestABitFieldIsSharedOutAmongItsBytes(t *testing.T) {
	mips := ctype.Machine{Architecture: ctype.MIPS, BigEndian: true}.Dialect(false).Target()
	for target, want := range map[*ctype.Target]string{amd64: "[{0 5 3 0} {1 0 8 3} {2 0 2 11}]", mips: "[{0 0 3 10} {1 0 8 2} {2 6 2 0}]"} {
		if parts := fmt.Sprint(slices.Collect(ctype.Bits{Shift: 5, Width: 13}.PartsOn(target))); parts != want {
			t.Errorf("the parts are %s, want %s", parts, want)
		}
	}
}
