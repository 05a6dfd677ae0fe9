package symbolic

import (
	"context"
	"math"
	"math/big"
	"slices"
	"testing"

	"floyd/internal/ctype"
	"floyd/internal/diag"
	"floyd/internal/key"
	"floyd/internal/key/keytest"
	"floyd/internal/prover"
	"floyd/internal/term"
)

func newCondition(ctx context.Context, t *testing.T) *Condition {
	pool := prover.NewPool(prover.Settings{Solver: "builtin"})
	t.Cleanup(pool.Close)
	return &Condition{decider: NewDecider(ctx, pool.Prover(nil), ctype.DefaultTarget(), false)}
}

func (c *Condition) integer(name string) Value { return Value{Base: c.Fresh(name, term.IntSort)} }

func TestArithmeticIsExactBeyondAWord(t *testing.T) {
	numbers := []int64{0, 1, -1, math.MaxInt32, math.MaxInt32 + 1, math.MinInt32, math.MaxInt64, math.MinInt64}
	for name, each := range map[string]struct {
		ours  func(Value, Value) Value
		exact func(result, left, right *big.Int) *big.Int
	}{"+": {Value.Plus, (*big.Int).Add}, "-": {Value.Minus, (*big.Int).Sub}, "*": {Value.Times, (*big.Int).Mul}} {
		for _, left := range numbers {
			for _, right := range numbers {
				want := each.exact(new(big.Int), big.NewInt(left), big.NewInt(right))
				if got := each.ours(Constant(left), Constant(right)); !got.IsNumber() || !term.Same(got.Term(), term.BigInt(want)) {
					t.Errorf("%d %s %d is %v, want %v", left, name, right, got.Term(), want)
				}
			}
		}
	}
}

func TestWrapAgreesOnNumbersAndVariables(t *testing.T) {
	for _, each := range []struct {
		scalar      ctype.Scalar
		value, want int64
	}{{ctype.Uint8, 256, 0}, {ctype.Uint8, -1, 255}, {ctype.Int8, 128, -128}, {ctype.Int8, 5, 5}, {ctype.Int32, 1 << 31, -1 << 31}} {
		c := newCondition(t.Context(), t)
		x := c.integer("x")
		general := term.Substitute(c.Wrap(x, each.scalar).Term(), func(*term.Term) *term.Term { return term.Int(each.value) })
		if got := c.Wrap(Constant(each.value), each.scalar); !got.Same(Constant(each.want)) || !term.Same(general, got.Term()) {
			t.Errorf("%d as %v is %v, and by way of a variable %v; want %d", each.value, each.scalar, got.Term(), general, each.want)
		}
	}
}

func TestAKindIsNotReadFromAName(t *testing.T) {
	c := newCondition(t.Context(), t)
	local := c.FreshOfKind(Local, "x", term.IntSort)
	if again := c.FreshLike(local); !IsObject(again) || LabelOf(again) != "x" || term.Same(again, local) {
		t.Errorf("a variable like %v is %v, of kind %d", local, again, KindOf(again))
	}
	if IsObject(c.Fresh(local.Name(), term.IntSort)) || IsObject(c.Nowhere(Constant(8)).Base) {
		t.Error("a plain variable, or an integer, is taken for the address of an object")
	}
	if Literal("a", "1").Same(Literal("a", "2")) || LabelOf(Literal("a\x00b", "1").Base) != "a\x00b" {
		t.Error("a literal has lost its identity or its text")
	}
}

// Keys hold a term's fingerprint, which leaves the tag out.
func TestVariablesOfOtherKindsOrLabelsHaveOtherFingerprints(t *testing.T) {
	tags := map[term.ID]term.Tag{}
	note := func(variable *term.Term) {
		if known, isKnown := tags[variable.ID()]; isKnown && known != variable.Tag() {
			t.Errorf("%+v and %+v have one fingerprint", known, variable.Tag())
		}
		tags[variable.ID()] = variable.Tag()
	}
	for _, label := range []string{"", "x", "malloc", "input", "nowhere", "local x", "x\x00"} {
		for kind := Plain; kind <= Input; kind++ {
			note(newCondition(t.Context(), t).FreshOfKind(kind, label, term.IntSort))
		}
		note(Literal(label, "").Base)
		note(Literal("", label).Base)
	}
}

func TestNamerTellsVariablesApart(t *testing.T) {
	c := newCondition(t.Context(), t)
	var names Namer
	var got []string
	first := c.Fresh("x", term.IntSort)
	for _, variable := range []*term.Term{first, c.FreshLike(first), first, c.FreshOfKind(Global, "g", term.IntSort), Literal("hi", "").Base} {
		got = append(got, names.Text(variable))
	}
	if want := []string{"x", "x_2", "x", "&g", `"hi"`}; !slices.Equal(got, want) {
		t.Errorf("the names are %q, want %q", got, want)
	}
}

func TestAMemberGoesWithAPointerAndNotWithADistance(t *testing.T) {
	start := newCondition(t.Context(), t).integer("p").ConfinedTo(8)
	end := start.Plus(Constant(8))
	if !end.Member().Holds(end.Minus(Constant(4)), Constant(4)).IsTrue() || !end.Member().Holds(end, Constant(1)).IsFalse() {
		t.Error("the member does not hold just its 8 bytes")
	}
	if end.Minus(start).IsConfined() || end.Identical(end.Unconfined()) || !end.Same(end.Unconfined()) {
		t.Error("a member is taken for a part of the number")
	}
	if !start.FreedFrom(0, 4).IsConfined() || start.FreedFrom(0, 8).IsConfined() {
		t.Error("a pointer is freed from a member that is not its own, or not from its own")
	}
}

