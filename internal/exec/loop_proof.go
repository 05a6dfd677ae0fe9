package exec

import (
	"slices"

	"floyd/internal/ir"
	"floyd/internal/key"
	"floyd/internal/memory"
)

// The rest of a function needs only those paths of a loop that may leave it. The others
// serve only to prove the loop's own task. They are set aside and run last, unless the
// same rules have been run from the same visible state before.

// A ProofStore remembers which parts of tasks have been proved. It is safe for concurrent use.
// Its keys do not cover the options or the lemmas.
type ProofStore interface {
	Has(key.Key) bool
	Add(key.Key)
}

// maxKeyedSize bounds the size of a state whose key is worth working out for a proof.
const maxKeyedSize = 1024

// A place is where some code starts. Functions that share a body may have other invariants.
type place struct {
	function *ir.Function
	first    *ir.Block
}

// A layout is what the machine has worked out about a loop's blocks.
type layout struct {
	blocks []*ir.Block
	// mayLeave says, for each block, whether a path can get out from there without passing the head.
	mayLeave []bool
	code     *codeKey
}

func (m *machine) layoutOf(function *ir.Function, loop *ir.Loop) *layout {
	body, at := function.Body, place{function, loop.Head}
	if known := m.layouts[at]; known != nil {
		return known
	}
	end := loop.Head.Index + 1
	for end < len(body.Blocks) && isInside(body.Blocks[end].Loop, loop) {
		end++
	}
	made := &layout{blocks: body.Blocks[loop.Head.Index:end]}
	if function.Invariant(loop) != nil {
		made.findWaysOut()
	}
	if m.layouts == nil {
		m.layouts = map[place]*layout{}
	}
	m.layouts[at] = made
	return made
}

func (l *layout) findWaysOut() {
	l.mayLeave = make([]bool, len(l.blocks))
	for changed := true; changed; {
		changed = false
		for at, block := range slices.Backward(l.blocks) {
			leaves := true
			switch exit := block.Exit.(type) {
			case *ir.Jump:
				leaves = l.leadsOut(exit.Target)
			case *ir.Branch:
				leaves = l.leadsOut(exit.Then) || l.leadsOut(exit.Else)
			}
			changed, l.mayLeave[at] = changed || leaves != l.mayLeave[at], leaves
		}
	}
}

// leadsOut reports whether a path that jumps to a block may then leave the loop.
func (l *layout) leadsOut(target *ir.Block) bool {
	at := target.Index - l.blocks[0].Index
	return at < 0 || at >= len(l.blocks) || at > 0 && l.mayLeave[at]
}

// A deferral is a path that was about to jump to a block.
type deferral struct {
	path     *path
	from, to *ir.Block
}

// setAside defers a path that can no longer leave the loop that it is proving.
func (a *activation) setAside(p *path, from, to *ir.Block) bool {
	for current := p.loop; current != a.outerLoop; current = current.parent {
		if proof := current.induction; proof != nil {
			if proof.resumed || proof.layout.leadsOut(to) {
				return false
			}
			proof.deferred = append(proof.deferred, deferral{p, from, to})
			return true
		}
	}
	return false
}

// finishLoops runs or skips the paths that the activation's loops have set aside.
func (m *machine) finishLoops(a *activation) {
	proofs := a.proofs
	a.proofs = nil
	for _, proof := range proofs {
		if m.stopped {
			return
		}
		sum, doubtful, hasKey := m.keyOf(a, proof)
		if hasKey && m.reuse.Proofs.Has(sum) {
			m.skipped = append(append(m.skipped, proof.loop), proof.layout.code.loops...)
			continue
		}
		objections, ran, skipped := m.objections+m.assumed, len(m.ran), len(m.skipped)
		m.ran, proof.resumed = append(m.ran, proof.loop), true
		for _, each := range proof.deferred {
			m.arrive(a, each.path, each.from, each.to)
		}
		m.process(a)
		if !hasKey || m.objections+m.assumed != objections || m.ctx.Err() != nil {
			continue
		}
		isMissed := func(loop *ir.Loop) bool {
			return !slices.Contains(m.ran[ran:], loop) && !slices.Contains(m.skipped[skipped:], loop)
		}
		// Facts that the key leaves out could still have proved anything, by contradicting each other.
		isInfeasible := func(state *memory.State) bool { return !state.IsFeasible() }
		if !slices.ContainsFunc(proof.layout.code.loops, isMissed) && !slices.ContainsFunc(doubtful, isInfeasible) {
			m.reuse.Proofs.Add(sum)
		}
	}
}

// keyOf identifies all that the deferred paths of a loop can see. It also returns the states
// of those that have other facts as well.
func (m *machine) keyOf(a *activation, proof *induction) (sum key.Key, doubtful []*memory.State, ok bool) {
	// Among operands whose order is open, what the paths do is watched and counted.
	if m.reuse.Proofs == nil || m.order.exploring != nil || len(proof.deferred) == 0 {
		return sum, nil, false
	}
	if proof.layout.code == nil {
		proof.layout.code = m.keyOfLoop(a.function, proof.layout.blocks)
	}
	code := proof.layout.code
	if code.mayReenter(a) {
		return sum, nil, false
	}
	var all key.Encoder
	all.Key(code.key)
	for _, each := range proof.deferred {
		if each.path.Size() > maxKeyedSize {
			return sum, nil, false
		}
		w := m.viewer(a, each.path, code)
		w.proof = proof
		key.Add(w, proofSchema, &loopStart{a, proof, each})
		visible, isWhole, ok := each.path.KeyUpToRenaming(&w.Encoder)
		if !ok {
			return sum, nil, false
		}
		if !isWhole {
			doubtful = append(doubtful, each.path.Clone())
		}
		all.Key(visible)
	}
	return all.Sum(), doubtful, true
}

// reusedLoops lists the loops of which every part that could be skipped was.
func (m *machine) reusedLoops() []*ir.Loop {
	return slices.DeleteFunc(slices.Clone(m.skipped), func(loop *ir.Loop) bool {
		return slices.Contains(m.ran, loop) || slices.ContainsFunc(m.findings, func(found Finding) bool { return found.Loop == loop })
	})
}
