package segment

import (
	"slices"
	"testing"

	"floyd/internal/ctype"
	"floyd/internal/symbolic"
	"floyd/internal/term"
)

var number = symbolic.Constant

func TestClippingKeepsTheBytesInEitherOrder(t *testing.T) {
	words := term.SeqOfItems(term.IntSort, term.Int(0x0102), term.Int(-2), term.Int(0x0506))
	whole := Segment{From: number(10), To: number(16), Content: Sequence, Scalar: ctype.Int16, Value: symbolic.Value{Base: words}}
	for isBigEndian, want := range map[bool][]int64{false: {2, 1, 0xfe, 0xff, 6, 5}, true: {1, 2, 0xff, 0xfe, 5, 6}} {
		cutter := Cutter{Condition: new(symbolic.Condition), BigEndian: isBigEndian}
		for from := range int64(6) {
			for to := from + 1; to <= 6; to++ {
				parts := cutter.AppendClipped(nil, whole, 10+from, 10+to)
				var got []int64
				for distance := range parts[len(parts)-1].To.Offset - parts[0].From.Offset {
					got = append(got, cutter.ByteAmong(parts, number(distance)).Offset)
				}
				if !slices.Equal(got, want[from:to]) {
					t.Errorf("the bytes from %d to %d are %v, want %v", from, to, got, want[from:to])
				}
			}
		}
	}
}

func TestCellsAdmitNoOffsetInAGap(t *testing.T) {
	var cells []Segment
	for _, at := range []int64{0, 4, 8, 16, 20} {
		cells = append(cells, CellAt(number(at), ctype.Int32, number(0)))
	}
	admits := AnyAdmits(cells, symbolic.Value{Base: term.Var("i", 1, term.IntSort)}.Times(number(4)), 4)
	for index, want := range map[int64]bool{-1: false, 0: true, 2: true, 3: false, 4: true, 5: true, 6: false} {
		if got := term.Substitute(admits, func(*term.Term) *term.Term { return term.Int(index) }); got != term.Bool(want) {
			t.Errorf("for the index %d it is %v", index, got)
		}
	}
}
