package exec

import (
	"fmt"
	"maps"
	"slices"
	"sync"
	"sync/atomic"

	"floyd/internal/entail"
	"floyd/internal/ir"
	"floyd/internal/prover"
)

// minSharedPaths is how many paths must make one call for other cores to be worth waking.
const minSharedPaths = 16

// isWorthSharing reports whether a call is to be run on several cores.
func (m *machine) isWorthSharing(call *ir.Call, paths int) bool {
	return paths >= minSharedPaths && m.reuse.Helpers > 0 && m.program.Function(call.Callee) != nil
}

// A share is what one path did in a call.
type share struct {
	paths    []*path
	findings []Finding
}

// callInParallel is step for many paths at once. The outcome is that of taking them in order.
func (m *machine) callInParallel(a *activation, paths []*path, call *ir.Call, out []*path) []*path {
	// The workers must find the stack cell worked out, but only one that reads it is tied to it.
	ties := m.ties
	m.callersOf(a)
	m.ties = ties
	shares := make([]share, len(paths))
	workers := make([]*machine, 1+min(m.reuse.Helpers, len(paths)/minSharedPaths))
	crashes := make([]error, len(workers))
	var next atomic.Int64
	var group sync.WaitGroup
	for i := range workers {
		decider := m.proverFor(i)
		workers[i] = m.fork(decider)
		group.Go(func() {
			defer func() {
				if cause := recover(); cause != nil {
					crashes[i] = fmt.Errorf("%v", cause)
				}
			}()
			// Runs of neighbours share most of their facts, which spares the prover work.
			const run = minSharedPaths / 4
			for first := int(next.Add(run)) - run; first < len(paths); first = int(next.Add(run)) - run {
				for at := first; at < min(first+run, len(paths)) && workers[i].hasTime(); at++ {
					shares[at] = workers[i].callAlone(a, paths[at], call)
				}
			}
		})
	}
	group.Wait()
	blocks := m.blocks
	for i, worker := range workers {
		m.blocks += worker.blocks - blocks
		if crashes[i] != nil {
			panic(crashes[i])
		}
		m.absorb(worker)
	}
	for _, done := range shares {
		for _, finding := range done.findings {
			if !m.stopped {
				m.add(finding)
			}
		}
		for _, p := range done.paths {
			p.State, out = p.In(m.world), append(out, p)
		}
	}
	if m.hasTime(); slices.ContainsFunc(workers, func(worker *machine) bool { return worker.stopped }) {
		m.stopped = true
	}
	return out
}

func (m *machine) proverFor(worker int) *prover.Prover {
	for len(m.provers) <= worker {
		m.provers = append(m.provers, m.provers[0].Sibling())
	}
	return m.provers[worker]
}

// fork returns a machine that can run calls beside this one.
func (m *machine) fork(decider *prover.Prover) *machine {
	worker := *m
	worker.world, worker.reuse.Helpers = entail.NewWorld(m.ctx, decider, m.options.memory()), 0
	worker.running, worker.layouts, worker.findings = maps.Clone(m.running), nil, slices.Clone(m.findings)
	worker.ran, worker.skipped, worker.assumptions, worker.loans = nil, nil, nil, nil
	worker.tally, worker.recollection = tally{}, m.recollection.fork()
	return &worker
}

func (m *machine) callAlone(a *activation, p *path, call *ir.Call) share {
	known := len(m.findings)
	p.State = p.In(m.world)
	paths := m.call(a, p, call, nil)
	return share{paths, m.findings[known:]}
}

// absorb takes over what a worker has learnt, but for its findings.
func (m *machine) absorb(worker *machine) {
	m.ran, m.skipped = append(m.ran, worker.ran...), append(m.skipped, worker.skipped...)
	m.tally = m.plus(worker.tally)
	m.recording.include(worker.recording)
	for _, each := range worker.assumptions {
		m.addAssumption(each)
	}
	for _, each := range worker.loans {
		m.addLoan(each)
	}
}
