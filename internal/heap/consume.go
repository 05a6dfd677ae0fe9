package heap

import (
	"slices"

	"floyd/internal/diag"
	"floyd/internal/prover"
	"floyd/internal/rules/spec"
	"floyd/internal/term"
)

// A Goal is a pattern to match against the state.
type Goal struct {
	// Code and Subject, such as "the postcondition", go into a fault.
	Code    diag.Code
	Subject string

	Bindings *Bindings
	Atoms    []spec.Atom
	// Kept marks, if it is set, the atoms that are to stay in the state: plain memory, or instances
	// for which IsReadOnly holds.
	Kept  []bool
	Facts []spec.Fact
	Cells []CellGoal
	// Endless is the last part of an input that is as long as anyone needs, or nil.
	Endless *term.Term
	// Frame, if set, must still be there, apart from the atoms.
	Frame *Frame

	// Leftover is the code for memory that the atoms do not take, or "" if it may stay.
	Leftover diag.Code
	// Peek leaves all the memory in the state.
	Peek bool
	// Speculate allows splits that only one way of matching needs.
	Speculate bool
	// isTrial is set when the goal is matched only to learn whether a split helps.
	isTrial bool
}

// A CellGoal asks that a cell other than the heap, such as the output, match a term.
type CellGoal struct {
	Pattern, Value *term.Term
	Code           diag.Code
	Message        string
	Site           diag.Site
}

// Limits on the search for a match. A match that needs no second thoughts is not limited.
const (
	maxDeadEnds     = 400
	maxFailedProofs = 8
)

// Consume takes the goal's memory out of the state, proves its facts, and returns the
// bindings with the values that it found. After an error the state means what it did before.
//
// The search only proposes values. Whatever it proposes, every equation is then proved.
func (s *State) Consume(goal Goal) (*Bindings, error) {
	s.settle()
	search := matcher{goal: goal, origin: s}
	for _, how := range [...]effort{bySpelling, byProof} {
		search.how, search.deadEnds = how, 0
		if search.run() {
			return s.adopt(search.found, goal), nil
		}
		if search.needed != nil {
			return nil, search.needed
		}
		if how == bySpelling && search.failure.stage == heapStage && s.Glance(term.False) || !search.cutCorner {
			break
		}
	}
	if err := s.world.ctx.Err(); err != nil {
		return nil, err
	}
	if search.helpful != nil && goal.Speculate && search.failure.stage != factStage {
		return nil, search.helpful
	}
	if goal.Speculate && !goal.isTrial && search.failure.stage == factStage {
		if split := search.splitThatProves(); split != nil {
			return nil, split
		}
	}
	return nil, search.fault()
}

// maxLookahead bounds the case distinctions that are tried after a proof has failed.
const maxLookahead = 3

// splitThatProves returns a split after which the goal matches in every case, or nil.
// It may find the memory another way, or show what a pattern hides.
func (m *matcher) splitThatProves() *Split {
	var splits []*Split
	if m.helpful != nil {
		splits = append(splits, m.helpful)
	}
	if fault, _ := AsFault(m.failure.cause); fault != nil && fault.Goal != nil {
		splits = append(splits, m.origin.hidingFactsOf(fault.Goal)...)
	}
	trial := m.goal
	trial.isTrial = true
	for _, split := range splits[:min(len(splits), maxLookahead)] {
		fails := func(each *State) bool { return !each.consumeInEachCase(trial, maxLookahead, anyOutcome) }
		if !slices.ContainsFunc(m.origin.Clone().Cases(split), fails) {
			return split
		}
	}
	return nil
}

// A matcher searches for one way to match a goal.
type matcher struct {
	goal   Goal
	origin *State
	how    effort

	found attempt
	// needed is a split that every match needs, and helpful one that some way of matching does.
	needed, helpful *Split
	// cutCorner is set when the search gave up on something that a proof might have settled.
	cutCorner bool
	// guessed is set when the search picked one value of several, and may have missed a match.
	guessed      bool
	failure      failure
	deadEnds     int
	failedProofs int
}

