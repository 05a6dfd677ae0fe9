package termination

import (
	"context"
	"fmt"
	"math/big"
	"slices"

	"floyd/internal/prover"
	"floyd/internal/term"
)

// An arithmetic puts the questions about one function's calls to the built-in prover.
// No time limit runs while definitions are checked, so it counts its work.
type arithmetic struct {
	params []*term.Term
	calls  []Call
	// opaque holds the image of each term that hideDefinitions has met.
	opaque map[term.ID]*term.Term
	// prover is made on first need: a function that recurses on a structure asks nothing.
	prover *prover.Prover
	spent  int
}

// change tells how the call with an index changes a quantity.
func (a *arithmetic) change(quantity *term.Term, index int) Change {
	if a.spent++; a.spent > maxWork {
		return MayRise
	}
	call := a.calls[index]
	next := term.Substitute(quantity, func(param *term.Term) *term.Term {
		at := slices.IndexFunc(a.params, func(other *term.Term) bool { return term.Same(other, param) })
		return a.hideDefinitions(call.Args[at])
	})
	condition := a.hideDefinitions(call.Condition)
	// Any constant will do for a lower bound.
	lowest := term.BigInt(new(big.Int).Lsh(big.NewInt(-1), 64))
	switch {
	case !a.follows(term.Le(next, quantity), condition):
		return MayRise
	case a.follows(term.Lt(next, quantity), condition) && a.follows(term.Ge(quantity, lowest), condition):
		return Falls
	default:
		return Stays
	}
}

// follows reports whether a condition is shown to imply a goal, with the work that is left.
func (a *arithmetic) follows(goal, condition *term.Term) bool {
	claim := term.Implies(condition, goal)
	if claim.IsValue() || a.spent > maxWork {
		return claim.IsTrue()
	}
	if a.prover == nil {
		// A pool of its own shares no limit and no setting with the tasks, and has no process to close.
		a.prover = prover.NewPool(prover.Settings{Solver: "builtin"}).Prover(nil)
	}
	before := a.prover.Work()
	proved := a.prover.Glance(context.Background(), nil, claim)
	a.spent += a.prover.Work() - before
	term.Walk(claim, func(*term.Term) bool { a.spent++; return true })
	return proved
}

// hideDefinitions turns each defined function into one of which nothing is known. So the function
// being checked cannot vouch for itself, and no question costs the evaluation of another.
func (a *arithmetic) hideDefinitions(t *term.Term) *term.Term {
	if !t.HasApplication() {
		return t
	}
	if known := a.opaque[t.ID()]; known != nil {
		return known
	}
	var hidden *term.Term
	if function := t.Function(); function != nil {
		args := make([]*term.Term, len(t.Args()))
		for i, arg := range t.Args() {
			args[i] = a.hideDefinitions(arg)
		}
		hidden = term.Unspecified(fmt.Sprint(function.ID()), t.Sort(), args...)
	} else {
		hidden = term.MapArgs(t, a.hideDefinitions)
	}
	if a.opaque == nil {
		a.opaque = map[term.ID]*term.Term{}
	}
	a.opaque[t.ID()] = hidden
	return hidden
}
