package exec

import (
	"slices"

	"floyd/internal/config"
	"floyd/internal/ir"
)

// The rest of a function needs only those paths of a loop that may leave it. The others serve
// only to prove the loop's own task. They are set aside and run last, unless the memo spares them.

// A loopProof gathers the paths of an Iteration.
type loopProof struct {
	Iteration
	layout *layout
}

// setAside defers a path that can no longer leave the loop that it is proving, unless that loop is being finished.
func (a *Activation) setAside(p *config.Path, from, to *ir.Block) bool {
	if len(a.proofs) == 0 {
		return false
	}
	current := p.Loop
	for current != a.outerLoop && current.Induction == nil {
		current = current.Parent
	}
	if current == a.outerLoop {
		return false
	}
	for _, proof := range slices.Backward(a.proofs) {
		if proof.Induction != current.Induction {
			continue
		}
		staysIn := !proof.layout.leadsOut(to)
		if staysIn {
			proof.Paths = append(proof.Paths, config.Jump{Path: p, From: from, To: to})
		}
		return staysIn
	}
	return false
}

// finishLoops runs or skips the paths that the activation's loops have set aside.
func (m *Machine) finishLoops(a *Activation) {
	proofs := a.proofs
	a.proofs = nil
	for _, proof := range proofs {
		if m.stopped {
			return
		}
		if m.memo.Proofs == nil || m.watch.isOn() || len(proof.Paths) == 0 {
			m.resume(proof.Iteration)
			continue
		}
		skipped := m.memo.Proofs.Prove(m, proof.Iteration, func() []*ir.Loop {
			ran, skipped := len(m.ran), len(m.skipped)
			m.resume(proof.Iteration)
			return slices.Concat(m.ran[ran:], m.skipped[skipped:])
		})
		m.skipped = append(m.skipped, skipped...)
	}
}

func (m *Machine) resume(rest Iteration) {
	m.ran = append(m.ran, rest.Loop)
	for _, each := range rest.Paths {
		m.arrive(rest.Activation, each.Path, each.From, each.To)
	}
	m.process(rest.Activation)
}

// reusedLoops lists the loops of which every part that could be skipped was.
func (m *Machine) reusedLoops() []*ir.Loop {
	return slices.DeleteFunc(slices.Clone(m.skipped), func(loop *ir.Loop) bool {
		return slices.Contains(m.ran, loop) || slices.ContainsFunc(m.findings, func(found Finding) bool { return found.Loop == loop })
	})
}
