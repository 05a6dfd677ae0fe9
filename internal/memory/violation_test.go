package memory

import (
	"testing"

	"floyd/internal/ctype"
	"floyd/internal/diag"
	"floyd/internal/ir"
	"floyd/internal/symbolic"
)

// A wrongUse breaks one rule of memory.
type wrongUse struct {
	code    diag.Code
	certain string
	do      func(f fixture) error
}

func wrongUses() map[Kind]wrongUse {
	long, integer := &ir.Access{Type: ctype.DefaultTarget().Long.AliasName()}, &ir.Access{Type: ctype.DefaultTarget().Int.AliasName()}
	declared := func(f fixture, typ *ctype.Type) value {
		return f.Create(Object{Name: "x", Storage: Automatic, Size: number(typ.Size()), Content: Zeros, Type: typ})
	}
	return map[Kind]wrongUse{
		Null:         {diag.NullDereference, "the pointer is null", func(f fixture) error { return f.read(number(8)) }},
		PossiblyNull: {diag.NullDereference, "the pointer is null", func(f fixture) error { return f.CheckArithmetic(f.pointer()) }},
		FromInteger: {diag.InvalidDereference, "the pointer was made from an integer, so it points nowhere", func(f fixture) error {
			return f.read(f.Nowhere(number(64)))
		}},
		FromIntegerInFirmware: {diag.InvalidDereference, "the pointer was made from an integer, and only a volatile access at a fixed address is taken to reach memory", func(f fixture) error {
			bare := ctype.Machine{Architecture: ctype.AVR, System: ctype.Bare}.Dialect(false).Target()
			f.State = newWorld(f.t, Settings{Target: bare}, nil).NewState()
			return f.read(f.Nowhere(number(64)))
		}},
		InFunction: {diag.InvalidDereference, "the pointer leads to the function `f`, which is no memory", func(f fixture) error {
			return f.read(symbolic.FunctionAddress(ir.Ref{Name: "f"}))
		}},
		Freed: {diag.UseAfterFree, "the memory has been freed", func(f fixture) error {
			block := f.malloc(4)
			f.must(f.Free(block, diag.Site{}))
			return f.write(block, 1)
		}},
		OutOfScope: {diag.InvalidDereference, "`x` is out of scope", func(f fixture) error {
			x := f.local()
			f.must(f.Release(x))
			return f.read(x)
		}},
		NotOwned:       {diag.InvalidDereference, "this memory is not owned here", func(f fixture) error { return f.read(f.pointer()) }},
		GlobalNotOwned: {diag.InvalidDereference, "the contract does not name the global `g`", func(f fixture) error { return f.read(f.ForeignGlobal("g", nil)) }},
		OutsideOwnedArray: {diag.OutOfBounds, "it is outside the array that the annotations give", func(f fixture) error {
			start, count, _ := f.array()
			return f.read(start.Plus(count.Times(number(4))))
		}},
		OutsideObject: {diag.OutOfBounds, "it is outside a block of 6 bytes", func(f fixture) error { return f.write(f.malloc(6).Plus(number(4)), 1) }},
		OutsideMember: {diag.OutOfBounds, "it is outside the array member or the row that the pointer was made from", func(f fixture) error {
			return f.read(f.Confine(f.local(), 4).Plus(number(4)))
		}},
		MovedOutside: {diag.OutOfBounds, "the result is outside the object", func(f fixture) error {
			x := f.local()
			f.must(f.CheckInside(x, x.Plus(number(8))))
			return f.CheckInside(x, x.Plus(number(9)))
		}},
		DifferentObjects: {diag.OutOfBounds, "the pointers are into different objects", func(f fixture) error { return f.CheckRelated(f.local(), f.local()) }},
		NotWritable:      {diag.InvalidDereference, "a string literal is read-only", func(f fixture) error { return f.write(symbolic.Literal("abcd", ""), 0) }},
		Unset:            {diag.Uninitialized, "the memory has not been given a value", func(f fixture) error { return f.read(f.malloc(4)) }},
		UnsetBits: {diag.Uninitialized, "the bit-field has not been given a value", func(f fixture) error {
			return failure(f.LoadBits(f.malloc(1), ctype.Bits{Width: 1}, ctype.Uint32))
		}},
		NotBoolean: {diag.Uninitialized, "the byte is neither 0 nor 1, so it is no value of `_Bool`", func(f fixture) error {
			x := f.local()
			f.must(f.write(x, 0x0201))
			f.must(failure(f.Load(x, ctype.Bool)))
			return failure(f.Load(x.Plus(number(1)), ctype.Bool))
		}},
		Misaligned: {diag.Misaligned, "the address is not a multiple of 4, as its type requires", func(f fixture) error {
			f.must(f.CheckAligned(f.local().Plus(number(4)), 4))
			return f.CheckAligned(f.local().Plus(number(2)), 4)
		}},
		WrittenAsOtherType: {diag.Aliasing, "the memory was written as another type", func(f fixture) error {
			block := f.malloc(4)
			f.must(f.write(block, 1))
			f.NoteType(block, 4, integer)
			f.must(f.CheckType(block, 4, integer, false))
			return f.CheckType(block, 4, long, false)
		}},
		DeclaredAsOtherType: {diag.Aliasing, "`x` has another type there, since it is a `int`", func(f fixture) error {
			return f.CheckType(declared(f, ctype.DefaultTarget().Int), 4, long, false)
		}},
		TooManyPartsToType: {diag.Bound, "the variable has too many parts to check the type of this access", func(f fixture) error {
			return f.CheckType(declared(f, hugeStruct()).Plus(f.index(number(8))), 4, integer, false)
		}},
		Overlapping: {diag.Precondition, "the source and the destination overlap", func(f fixture) error {
			x := f.local()
			f.must(f.Apart(bytesAt(x, 4), bytesAt(x.Plus(number(4)), 4)))
			return f.Apart(bytesAt(x, 5), bytesAt(x.Plus(number(4)), 4))
		}},
		PartlyOverlapping: {diag.Unsequenced, "it may overlap a part of the struct that is read", func(f fixture) error {
			x := f.local()
			f.must(f.CheckExactOrApart(x, x, number(4)))
			return f.CheckExactOrApart(x, x.Plus(number(2)), number(4))
		}},
		Changed: {diag.InvalidDereference, "the memory holds something else", func(f fixture) error {
			x := f.local()
			frame := f.Freeze(1, []Written{{Address: x}})
			f.must(f.Restore(x, Filled(Uninitialized, number(8))))
			return failure(f.TakeFrame(frame, ByProof, nil))
		}},
		NoRightToFree: {diag.InvalidFree, "there is no right to free this pointer here", func(f fixture) error { return f.Free(f.pointer(), diag.Site{}) }},
		NoBlockToHandOver: {diag.InvalidFree, "there is no right to free that memory", func(f fixture) error {
			_, size, err := f.TakeBlock(f.local(), ByProof)
			return failure(size, err)
		}},
		NotStartOfBlock: {diag.InvalidFree, "the pointer is not the start of its block", func(f fixture) error {
			return f.Free(f.malloc(8).Plus(number(4)), diag.Site{})
		}},
		NotFromMalloc: {diag.InvalidFree, "`x` did not come from malloc", func(f fixture) error { return f.Free(f.local(), diag.Site{}) }},
		NotAllFreeable: {diag.InvalidFree, "not all of the block is freed here: this memory is not owned here", func(f fixture) error {
			p := f.pointer()
			f.AddBytes(intAt(p, number(0)))
			f.AddBlock(bytesAt(p, 8), Full)
			return f.Free(p, diag.Site{})
		}},
		StillLent: {diag.Leak, "`x` goes out of scope while a part of it is still lent out", func(f fixture) error {
			x := f.local()
			f.AddBytes(intAt(f.pointer(), number(0)))
			f.must(failure(f.Take(Need{bytesAt(x, 4), Full}, ByForm)))
			return f.Release(x)
		}},
		Leaked: {diag.Leak, "a block of 4 bytes", func(f fixture) error {
			f.local()
			f.must(f.CheckOnlyVariables(f.State))
			f.malloc(4)
			return f.CheckOnlyVariables(f.State)
		}},
	}
}

