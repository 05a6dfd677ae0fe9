package memory

import (
	"errors"
	"testing"

	"floyd/internal/logic"
	"floyd/internal/symbolic"
	"floyd/internal/term"
)

// boxes are patterns that need no matching: an instance is an int that holds 9, at its one value.
type boxes struct{}

type openBox struct{ box *Instance }

func (o openBox) Cases(s *State) []*State {
	s.RemoveInstance(o.box)
	grant := intAt(symbolic.ValueOf(o.box.Values[0]), number(9))
	grant.Permission = o.box.Permission
	s.AddBytes(grant)
	return []*State{s}
}

func (boxes) Opening(s *State, address value, _ Effort) *Split {
	for _, box := range s.Instances() {
		if term.Same(box.Values[0], address.Term()) {
			return &Split{Rule: openBox{box}, IsSure: true}
		}
	}
	return nil
}

func (boxes) SureOpening(*State) *Split { return nil }
func (boxes) DropEmpty(*State)          {}

func (boxes) Owned(box *Instance) []Span {
	start := symbolic.ValueOf(box.Values[0])
	return []Span{{start, start.Plus(number(4))}}
}

func (boxes) Extent(*State, *Instance, value) (Span, *term.Term) { return Span{}, nil }

func TestMemoryAsksItsPatternsAboutAnInstance(t *testing.T) {
	f := fixture{newWorld(t, Settings{}, boxes{}).NewState(), t}
	boxed, plain, other := f.pointer(), f.pointer(), f.pointer()
	f.AddInstance(&Instance{Pattern: &logic.Pattern{Name: "box", Params: []*term.Term{term.Var("p", 0, term.IntSort)}}, Values: []*term.Term{boxed.Base}})
	f.AddBytes(intAt(plain, number(1)))
	if got := f.Describe().String(); got != "p |-> 1, box(p_2)" {
		t.Errorf("the heap is %s", got)
	}
	if !f.Proves(term.Not(boxed.Equals(plain))) {
		t.Error("an instance's memory may overlap a cell")
	}
	f.breaks(NotOwned, f.read(other))

	f.Freeze(1, nil)
	split, isSplit := errors.AsType[*Split](f.read(boxed))
	if !isSplit {
		t.Fatal("a read inside an instance asks for no split")
	}
	opened := fixture{f.Cases(split)[0], t}
	opened.holds(boxed, 9)
	opened.breaks(NotWritable, opened.write(boxed, 1))
}
