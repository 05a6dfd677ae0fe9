package sorts_test

import (
	"testing"

	"floyd/internal/logic/sorts"
	"floyd/internal/term"
)

func TestUnify(t *testing.T) {
	open, shared := sorts.Unknown(), sorts.Unknown()
	for name, row := range map[string]struct {
		left, right *sorts.Sort
		want        string
	}{
		"an element":        {sorts.Of(term.KindTree, sorts.Unknown()), sorts.Of(term.KindTree, sorts.Bool), "a Tree(Bool)"},
		"a collection":      {sorts.Of(term.KindMSet, sorts.Unknown()), sorts.Collection(sorts.Bool), "an MSet(Bool)"},
		"two collections":   {sorts.Collection(sorts.Int), sorts.Collection(sorts.Unknown()), "a Seq or an MSet"},
		"two kinds":         {sorts.Int, sorts.Bool, ""},
		"two elements":      {sorts.Ints, sorts.Known(term.SeqOf(term.BoolSort)), ""},
		"a tree":            {sorts.Collection(sorts.Int), sorts.Of(term.KindTree, sorts.Int), ""},
		"a part of itself":  {open, sorts.Of(term.KindSeq, open), ""},
		"one part two ways": {sorts.Of(term.KindPair, shared, shared), sorts.Known(term.PairOf(term.IntSort, term.BoolSort)), ""},
	} {
		switch unified := sorts.Unify(row.left, row.right); {
		case unified != (row.want != ""):
			t.Errorf("%s: Unify returns %t", name, unified)
		case unified && (row.left.Described() != row.want || row.right.Described() != row.want):
			t.Errorf("%s: got %s and %s, want %s", name, row.left.Described(), row.right.Described(), row.want)
		}
	}
}

func TestEachCallSettlesASignatureItsOwnWay(t *testing.T) {
	element := sorts.Unknown()
	general := []*sorts.Sort{sorts.Collection(element), element}
	call := sorts.Instantiate(general)
	if !sorts.Unify(call[0], sorts.Known(term.MSetOf(term.BoolSort))) || !call[1].Is(term.KindBool) {
		t.Errorf("the call has %s and %s", call[0].Described(), call[1].Described())
	}
	if !element.IsUnknown() || general[0].Settled() != term.SeqOf(term.IntSort) {
		t.Errorf("the signature became %s and %s", general[0].Described(), general[1].Described())
	}
}

func TestExceedsStopsAtItsBound(t *testing.T) {
	doubled := sorts.Int
	for range 100 {
		doubled = sorts.Of(term.KindPair, doubled, doubled)
	}
	if !doubled.Exceeds(1000) || sorts.Ints.Exceeds(2) || !sorts.Ints.Exceeds(1) {
		t.Error("the nodes are miscounted")
	}
}