func hugeStruct() *ctype.Type {
	record := &ctype.Record{}
	layout := ctype.DefaultTarget().LayOut(record, ctype.Packing{})
	layout.Add(ctype.Member{Name: "ints", Type: ctype.ArrayOf(ctype.DefaultTarget().Int, 1<<20)})
	layout.Finish()
	return record.Type()
}

func failure[T any](_ T, err error) error { return err }

func TestEachRuleOfMemoryRejectsAWrongUse(t *testing.T) {
	uses := wrongUses()
	for kind := Null; (&Violation{Kind: kind, Object: someObject(), Cause: &Violation{}}).Words(diag.Possible) != ""; kind++ {
		use, isTested := uses[kind]
		if !isTested {
			t.Fatalf("no use breaks the rule of kind %d", kind)
		}
		delete(uses, kind)
		t.Run(use.certain, func(t *testing.T) {
			f := newFixture(t)
			if fault := f.faultOf(kind, use.do(f)); fault.Code != use.code || fault.Message(diag.Certain) != use.certain {
				t.Errorf("the fault is %s: %s", fault.Code, fault.Message(diag.Certain))
			}
		})
	}
	for kind := range uses {
		t.Errorf("the kind %d, or one before it, has no words", kind)
	}
}

func someObject() Identity {
	return Identity{Base: symbolic.Literal("", "").Base, Declared: ctype.DefaultTarget().Int}
}

