package exec

import (
	"maps"
	"slices"
	"sync"
	"sync/atomic"

	"floyd/internal/config"
	"floyd/internal/entail"
	"floyd/internal/ir"
	"floyd/internal/prover"
)

// Helpers are the further goroutines that one task may use, each with a prover of its own.
type Helpers struct {
	Count int
	// Provers are those that have been needed so far. Whoever made the Helpers releases them.
	Provers []*prover.Prover
}

// isWorthSharing reports whether a call is to be run on several cores.
func (m *Machine) isWorthSharing(call *ir.Call, paths int) bool {
	return paths >= minSharedPaths && m.helpers != nil && m.helpers.Count > 0 && !m.watch.isOn() &&
		call.Pointer == nil && m.task.Program.Function(call.Callee) != nil
}

// A share is what one path did in a call.
type share struct {
	paths    []*config.Path
	findings []Finding
}

// callInParallel is step for many paths at once. The outcome is that of taking them in order.
func (m *Machine) callInParallel(a *Activation, paths []*config.Path, call *ir.Call, out []*config.Path) []*config.Path {
	// The workers must find the stack cell worked out, but only one that reads it counts as a use.
	uses := m.tally.ContextUses
	m.Callers(a)
	m.tally.ContextUses = uses
	shares := make([]share, len(paths))
	workers := make([]*Machine, 1+min(m.helpers.Count, len(paths)/minSharedPaths))
	crashes := make([]any, len(workers))
	var next atomic.Int64
	var group sync.WaitGroup
	for i := range workers {
		decider := m.proverFor(i)
		workers[i] = m.fork(decider)
		group.Go(func() {
			defer func() { crashes[i] = recover() }()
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
	work := m.work
	for i, worker := range workers {
		m.work += worker.work - work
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
			p.State, out = p.In(m.World), append(out, p)
		}
	}
	if m.hasTime(); slices.ContainsFunc(workers, func(worker *Machine) bool { return worker.stopped }) {
		m.stopped = true
	}
	return out
}

func (m *Machine) proverFor(worker int) *prover.Prover {
	if worker == 0 {
		return m.prover
	}
	for len(m.helpers.Provers) < worker {
		m.helpers.Provers = append(m.helpers.Provers, m.prover.Sibling())
	}
	return m.helpers.Provers[worker-1]
}

// fork returns a machine that can run calls beside this one.
func (m *Machine) fork(decider *prover.Prover) *Machine {
	worker := *m
	worker.World, worker.prover, worker.helpers = entail.NewWorld(m.ctx, decider, m.Options.Memory(m.Root.Target)), decider, nil
	worker.running, worker.layouts, worker.entryMembers, worker.findings = maps.Clone(m.running), nil, nil, slices.Clone(m.findings)
	worker.ran, worker.skipped, worker.assumptions, worker.loans, worker.claims = nil, nil, nil, nil, nil
	worker.tally = Tally{}
	worker.listenForOverflow()
	if m.memo.Runs != nil {
		worker.memo.Runs = m.memo.Runs.Fork()
	}
	return &worker
}

func (m *Machine) callAlone(a *Activation, p *config.Path, call *ir.Call) share {
	known := len(m.findings)
	p.State = p.In(m.World)
	paths := m.callAsDeclared(a, p, call, nil)
	return share{paths, m.findings[known:]}
}

// absorb takes over what a worker has learnt, but for its findings.
func (m *Machine) absorb(worker *Machine) {
	m.ran, m.skipped = append(m.ran, worker.ran...), append(m.skipped, worker.skipped...)
	m.tally = m.tally.plus(worker.tally)
	if m.memo.Runs != nil {
		m.memo.Runs.Join(worker.memo.Runs)
	}
	for _, each := range worker.assumptions {
		m.addAssumption(each)
	}
	for _, each := range worker.loans {
		m.addLoan(each)
	}
	for _, each := range worker.claims {
		if !slices.ContainsFunc(m.claims, each.same) {
			m.claims = append(m.claims, each)
		}
	}
}