// An attempt is a match so far. Its state is its own; all else in it is immutable.
type attempt struct {
	state    *State
	bindings *Bindings
	// expected gives the contents that are being worked out the values that the goal asks of them.
	expected *Bindings
	claims   *claim
	taken    *taken
	// within is the written atom that is being matched, and matched how many are done.
	within  *spec.Atom
	matched int
	// keeps is set while that atom is one that stays in the state.
	keeps bool
	// chosen is set once the attempt is one of several.
	chosen bool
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

// IsReadOnly reports whether an instance starts in memory that never changes, such as a string literal.
func (s *State) IsReadOnly(atom spec.Atom, bindings *Bindings) bool {
	return slices.ContainsFunc(s.world.shapeOf(atom.Pattern).roots, func(root int) bool {
		at, found := s.direct(ValueOf(bindings.Apply(atom.Args[root])))
		return found && at.region.readOnly
	})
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
	added.next, a.taken = a.taken, &added
}

func (m *matcher) run() bool {
	start := attempt{state: m.origin.Clone(), bindings: m.goal.Bindings}
	for _, fact := range m.goal.Facts {
		start.claim(claim{formula: fact.Formula, message: "`" + fact.Text + "` may not hold", site: fact.Site})
	}
	for _, cell := range m.goal.Cells {
		start.claim(claim{pattern: cell.Pattern, value: cell.Value, code: cell.Code, message: cell.Message, site: cell.Site})
	}
	atoms := m.goal.Atoms
	if m.goal.Frame != nil {
		unfolded, err := m.takeFrame(&start)
		if err != nil {
			return m.fail(start, err)
		}
		atoms = slices.Concat(atoms, unfolded)
	}
	if len(atoms) > 0 {
		m.solve(&start, integersOnly)
	}
	pending := make([]wanted, len(atoms))
	for i := range atoms {
		pending[i] = wanted{Atom: atoms[i], written: &atoms[i], kept: i < len(m.goal.Kept) && m.goal.Kept[i]}
	}
	return m.matchAll(start, pending, m.finish)
}

// A wanted is an atom that is still to be matched.
type wanted struct {
	spec.Atom
	// written is set for an atom of the goal itself.
	written *spec.Atom
	kept    bool
}

// matchAll matches the atoms, each when its address is known.
func (m *matcher) matchAll(a attempt, pending []wanted, then continuation) bool {
	if len(pending) == 0 {
		return then(a)
	}
	if m.isExhausted() {
		return false
	}
	at, ready := m.pick(a, pending)
	if !ready {
		m.solve(&a, everything)
		at, _ = m.pick(a, pending)
	}
	next, rest := pending[at], pending[1:]
	if at > 0 {
		rest = slices.Concat(pending[:at], pending[at+1:])
	}
	if next.written != nil {
		a.within, a.keeps = next.written, next.kept
	}
	before := a.taken
	proceed := func(a attempt) bool {
		if next.kept && next.Kind == spec.Instance && !a.taken.isReadOnlySince(before) {
			return m.fail(a, errPartlyReadOnly)
		}
		if next.written != nil {
			a.matched++
		}
		return m.matchAll(a, rest, then)
	}
	if next.Atom = a.bindings.applyToAtom(next.Atom); next.Kind == spec.Instance {
		return m.matchInstance(a, next.Atom, proceed)
	}
	return m.matchMemory(a, next, proceed)
}

// isExhausted reports whether the search is to stop.
func (m *matcher) isExhausted() bool {
	return m.needed != nil || m.deadEnds > maxDeadEnds || m.failedProofs > maxFailedProofs || m.origin.world.ctx.Err() != nil
}

// pick prefers plain memory, which can be matched in only one way.
func (m *matcher) pick(a attempt, pending []wanted) (index int, ready bool) {
	isKnown := func(t *term.Term) bool { return isClosed(a.bindings.Apply(t)) }
	preferences := [...]func(wanted) bool{
		func(w wanted) bool {
			return w.Kind != spec.Instance && isKnown(w.Address) && (w.Kind != spec.Array || isKnown(w.Count))
		},
		func(w wanted) bool {
			return w.Kind == spec.Instance &&
				!slices.ContainsFunc(a.state.world.shapeOf(w.Pattern).roots, func(root int) bool { return !isKnown(w.Args[root]) })
		},
		func(w wanted) bool { return w.Kind == spec.Array && isKnown(w.Address) },
		func(w wanted) bool { return w.Kind == spec.Instance },
	}
	for rank, prefers := range preferences {
		if at := slices.IndexFunc(pending, prefers); at >= 0 {
			return at, rank < 2
		}
	}
	return 0, false
}

// finish proves the claims of an attempt that has found all its memory.
func (m *matcher) finish(a attempt) bool {
	m.solve(&a, everything)
	sure := a.bindings
	m.solve(&a, guessing)
	m.guessed = m.guessed || a.bindings != sure
	// The memory that was taken still tells which addresses differ.
	judge := *m.origin
	judge.facts, judge.equations = a.state.facts, a.state.equations

	var open []*claim
	for _, each := range a.claimsInOrder() {
		formula := a.bindings.Apply(each.statement())
		if !isClosed(formula) {
			open = append(open, each)
		} else if !m.prove(a, &judge, each, formula) {
			return false
		}
	}
	if len(open) > 0 && !m.proveSome(&a, &judge, open) {
		return false
	}
	if m.goal.Leftover != "" {
		if err := a.state.checkEmpty(&judge); err != nil {
			m.cutCorner = m.cutCorner || a.chosen
			return m.failAt(leftoverStage, a, err)
		}
	}
	m.found = a
	return true
}

// claimsInOrder lists what the heap must hold, and then the goal's facts as they were written.
func (a attempt) claimsInOrder() []*claim {
	var claims []*claim
	for each := a.claims; each != nil; each = each.next {
		claims = append(claims, each)
	}
	slices.Reverse(claims)
	return claims
}

func (c *claim) statement() *term.Term {
	if c.formula != nil {
		return c.formula
	}
	return term.Eq(c.pattern, c.value)
}

func (m *matcher) prove(a attempt, judge *State, proved *claim, formula *term.Term) bool {
	answer := judge.Prove(formula)
	if answer.Status == prover.Proved {
		return true
	}
	m.failedProofs++
	fault := &Fault{Code: proved.code, Message: proved.message, Clause: proved.site, Answer: &answer, Goal: formula, Facts: judge.facts}
	return m.failAt(factStage, a, fault)
}

// proveSome proves that the variables that nothing has bound have fitting values, and names those.
func (m *matcher) proveSome(a *attempt, judge *State, claims []*claim) bool {
	formulas := make([]*term.Term, len(claims))
	for i, each := range claims {
		formulas[i] = a.bindings.Apply(each.statement())
	}
	all := term.And(formulas...)
	var holes []*term.Term
	term.EachVar(all, func(variable *term.Term) {
		if isHole(variable) {
			holes = append(holes, variable)
		}
	})
	if !m.prove(*a, judge, claims[0], term.Exists(holes, all)) {
		return false
	}
	a.bindings = a.state.Close(a.bindings, holes...)
	a.state.Assume(a.bindings.Apply(all))
	return true
}

// adopt makes the state what a successful attempt has left of it.
func (s *State) adopt(found attempt, goal Goal) *Bindings {
	if goal.Peek && !found.named {
		s.facts, s.equations = found.state.facts, found.state.equations
		s.serial, s.pointers = found.state.serial, found.state.pointers
		return found.bindings
	}
	*s = *found.state
	for each := found.taken; each != nil; each = each.next {
		switch {
		case !each.kept && !goal.Peek:
		case each.instance != nil:
			s.addInstance(each.instance)
		case each.region != nil:
			own := s.reopen(each.region)
			own.blocks = append(own.blocks, each.block)
		default:
			s.putBack(each.pieces)
		}
	}
	return found.bindings
}
