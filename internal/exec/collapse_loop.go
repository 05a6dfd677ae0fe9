package exec

import (
	"slices"

	"floyd/internal/ir"
	"floyd/internal/key"
	"floyd/internal/memory"
)

// A loopWatch records the paths that leave an unrolled loop.
type loopWatch struct {
	loop  *ir.Loop
	outer *loopWatch
	exits []deferral
}

// note is told of each jump. It does nothing to nil.
func (w *loopWatch) note(p *path, from, to *ir.Block) {
	for ; w != nil && !isInside(to.Loop, w.loop); w = w.outer {
		w.exits = append(w.exits, deferral{p.clone(), from, to})
	}
}

// unrollOrRecall runs a loop without an invariant to its end, by way of the task's memory.
// It does so only for a path that has just entered, and is alone in the loop.
func (m *machine) unrollOrRecall(a *activation, p *path, at arrival) bool {
	head, loop := at.block, at.block.Loop
	if loop == nil || loop.Head != head || a.function.Invariant(loop) != nil || at.rank != 2*head.Index || p.frames > 0 ||
		head.Index == 0 || a.watch != nil && a.watch.loop == loop {
		return false
	}
	blocks := m.layoutOf(a.function, loop).blocks
	lastRank := 2*blocks[len(blocks)-1].Index + 1
	if len(a.queue) > 0 && a.queue[len(a.queue)-1].rank <= lastRank || slices.ContainsFunc(blocks, leavesAbruptly(head)) {
		return false
	}
	if m.mayHaveRule(place{a.function, head}) && m.applyLoopRule(a, p, loop) {
		return true
	}
	if m.habits[place{a.function, head}].cheap >= patience {
		return false
	}
	watch := &loopWatch{loop: loop, outer: a.watch}
	made, before := m.record(place{a.function, head}, p, func() {
		a.watch, at.path = watch, p
		a.enqueue(at)
		m.advance(a, lastRank)
		a.watch = watch.outer
	})
	if made != nil {
		m.collapseLoop(made, a, before, watch)
		m.remember(made)
	}
	return true
}

// leavesAbruptly tells the blocks that return, or jump to before a loop's head.
func leavesAbruptly(head *ir.Block) func(*ir.Block) bool {
	return func(block *ir.Block) bool {
		_, returns := block.Exit.(*ir.Return)
		return returns || successor(block, true).Index < head.Index || successor(block, false).Index < head.Index
	}
}

// successor returns where a block that does not return leads, if its branch is taken or not.
func successor(block *ir.Block, taken bool) *ir.Block {
	branch, isBranch := block.Exit.(*ir.Branch)
	switch {
	case !isBranch:
		return block.Exit.(*ir.Jump).Target
	case taken:
		return branch.Then
	default:
		return branch.Else
	}
}

func (m *machine) footprintOfLoop(a *activation, p *path, loop *ir.Loop) (*memory.Footprint, bool) {
	code := m.codeAt(a, loop)
	w := m.viewer(a, p, code.codeKey)
	key.Add(w, loopRuleSchema, &loopStart{activation: a, deferral: deferral{path: p.withoutDeadSlots(a, loop.Head)}})
	return m.footprintOf(w, code, a, p)
}

// withoutDeadSlots returns a view of a path that is about to start a block.
func (p *path) withoutDeadSlots(a *activation, block *ir.Block) *path {
	view := p.with(p.State)
	clear(view.slots[min(len(a.function.Body.Variables)+block.LiveTemporaries, len(view.slots)):])
	return view
}

func (m *machine) collapseLoop(made *episode, a *activation, before *path, watch *loopWatch) {
	if !m.isWorthCollapsing(made, before) {
		return
	}
	footprint, ok := m.footprintOfLoop(a, before, watch.loop)
	if !ok {
		return
	}
	code := m.codeAt(a, watch.loop)
	rule := &collapsedRule{code: code.id, footprint: footprint}
	for _, exit := range watch.exits {
		after := exit.path.withoutDeadSlots(a, exit.to)
		added := outcome{from: exit.from.Index - watch.loop.Head.Index, taken: exit.to == successor(exit.from, true)}
		for _, index := range code.slots {
			added.slots = append(added.slots, after.slots[index])
		}
		if key.Of(unchangedSchema, after.locals) != key.Of(unchangedSchema, before.locals) || !rule.add(code, before, after, added) {
			return
		}
	}
	made.rule = rule
}

func (m *machine) applyLoopRule(a *activation, p *path, loop *ir.Loop) bool {
	code := m.codeAt(a, loop)
	footprintOf := func() (*memory.Footprint, bool) { return m.footprintOfLoop(a, p, loop) }
	return m.applyRule(place{a.function, loop.Head}, code, p, footprintOf, func(after *path, taken outcome) {
		for i, index := range code.slots {
			after.slots[index] = taken.slots[i]
		}
		from := a.function.Body.Blocks[loop.Head.Index+taken.from]
		after.scope = from.Scope
		m.jump(a, after, from, successor(from, taken.taken))
	})
}
