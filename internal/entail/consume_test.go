package entail

import (
	"testing"

	"floyd/internal/ctype"
	"floyd/internal/diag"
	"floyd/internal/logic"
	"floyd/internal/memory"
	"floyd/internal/symbolic"
	"floyd/internal/term"
)

func TestConsumeTakesItsAtomsAndLeavesTheRest(t *testing.T) {
	f := newFixture(t)
	p, q, r := f.integer("p"), f.integer("q"), f.integer("r")
	f.hold(pointerCell(p, q), cell(q, term.Int(5)), cell(r, term.Int(6)))
	// The first atom's address is known only once the second has matched.
	found, err := Consume(f.State, Goal{Atoms: []logic.Atom{cell(open("inner"), open("x")), pointerCell(p, open("inner"))}})
	if err != nil || !term.Same(found.Lookup(open("x")), term.Int(5)) || f.Describe().String() != "r |-> 6" {
		t.Errorf("the match gives %v and x = %v, and leaves %v", err, found.Lookup(open("x")), f.Describe())
	}
}

func TestAFailedMatchLeavesTheState(t *testing.T) {
	f := newFixture(t)
	p := f.integer("p")
	f.hold(cell(p, term.Int(5)))
	if _, err := Consume(f.State, exactly(cell(p, nil), cell(p, nil))); err == nil || f.Describe().String() != "p |-> 5" {
		t.Errorf("taking a cell twice gives %v, and leaves %v", err, f.Describe())
	}
}

func TestEachProblemRejectsAWrongGoal(t *testing.T) {
	text := func(literal string, count int64) logic.Atom {
		return array(symbolic.Literal(literal, "").Base, ctype.Int8, term.Int(count), nil)
	}
	// Each starts from p |-> 5.
	for want, each := range map[string]struct {
		problem Problem
		goal    func(f fixture, p *term.Term) Goal
	}{
		"the goal needs `cell`, but this memory is not owned here": {MissingMemory, func(_ fixture, p *term.Term) Goal {
			return exactly(cell(plus(p, 8), nil))
		}},
		"the goal needs `array`, but a string literal is read-only": {MissingMemory, func(fixture, *term.Term) Goal { return exactly(text("a", 2)) }},
		"the goal needs `cell`, but the memory holds something else": {OtherContent, func(fixture, *term.Term) Goal {
			return exactly(cell(open("anywhere"), term.Int(6)))
		}},
		"the goal needs `sum`, but a part of the memory is read-only": {PartlyReadOnly, func(_ fixture, p *term.Term) Goal {
			goal := exactly(instance(sumPattern(), p, term.Int(1), term.Int(5)))
			goal.Needs = []memory.Permission{memory.ReadOnly}
			return goal
		}},
		"the goal needs `array`, but the two string literals may be the same memory": {SharedText, func(fixture, *term.Term) Goal {
			goal := exactly(text("ab", 3), text("b", 2))
			goal.Needs = []memory.Permission{memory.ReadOnly, memory.ReadOnly}
			return goal
		}},
		"the loop changes memory that its invariant does not mention": {ChangedFrame, func(f fixture, p *term.Term) Goal {
			return f.afterCall(p)
		}},
		"the goal fails: the loop may change memory that its invariant does not mention": {UnprovedFrame, func(f fixture, p *term.Term) Goal {
			return f.afterCall(p, cell(p, f.integer("other")))
		}},
		"the goal fails: `fact` is false": {UnprovedFact, func(_ fixture, p *term.Term) Goal {
			goal := exactly(cell(p, open("x")))
			goal.Facts = facts(term.Gt(open("x"), term.Int(5)))
			return goal
		}},
		"the goal fails: the output differs": {UnprovedCell, func(f fixture, p *term.Term) Goal {
			goal := exactly(cell(p, nil))
			goal.Cells = []CellGoal{{Pattern: items(), Value: f.sequence("out"), Reason: diag.Text("the output differs")}}
			return goal
		}},
		"the goal fails: the memory does not hold what `cell` says": {UnprovedContent, func(_ fixture, p *term.Term) Goal {
			return exactly(cell(p, term.Int(6)))
		}},
		"the goal fails: the address of `cell` is not aligned for its type": {UnprovedAlignment, func(f fixture, _ *term.Term) Goal {
			bytes := f.integer("bytes")
			f.hold(array(bytes, ctype.Int8, term.Int(8), nil))
			return exactly(cell(bytes, nil))
		}},
		"the goal fails: `cell` may reach outside the array member that is passed": {UnprovedMember, func(_ fixture, p *term.Term) Goal {
			goal := exactly(cell(open("q"), nil))
			goal.Bindings, goal.Confined = goal.Bindings.With(open("q"), p), []Confinement{{open("q"), symbolic.ValueOf(p).ConfinedTo(4)}}
			return goal
		}},
		"the goal does not account for the memory at p": {Leftover, func(fixture, *term.Term) Goal { return exactly() }},
	} {
		t.Run(want, func(t *testing.T) {
			f := newFixture(t)
			p := f.integer("p")
			f.hold(cell(p, term.Int(5)))
			f.accepts(exactly(cell(p, term.Int(5))))
			if got := f.faultOf(each.problem, each.goal(f, p)).Message(diag.Certain); got != want {
				t.Errorf("the message is %q", got)
			}
		})
	}
}

