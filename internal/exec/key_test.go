package exec

import (
	"testing"

	"floyd/internal/config"
	"floyd/internal/effect"
	"floyd/internal/eval"
	"floyd/internal/ir"
	"floyd/internal/key"
	"floyd/internal/key/keytest"
	"floyd/internal/logic"
)

// unlinked is a program of which only the linkage is asked.
type unlinked struct{ ir.Program }

func (unlinked) Linkage() *ir.Linkage { return &ir.Linkage{} }

func machineFor(t *testing.T, function *ir.Function) *Machine {
	return New(t.Context(), Task{Program: unlinked{}, Function: function}, Setup{Policy: Proving(nil)})
}

func TestEveryFieldOfARepeatedCallIsInItsKey(t *testing.T) {
	function := &ir.Function{Body: &ir.Body{}}
	m := machineFor(t, function)
	keytest.Check(t, repeatSchema, func(call *Call) key.Key {
		call.Activation.Function, call.Path.State = function, m.World.NewState()
		return m.keyOfRepeat(call.Activation, call.Path, call.Into).state
	})
}

func TestTheTraitsOfATaskAreInEveryView(t *testing.T) {
	keytest.Check(t, PathSchema, func(task *effect.Traits) key.Key { return key.Of(PathSchema, task) })
	viewOf := func(annotations ir.Overlay) key.Key {
		m := machineFor(t, &ir.Function{Body: &ir.Body{}, Overlay: annotations})
		return m.NewView(&config.Path{State: m.World.NewState()}).Sum()
	}
	if viewOf(ir.Overlay{}) == viewOf(ir.Overlay{Contract: &logic.Contract{}}) {
		t.Error("a task that promises no output looks like one that does not")
	}
}

// No key walks the machine, so each of its fields needs an argument. One that steps read belongs in
// the traits or the path. One that they write must keep the code around from being remembered.
func TestNoFieldOfTheMachineNeedsAKey(t *testing.T) {
	keytest.Check(t, key.NewSchema(
		key.Omit[Machine]("what is cut short is not remembered", "ctx", "stopped", "limit"),
		key.Omit[Machine]("the key of the code holds what its names are linked to, and the rest shapes only the origin or a finding", "task"),
		key.Omit[Machine]("the options, the prover and the lemmas are in every key", "Options", "World", "prover"),
		key.Omit[Machine]("package reuse makes its machines itself, all with the policy of a proof", "policy"),
		key.Omit[Machine]("it changes nothing", "observer"),
		key.Omit[Machine]("only a finding tells of them", "Root"),
		key.Omit[Machine]("only a finding tells of it, and code that asks for its callbacks is not remembered", "origin"),
		key.Omit[Machine]("code that may call a function which is in progress is not reused", "running"),
		key.Omit[Machine]("nothing is reused while code is watched", "watch"),
		key.Omit[Machine]("they follow from the code", "layouts", "planner", "entryMembers"),
		key.Omit[Machine]("it follows from the code, but for the traits of the task, which each View holds", "Effects"),
		key.Omit[Machine]("code that adds one is not remembered", "findings", "loans", "claims"),
		key.Omit[Machine]("reuse adds to them what running would have, or the code is not remembered", "ran", "skipped", "assumptions"),
		key.Omit[Machine]("they decide only what is reused, and where it runs", "work", "tally", "memo", "helpers"),
		key.Omit[Machine]("its fields are argued out below", "Eval"),
	), func(*Machine) key.Key { return key.Key{} })
	keytest.Check(t, key.NewSchema(
		key.Omit[eval.Evaluator]("the key of the code holds what its names are linked to, and that of the state their addresses", "Program", "Addresses"),
		key.Omit[eval.Evaluator]("they are the machine's options and policy", "Overflow", "Strict", "Platform"),
		key.Omit[eval.Evaluator]("code that warns is not remembered", "OnOverflow"),
	), func(*eval.Evaluator) key.Key { return key.Key{} })
}
