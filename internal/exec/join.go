package exec

import (
	"slices"

	"floyd/internal/memory"
	"floyd/internal/symbolic"
	"floyd/internal/term"
)

// crowd is the number of paths at one place from which even a costly join pays.
const crowd = 8

// join merges the paths that differ only in their integers, so that paths do not multiply.
// It loses nothing: each value becomes a choice between the two. Only the first live slots matter.
func (m *machine) join(paths []*path, live int) []*path {
	for _, p := range paths {
		clear(p.slots[min(live, len(p.slots)):])
	}
	paths = m.joinAlike(paths, false)
	if len(paths) > 1 {
		paths = slices.DeleteFunc(paths, func(p *path) bool { return !m.hasTime() || !p.isFeasible() })
	}
	if len(paths) >= crowd {
		paths = m.joinAlike(paths, true)
	}
	return paths
}

// maxJoinTries bounds how many paths of the same outline one path is compared with.
const maxJoinTries = 8

func (m *machine) joinAlike(paths []*path, pressed bool) []*path {
	if len(paths) == 2 {
		if joined := m.joinTwo(paths[0], paths[1], pressed); joined != nil {
			return append(paths[:0], joined)
		}
		return paths
	}
	// The newest paths parted last, so joining them first undoes the branches in order.
	var kept []*path
	alike := map[uint64][]int{}
	for _, p := range slices.Backward(paths) {
		if !m.hasTime() {
			break
		}
		outline := p.outline()
		candidates := alike[outline]
		joined := slices.ContainsFunc(candidates[max(0, len(candidates)-maxJoinTries):], func(at int) bool {
			both := m.joinTwo(p, kept[at], pressed)
			if both != nil {
				kept[at] = both
			}
			return both != nil
		})
		if !joined {
			alike[outline], kept = append(candidates, len(kept)), append(kept, p)
		}
	}
	slices.Reverse(kept)
	return append(paths[:0], kept...)
}

func (p *path) outline() uint64 {
	outline := p.Outline()
	for _, held := range p.slots {
		if outline *= 31; held.isPointer && held.value.Base != nil {
			outline += held.value.Base.ID().Low + uint64(held.value.Offset)
		}
	}
	return outline
}

func (m *machine) joinTwo(first, second *path, pressed bool) *path {
	loop, sameLoops := joinVisits(first.loop, second.loop)
	sameStreams := term.Same(first.in, second.in) && term.Same(first.out, second.out) && first.endless == second.endless
	if !sameLoops || !sameStreams || !first.names.Same(second.names) || !slices.EqualFunc(first.slots, second.slots, areJoinable) {
		return nil
	}
	state, inFirst, ok := memory.Join(first.State, second.State, pressed)
	if !ok {
		return nil
	}
	first.State, first.loop = state, loop
	first.trail = joinTrails(inFirst, first.trail, second.trail)
	first.unchecked = first.unchecked && second.unchecked
	first.gotos.count = max(first.gotos.count, second.gotos.count)
	for i, other := range second.slots {
		if first.slots[i] != other {
			first.slots[i] = joinSlots(inFirst, first.slots[i], other)
		}
	}
	return first
}

// areJoinable keeps pointers plain, which keeps every access to memory simple.
func areJoinable(first, second slot) bool {
	return !first.isPointer && !second.isPointer || first.defined == nil || second.defined == nil || first.value.Identical(second.value)
}

func joinSlots(inFirst *term.Term, first, second slot) slot {
	switch {
	case first.defined == nil && second.defined == nil:
		return slot{}
	case first.defined == nil:
		second.defined = term.And(term.Not(inFirst), second.defined)
		return second
	case second.defined == nil:
		first.defined = term.And(inFirst, first.defined)
		return first
	default:
		first.value, first.defined = symbolic.Choose(inFirst, first.value, second.value), term.Ite(inFirst, first.defined, second.defined)
		return first
	}
}

func joinVisits(first, second *visit) (*visit, bool) {
	if first == second {
		return first, true
	}
	if first == nil || second == nil || first.loop != second.loop || first.induction != second.induction {
		return nil, false
	}
	joined := *first
	joined.rounds.count, joined.symbolic = max(first.rounds.count, second.rounds.count), first.symbolic || second.symbolic
	var ok bool
	joined.parent, ok = joinVisits(first.parent, second.parent)
	return &joined, ok
}
