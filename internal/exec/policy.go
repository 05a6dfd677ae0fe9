package exec

import (
	"floyd/internal/config"
	"floyd/internal/diag"
	"floyd/internal/effect"
	"floyd/internal/eval"
	"floyd/internal/ir"
	"floyd/internal/logic"
	"floyd/internal/memory"
	"floyd/internal/term"
)

// A Policy says how a machine treats all that its rules leave open. Every part before SkipsRepeats must be set.
// Only the parts that Proving gives make a run without findings a proof.
type Policy struct {
	Annotations Annotations
	Strategy    Strategy
	Reporter    Reporter
	Platform    eval.Platform
	Library     Library
	// SkipsRepeats ends a path that comes back to where it has been. Without it, a loop that changes nothing runs for ever.
	SkipsRepeats bool
	// Warn is handed each warning, which holds if some run follows the path. It may be nil, and then none is looked for.
	Warn func(m *Machine, p *config.Path, warning diag.Finding)
}

// Annotations says what becomes of contracts, invariants, assertions and assumptions.
// The methods that take paths in out append those that go on.
type Annotations interface {
	// Abstraction picks the contracts and invariants that stand for their code. Other code is run.
	effect.Abstraction
	// Check is handed each annotation that a path is to match and that stands for no code.
	Check(m *Machine, a *Activation, p *config.Path, due Obligation, out []*config.Path) []*config.Path
	// Items returns the sequence by which an annotation speaks of an array, given the items in memory and an arbitrary rest.
	Items(inMemory *term.Term) *term.Term
	Assume(m *Machine, a *Activation, p *config.Path, assumed *logic.Assertion, out []*config.Path) []*config.Path
	Use(m *Machine, a *Activation, p *config.Path, lemma *logic.Use, out []*config.Path) []*config.Path
}

// An Obligation is an assertion, the postcondition of the task, the precondition of a callee
// whose body is about to run, or the invariant of a loop that is being unrolled.
type Obligation struct {
	// Code and Site are those of the finding if it fails.
	Code diag.Code
	Site diag.Site
	// Binds is set if a match binds names that later annotations may use.
	Binds bool
	// Match takes nothing from the path, unless it is that of the postcondition.
	Match Operation
}

// A Strategy says which of the possible paths are followed.
type Strategy interface {
	// Decide is asked of a condition that the path does not plainly decide. Both sides are followed unless it is known.
	Decide(p *config.Path, branch *ir.Branch, condition *term.Term) (holds, known bool, err error)
	// Cases returns the paths on which to try again an operation that has asked for a split. It uses p up.
	Cases(p *config.Path, split *memory.Split) ([]*config.Path, error)
	// Choose hands follow a path for some of the ways that C allows, of which remarks has a message or "" each.
	// The first is the usual way. It uses p up.
	Choose(p *config.Path, site diag.Site, remarks []string, follow func(p *config.Path, way int))
	// CheckDepth is asked of each call, with the number that are then in progress.
	CheckDepth(depth int) error
}

// A Reporter says what becomes of faults.
type Reporter interface {
	// Fail is handed a path, with its whole trail, that has met a fault. It reports whether some run may follow the path.
	Fail(m *Machine, a *Activation, p *config.Path, site diag.Site, fault *memory.Fault) (isReached bool)
	// LooksPast reports whether to go on with the runs that do not have the fault.
	LooksPast(fault *memory.Fault) bool
	// Lend is told of read-only memory that a callee with a contract might write to.
	Lend(m *Machine, p *config.Path, lent Lent)
}

// A Library stands for the functions that a program does not define, and so for all input and output.
type Library interface {
	effect.Library
	Has(name string) bool
	// Ways lists what the outside world may make of a call, as Strategy.Choose takes them. One way need not be listed.
	Ways(m *Machine, p *config.Path, call *ir.Call) ([]string, error)
	// Apply makes the call go one of those ways. It is an Operation.
	Apply(m *Machine, p *config.Path, call *ir.Call, way int) error
}
