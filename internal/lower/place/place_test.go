package place

import (
	"reflect"
	"testing"

	"floyd/internal/ctype"
	"floyd/internal/diag"
	"floyd/internal/ir"
)

var base = &ir.LocalAddress{Variable: &ir.Variable{Name: "s"}}

func wantAddress(t *testing.T, got, want ir.Expr) {
	t.Helper()
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v, want %+v", got, want)
	}
}

func TestOffsetsAddUpExceptAcrossAnExtent(t *testing.T) {
	array := Confined(Offset(Offset(base, 4), 4), 16)
	wantAddress(t, array, &ir.Member{Pointer: base, Offset: 8, Extent: 16})
	wantAddress(t, Offset(array, 2), &ir.Member{Pointer: array, Offset: 2})
	wantAddress(t, Unconfined(Offset(array, 2)), &ir.Member{Pointer: base, Offset: 10})
}

func TestAnOffsetofIsNeitherConfinedNorChecked(t *testing.T) {
	target := ctype.DefaultTarget()
	offset := Offset(&ir.Constant{Scalar: target.Address}, 8)
	wantAddress(t, Confined(offset, 4), offset)
	wantAddress(t, Checked(offset, true, diag.Site{}, target), nil)
}

func TestAMemberBehindAPointerIsArithmeticAndKeepsItsExtent(t *testing.T) {
	target, array := ctype.DefaultTarget(), Confined(Offset(base, 8), 4)
	moved := &ir.Element{Pointer: base, Index: &ir.Constant{Value: 8, Scalar: ctype.Int64}, Stride: 1, Arithmetic: true}
	wantAddress(t, Checked(array, true, diag.Site{}, target), &ir.Member{Pointer: moved, Extent: 4})
	wantAddress(t, Checked(array, false, diag.Site{}, target), nil)
}

func TestOnlyAConversionToTheRowsOrTheStructLeadsBack(t *testing.T) {
	target := ctype.DefaultTarget()
	row := ctype.ArrayOf(target.Char, 4)
	record := &ctype.Record{Complete: true, Size: 8, Fields: []ctype.Field{{Type: target.Int}, {Type: row, Offset: 4}}}
	convert := func(to *ctype.Type) ir.Expr { return Enclosing(base, target.CharPointer, target.PointerTo(to)) }
	wantAddress(t, convert(row), &ir.Enclosing{Pointer: base, Arrays: []ir.Span{{Size: 4}}})
	wantAddress(t, convert(record.Type()), &ir.Enclosing{Pointer: base, Arrays: []ir.Span{{Offset: 4, Size: 4}}})
	wantAddress(t, convert(target.Int), base)
}
