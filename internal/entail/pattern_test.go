package entail

import (
	"errors"
	"slices"
	"testing"

	"floyd/internal/ctype"
	"floyd/internal/key"
	"floyd/internal/key/keytest"
	"floyd/internal/logic"
	"floyd/internal/memory"
	"floyd/internal/symbolic"
	"floyd/internal/term"
)

func sumPattern() *logic.Pattern {
	return foldPattern("sum", func(item, rest *term.Term) *term.Term { return term.Add(item, rest) })
}

func TestNodesFoldIntoAListOfTheirItems(t *testing.T) {
	f, list := newFixture(t), listPattern("list")
	p, q, one, two := f.integer("p"), f.integer("q"), term.Int(1), term.Int(2)
	f.hold(slices.Concat(node(p, one, q), node(q, two, term.Int(0)))...)
	f.accepts(exactly(instance(list, p, items(one, two))))
	f.rejects(UnprovedContent, exactly(instance(list, p, items(two, one))))
	f.rejects(Leftover, exactly(instance(list, q, items(two))))
}

func TestACycleIsNoList(t *testing.T) {
	f := newFixture(t)
	p := f.integer("p")
	f.hold(node(p, term.Int(1), p)...)
	f.accepts(exactly(instance(listPattern("lseg", open("end")), p, p, items(term.Int(1)))))
	f.rejects(MissingMemory, exactly(instance(listPattern("list"), p, openSequence("B"))))
}

func TestAnAccessUnfoldsAList(t *testing.T) {
	f, list := newFixture(t), listPattern("list")
	p, all := f.integer("p"), f.sequence("A")
	f.hold(instance(list, p, all))
	readFirst := func(each fixture) error {
		first, err := each.load(p)
		if err == nil && !each.Proves(term.Eq(first, term.Nth(all, term.Int(0)))) {
			t.Errorf("the first item is %v", first)
		}
		if err == nil {
			each.accepts(exactly(instance(list, p, all)))
		}
		return err
	}
	if fault, _ := memory.AsFault(f.inEachCase(readFirst)); fault == nil || fault.Violation.Kind != memory.Null {
		t.Errorf("reading a list that may be empty gives %v", fault)
	}
	f.Assume(term.Ne(p, term.Int(0)))
	if err := f.inEachCase(readFirst); err != nil {
		t.Error(err)
	}
}

func TestUnfoldingKeepsAFramesPermission(t *testing.T) {
	f := newFixture(t)
	p := f.integer("p")
	f.Assume(term.Ne(p, term.Int(0)))
	f.hold(instance(listPattern("list"), p, f.sequence("A")))
	goal := exactly()
	goal.Frame = f.Freeze(1, nil)
	unfolded := fixture{f.Cases(NextUnfolding(f.State))[0], t}
	if fault, _ := memory.AsFault(unfolded.Store(symbolic.ValueOf(p), ctype.Int64, symbolic.Value{})); fault == nil || fault.Violation.Kind != memory.NotWritable {
		t.Errorf("writing to a node of the frame gives %v", fault)
	}
	unfolded.accepts(goal)
}

func TestASegmentAndWhatFollowsItAreOneList(t *testing.T) {
	f, list, lseg := newFixture(t), listPattern("list"), listPattern("lseg", open("end"))
	p, q, front, back := f.integer("p"), f.integer("q"), f.sequence("A"), f.sequence("B")
	f.hold(instance(lseg, p, q, front))
	apart := fixture{f.Clone(), t}
	f.hold(instance(list, q, back))
	f.accepts(exactly(instance(list, p, term.Concat(front, back))))
	f.rejects(UnprovedContent, exactly(instance(list, p, term.Concat(back, front))))

	apart.hold(instance(list, apart.integer("elsewhere"), back))
	apart.rejects(MissingMemory, exactly(instance(list, p, term.Concat(front, back))))
}

func TestARuleIsUsedOnlyIfItsInductionHolds(t *testing.T) {
	// The two look alike, so the same rules are guessed for both. They are false of the second.
	alternating := foldPattern("alternating", term.Sub)
	for pattern, isAdditive := range map[*logic.Pattern]bool{sumPattern(): true, alternating: false} {
		f := newFixture(t)
		p, n, k, front, back := f.integer("p"), f.integer("n"), f.integer("k"), f.integer("front"), f.integer("back")
		halves := []logic.Atom{instance(pattern, p, k, front), instance(pattern, term.Add(p, term.Mul(term.Int(8), k)), term.Sub(n, k), back)}
		f.hold(halves...)
		if err := f.match(exactly(instance(pattern, p, n, term.Add(front, back)))); (err == nil) != isAdditive {
			t.Errorf("joining two halves of %s gives %v", pattern.Name, err)
		}
		if theoryOf(f.State).isRow(pattern) != isAdditive {
			t.Errorf("%s can be cut: %t", pattern.Name, !isAdditive)
		}
	}
}