// This is the step of a bi-abduction: the fault alone tells what to add.
func TestGrantingWhatAFaultNeedsRepairsIt(t *testing.T) {
	f := newFixture(t)
	p := f.pointer()
	f.AddBytes(intAt(p, number(1)))
	for _, each := range []struct {
		do   func() error
		need Need
	}{
		{func() error { return failure(f.Snapshot(p, number(8))) }, Need{bytesAt(p.Plus(number(4)), 4), ReadOnly}},
		{func() error { return f.read(p.Plus(number(8))) }, Need{bytesAt(p.Plus(number(8)), 4), ReadOnly}},
		{func() error { return f.write(p.Plus(number(12)), 1) }, Need{bytesAt(p.Plus(number(12)), 4), Full}},
	} {
		fault := f.faultOf(NotOwned, each.do())
		need := fault.Violation.Need
		if !fault.Unowned || !need.Address.Same(each.need.Address) || !need.Size.Same(each.need.Size) || need.Permission != each.need.Permission {
			t.Fatalf("the fault needs %+v, want %+v", need, each.need)
		}
		grant := intAt(need.Address, f.Arbitrary("content", ctype.Int32))
		grant.Permission = need.Permission
		f.AddBytes(grant)
		f.must(each.do())
	}
	f.breaks(NotWritable, f.write(p.Plus(number(8)), 1))
	f.breaks(NotWritable, failure(f.Take(Need{bytesAt(p.Plus(number(8)), 4), Full}, ByForm)))
}

func TestAFaultPointsToTheFree(t *testing.T) {
	f := newFixture(t)
	block, site := f.malloc(4), diag.Site{Fragment: &diag.Fragment{Name: "f"}, Token: 7}
	f.must(f.Free(block, site))
	fault := f.faultOf(Freed, f.Free(block, diag.Site{}))
	if remarks := fault.Remarks(); fault.Code != diag.InvalidFree || fault.Violation.Object.Base != block.Base || len(remarks) != 1 || remarks[0].Site != site {
		t.Errorf("a second free gives %s with the remarks %v", fault.Code, remarks)
	}
}
