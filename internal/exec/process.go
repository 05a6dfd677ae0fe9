package exec

import (
	"fmt"
	"math"
	"slices"

	"floyd/internal/config"
	"floyd/internal/diag"
	"floyd/internal/effect"
	"floyd/internal/ir"
	"floyd/internal/memory"
)

// An arrival is a path that waits at the start of a block.
type arrival struct {
	// rank orders the blocks so that paths which can be joined get there together.
	rank  int
	block *ir.Block
	path  *config.Path
	// entering is set at the head of a loop whose invariant is still to be established.
	entering bool
	// isRound is set at the head of an unrolled loop that the path has just gone round.
	isRound bool
}

// process is the paper's Process: it applies a function's rules until every path has left it.
func (m *Machine) process(a *Activation) {
	m.advance(a, math.MaxInt)
	m.finishLoops(a)
}

// advance runs the waiting paths until all that are left have a rank above the given one.
func (m *Machine) advance(a *Activation, lastRank int) {
	var paths, spare []*config.Path
	for len(a.queue) > 0 && a.queue[len(a.queue)-1].rank <= lastRank && m.goesOn() {
		next := a.queue[len(a.queue)-1]
		paths = paths[:0]
		for len(a.queue) > 0 && a.queue[len(a.queue)-1].block == next.block && a.queue[len(a.queue)-1].rank == next.rank {
			paths, a.queue = append(paths, a.queue[len(a.queue)-1].path), a.queue[:len(a.queue)-1]
		}
		live := len(a.Function.Body.Variables) + next.block.LiveTemporaries
		if len(paths) > 1 {
			paths = config.Join(paths, live, m.hasTime)
		}
		if m.memo.Runs != nil && len(paths) == 1 && m.offerLoop(a, paths[0], next) {
			continue
		}
		if m.policy.SkipsRepeats && next.isRound && m.watch.restricted == nil {
			paths = m.dropRepeats(a, paths, next.block.Loop, live)
		}
		if next.entering {
			spare = spare[:0]
			for _, p := range paths {
				if m.hasTime() {
					spare = m.establish(a, p, next.block.Loop, spare)
				}
			}
			paths, spare = spare, paths
		}
		for _, instruction := range next.block.Instructions {
			paths, spare = m.stepAll(a, paths, instruction, spare), paths
		}
		for i, p := range paths {
			if i == 0 || m.hasTime() {
				m.exit(a, p, next.block)
			}
		}
		if len(a.queue) > maxWaitingPaths {
			m.giveUp(diag.Bound, fmt.Sprintf("there are more than %d paths to follow; an invariant or a contract would cut them down", maxWaitingPaths))
		}
	}
}

// dropRepeats ends the paths that have been at the head of a loop before. A callee that never returns would hide the
// errors of its caller's other operands, so it may end that way only where their order is planned for it.
func (m *Machine) dropRepeats(a *Activation, paths []*config.Path, loop *ir.Loop, live int) []*config.Path {
	return slices.DeleteFunc(paths, func(p *config.Path) bool {
		switch {
		case !p.Repeats(live):
			return false
		case a.Caller != nil && !m.Effects.MayWait(a.Function.Body, loop):
			m.Fail(a, p, loop.Site, memory.NewFault(diag.Bound, "the loop may go round for ever with nothing changed; if it is meant to, give it an invariant"))
		case m.watch.activity != nil:
			m.watch.activity.assume(effect.Set{Stops: true})
		}
		return true
	})
}

// enqueue keeps the queue sorted with the next block last, and the paths of one block in order of arrival.
func (a *Activation) enqueue(added arrival) {
	at := len(a.queue)
	if at > 0 && !added.precedes(a.queue[at-1]) {
		at, _ = slices.BinarySearchFunc(a.queue, added, func(waiting, added arrival) int {
			if added.precedes(waiting) {
				return -1
			}
			return 1
		})
	}
	a.queue = slices.Insert(a.queue, at, added)
}

func (a arrival) precedes(other arrival) bool {
	return a.rank < other.rank || a.rank == other.rank && a.block.Index > other.block.Index
}

// runBody runs a function from its start, given the variables of its caller. Constructors come before the first of a program.
func (m *Machine) runBody(a *Activation, p *config.Path, caller config.Locals) {
	if m.observer != nil {
		m.observer.Entered(m, a, p, caller)
	}
	if first := a.Function.Body.Blocks[0]; a.Caller != nil || !m.task.Entry {
		m.jump(a, p, nil, first)
	} else {
		for _, each := range m.runGroups(a, p, m.task.Program.Linkage().Constructors) {
			m.jump(a, each, nil, first)
		}
	}
	m.process(a)
}
