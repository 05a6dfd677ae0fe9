package snapshot_test

import (
	"testing"

	"floyd/internal/ctype"
	"floyd/internal/logic"
	"floyd/internal/logic/snapshot"
	"floyd/internal/term"
)

var p, q = term.Var("p", 0, term.IntSort), term.Var("q", 0, term.IntSort)

func at(offset int64) *term.Term { return term.Add(p, term.Int(offset)) }

// taken has the ints 10 and 11 in an array at p, and 12 in a cell after it.
func taken(moment int) snapshot.Snapshot {
	return snapshot.Snapshot{Moment: &snapshot.Moment{Number: moment}, Atoms: []logic.Atom{
		{Kind: logic.Array, Address: p, Scalar: ctype.Int32, Count: term.Int(2), Content: term.SeqOfItems(term.IntSort, term.Int(10), term.Int(11))},
		{Kind: logic.Cell, Address: at(8), Scalar: ctype.Int32, Content: term.Int(12)},
	}}
}

func TestReadsWhatTheAtomsHold(t *testing.T) {
	for i := range int64(3) {
		if item := taken(0).ItemAt(p, at(4*i), ctype.Int32); !term.Same(item, term.Int(10+i)) {
			t.Errorf("item %d is %v", i, item)
		}
	}
	if seen := taken(0); !term.Same(seen.CellAt(at(8), ctype.Int32), term.Int(12)) || seen.Moment.Taken {
		t.Error("the cell does not hold 12, or reading it took the moment")
	}
}

func TestReadsNothingElse(t *testing.T) {
	seen := taken(0)
	for name, found := range map[string]*term.Term{
		"a cell of another type":  seen.CellAt(at(8), ctype.Uint32),
		"a cell elsewhere":        seen.CellAt(at(12), ctype.Int32),
		"an item of another type": seen.ItemAt(p, p, ctype.Int64),
		"half of two items":       seen.ItemAt(p, at(2), ctype.Int32),
		"another pointer's item":  seen.ItemAt(q, q, ctype.Int32),
	} {
		if found != nil {
			t.Errorf("%s is %s", name, found)
		}
	}
}

func TestWhatLiesOutsideMayChangeBetweenMoments(t *testing.T) {
	beyond := func(seen snapshot.Snapshot) *term.Term { return seen.ItemAt(p, at(12), ctype.Int32) }
	first := taken(1)
	if !term.Same(beyond(first), beyond(first)) || term.Same(beyond(first), beyond(taken(2))) || !first.Moment.Taken {
		t.Errorf("%s does not belong to its moment", beyond(first))
	}
}
