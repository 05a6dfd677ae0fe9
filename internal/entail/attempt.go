package entail

import (
	"floyd/internal/diag"
	"floyd/internal/logic"
	"floyd/internal/memory"
	"floyd/internal/symbolic"
	"floyd/internal/term"
)

// An attempt is a match so far. Its state is its own; all else in it is immutable.
type attempt struct {
	state    *memory.State
	bindings *logic.Bindings
	// expected gives the contents that are being worked out the values that the goal asks of them.
	expected *logic.Bindings
	claims   *claim
	taken    *taken
	// within is the written atom that is being matched, and matched how many are done.
	within  *logic.Atom
	matched int
	// confined are those of the goal, and the variables that have since been matched with such pointers.
	confined []Confinement
	// links are the pointers that the written atom, if it is an instance, has read while confined was not empty.
	links []symbolic.Value
	// needs is the permission that the goal asks for that atom.
	needs memory.Permission
	// isNamed is set while the atom is a register that is written with its fixed address.
	isNamed bool
	// chosen is set once the attempt is one of several.
	chosen bool
	// idleFolds counts the cases that have been opened since memory was last taken.
	idleFolds int
}

// A claim is something to prove once its variables have values.
type claim struct {
	formula *term.Term
	// pattern and value are set for an equation, and say which way to match it.
	pattern, value *term.Term
	// problem is what is wrong if it is not proved, about the written text at site.
	problem Problem
	text    string
	site    diag.Site
	// cell is set for the claim of a cell other than the heap.
	cell *CellGoal
	next *claim
}

// A taken is memory that an attempt has taken.
type taken struct {
	part    memory.Part
	needs   memory.Permission
	isNamed bool
	next    *taken
}

// parts yields what was taken, latest first.
func (t *taken) parts(yield func(memory.Part) bool) {
	for t != nil && yield(t.part) {
		t = t.next
	}
}

// some reports whether a test holds of a part that was taken.
func (t *taken) some(test func(memory.Part) bool) bool {
	for t != nil && !test(t.part) {
		t = t.next
	}
	return t != nil
}

// isConstantSince reports whether nothing that could change was taken after an earlier point.
// A pattern does not tell all that its memory holds, so only then is it sure to come back as it was.
func (t *taken) isConstantSince(earlier *taken) bool {
	for ; t != earlier; t = t.next {
		if !t.part.IsConstant() {
			return false
		}
	}
	return true
}

// A continuation finishes an attempt, and reports whether the whole goal then matched.
type continuation func(attempt) bool

func (a attempt) fork() attempt {
	a.state, a.chosen = a.state.Clone(), true
	return a
}

// expect returns what a term will be if the match succeeds, as far as is known.
func (a *attempt) expect(t *term.Term) *term.Term {
	return a.bindings.Apply(a.expected.Apply(a.bindings.Apply(t)))
}

func (a *attempt) claim(added claim) {
	added.next, a.claims = a.claims, &added
}

func (a *attempt) note(part memory.Part, needs memory.Permission) {
	a.taken, a.idleFolds = &taken{part, needs, a.isNamed, a.taken}, 0
}

// claimOfAtom starts a claim about the written atom that is being matched.
func (a *attempt) claimOfAtom(problem Problem) claim {
	if a.within == nil || a.within.Text == "" {
		return claim{problem: UnprovedFrame}
	}
	return claim{problem: problem, text: a.within.Text, site: a.within.Site}
}
