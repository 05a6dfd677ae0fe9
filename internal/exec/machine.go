package exec

import (
	"context"
	"math"

	"floyd/internal/effect"
	"floyd/internal/entail"
	"floyd/internal/eval"
	"floyd/internal/ir"
	"floyd/internal/logic"
	"floyd/internal/memory"
	"floyd/internal/order"
	"floyd/internal/prover"
)

// A Machine runs one task. All its paths share it.
type Machine struct {
	// Clients only read the exported fields. Root is the function in which the task starts.
	Root    *ir.Function
	Options Options
	World   *memory.World
	Eval    eval.Evaluator
	Effects *effect.Analysis

	ctx      context.Context
	task     Task
	policy   Policy
	observer Observer
	memo     Memo
	prover   *prover.Prover
	helpers  *Helpers
	origin   *Origin

	// running holds the newest activation of each function that has one.
	running map[*ir.Function]*Activation
	watch   watches
	planner *order.Planner
	layouts map[*ir.Loop]*layout
	// entryMembers holds the readings by which each function's body speaks of the structs that it is passed.
	entryMembers map[*ir.Function][]logic.Reading

	findings, loans []Finding
	claims          []Claim
	// ran and skipped list the loops with an invariant, each time that one is proved or reused.
	ran, skipped []*ir.Loop
	// assumptions says, of each one that was made, whether some run satisfied it.
	assumptions []Assumption
	tally       Tally

	// work counts blocks. The machine stops once it passes limit.
	work, limit int
	stopped     bool
}

// A Setup is what a machine is made with. Observer and Helpers may be nil, and so may Prover if no value is ever unknown.
type Setup struct {
	Options  Options
	Policy   Policy
	Observer Observer
	Memo     Memo
	Prover   *prover.Prover
	// Helpers need a policy and an observer that are safe for concurrent use.
	Helpers *Helpers
}

// New returns a machine that runs until its context ends. It serves for one call of Verify, Run or Execute.
func New(ctx context.Context, task Task, setup Setup) *Machine {
	m := &Machine{
		Root: task.Function, Options: setup.Options, World: entail.NewWorld(ctx, setup.Prover, setup.Options.Memory(task.Function.Target)),
		ctx: ctx, task: task, policy: setup.Policy, observer: setup.Observer, memo: setup.Memo, prover: setup.Prover, helpers: setup.Helpers,
		limit: math.MaxInt,
	}
	m.Eval = eval.Evaluator{Program: task.Program, Overflow: m.Options.Overflow, Strict: m.Options.Strict, Platform: m.policy.Platform}
	m.listenForOverflow()
	m.Effects = effect.NewAnalysis(task.Program, task.Function, m.policy.Library, m.policy.Annotations)
	m.planner = order.NewPlanner(task.Program, m.Effects)
	return m
}

// Program returns that of the task.
func (m *Machine) Program() ir.Program { return m.task.Program }

// Work returns how many blocks have been run, with what has been spent.
func (m *Machine) Work() int { return m.work }

// Spend counts some work as done.
func (m *Machine) Spend(work int) { m.work += work }

// Allow lets the machine do at most so much more work.
func (m *Machine) Allow(work int) { m.limit = min(m.limit, m.work+work) }

// IsExhausted reports whether it has needed more work than was allowed.
func (m *Machine) IsExhausted() bool { return m.work > m.limit }

// Stop lets nothing more be run or reported. What a stopped machine has not found may still be there.
func (m *Machine) Stop() { m.stopped = true }

// IsCutShort reports whether the machine has stopped or its context has ended, so that paths may have been dropped.
func (m *Machine) IsCutShort() bool { return m.stopped || m.ctx.Err() != nil }

// hasTime reports whether the context has not ended. Otherwise it stops the task.
func (m *Machine) hasTime() bool {
	if m.ctx.Err() != nil {
		m.timeOut()
		return false
	}
	return true
}

// goesOn counts a block, and reports whether it is to be run.
func (m *Machine) goesOn() bool {
	if m.work++; m.hasTime() && m.IsExhausted() {
		m.stopped = true
	}
	return !m.stopped
}
