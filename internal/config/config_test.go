package config

import (
	"testing"

	"floyd/internal/ctype"
	"floyd/internal/diag"
	"floyd/internal/entail"
	"floyd/internal/ir"
	"floyd/internal/memory"
	"floyd/internal/prover"
	"floyd/internal/symbolic"
	"floyd/internal/term"
)

func newPath(t *testing.T) *Path {
	pool := prover.NewPool(prover.Settings{Solver: "builtin"})
	t.Cleanup(pool.Close)
	state := entail.NewWorld(t.Context(), pool.Prover(nil), memory.Settings{}).NewState()
	return &Path{State: state, Locals: Locals{Slots: make([]Slot, 2)}, Streams: Streams{Input: NoIntegers(), Output: NoIntegers()}}
}

// branch returns the two sides of a branch on an unknown condition, and the condition.
func branch(p *Path) (then, otherwise *Path, condition *term.Term) {
	condition = p.IsNonZero(p.Arbitrary("c", ctype.Int32))
	sides := p.Split(memory.SplitOn(condition))
	for i, side := range sides {
		side.TakeWay(i, diag.Remark{})
	}
	return sides[0], sides[1], condition
}

func always() bool { return true }

var integer, pointer = &ir.Variable{Scalar: ctype.Int32}, &ir.Variable{Slot: 1, Scalar: ctype.Address64}

func TestJoinLosesNothing(t *testing.T) {
	then, otherwise, condition := branch(newPath(t))
	then.Assign(integer, symbolic.Constant(1))
	otherwise.Assign(integer, symbolic.Constant(2))
	then.Assign(pointer, symbolic.Value{})
	joined := Join([]*Path{then, otherwise}, 2, always)
	if len(joined) != 1 {
		t.Fatalf("there are %d paths", len(joined))
	}
	p := joined[0]
	proves := func(goal *term.Term) bool { return p.Prove(goal).Status == prover.Proved }
	isOne := p.Slots[0].Value.Equals(symbolic.Constant(1))
	if !proves(term.Implies(condition, isOne)) || proves(isOne) || !proves(term.Implies(condition, p.Slots[1].Defined)) || proves(p.Slots[1].Defined) {
		t.Errorf("the slots are %v, and defined if %v", p.Slots[0].Value.Term(), p.Slots[1].Defined)
	}
	model, _ := p.Witness(&memory.Fault{Goal: isOne}, nil)
	if history := p.Trail.History(&model); len(history) != 1 || history[0].Way.Number != 1 || len(p.Trail.History(nil)) > 0 {
		t.Errorf("a run that ends with 2 has the history %+v", history)
	}
}

func TestPathsThatDifferInMoreThanIntegersStayApart(t *testing.T) {
	for name, change := range map[string]func(p *Path){
		"a pointer":  func(p *Path) { p.Assign(pointer, symbolic.Literal("a", "")) },
		"the output": func(p *Path) { p.Output = term.SeqOfItems(term.IntSort, term.Int(1)) },
		"the input":  func(p *Path) { p.Endless = true },
		"a loop":     func(p *Path) { p.Loop = &Visit{Loop: &ir.Loop{}} },
	} {
		p := newPath(t)
		p.Assign(pointer, symbolic.Value{})
		then, otherwise, _ := branch(p)
		if change(then); len(Join([]*Path{then, otherwise}, 2, always)) != 2 {
			t.Errorf("paths that differ in %s are joined", name)
		}
	}
}

func TestLeavingAScopeEndsItsVariablesOnOnePathOnly(t *testing.T) {
	p := newPath(t)
	scope := &ir.Scope{Depth: 1, Variables: []*ir.Variable{{Name: "x", Size: 4, Align: 4, InMemory: true}}}
	if err := p.MoveToScope(scope); err != nil {
		t.Fatal(err)
	}
	address, inside := p.Slots[0].Value, p.Fork()
	if err := p.MoveToScope(nil); err != nil || p.Slots[0].Defined != nil {
		t.Fatalf("the variable has the slot %+v: %v", p.Slots[0], err)
	}
	if p.Store(address, ctype.Int32, symbolic.Value{}) == nil || inside.Store(address, ctype.Int32, symbolic.Value{}) != nil {
		t.Error("the memory does not follow the scope")
	}
}

func TestErrorKeepsItsInnermostSite(t *testing.T) {
	inner, outer := diag.Site{Fragment: &diag.Fragment{}, Token: 1}, diag.Site{Fragment: &diag.Fragment{}, Token: 2}
	err := At(outer, During("cannot read", At(inner, memory.NewFault(diag.OutOfBounds, "it is outside"))))
	if fault, _ := memory.AsFault(err); PlaceOf(err, outer) != inner || fault.Message(diag.Certain) != "cannot read: it is outside" || At(outer, nil) != nil {
		t.Errorf("the error is %v, at %v", err, PlaceOf(err, outer))
	}
}
