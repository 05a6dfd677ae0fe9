package reuse

import (
	"slices"
	"sync"

	"floyd/internal/exec"
	"floyd/internal/ir"
	"floyd/internal/key"
	"floyd/internal/memory"
)

// A ProofStore remembers which parts of tasks have been proved. It is safe for concurrent use.
// Its keys do not cover the options or the lemmas.
type ProofStore interface {
	Has(key.Key) bool
	Add(key.Key)
}

// A proofMemo skips the rest of a loop's proof if the same rules have been run from the same visible state before.
type proofMemo struct {
	store ProofStore
	// codes holds the *codeKey of the loop at each place.
	codes sync.Map
}

// Prove implements exec.ProofMemo.
func (s *proofMemo) Prove(m *exec.Machine, rest exec.Iteration, run func() []*ir.Loop) (skipped []*ir.Loop) {
	code := s.codeOf(m.Program(), rest.Activation.Function, rest.Loop)
	sum, doubtful, hasKey := keyOfProof(m, code, rest)
	if hasKey && s.store.Has(sum) {
		return append([]*ir.Loop{rest.Loop}, code.loops...)
	}
	before := m.Tally()
	checked := run()
	if after := m.Tally(); !hasKey || after.Reports != before.Reports || after.Assumptions != before.Assumptions || m.IsCutShort() {
		return nil
	}
	isMissed := func(loop *ir.Loop) bool { return !slices.Contains(checked, loop) }
	// Facts that the key leaves out could still have proved anything, by contradicting each other.
	isInfeasible := func(state *memory.State) bool { return !state.IsFeasible() }
	if !slices.ContainsFunc(code.loops, isMissed) && !slices.ContainsFunc(doubtful, isInfeasible) {
		s.store.Add(sum)
	}
	return nil
}

func (s *proofMemo) codeOf(program ir.Program, function *ir.Function, loop *ir.Loop) *codeKey {
	at := place{function, loop.Head}
	known, isKnown := s.codes.Load(at)
	if !isKnown {
		known, _ = s.codes.LoadOrStore(at, keyOfLoop(program, function, function.Body.BlocksOf(loop)))
	}
	return known.(*codeKey)
}

// keyOfProof identifies all that the paths of an iteration can see. It also returns the states
// of those that have other facts as well.
func keyOfProof(m *exec.Machine, code *codeKey, rest exec.Iteration) (sum key.Key, doubtful []*memory.State, ok bool) {
	a := rest.Activation
	if code.mayReenter(a) {
		return sum, nil, false
	}
	var all key.Encoder
	all.Key(code.key)
	for _, each := range rest.Paths {
		if each.Path.Size() > maxKeyedSize {
			return sum, nil, false
		}
		w := newViewer(m, a, each.Path, code)
		w.proof, w.head = rest.Induction, rest.Loop.Head
		key.Add(w, proofSchema, &loopStart{a, rest.Induction, each})
		visible, isWhole, ok := each.Path.KeyUpToRenaming(&w.Encoder)
		if !ok {
			return sum, nil, false
		}
		if !isWhole {
			doubtful = append(doubtful, each.Path.Clone())
		}
		all.Key(visible)
	}
	return all.Sum(), doubtful, true
}
