package exec

import (
	"floyd/internal/config"
	"floyd/internal/ir"
	"floyd/internal/logic"
	"floyd/internal/symbolic"
	"floyd/internal/term"
)

// An Activation is one call of a function that has a body.
type Activation struct {
	Function *ir.Function
	// Caller and Call are nil for the task's own function.
	Caller *Activation
	Call   *ir.Call
	depth  int
	// InContract is set inside the body of a callee that has a contract, whose annotations belong to another task.
	InContract bool

	// trail is the caller's at the call. The callee's paths start one of their own.
	trail *config.Event

	// Arguments hold the parameters' values on entry, and Members those of the
	// fields that annotations ask for. The value of a struct is its address.
	Arguments []symbolic.Value
	Members   map[Member]symbolic.Value
	// Outside are the parts of the streams that the function has no business with.
	Outside config.Dots
	// Callers is the stack cell. Only the task's own function has it from the start.
	Callers *term.Term
	// outerLoop is the caller's innermost loop.
	outerLoop *config.Visit
	// recursion counts the calls of this function that led here under a symbolic condition.
	recursion config.Rounds

	// returning holds, for messages, the variables of a path whose postcondition is being checked.
	returning *config.Locals

	queue []arrival
	// proofs are those of the loops that have been entered, until they are finished.
	proofs []*loopProof
	// leave takes each path that returns.
	leave func(*config.Path, *ir.Return)
	// confined, if set, is a loop that is a task by itself. A path that leaves it ends.
	confined *ir.Loop
	// exits is the innermost loop whose ways out are being recorded, or nil.
	exits *exitLog
}

// wholeTrail puts the callers' trails before that of one of the activation's paths.
func (a *Activation) wholeTrail(own *config.Event) *config.Event {
	for ; a.Caller != nil; a = a.Caller {
		own = a.trail.ThenCall(own)
	}
	return own
}

// IsInside reports whether the activation or one of its callers runs a body.
func (a *Activation) IsInside(body *ir.Body) bool {
	for ; a != nil && body != nil; a = a.Caller {
		if a.Function.Body == body {
			return true
		}
	}
	return false
}

// Callers returns the stack cell as a function's own annotations see it.
func (m *Machine) Callers(a *Activation) *term.Term {
	m.tally.ContextUses++
	if a.Callers == nil && a.Caller == nil {
		a.Callers = term.Var("#callers", 1, config.Integers)
	} else if a.Callers == nil {
		a.Callers = m.stackInside(a.Caller)
	}
	return a.Callers
}

// stackInside returns the stack cell of a function that the activation calls.
func (m *Machine) stackInside(a *Activation) *term.Term {
	return term.Concat(term.SeqOfItems(term.IntSort, logic.FunctionID(a.Function.Name)), m.Callers(a))
}
