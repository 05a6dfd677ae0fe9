package addressing

import (
	"testing"

	"floyd/internal/ctype"
	"floyd/internal/symbolic"
	"floyd/internal/term"
)

func baseNumbered(serial int) *term.Term { return term.Var("base", serial, term.IntSort) }

func valueAt(t *term.Term, base int64) *term.Term {
	return term.Substitute(t, func(*term.Term) *term.Term { return term.Int(base) })
}

func TestPlainKeepsTheValue(t *testing.T) {
	c := new(symbolic.Condition).DecidedBy(symbolic.NewDecider(t.Context(), nil, ctype.DefaultTarget(), false))
	number := term.Add(Alignment{Size: 4}.Number(baseNumbered(1)), term.Int(5))
	for _, mask := range []int64{-16, -3, 1, 2, 6, 0xf0, 0x55, 1<<32 - 8} {
		for _, masked := range []*term.Term{term.BitAnd(number, term.Int(mask)), term.BitOr(number, term.Int(mask)), term.BitXor(number, term.Int(mask))} {
			plain := Plain(&c, masked)
			for base := int64(-8); base < 300; base += 4 {
				if got, want := valueAt(plain, base), valueAt(masked, base); !term.Same(got, want) {
					t.Fatalf("%v is written as %v, which at %d is %v and not %v", masked, plain, base, got, want)
				}
			}
		}
	}
}

func TestEachAddressHasOneCaseThatSettlesItsRounding(t *testing.T) {
	base, known := baseNumbered(1), Alignment{Size: 4, Phase: 1}
	gap := term.LowBits(term.Neg(base), 4)
	if _, isSettled := known.Settle(gap, base); isSettled {
		t.Fatal("an alignment of 4 settles the gap to a multiple of 16")
	}
	cases := known.Cases(gap, base)
	for address := int64(3); address < 40; address += 4 {
		count := 0
		for _, each := range cases {
			if settled, _ := each.Settle(gap, base); valueAt(each.Holds(base), address).IsTrue() && term.Same(settled, valueAt(gap, address)) {
				count++
			}
		}
		if count != 1 {
			t.Errorf("%d cases are right for %d", count, address)
		}
	}
	if cases := known.Cases(term.LowBits(base, 12), base); cases != nil {
		t.Errorf("rounding to a page has %d cases", len(cases))
	}
}

func TestALayoutReusesOnlyTheRoomOfObjectsThatHaveEnded(t *testing.T) {
	layout, kept := NewLayout(ctype.Address16), baseNumbered(1)
	lives := func(base *term.Term) bool { return term.Same(base, kept) }
	first, _ := layout.Place(kept, 100, 4, lives)
	for serial := 2; serial < 5000; serial++ {
		start, hasRoom := layout.Place(baseNumbered(serial), 50, 2, lives)
		if !hasRoom || start%4 != 2 || start+50 > first && start < first+100 {
			t.Fatalf("object %d lies at %d, and the first at %d", serial, start, first)
		}
		if pointer, _ := layout.Pointer(start + 50); !pointer.Same(symbolic.Value{Base: baseNumbered(serial), Offset: 50}) {
			t.Fatalf("the end of object %d is %v", serial, pointer.Term())
		}
	}
	if pointer, _ := layout.Pointer(first - 1); !pointer.Same(symbolic.Value{Base: kept, Offset: -1}) {
		t.Errorf("the byte before the first object is %v", pointer.Term())
	}
	if _, hasRoom := layout.Place(baseNumbered(5000), 1<<16, 1, lives); hasRoom {
		t.Error("there is room for more than the address space")
	}
}