func TestARowOpensAtAnIndexInside(t *testing.T) {
	f := newFixture(t)
	p, n, i := f.integer("p"), f.integer("n"), f.integer("i")
	f.hold(instance(sumPattern(), p, n, f.integer("S")))
	f.Assume(term.And(term.Lt(term.Int(0), i), term.Le(i, n)))
	read := func(each fixture) error {
		_, err := each.load(term.Add(p, term.Mul(term.Int(8), i)))
		return err
	}
	if _, isFault := memory.AsFault(f.inEachCase(read)); !isFault {
		t.Error("the element after the last is read")
	}
	f.Assume(term.Lt(i, n))
	if err := f.inEachCase(read); err != nil {
		t.Error(err)
	}
}

func TestCuttingARowKeepsAFramesPermission(t *testing.T) {
	f := newFixture(t)
	p, n := f.integer("p"), f.integer("n")
	f.Assume(term.Gt(n, term.Int(2)))
	f.hold(instance(sumPattern(), p, n, f.integer("S")))
	f.Freeze(1, nil)
	_, err := f.load(plus(p, 16))
	split, isSplit := errors.AsType[*memory.Split](err)
	if !isSplit {
		t.Fatalf("a read inside a row gives %v", err)
	}
	halves := f.Cases(split)[0].Instances()
	if len(halves) != 2 || halves[0].Permission == memory.Full || halves[1].Permission == memory.Full {
		t.Errorf("the row is cut into %v, which are not two parts of the frame", halves)
	}
}

func TestOnlyAnInductiveGuessIsAnInvariant(t *testing.T) {
	counting := foldPattern("count", func(_, rest *term.Term) *term.Term { return plus(rest, 1) })
	for pattern, isCount := range map[*logic.Pattern]bool{counting: true, sumPattern(): false} {
		f := newFixture(t)
		n, total := f.integer("n"), f.integer("S")
		f.hold(instance(pattern, f.integer("p"), n, total))
		if f.Proves(term.Eq(total, n)) != isCount || f.Proves(term.Ge(total, term.Int(0))) != isCount {
			t.Errorf("%s is known to give its length: %t", pattern.Name, !isCount)
		}
	}
}

func TestAListLeaksUnlessItIsEmpty(t *testing.T) {
	f := newFixture(t)
	p := f.integer("p")
	f.hold(instance(listPattern("list"), p, f.sequence("A")))
	if fault, leaks := errors.AsType[*memory.Fault](CheckNoLeak(f.State)); !leaks || fault.Error() != "`list(p)(A)`" {
		t.Errorf("the leak is %v", fault)
	}
	f.Assume(term.Eq(p, term.Int(0)))
	if err := CheckNoLeak(f.State); err != nil {
		t.Error(err)
	}
}

// No key holds the theory, so each of its fields needs an argument.
func TestNoFieldOfTheTheoryNeedsAKey(t *testing.T) {
	keytest.Check(t, key.NewSchema(
		key.Omit[theory]("package memory argues for it", "world"),
		key.Omit[theory]("they follow from a pattern", "shapes", "splices"),
		key.Omit[theory]("it is never set between two steps", "isInducting"),
	), func(*theory) key.Key { return key.Key{} })
}

func TestADoublyLinkedSegmentUnfoldsFromItsEnd(t *testing.T) {
	p, before, end, last := open("p"), open("before"), open("end"), open("last")
	item, next, all, rest := open("item"), open("next"), openSequence("A"), openSequence("Rest")
	dlseg := newPattern("dlseg", terms{p, before, end, last}, all)
	dlseg.Cases = []logic.Case{{Facts: facts(term.Eq(p, end), term.Eq(before, last), term.Eq(all, items()))}, {
		Existential: terms{item, next, rest},
		Heap:        append(node(p, item, next), pointerCell(plus(p, 16), before), dlseg.Atom(terms{next, p, end, last, rest})),
		Facts:       facts(term.Eq(all, term.Concat(items(item), rest))),
	}}
	f := newFixture(t)
	head, tail, held := f.integer("head"), f.integer("tail"), f.sequence("A")
	f.Assume(term.Ne(head, term.Int(0)))
	f.hold(instance(dlseg, head, term.Int(0), term.Int(0), tail, held))
	err := f.inEachCase(func(each fixture) error {
		got, err := each.load(tail)
		if err == nil && (!each.Proves(term.Eq(got, term.Nth(held, plus(term.Len(held), -1)))) || each.Proves(term.Eq(got, term.Nth(held, term.Int(0))))) {
			t.Errorf("the last node holds %v, which is not just the last item", got)
		}
		return err
	})
	if err != nil {
		t.Error(err)
	}
}

func TestAWrapperTellsItsFactsAndHidesNoLeak(t *testing.T) {
	p, content := open("p"), open("x")
	positive := newPattern("positive", terms{p}, content)
	positive.Cases = []logic.Case{{Heap: []logic.Atom{cell(p, content)}, Facts: facts(term.Gt(content, term.Int(0)))}}
	f := newFixture(t)
	address, x := f.integer("p"), f.integer("x")
	plain := fixture{f.Clone(), t}
	plain.hold(cell(address, x))
	plain.rejects(UnprovedContent, exactly(instance(positive, address, x)))

	f.hold(instance(positive, address, x))
	if !f.Proves(term.Gt(x, term.Int(0))) || CheckNoLeak(f.State) == nil {
		t.Error("a folded cell hides its fact, or is no leak")
	}
	f.accepts(exactly(cell(address, x)))
}
