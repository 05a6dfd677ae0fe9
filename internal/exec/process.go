package exec

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"floyd/internal/diag"
	"floyd/internal/ir"
	"floyd/internal/memory"
	"floyd/internal/prover"
)

// Limits that keep an endless computation within bounded memory.
const (
	maxWaitingPaths = 50_000
	// maxSplits bounds the nested case distinctions of one step, and maxSpeculation those that may be useless.
	maxSplits      = 200
	maxSpeculation = 5
)

// An arrival is a path that waits at the start of a block.
type arrival struct {
	// rank orders the blocks so that paths which can be joined get there together.
	rank  int
	block *ir.Block
	path  *path
	// entering is set at the head of a loop whose invariant is still to be established.
	entering bool
}

// process is the paper's Process: it applies a function's rules until every path has left it.
func (m *machine) process(a *activation) {
	m.advance(a, math.MaxInt)
	m.finishLoops(a)
}

// advance runs the waiting paths until all that are left have a rank above the given one.
func (m *machine) advance(a *activation, lastRank int) {
	var paths, spare []*path
	for len(a.queue) > 0 && a.queue[len(a.queue)-1].rank <= lastRank && m.goesOn() {
		next := a.queue[len(a.queue)-1]
		paths = paths[:0]
		for len(a.queue) > 0 && a.queue[len(a.queue)-1].block == next.block && a.queue[len(a.queue)-1].rank == next.rank {
			paths, a.queue = append(paths, a.queue[len(a.queue)-1].path), a.queue[:len(a.queue)-1]
		}
		if len(paths) > 1 {
			paths = m.join(paths, len(a.function.Body.Variables)+next.block.LiveTemporaries)
		}
		if m.reuse.Memory != nil && len(paths) == 1 && m.unrollOrRecall(a, paths[0], next) {
			continue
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
			paths, spare = m.stepAll(a, paths, instruction, spare[:0]), paths
		}
		for i, p := range paths {
			if i == 0 || m.hasTime() {
				m.exit(a, p, next.block)
			}
		}
		if len(a.queue) > maxWaitingPaths {
			m.stop(diag.Bound, fmt.Sprintf("there are more than %d paths to follow; an invariant or a contract would cut them down", maxWaitingPaths))
		}
	}
}

func (m *machine) stepAll(a *activation, paths []*path, instruction ir.Instruction, out []*path) []*path {
	call, isCall := instruction.(*ir.Call)
	if isCall && m.isWorthSharing(call, len(paths)) {
		return m.callInParallel(a, paths, call, out)
	}
	for i, p := range paths {
		if i == 0 && !isCall || m.hasTime() {
			out = m.step(a, p, instruction, out)
		}
	}
	if camera := m.filming(); camera != nil && len(out) > 0 {
		camera.after(m, a, out[0], instruction)
	}
	return out
}

// hasTime reports whether the context has not ended. Otherwise it stops the task.
func (m *machine) hasTime() bool {
	if m.ctx.Err() != nil {
		m.timeOut()
		return false
	}
	return true
}

// goesOn counts a block, and reports whether it is to be run.
func (m *machine) goesOn() bool {
	if m.blocks++; m.hasTime() && m.trial != nil {
		m.trial.fuel--
		m.stopped = m.stopped || m.trial.fuel < 0
	}
	return !m.stopped
}

// enqueue keeps the queue sorted with the next block last, and the paths of one block in order of arrival.
func (a *activation) enqueue(added arrival) {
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

// An operation changes a path, or fails and leaves it meaning what it did.
// It may ask for a speculative split only if it is allowed to.
type operation func(p *path, speculate bool) error

// errEnded ends a path that has nothing to report.
var errEnded = errors.New("the path has ended")

// try applies an operation, to each case that it asks for, and appends the paths that go on.
func (m *machine) try(a *activation, p *path, site diag.Site, out []*path, apply operation) []*path {
	return m.settle(a, p, site, out, apply, apply(p, true), 0, 0)
}

// settle deals with the outcome of an operation.
func (m *machine) settle(a *activation, p *path, site diag.Site, out []*path, apply operation, err error, splits, guesses int) []*path {
	if err == nil {
		if p.Impossible() {
			return out
		}
		return append(out, p)
	}
	split, isSplit := errors.AsType[*memory.Split](err)
	switch {
	case !isSplit:
		m.fail(a, p, site, err)
		if fault, isFault := memory.AsFault(err); isFault && splits < maxSpeculation && m.looksPast(fault) && p.avoids(fault) {
			return m.settle(a, p, site, out, apply, apply(p, false), splits+1, guesses)
		}
	case m.console != nil:
		m.fail(a, p, site, errDependsOnAddress())
	case splits >= maxSplits:
		m.fail(a, p, site, memory.NewFault(diag.Bound, "this step needs too many case distinctions"))
	default:
		if split.Speculative {
			guesses++
		}
		cases := p.cases(split)
		if m.isReplay() {
			cases = m.soleCase(cases)
		}
		for _, each := range cases {
			if m.goesOn() {
				out = m.settle(a, each, site, out, apply, apply(each, guesses < maxSpeculation), splits+1, guesses)
			}
		}
	}
	return out
}

// looksPast reports whether to go on with the runs that do not have a fault, which has been reported.
// A search wants other errors, and a check that is undecided should not hide one that is real.
func (m *machine) looksPast(fault *memory.Fault) bool {
	isUndecided := fault.Answer != nil && fault.Answer.Status == prover.Unknown
	return !m.stopped && !m.isReplay() && (m.trial != nil || isUndecided)
}

func errDependsOnAddress() error {
	return memory.NewFault(diag.Unsupported, "this depends on the address of an object, which is not modelled")
}
