package exec

import (
	"slices"

	"floyd/internal/heap"
	"floyd/internal/rules"
)

// The rest of a function needs only those paths of a loop that may leave it. The others
// serve only to prove the loop's own task. They are set aside and run last, unless the
// same rules have been run from the same visible state before.

// A ProofStore remembers which parts of tasks have been proved. It is safe for concurrent use.
// Its keys do not cover the options or the lemmas.
type ProofStore interface {
	Has(heap.Key) bool
	Add(heap.Key)
}

// maxSpelled bounds the size of a state whose key is worth working out for a proof.
const maxSpelled = 1024

// A layout is what the machine has worked out about a loop's blocks.
type layout struct {
	blocks []*rules.Block
	// mayLeave says, for each block, whether a path can get out from there without passing the head.
	mayLeave []bool
	code     *codeKey
}

func (m *machine) layoutOf(body *rules.Body, loop *rules.Loop) *layout {
	if known := m.layouts[loop]; known != nil {
		return known
	}
	end := loop.Head.Index + 1
	for end < len(body.Blocks) && isInside(body.Blocks[end].Loop, loop) {
		end++
	}
	made := &layout{blocks: body.Blocks[loop.Head.Index:end]}
	if loop.Invariant != nil {
		made.findWaysOut()
	}
	if m.layouts == nil {
		m.layouts = map[*rules.Loop]*layout{}
	}
	m.layouts[loop] = made
	return made
}

func (l *layout) findWaysOut() {
	l.mayLeave = make([]bool, len(l.blocks))
	for changed := true; changed; {
		changed = false
		for at, block := range slices.Backward(l.blocks) {
			leaves := true
			switch exit := block.Exit.(type) {
			case *rules.Jump:
				leaves = l.leadsOut(exit.Target)
			case *rules.Branch:
				leaves = l.leadsOut(exit.Then) || l.leadsOut(exit.Else)
			}
			changed, l.mayLeave[at] = changed || leaves != l.mayLeave[at], leaves
		}
	}
}

// leadsOut reports whether a path that jumps to a block may then leave the loop.
func (l *layout) leadsOut(target *rules.Block) bool {
	at := target.Index - l.blocks[0].Index
	return at < 0 || at >= len(l.blocks) || at > 0 && l.mayLeave[at]
}

// A deferral is a path that was about to jump to a block.
type deferral struct {
	path     *path
	from, to *rules.Block
}

// setAside defers a path that can no longer leave the loop that it is proving.
func (a *activation) setAside(p *path, from, to *rules.Block) bool {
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
		key, doubtful, hasKey := m.keyOf(a, proof)
		if hasKey && m.reuse.Proofs.Has(key) {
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
		isMissed := func(loop *rules.Loop) bool {
			return !slices.Contains(m.ran[ran:], loop) && !slices.Contains(m.skipped[skipped:], loop)
		}
		// Facts that the key leaves out could still have proved anything, by contradicting each other.
		isInfeasible := func(state *heap.State) bool { return !state.IsFeasible() }
		if !slices.ContainsFunc(proof.layout.code.loops, isMissed) && !slices.ContainsFunc(doubtful, isInfeasible) {
			m.reuse.Proofs.Add(key)
		}
	}
}

// keyOf identifies all that the deferred paths of a loop can see. It also returns the states
// of those that have other facts as well.
func (m *machine) keyOf(a *activation, proof *induction) (key heap.Key, doubtful []*heap.State, ok bool) {
	if m.reuse.Proofs == nil || len(proof.deferred) == 0 {
		return key, nil, false
	}
	if proof.layout.code == nil {
		proof.layout.code = m.spellLoop(a.function, proof.layout.blocks)
	}
	code := proof.layout.code
	var all, one heap.Spelling
	all.Text(string(code.key[:]))
	for _, each := range proof.deferred {
		if each.path.Size() > maxSpelled {
			return key, nil, false
		}
		one.Reset()
		m.spellVisible(&one, a, each.path, proof)
		visible, isWhole, ok := one.KeyUpToRenaming(each.path.State)
		if !ok {
			return key, nil, false
		}
		if !isWhole {
			doubtful = append(doubtful, each.path.Clone())
		}
		all.Numbers(int64(each.to.Index - proof.loop.Head.Index))
		all.Text(string(visible[:]))
	}
	return all.Key(), doubtful, true
}

func (m *machine) spellVisible(w *heap.Spelling, a *activation, p *path, proof *induction) {
	code := proof.layout.code
	m.spellNamed(w, a, p, code)
	if code.seesCallers {
		w.Terms(m.callersOf(a))
	}
	w.Memory(p.State)
	w.Frame(proof.frame)
	w.Bindings(proof.names)
	w.Numbers(int64(p.frames))
	if does := proof.effects; does.reads || does.prints || does.speaksOfInput || does.speaksOfOutput {
		w.Terms(p.in, p.out, proof.hidden.unread, proof.hidden.printed, a.outside.unread, a.outside.printed)
		w.Flags(p.endless, p.silent, m.overallEffects().speaksOfInput, m.overallEffects().speaksOfOutput)
	}
}

// spellNamed writes down the values that some code has names for.
func (m *machine) spellNamed(w *heap.Spelling, a *activation, p *path, code *codeKey) {
	for _, index := range code.slots {
		w.Value(p.slots[index].value)
		w.Terms(p.slots[index].defined)
		w.Flags(index < len(a.function.Body.Variables) && a.function.Body.Variables[index].InMemory)
	}
	for _, index := range code.arguments {
		w.Value(a.arguments[index])
	}
	for _, each := range code.members {
		w.Value(a.members[each])
	}
	w.Bindings(p.names)
	m.spellGlobals(w, code)
}

func (m *machine) spellGlobals(w *heap.Spelling, code *codeKey) {
	for _, global := range code.globals {
		address, err := m.addressOf(global)
		w.Value(address)
		w.Flags(err == nil)
	}
}

// reusedLoops lists the loops of which every part that could be skipped was.
func (m *machine) reusedLoops() []*rules.Loop {
	return slices.DeleteFunc(slices.Clone(m.skipped), func(loop *rules.Loop) bool {
		return slices.Contains(m.ran, loop) || slices.ContainsFunc(m.findings, func(found Finding) bool { return found.Loop == loop })
	})
}
