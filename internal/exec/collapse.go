package exec

import (
	"floyd/internal/ir"
	"floyd/internal/key"
	"floyd/internal/memory"
	"floyd/internal/symbolic"
)

// A rule costs far more to make than a key does, so only this much work is collapsed.
const (
	minCollapsedWork     = 500
	collapsedWorkPerCell = 16
	// leastShare is the inverse of the least part of a task's work for which it risks being run twice.
	leastShare = 32
)

// A collapsedRule stands for all the rules of a call or an unrolled loop.
//
//	<k> code => . ...</k> <mem>... footprint => changed ...</mem> ∧ facts, for each transition
type collapsedRule struct {
	code        key.Key
	footprint   *memory.Footprint
	transitions []transition
}

// A transition is one way through the code. Its guard is the facts that its change adds.
type transition struct {
	change *memory.Change
	outcome
}

// An outcome is what a transition sets besides the state.
type outcome struct {
	// slots are the result of a call, or the variables that a loop mentions.
	slots   []slot
	streams streams
	// from counts a loop's blocks from its head, and taken says which side of that block's exit leaves.
	from  int
	taken bool
}

// collapsibleCode is what is known of a function or a loop before it runs.
type collapsibleCode struct {
	*codeKey
	// id covers the rules and their sites.
	id          key.Key
	usesStreams bool
}

// codeAt describes the code that starts at a block: a loop, or else the activation's function.
func (m *machine) codeAt(a *activation, loop *ir.Loop) *collapsibleCode {
	blocks := a.function.Body.Blocks
	if loop != nil {
		blocks = m.layoutOf(a.function, loop).blocks
	}
	if known := m.habits[place{a.function, blocks[0]}].code; known != nil {
		return known
	}
	code, does := &collapsibleCode{}, m.effectsOf(a.function, blocks, nil)
	if code.usesStreams = does.reads || does.prints; loop != nil {
		code.codeKey = m.keyOfLoop(a.function, blocks)
	} else {
		code.codeKey = m.keyOfFunction(a.function)
	}
	code.id = new(key.Encoder).Key(code.key).Key(code.sites).Sum()
	m.change(place{a.function, blocks[0]}, func(h *habit) { h.code = code })
	return code
}

// footprintOf finds what some code can reach from a path, given a viewer that holds its other inputs.
// Around is the innermost activation that the code is part of or called from.
func (m *machine) footprintOf(w *viewer, code *collapsibleCode, around *activation, p *path) (*memory.Footprint, bool) {
	if code.seesAll || code.mayReenter(around) {
		return nil, false
	}
	if code.usesStreams {
		w.Terms(p.in, p.out)
	}
	return p.Footprint(&w.Encoder)
}

func (m *machine) footprintOfCall(a *activation, p *path, into symbolic.Value) (*memory.Footprint, bool) {
	code := m.codeAt(a, nil)
	w := m.viewer(a, p, code.codeKey)
	key.Add(w, callRuleSchema, &callStart{a, p, into})
	return m.footprintOf(w, code, a.caller, p)
}

func (m *machine) isWorthCollapsing(made *episode, before *path) bool {
	return made.work >= minCollapsedWork+collapsedWorkPerCell*before.Size() && made.work >= m.blocks/leastShare
}

func (m *machine) collapseCall(made *episode, a *activation, before *path, into symbolic.Value, results []*path) {
	if !m.isWorthCollapsing(made, before) {
		return
	}
	footprint, ok := m.footprintOfCall(a, before, into)
	if !ok {
		return
	}
	code := m.codeAt(a, nil)
	rule := &collapsedRule{code: code.id, footprint: footprint}
	for _, result := range results {
		if !rule.add(code, before, result, outcome{slots: []slot{result.slots[0]}}) {
			return
		}
	}
	made.rule = rule
}

// add completes a transition from the path that it led to. It fails if that depends on the frame,
// or differs from the path before in a way that a transition cannot tell of.
func (rule *collapsedRule) add(code *collapsibleCode, before, after *path, added outcome) bool {
	if code.usesStreams {
		added.streams = after.streams
	} else if key.Of(key.Whole, before.streams) != key.Of(key.Whole, after.streams) {
		return false
	}
	change, ok := rule.footprint.ChangeTo(after.State)
	rule.transitions = append(rule.transitions, transition{change, added})
	return ok && memory.IsWithin(rule.footprint, added) && key.Of(unchangedSchema, before) == key.Of(unchangedSchema, after)
}

// mayHaveRule is a cheap test of whether to look for a rule for the code at a block.
func (m *machine) mayHaveRule(first place) bool {
	if !m.mayUseRule || len(m.reuse.Memory.previous.rules) == 0 || m.habits[first].missedRule >= patience {
		return false
	}
	if m.hasFailed() {
		// What is left would only be run again.
		m.mayUseRule, m.stopped = false, m.stopped || m.collapsed > 0
	}
	return m.mayUseRule
}

// applyRule applies the last run's rule for some code, if it has one for the same footprint.
// It hands each resulting path to follow, with its transition's outcome renamed.
func (m *machine) applyRule(first place, code *collapsibleCode, p *path, footprintOf func() (*memory.Footprint, bool), follow func(*path, outcome)) bool {
	m.change(first, func(h *habit) { h.missedRule++ })
	candidates := m.reuse.Memory.previous.rules[code.id]
	if len(candidates) == 0 {
		return false
	}
	footprint, ok := footprintOf()
	if !ok {
		return false
	}
	known := candidates[footprint.Key]
	// Whether an assumption is vacuous depends on the frame too.
	if known == nil || !known.rule.footprint.IsFeasibleIn(m.world) || len(known.assumptions) > 0 && !footprint.IsFeasibleIn(m.world) {
		return false
	}
	m.change(first, func(h *habit) { h.missedRule = 0 })
	m.collapsed++
	m.relive(known, p)
	renaming := known.rule.footprint.RenamingTo(footprint)
	for _, each := range known.rule.transitions {
		after, taken := p.with(renaming.Apply(each.change)), key.Rename(each.outcome, renaming.Term)
		if after.unchecked = true; code.usesStreams {
			after.streams = taken.streams
		}
		follow(after, taken)
	}
	return true
}

func (m *machine) applyCallRule(a *activation, p *path, into symbolic.Value) (results []*path, found bool) {
	first := place{a.function, a.function.Body.Blocks[0]}
	if !m.mayHaveRule(first) {
		return nil, false
	}
	footprintOf := func() (*memory.Footprint, bool) { return m.footprintOfCall(a, p, into) }
	found = m.applyRule(first, m.codeAt(a, nil), p, footprintOf, func(after *path, taken outcome) {
		after.locals, results = locals{slots: taken.slots}, append(results, after)
	})
	return results, found
}
