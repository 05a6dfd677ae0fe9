package exec

import (
	"slices"

	"floyd/internal/config"
	"floyd/internal/ir"
	"floyd/internal/symbolic"
)

// A Memo may spare a machine code that it has seen run before. Either part may be nil.
// It is not asked while the machine watches what some code touches.
type Memo struct {
	Proofs ProofMemo
	Runs   RunMemo
}

// A ProofMemo remembers that iterations preserve their invariants. It is safe for concurrent use.
type ProofMemo interface {
	// Prove either calls run, which returns the loops that it has checked, or returns the loops that an earlier proof serves for.
	Prove(m *Machine, rest Iteration, run func() (checked []*ir.Loop)) (skipped []*ir.Loop)
}

// An Iteration is the part of a loop's proof that the rest of its function does not need:
// the paths that can no longer leave the loop.
type Iteration struct {
	Activation *Activation
	Loop       *ir.Loop
	Induction  *config.Induction
	Paths      []config.Jump
}

// A RunMemo remembers what calls and unrolled loops lead to.
type RunMemo interface {
	// Call returns what call.Run would.
	Call(m *Machine, call Call) []*config.Path
	// Loop deals with a loop by its Run or its Leave, or reports false and leaves it to the machine.
	Loop(m *Machine, loop Unrolling) bool
	// NoteCall is told of each call, with the function that it is linked to or nil.
	NoteCall(name ir.Ref, callee *ir.Function)
	// NoteAssumption is told of each assumption.
	NoteAssumption(Assumption)
	// Fork returns the memo for a helper, and Join takes it back once all the helpers are done.
	Fork() RunMemo
	Join(RunMemo)
}

// A Call is what the body of a callee starts from. It is no recursion, and is passed no struct and no variable arguments.
type Call struct {
	Activation *Activation
	Path       *config.Path
	// Into is where a struct result goes.
	Into symbolic.Value
}

// Run runs the body, and uses the path up. Each path that it returns has one slot, which holds the result.
func (c Call) Run(m *Machine) []*config.Path {
	return m.activate(c.Activation, c.Path, arguments{values: c.Activation.Arguments, into: c.Into})
}

// An Unrolling is a path that has just entered a loop and is alone in it. The loop is left only by forward jumps.
type Unrolling struct {
	Activation *Activation
	Path       *config.Path
	Loop       *ir.Loop
}

// Run runs the loop to its end, and uses the path up. It returns copies of the paths as they left.
func (u Unrolling) Run(m *Machine) []config.Jump {
	a, head := u.Activation, u.Loop.Head
	watch := &exitLog{loop: u.Loop, outer: a.exits}
	a.exits = watch
	a.enqueue(arrival{rank: 2 * head.Index, block: head, path: u.Path})
	m.advance(a, m.layoutOf(a.Function.Body, u.Loop).lastRank())
	a.exits = watch.outer
	return watch.exits
}

// Leave sends a path on its way out of the loop, as Run would have.
func (u Unrolling) Leave(m *Machine, exit config.Jump) {
	m.jump(u.Activation, exit.Path, exit.From, exit.To)
}

// A Tally counts what a machine has done besides changing paths. A memo must not skip code that adds to it, unless it does the same.
type Tally struct {
	// Reports counts the times that there was something to report.
	Reports int
	// ContextUses counts those that code has read the call stack, or has left a part of a loop's proof for later.
	ContextUses int
	// Assumptions counts the assumptions.
	Assumptions int
}

func (t Tally) plus(other Tally) Tally {
	return Tally{t.Reports + other.Reports, t.ContextUses + other.ContextUses, t.Assumptions + other.Assumptions}
}

// Tally returns the counts so far.
func (m *Machine) Tally() Tally { return m.tally }

// activateByMemo is activate, by way of the memo.
func (m *Machine) activateByMemo(a *Activation, p *config.Path, passed arguments, isRecursive bool) []*config.Path {
	switch {
	case passed.structs != nil || a.Function.Variadic:
		return m.activate(a, p, passed)
	case isRecursive:
		return m.activateOnce(a, p, passed)
	case m.memo.Runs == nil || m.watch.isOn():
		return m.activate(a, p, passed)
	default:
		return m.memo.Runs.Call(m, Call{a, p, passed.into})
	}
}

// offerLoop hands the memo a path that starts an Unrolling, and reports whether the memo has dealt with it.
func (m *Machine) offerLoop(a *Activation, p *config.Path, at arrival) bool {
	head, loop := at.block, at.block.Loop
	if loop == nil || loop.Head != head || a.Function.Invariant(loop) != nil || at.rank != 2*head.Index || p.Frames > 0 ||
		head.Index == 0 || a.exits != nil && a.exits.loop == loop || m.watch.isOn() {
		return false
	}
	code := m.layoutOf(a.Function.Body, loop)
	if len(a.queue) > 0 && a.queue[len(a.queue)-1].rank <= code.lastRank() || slices.ContainsFunc(code.blocks, leavesAbruptly(head)) {
		return false
	}
	return m.memo.Runs.Loop(m, Unrolling{a, p, loop})
}

// leavesAbruptly tells the blocks that return, or jump to before a loop's head.
func leavesAbruptly(head *ir.Block) func(*ir.Block) bool {
	return func(block *ir.Block) bool {
		_, returns := block.Exit.(*ir.Return)
		return returns || block.Successor(true).Index < head.Index || block.Successor(false).Index < head.Index
	}
}

// An exitLog records the paths that leave an unrolled loop.
type exitLog struct {
	loop  *ir.Loop
	outer *exitLog
	exits []config.Jump
}

// note is told of each jump. It does nothing to nil.
func (w *exitLog) note(p *config.Path, from, to *ir.Block) {
	for ; w != nil && !w.loop.Holds(to.Loop); w = w.outer {
		w.exits = append(w.exits, config.Jump{Path: p.Fork(), From: from, To: to})
	}
}
