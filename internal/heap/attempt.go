package heap

import (
	"slices"

	"floyd/internal/diag"
	"floyd/internal/logic"
	"floyd/internal/term"
)

// An attempt is a match so far. Its state is its own; all else in it is immutable.
type attempt struct {
	state    *State
	bindings *Bindings
	// expected gives the contents that are being worked out the values that the goal asks of them.
	expected *Bindings
	claims   *claim
	taken    *taken
	// within is the written atom that is being matched, and matched how many are done.
	within  *logic.Atom
	matched int
	// confined are those of the goal, and the variables that have since been matched with such pointers.
	confined []Confinement
	// links are the pointers that the written atom, if it is an instance, has read while confined was not empty.
	links []Value
	// keeps is set while that atom is one that stays in the state.
	keeps bool
	// chosen is set once the attempt is one of several.
	chosen bool
	// idleFolds counts the cases that have been opened since memory was last taken.
	idleFolds int
	// named is set once a value has been given to memory that had none.
	named bool
}

// A claim is something to prove once its variables have values.
type claim struct {
	formula *term.Term
	// pattern and value are set for an equation, and say which way to match it.
	pattern, value *term.Term
	code           diag.Code
	message        string
	site           diag.Site
	next           *claim
}

// A taken is memory that an attempt has taken.
type taken struct {
	pieces   []piece
	region   *region
	block    block
	instance *instance
	kept     bool
	next     *taken
}

// isReadOnlySince reports whether nothing that could change was taken after an earlier point.
// A pattern does not tell all that its memory holds, so only then is it sure to come back as it was.
func (t *taken) isReadOnlySince(earlier *taken) bool {
	for ; t != earlier; t = t.next {
		if t.region != nil || t.instance != nil || slices.ContainsFunc(t.pieces, func(p piece) bool { return !p.origin.readOnly }) {
			return false
		}
	}
	return true
}

// sharesTextWith reports whether a literal may overlap another that has been taken.
func (t *taken) sharesTextWith(literal *region) bool {
	for ; t != nil; t = t.next {
		if slices.ContainsFunc(t.pieces, func(p piece) bool { return mayShareText(p.origin, literal) }) {
			return true
		}
	}
	return false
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

func (a *attempt) note(added taken) {
	added.next, a.taken, a.idleFolds = a.taken, &added, 0
}
