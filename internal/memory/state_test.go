package memory

import (
	"errors"
	"testing"

	"floyd/internal/ctype"
	"floyd/internal/diag"
	"floyd/internal/ir"
	"floyd/internal/prover"
	"floyd/internal/symbolic"
	"floyd/internal/term"
)

type value = symbolic.Value

func number(n int64) value { return symbolic.Constant(n) }

func newWorld(t *testing.T, settings Settings, patterns Patterns) *World {
	pool := prover.NewPool(prover.Settings{Solver: "builtin"})
	t.Cleanup(pool.Close)
	return NewWorld(t.Context(), pool.Prover(nil), settings, patterns)
}

// A fixture is a state that fails its test when a step that should work does not.
type fixture struct {
	*State
	t *testing.T
}

func newFixture(t *testing.T) fixture {
	return fixture{newWorld(t, Settings{EffectiveTypes: true}, nil).NewState(), t}
}

func (f fixture) clone() fixture { return fixture{f.Clone(), f.t} }

func (f fixture) must(err error) {
	if f.t.Helper(); err != nil {
		f.t.Fatal(err)
	}
}

func (f fixture) malloc(size int64) value {
	return f.Create(Object{Storage: Allocated, Size: number(size)})
}

// local makes a variable x of 8 zeros.
func (f fixture) local() value {
	return f.Create(Object{Name: "x", Storage: Automatic, Size: number(8), Content: Zeros, Align: 4, IsDistinct: true})
}

func (f fixture) pointer() value { return f.Arbitrary("p", ctype.Address64) }

// index returns a variable from 0 up to a bound.
func (f fixture) index(bound value) value {
	i := f.Arbitrary("i", ctype.Int32)
	f.Assume(term.And(number(0).AtMost(i), i.Below(bound)))
	return i
}

func intAt(address, content value) Grant {
	return Grant{Range: bytesAt(address, 4), Scalar: ctype.Int32, Content: content.Term(), Exists: term.True, Align: 4}
}

// array grants some ints, at least one.
func (f fixture) array() (start, count value, items *term.Term) {
	start, count, items = f.pointer(), f.Arbitrary("n", ctype.Int32), f.Fresh("A", term.SeqOf(term.IntSort))
	f.Assume(term.And(number(0).Below(count), term.Eq(term.Len(items), count.Term())))
	f.AddBytes(Grant{Range: Range{start, count.Times(number(4))}, Scalar: ctype.Int32, Content: items, Exists: term.True, Align: 4})
	return start, count, items
}

func (f fixture) read(address value) error {
	_, err := f.Load(address, ctype.Int32)
	return err
}

func (f fixture) write(address value, n int64) error { return f.Store(address, ctype.Int32, number(n)) }

func (f fixture) load(address value) value {
	f.t.Helper()
	loaded, err := f.Load(address, ctype.Int32)
	f.must(err)
	return loaded
}

func (f fixture) holds(address value, want int64) {
	f.t.Helper()
	if got := f.load(address); !f.Proves(got.Equals(number(want))) {
		f.t.Errorf("%v holds %v, want %d", address.Term(), got.Term(), want)
	}
}

func (f fixture) breaks(kind Kind, err error) {
	f.t.Helper()
	_ = f.faultOf(kind, err)
}

func (f fixture) faultOf(kind Kind, err error) *Fault {
	f.t.Helper()
	fault, isFault := AsFault(err)
	if !isFault || fault.Violation.Kind != kind {
		f.t.Fatalf("the outcome is %v, want a violation of kind %d", err, kind)
	}
	return fault
}

func TestAClonesWritesAreItsOwn(t *testing.T) {
	f := newFixture(t)
	block := f.malloc(8)
	f.must(f.write(block, 1))
	other := f.clone()
	f.must(f.write(block, 2))
	other.holds(block, 1)
	f.must(other.Free(block, diag.Site{}))
	f.holds(block, 2)
}

func TestASymbolicIndexChangesOneElement(t *testing.T) {
	f := newFixture(t)
	start, count, items := f.array()
	i, j := f.index(count), f.index(count)
	at := func(index value) value { return start.Plus(index.Times(number(4))) }
	f.must(f.write(at(i), 7))
	f.holds(at(i), 7)
	isAsBefore := term.Eq(f.load(at(j)).Term(), term.Nth(items, j.Term()))
	if f.Proves(isAsBefore) || !f.Proves(term.Or(i.Equals(j), isAsBefore)) {
		t.Error("another element is not as it was just where the indices differ")
	}
}

func TestAnAccessThatDependsOnACaseAsksForIt(t *testing.T) {
	f := newFixture(t)
	block := f.local()
	address := symbolic.Choose(f.Fresh("which", term.BoolSort), block, number(0))
	split, isSplit := errors.AsType[*Split](f.read(address))
	if !isSplit {
		t.Fatal("a pointer that may be null is read without a split")
	}
	cases := f.Cases(split)
	if len(cases) != 2 {
		t.Fatalf("there are %d cases", len(cases))
	}
	fixture{cases[0], t}.holds(address, 0)
	f.breaks(Null, fixture{cases[1], t}.read(address))
}

func TestAnEquationLeadsToMemory(t *testing.T) {
	f := newFixture(t)
	p, q := f.pointer(), f.pointer()
	f.AddBytes(intAt(p, number(5)))
	f.breaks(NotOwned, f.read(q))
	f.Assume(q.Equals(p))
	f.holds(q, 5)
}