func TestEqualFormsFollowEquationsOnly(t *testing.T) {
	c := newCondition(t.Context(), t)
	p, q, r, other := c.integer("p"), c.integer("q"), c.integer("r"), c.integer("other")
	c.Assume(term.And(p.Equals(q.Plus(Constant(8))), q.Equals(r), p.AtMost(other)))
	forms := c.EqualForms(p, func(Value) bool { return false })
	if len(forms) != 3 || !slices.ContainsFunc(forms, r.Plus(Constant(8)).Same) {
		t.Errorf("the forms of p are %v, want p, q + 8 and r + 8", forms)
	}
	if forms := c.EqualForms(p, q.Plus(Constant(8)).Same); len(forms) != 1 {
		t.Errorf("a skipped form leads on to %v", forms)
	}
}

func TestJoinKeepsEachFactOnItsSide(t *testing.T) {
	first := newCondition(t.Context(), t)
	x, y, z := first.integer("x"), first.integer("y"), first.integer("z")
	second := *first
	first.Assume(term.And(x.Below(Value{}), y.Equals(z)))
	second.Assume(term.Not(x.Below(Value{})))
	joined, inFirst, ok := Join(*first, second, false)
	if !ok || !joined.Glance(term.Implies(inFirst, y.Equals(z))) {
		t.Fatal("the first side's fact is lost")
	}
	if joined.Glance(y.Equals(z)) || len(joined.EqualForms(y, func(Value) bool { return false })) != 1 {
		t.Error("an equation of one side holds on both")
	}
	second.Assume(y.Times(z).Below(x))
	if _, _, ok := Join(*first, second, false); ok {
		t.Error("a product is put under a condition without need")
	}
}

func TestNothingIsProvedAfterTheEnd(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	c := newCondition(ctx, t)
	x, y, z := c.integer("x"), c.integer("y"), c.integer("z")
	c.Assume(term.And(x.Below(y), y.Below(z)))
	if c.ProveWith(x.Below(z), c.Facts).Status != prover.Proved || c.ProveWith(z.Below(x), c.Facts).Status != prover.Refuted {
		t.Error("x < y < z does not give just x < z")
	}
	cancel()
	if answer := c.ProveWith(x.Below(z), c.Facts); answer.Status != prover.Unknown || answer.Code != diag.Timeout || c.Glance(x.Below(z)) {
		t.Errorf("after the end the answer is %+v", answer)
	}
}

func TestGrowthIsOnlyOfADescendant(t *testing.T) {
	before := newCondition(t.Context(), t)
	after, sibling := *before, *before
	p := after.Arbitrary("p", ctype.Address64)
	after.Assume(Value{}.Below(p))
	growth, ok := after.GrowthSince(*before)
	if before.Grow(growth); !ok || !before.Plainly(Value{}.Below(p)) || !before.IsPointer(p.Base) || before.Serial() != after.Serial() {
		t.Error("a growth does not lead to the condition that it was taken from")
	}
	sibling.Assume(sibling.integer("q").Below(Value{}))
	if _, ok := after.GrowthSince(sibling); ok {
		t.Error("a condition has grown from one whose fact it lacks")
	}
}

func TestAboutKeepsWhatIsWanted(t *testing.T) {
	c := newCondition(t.Context(), t)
	wanted, other := c.Arbitrary("wanted", ctype.Address64), c.Arbitrary("other", ctype.Address64)
	c.Assume(term.And(wanted.Equals(c.integer("a")), other.Equals(c.integer("b"))))
	part := c.About(func(of *term.Term) bool { return term.Contains(of, wanted.Base) })
	for pointer, forms := range map[Value]int{wanted: 2, other: 1} {
		if got := part.EqualForms(pointer, func(Value) bool { return false }); len(got) != forms || part.IsPointer(pointer.Base) != (forms == 2) {
			t.Errorf("%v has the forms %v, and is a pointer: %t", pointer.Base, got, part.IsPointer(pointer.Base))
		}
	}
}

// Nothing checks that a field which a Growth does not hold has stayed the same, so each needs an argument.
func TestAGrowthAccountsForEveryField(t *testing.T) {
	keytest.Check(t, key.NewSchema(
		key.Omit[Condition]("a path keeps its decider", "decider"),
		key.Omit[Condition]("a Growth holds the difference", "facts", "pointers", "serial"),
		key.Omit[Condition]("assuming a Growth's facts adds them", "equations"),
	), func(*Condition) key.Key { return key.Key{} })
}

func TestEachScalarWrapsAtItsLimits(t *testing.T) {
	for scalar := ctype.Int8; scalar <= ctype.Float128; scalar++ {
		c, one := newCondition(t.Context(), t), Constant(1)
		least, greatest := Limits(scalar)
		if !InRange(least, scalar).IsTrue() || !InRange(greatest, scalar).IsTrue() ||
			!InRange(least.Minus(one), scalar).IsFalse() || !InRange(greatest.Plus(one), scalar).IsFalse() {
			t.Errorf("%v does not range from %v to %v", scalar, least.Term(), greatest.Term())
		}
		if !c.Wrap(greatest.Plus(one), scalar).Equals(least).IsTrue() || !c.Wrap(least.Minus(one), scalar).Equals(greatest).IsTrue() {
			t.Errorf("%v does not wrap at its limits", scalar)
		}
	}
}
