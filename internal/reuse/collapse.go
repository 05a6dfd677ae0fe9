package reuse

import (
	"floyd/internal/config"
	"floyd/internal/exec"
	"floyd/internal/ir"
	"floyd/internal/key"
	"floyd/internal/memory"
	"floyd/internal/symbolic"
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
	slots   []config.Slot
	streams config.Streams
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
func (r *recorder) codeAt(m *exec.Machine, a *exec.Activation, loop *ir.Loop) *collapsibleCode {
	at := place{a.Function, a.Function.Body.Blocks[0]}
	if loop != nil {
		at.first = loop.Head
	}
	if known := r.histories[at].code; known != nil {
		return known
	}
	blocks := a.Function.Body.Blocks
	if loop != nil {
		blocks = a.Function.Body.BlocksOf(loop)
	}
	code, does := &collapsibleCode{}, m.Effects.ChangesOf(a.Function, blocks, nil)
	if code.usesStreams = does.Reads || does.Prints; loop != nil {
		code.codeKey = keyOfLoop(m.Program(), a.Function, blocks)
	} else {
		code.codeKey = keyOfFunction(m.Program(), a.Function)
	}
	code.id = new(key.Encoder).Key(code.key).Key(code.sites).Sum()
	r.change(at, func(held *history) { held.code = code })
	return code
}

// visibleFootprint finds what some code can reach from a path, given a viewer that holds its other inputs.
// Around is the innermost activation that the code is part of or called from.
func visibleFootprint(w *viewer, code *collapsibleCode, around *exec.Activation, p *config.Path) (*memory.Footprint, bool) {
	if code.seesAll || code.mayReenter(around) {
		return nil, false
	}
	if code.usesStreams {
		w.Terms(p.Input, p.Output)
	}
	return p.Footprint(&w.Encoder)
}

func (r *recorder) footprintOfCall(m *exec.Machine, a *exec.Activation, p *config.Path, into symbolic.Value) (*memory.Footprint, bool) {
	code := r.codeAt(m, a, nil)
	w := newViewer(m, a, p, code.codeKey)
	key.Add(w, callRuleSchema, &exec.Call{Activation: a, Path: p, Into: into})
	return visibleFootprint(w, code, a.Caller, p)
}

func isWorthCollapsing(m *exec.Machine, made *episode, before *config.Path) bool {
	return made.work >= minCollapsedWork+collapsedWorkPerCell*before.Size() && made.work >= m.Work()/leastShare
}

func (r *recorder) collapseCall(m *exec.Machine, made *episode, a *exec.Activation, before *config.Path, into symbolic.Value, results []*config.Path) {
	if !isWorthCollapsing(m, made, before) {
		return
	}
	footprint, ok := r.footprintOfCall(m, a, before, into)
	if !ok {
		return
	}
	code := r.codeAt(m, a, nil)
	rule := &collapsedRule{code: code.id, footprint: footprint}
	for _, result := range results {
		if !rule.add(code, before, result, outcome{slots: []config.Slot{result.Slots[0]}}) {
			return
		}
	}
	made.rule = rule
}

// add completes a transition from the path that it led to. It fails if that depends on the frame,
// or differs from the path before in a way that a transition cannot tell of.
func (rule *collapsedRule) add(code *collapsibleCode, before, after *config.Path, added outcome) bool {
	if code.usesStreams {
		added.streams = after.Streams
	} else if key.Of(key.Whole, before.Streams) != key.Of(key.Whole, after.Streams) {
		return false
	}
	change, ok := rule.footprint.ChangeTo(after.State)
	rule.transitions = append(rule.transitions, transition{change, added})
	return ok && memory.IsWithin(rule.footprint, added) && key.Of(unchangedSchema, before) == key.Of(unchangedSchema, after)
}

// mayHaveRule is a cheap test of whether to look for a rule for the code at a block.
func (r *recorder) mayHaveRule(m *exec.Machine, first place) bool {
	if !r.mayUseRule || len(r.cache.previous.rules) == 0 || r.histories[first].missedRule >= patience {
		return false
	}
	if m.HasFailed() {
		if r.mayUseRule = false; r.collapsed > 0 {
			m.Stop() // What is left would only be run again.
		}
	}
	return r.mayUseRule
}

// applyRule applies the last run's rule for some code, if it has one for the same footprint.
// It hands each resulting path to follow, with its transition's outcome renamed.
func (r *recorder) applyRule(m *exec.Machine, first place, code *collapsibleCode, p *config.Path, footprintOf func() (*memory.Footprint, bool), follow func(*config.Path, outcome)) bool {
	r.change(first, func(held *history) { held.missedRule++ })
	candidates := r.cache.previous.rules[code.id]
	if len(candidates) == 0 {
		return false
	}
	footprint, ok := footprintOf()
	if !ok {
		return false
	}
	known := candidates[footprint.Key]
	// Whether an assumption is vacuous depends on the frame too.
	if known == nil || !known.rule.footprint.IsFeasibleIn(m.World) || len(known.assumptions) > 0 && !footprint.IsFeasibleIn(m.World) {
		return false
	}
	r.change(first, func(held *history) { held.missedRule = 0 })
	r.collapsed++
	r.repeat(m, known, p)
	renaming := known.rule.footprint.RenamingTo(footprint)
	for _, each := range known.rule.transitions {
		after, taken := p.With(renaming.Apply(each.change)), key.Rename(each.outcome, renaming.Term)
		if after.Unchecked = true; code.usesStreams {
			after.Streams = taken.streams
		}
		follow(after, taken)
	}
	return true
}

func (r *recorder) applyCallRule(m *exec.Machine, a *exec.Activation, p *config.Path, into symbolic.Value) (results []*config.Path, found bool) {
	first := place{a.Function, a.Function.Body.Blocks[0]}
	if !r.mayHaveRule(m, first) {
		return nil, false
	}
	footprintOf := func() (*memory.Footprint, bool) { return r.footprintOfCall(m, a, p, into) }
	found = r.applyRule(m, first, r.codeAt(m, a, nil), p, footprintOf, func(after *config.Path, taken outcome) {
		after.Locals, results = config.Locals{Slots: taken.slots}, append(results, after)
	})
	return results, found
}