func TestOwnedMemoryLiesApart(t *testing.T) {
	f := newFixture(t)
	p, q, unowned := f.pointer(), f.pointer(), f.pointer()
	f.AddBytes(intAt(p, number(1)))
	f.AddBytes(intAt(q, number(2)))
	if !f.Proves(term.Not(p.Equals(q))) || f.Proves(term.Not(p.Equals(unowned))) {
		t.Error("pointers are not known to differ just where both are owned")
	}
	if f.AddBytes(intAt(p, number(1))); !f.Impossible() {
		t.Error("a path owns the same bytes twice")
	}
}

func TestLiteralsMayShareTheirEnds(t *testing.T) {
	f := newFixture(t)
	whole := symbolic.Literal("abc", "")
	if f.SamePointer(whole.Plus(number(1)), symbolic.Literal("bc", "")).IsFalse() || !f.SamePointer(whole, symbolic.Literal("x", "")).IsFalse() {
		t.Error("literals are not told apart just where their texts differ")
	}
}

func TestACopyKeepsWhatHasNoValue(t *testing.T) {
	f := newFixture(t)
	from, to := f.malloc(8), f.local()
	f.must(f.write(from, 3))
	bytes, err := f.Snapshot(from, number(8))
	f.must(err)
	f.must(f.Restore(to, bytes))
	f.holds(to, 3)
	f.breaks(Unset, f.read(to.Plus(number(4))))
}

func TestBitFieldsShareAByte(t *testing.T) {
	f := newFixture(t)
	block, low, high := f.malloc(1), ctype.Bits{Width: 3}, ctype.Bits{Shift: 3, Width: 5}
	f.must(f.StoreBits(block, low, number(13)))
	if got, err := f.LoadBits(block, low, ctype.Int32); err != nil || !got.Same(number(-3)) {
		t.Errorf("13 in 3 signed bits is %v, %v", got.Term(), err)
	}
	_, err := f.LoadBits(block, high, ctype.Int32)
	f.breaks(UnsetBits, err)
}

func TestJoinIsExactOrRefuses(t *testing.T) {
	first := newFixture(t)
	block, isFirst := first.malloc(4), first.Fresh("isFirst", term.BoolSort)
	second, unset := first.clone(), first.clone()
	first.Assume(isFirst)
	second.Assume(term.Not(isFirst))
	first.must(errors.Join(first.write(block, 1), second.write(block, 2)))
	joined, _, ok := Join(first.State, second.State, false)
	if !ok || !joined.Proves(fixture{joined, t}.load(block).Equals(symbolic.Choose(isFirst, number(1), number(2)))) || joined.Proves(isFirst) {
		t.Error("the joined state does not hold 1 on the first side and 2 on the other")
	}
	constant, framed, freed := second.clone(), second.clone(), second.clone()
	constant.Permit(block, ReadOnly)
	framed.Freeze(1, nil)
	freed.must(freed.Free(block, diag.Site{}))
	for name, other := range map[string]fixture{"unset": unset, "constant": constant, "framed": framed, "freed": freed} {
		if _, _, ok := Join(first.State, other.State, true); ok {
			t.Errorf("memory that is written is joined with memory that is %s", name)
		}
	}
}

func TestGroundingKeepsAddressesAndFillsValues(t *testing.T) {
	f := newFixture(t)
	p, n := f.pointer(), f.Arbitrary("n", ctype.Int32)
	f.AddBytes(intAt(p, n))
	fault, _ := AsFault(f.Require(term.Not(n.Equals(number(6))), diag.Assertion, diag.Text("n is 6")))
	model, found := f.Witness(fault, []*term.Term{n.Term()})
	if !found || f.IsCertain(fault) {
		t.Fatal("the fault is not just possible")
	}
	if got := (fixture{f.Ground(model, f.world).State, t}).load(p); !got.Same(number(6)) {
		t.Errorf("the concrete state holds %v", got.Term())
	}
}

func TestUsagesMeetWhereOneWrites(t *testing.T) {
	f := newFixture(t)
	x := f.local()
	usage := func(address value, isWrite bool) *Usage {
		made := f.NewUsage()
		f.NoteUse(made, address, 4, isWrite)
		return made
	}
	for name, each := range map[string]struct {
		other *Usage
		meets bool
	}{
		"a read of the same bytes":  {usage(x, false), false},
		"a write of the same bytes": {usage(x, true), true},
		"a write of the next bytes": {usage(x.Plus(number(4)), true), false},
		"a write of anything":       {usage(f.pointer(), true), true},
	} {
		if usage(x, false).Meets(each.other) != each.meets {
			t.Errorf("a read meets %s: %t", name, !each.meets)
		}
	}
}

func TestFunctionsHaveAddressesOfTheirOwn(t *testing.T) {
	f := newFixture(t)
	first, second := symbolic.FunctionAddress(ir.Ref{Unit: "a.c", Name: "f"}), symbolic.FunctionAddress(ir.Ref{Unit: "b.c", Name: "f"})
	if ref, isOne := symbolic.FunctionOf(second.Base); !isOne || ref != (ir.Ref{Unit: "b.c", Name: "f"}) {
		t.Errorf("the address is that of %v", ref)
	}
	for _, other := range []value{second, {}, f.local()} {
		if !f.SamePointer(first, other).IsFalse() {
			t.Errorf("the function may be at %v", other.Term())
		}
	}
	p := f.pointer()
	if f.Proves(term.Not(p.Equals(second))) {
		t.Error("an unknown pointer cannot lead to a function")
	}
	if f.Assume(p.Equals(first)); !f.Proves(term.And(term.Not(p.Equals(second)), term.Not(p.Equals(value{})))) {
		t.Error("a pointer may lead to two functions")
	}
}
