package reuse

import (
	"floyd/internal/config"
	"floyd/internal/exec"
	"floyd/internal/ir"
	"floyd/internal/key"
	"floyd/internal/memory"
)

// Loop implements exec.RunMemo.
func (r *recorder) Loop(m *exec.Machine, loop exec.Unrolling) bool {
	head := place{loop.Activation.Function, loop.Loop.Head}
	if r.mayHaveRule(m, head) && r.applyLoopRule(m, loop) {
		return true
	}
	if r.histories[head].cheap >= patience {
		return false
	}
	var exits []config.Jump
	if made, before := r.capture(m, head, loop.Path, func() { exits = loop.Run(m) }); made != nil {
		r.collapseLoop(m, made, loop.Activation, before, loop.Loop, exits)
		r.remember(made)
	}
	return true
}

func (r *recorder) footprintOfLoop(m *exec.Machine, a *exec.Activation, p *config.Path, loop *ir.Loop) (*memory.Footprint, bool) {
	code := r.codeAt(m, a, loop)
	w := newViewer(m, a, p, code.codeKey)
	key.Add(w, loopRuleSchema, &loopStart{activation: a, jump: config.Jump{Path: withoutDeadSlots(p, a, loop.Head)}})
	return visibleFootprint(w, code, a, p)
}

// withoutDeadSlots returns a view of a path that is about to start a block.
func withoutDeadSlots(p *config.Path, a *exec.Activation, block *ir.Block) *config.Path {
	view := p.With(p.State)
	clear(view.Slots[min(len(a.Function.Body.Variables)+block.LiveTemporaries, len(view.Slots)):])
	return view
}

func (r *recorder) collapseLoop(m *exec.Machine, made *episode, a *exec.Activation, before *config.Path, loop *ir.Loop, exits []config.Jump) {
	if !isWorthCollapsing(m, made, before) {
		return
	}
	footprint, ok := r.footprintOfLoop(m, a, before, loop)
	if !ok {
		return
	}
	code := r.codeAt(m, a, loop)
	rule := &collapsedRule{code: code.id, footprint: footprint}
	for _, exit := range exits {
		after := withoutDeadSlots(exit.Path, a, exit.To)
		added := outcome{from: exit.From.Index - loop.Head.Index, taken: exit.To == exit.From.Successor(true)}
		for _, index := range code.slots {
			added.slots = append(added.slots, after.Slots[index])
		}
		if key.Of(unchangedSchema, after.Locals) != key.Of(unchangedSchema, before.Locals) || !rule.add(code, before, after, added) {
			return
		}
	}
	made.rule = rule
}

func (r *recorder) applyLoopRule(m *exec.Machine, unrolling exec.Unrolling) bool {
	a, p, loop := unrolling.Activation, unrolling.Path, unrolling.Loop
	code := r.codeAt(m, a, loop)
	footprintOf := func() (*memory.Footprint, bool) { return r.footprintOfLoop(m, a, p, loop) }
	return r.applyRule(m, place{a.Function, loop.Head}, code, p, footprintOf, func(after *config.Path, taken outcome) {
		for i, index := range code.slots {
			after.Slots[index] = taken.slots[i]
		}
		from := a.Function.Body.Blocks[loop.Head.Index+taken.from]
		after.Scope = from.Scope
		unrolling.Leave(m, config.Jump{Path: after, From: from, To: from.Successor(taken.taken)})
	})
}