// afterCall makes all memory a loop's frame, hands the cell at p to a callee that returns some atoms, and asks for the frame.
func (f fixture) afterCall(p *term.Term, returned ...logic.Atom) Goal {
	goal := exactly()
	goal.Frame = f.Freeze(1, nil)
	if _, err := Consume(f.State, Goal{Atoms: []logic.Atom{cell(p, nil)}}); err != nil {
		f.t.Fatal(err)
	}
	f.hold(returned...)
	return goal
}

func TestAFrameMayComeBackAsItWas(t *testing.T) {
	f := newFixture(t)
	p := f.integer("p")
	f.hold(cell(p, term.Int(5)))
	f.accepts(f.afterCall(p, cell(p, term.Int(5))))
}

// This is the step of a bi-abduction: the fault alone tells what to add.
func TestAMismatchNamesTheAtomThatIsMissing(t *testing.T) {
	f := newFixture(t)
	p, q := f.integer("p"), f.integer("q")
	f.hold(pointerCell(p, q))
	goal := exactly(pointerCell(p, open("inner")), cell(open("inner"), open("x")))
	fault := f.faultOf(MissingMemory, goal)
	missing := fault.Reason.(*Mismatch).Atom
	if !term.Same(missing.Address, q) || !fault.Violation.Need.Address.Same(symbolic.ValueOf(q)) {
		t.Fatalf("what is missing is at %v", missing.Address)
	}
	f.hold(*missing)
	f.accepts(goal)
}

func TestWhatIsOnlyReadStays(t *testing.T) {
	for name, each := range map[string]struct {
		goal Goal
		left string
	}{
		"taken":     {Goal{}, "nothing"},
		"read-only": {Goal{Needs: []memory.Permission{memory.Full, memory.ReadOnly}}, "q |-> 2"},
		"peeked at": {Goal{Peek: true}, "p |-> 1, q |-> 2"},
	} {
		f := newFixture(t)
		each.goal.Atoms = []logic.Atom{cell(f.integer("p"), term.Int(1)), cell(f.integer("q"), term.Int(2))}
		f.hold(each.goal.Atoms...)
		if _, err := Consume(f.State, each.goal); err != nil || f.Describe().String() != each.left {
			t.Errorf("memory that is %s gives %v, and leaves %v", name, err, f.Describe())
		}
	}
}

func TestALiteralIsLentWithItsText(t *testing.T) {
	f := newFixture(t)
	literal := symbolic.Literal("a", "")
	var lending memory.Lending
	goal := exactly(array(literal.Base, ctype.Int8, term.Int(2), items(term.Int('a'), term.Int(0))))
	goal.Needs, goal.Lending = []memory.Permission{memory.ReadOnly}, &lending
	f.accepts(goal)
	if lending.Widest != 1 || !lending.MayPoint(literal) || lending.MayPoint(symbolic.Value{}) {
		t.Errorf("the lending is %+v", lending)
	}
	goal.Atoms[0].Content = items(term.Int('b'), term.Int(0))
	f.rejects(UnprovedContent, goal)
}

func TestAnArrayIsCutWhereTheGoalSays(t *testing.T) {
	f := newFixture(t)
	p, n, k, all := f.integer("p"), f.integer("n"), f.integer("k"), f.sequence("A")
	f.hold(array(p, ctype.Int8, n, all))
	f.Assume(term.And(term.Lt(term.Int(0), k), term.Lt(k, n)))
	front, back := array(p, ctype.Int8, k, openSequence("B")), array(term.Add(p, k), ctype.Int8, term.Sub(n, k), openSequence("C"))
	f.accepts(exactly(front, back))
	f.accepts(exactly(array(p, ctype.Int8, open("count"), all)))
	f.rejects(Leftover, exactly(front))
	f.rejects(MissingMemory, exactly(array(p, ctype.Int8, plus(n, 1), nil)))
}

func TestAnOpenVariableNeedsAWitness(t *testing.T) {
	f := newFixture(t)
	n := f.integer("n")
	f.accepts(Goal{Facts: facts(term.Eq(plus(open("x"), 1), n))})
	f.rejects(UnprovedFact, Goal{Facts: facts(term.Eq(term.Add(open("x"), open("x")), n))})
}

func TestOnlyAnEndlessInputAlwaysHasMore(t *testing.T) {
	f := newFixture(t)
	first, rest, err := NextInput(f.State, term.Concat(items(term.Int(4)), FreshInput(f.State)), false)
	if err != nil || !first.Same(symbolic.Constant(4)) {
		t.Fatalf("the first integer is %v, %v", first.Term(), err)
	}
	if _, _, err := NextInput(f.State, rest, false); err == nil {
		t.Error("an input that may be empty is read")
	}
	if _, rest, err = NextInput(f.State, rest, true); err != nil || !MentionsInput(rest) || MeasuresInput(f.State) {
		t.Errorf("an endless input gives %v, and leaves %v", err, rest)
	}
	if f.Assume(term.Lt(term.Len(rest), term.Int(3))); !MeasuresInput(f.State) {
		t.Error("a bound on the input's length is not noticed")
	}
}
