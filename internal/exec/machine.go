package exec

import (
	"context"

	"floyd/internal/entail"
	"floyd/internal/ir"
	"floyd/internal/memory"
	"floyd/internal/prover"
	"floyd/internal/symbolic"
	"floyd/internal/term"
)

// A machine runs one task. All its paths share it.
type machine struct {
	ctx     context.Context
	program ir.Program
	options Options
	// isUnmodelled is the task's.
	isUnmodelled func(string) bool
	world        *memory.World
	// console is set when the program really runs, on concrete values and without a prover.
	console *console
	// trial is set when the machine looks for a counterexample, or replays one.
	trial *trial
	// root is the function in which the task starts, and origin the configuration.
	root   *ir.Function
	origin *origin

	globals map[*ir.Global]symbolic.Value
	// running holds the newest activation of each function that has one.
	running map[*ir.Function]*activation
	layouts map[place]*layout
	// overall is what the whole task may do. It is found on first need.
	overall *effects

	order ordering

	findings, loans []Finding
	// ran and skipped list the loops with an invariant, each time that one is proved or reused.
	ran, skipped []*ir.Loop
	// stopped is set when nothing more is to be run.
	stopped bool
	// assumptions says, of each one that was made, whether some run satisfied it.
	assumptions []assumption
	blocks      int

	reuse Reuse
	// provers are the task's own, and then those of its helpers.
	provers []*prover.Prover
	tally
	recollection
}

func newMachine(ctx context.Context, task Task, options Options, decider *prover.Prover) *machine {
	world := entail.NewWorld(ctx, decider, options.memory())
	return &machine{ctx: ctx, program: task.Program, root: task.Function, isUnmodelled: task.IsUnmodelled, options: options, world: world, provers: []*prover.Prover{decider}}
}

// An activation is one call of a function that has a body.
type activation struct {
	function *ir.Function
	// caller and call are nil for the task's own function.
	caller *activation
	call   *ir.Call
	depth  int
	// isTrusted is set in a trial, inside a call of a function that has a contract.
	isTrusted bool

	// trail is the caller's at the call. The callee's paths start one of their own.
	trail *event

	// arguments hold the parameters' values on entry, and members those of the
	// fields that annotations ask for. The value of a struct is its address.
	arguments []symbolic.Value
	members   map[member]symbolic.Value
	// outside are the parts of the streams that the function has no business with.
	outside hiddenParts
	// callers is the stack cell. Only the task's own function has it from the start.
	callers *term.Term
	// outerLoop is the caller's innermost loop.
	outerLoop *visit
	// recursion counts the calls of this function that led here under a symbolic condition.
	recursion rounds

	// returning holds, for messages, the variables of a path whose postcondition is being checked.
	returning *locals

	queue []arrival
	// proofs are those of the loops that have been entered, until they are finished.
	proofs []*induction
	// leave takes each path that returns.
	leave func(*path, *ir.Return)
	// confined, if set, is a loop that is a task by itself. A path that leaves it ends.
	confined *ir.Loop
	// watch is the innermost loop whose ways out are being recorded, or nil.
	watch *loopWatch
}

// rounds count the repetitions that were made under a condition not known before.
type rounds struct {
	count int
	facts term.ID
}

func (r rounds) next(p *path) rounds {
	if r.facts != p.Facts().ID() {
		r.count++
	}
	return rounds{r.count, p.Facts().ID()}
}
