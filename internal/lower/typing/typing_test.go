package typing

import (
	"testing"

	"floyd/internal/ctype"
)

var target = ctype.DefaultTarget()

func TestTheArmsOfAConditionalMerge(t *testing.T) {
	ints, constChars := target.PointerTo(target.Int), target.PointerTo(target.Char.Qualified(true, false))
	for _, each := range []struct {
		then, otherwise Arm
		want            *ctype.Type
	}{
		{Arm{Type: ints}, Arm{Type: target.VoidPointer, IsNull: true}, ints},
		{Arm{Type: ints}, Arm{Type: target.VoidPointer}, target.VoidPointer},
		{Arm{Type: ints}, Arm{Type: target.Int}, ints},
		{Arm{Type: target.CharPointer}, Arm{Type: constChars}, constChars},
		{Arm{Type: ints}, Arm{Type: constChars}, target.PointerTo(ctype.VoidType.Qualified(true, false))},
		{Arm{Type: ints}, Arm{Type: target.Double}, nil},
	} {
		for _, got := range []*ctype.Type{Conditional(target, each.then, each.otherwise), Conditional(target, each.otherwise, each.then)} {
			if (got == nil) != (each.want == nil) || got != nil && !ctype.Compatible(got, each.want) {
				t.Errorf("%v and %v give %v, want %v", each.then.Type, each.otherwise.Type, got, each.want)
			}
		}
	}
}

func TestAConditionalKeepsAContractUnlessThereAreTwo(t *testing.T) {
	with := func(contract string) Arm {
		return Arm{Type: target.PointerTo(&ctype.Type{Kind: ctype.Function, Elem: target.Int, Signature: &ctype.Signature{Prototype: true, Contract: contract}})}
	}
	for _, each := range [][3]string{{"a", "", "a"}, {"", "a", "a"}, {"a", "a", "a"}, {"a", "b", ""}} {
		if got := ContractOf(Conditional(target, with(each[0]), with(each[1]))); got != each[2] {
			t.Errorf("%q and %q give %q, want %q", each[0], each[1], got, each[2])
		}
	}
}

func TestArgumentsWithoutAPrototypeGoByTheTarget(t *testing.T) {
	for architecture, want := range map[ctype.Architecture]bool{ctype.AMD64: false, ctype.ARM: true, ctype.AVR: false} {
		target := ctype.Machine{Architecture: architecture}.Dialect(false).Target()
		if got := ArePassedAlike(target, target.Short, target.Long, true); got != want {
			t.Errorf("on architecture %d, whether a short passes for a long is %v", architecture, got)
		}
		if !ArePassedAlike(target, target.Float, target.Double, true) || ArePassedAlike(target, target.Long, target.Double, false) {
			t.Errorf("on architecture %d, a float and no long must pass for a double", architecture)
		}
	}
}

func TestAConstMemberIsFoundAtAnyDepth(t *testing.T) {
	for _, isConst := range []bool{false, true} {
		record := &ctype.Record{Fields: []ctype.Field{{Type: ctype.ArrayOf(target.Int.Qualified(isConst, false), 2)}}}
		for range 100 { // Each level doubles the members.
			record = &ctype.Record{Fields: []ctype.Field{{Type: record.Type()}, {Type: record.Type()}}}
		}
		if HasConstMember(record) != isConst {
			t.Errorf("want %v", isConst)
		}
	}
}
