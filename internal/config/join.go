package config

import (
	"slices"

	"floyd/internal/memory"
	"floyd/internal/symbolic"
	"floyd/internal/term"
)

// Join merges the paths that differ only in their integers, so that paths do not multiply.
// It loses nothing: each value becomes a choice between the two. Only the first live slots matter.
// It drops paths once hasTime is false.
func Join(paths []*Path, live int, hasTime func() bool) []*Path {
	for _, p := range paths {
		clear(p.Slots[min(live, len(p.Slots)):])
	}
	paths = joinAlike(paths, false, hasTime)
	if len(paths) > 1 {
		paths = slices.DeleteFunc(paths, func(p *Path) bool { return !hasTime() || !p.MayBeFeasible() })
	}
	if len(paths) >= manyPaths {
		paths = joinAlike(paths, true, hasTime)
	}
	return paths
}

func joinAlike(paths []*Path, pressed bool, hasTime func() bool) []*Path {
	if len(paths) == 2 {
		if joined := joinTwo(paths[0], paths[1], pressed); joined != nil {
			return append(paths[:0], joined)
		}
		return paths
	}
	// The newest paths parted last, so joining them first undoes the branches in order.
	var kept []*Path
	alike := map[uint64][]int{}
	for _, p := range slices.Backward(paths) {
		if !hasTime() {
			break
		}
		outline := p.outline()
		candidates := alike[outline]
		joined := slices.ContainsFunc(candidates[max(0, len(candidates)-maxJoinTries):], func(at int) bool {
			both := joinTwo(p, kept[at], pressed)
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

func (p *Path) outline() uint64 {
	outline := p.Outline()
	for _, held := range p.Slots {
		if outline *= 31; held.IsPointer && held.Value.Base != nil {
			outline += held.Value.Base.ID().Low + uint64(held.Value.Offset)
		}
	}
	return outline
}

func joinTwo(first, second *Path, pressed bool) *Path {
	loop, sameLoops := joinVisits(first.Loop, second.Loop)
	sameStreams := term.Same(first.Input, second.Input) && term.Same(first.Output, second.Output) && first.Endless == second.Endless
	if !sameLoops || !sameStreams || !first.Names.Same(second.Names) || !first.Reserved.same(second.Reserved) ||
		!slices.EqualFunc(first.Slots, second.Slots, areJoinable) {
		return nil
	}
	state, inFirst, ok := memory.Join(first.State, second.State, pressed)
	if !ok {
		return nil
	}
	first.State, first.Loop = state, loop
	first.Trail = joinTrails(inFirst, first.Trail, second.Trail)
	first.Unchecked = first.Unchecked && second.Unchecked
	first.Gotos.Count = max(first.Gotos.Count, second.Gotos.Count)
	for i, other := range second.Slots {
		if first.Slots[i] != other {
			first.Slots[i] = joinSlots(inFirst, first.Slots[i], other)
		}
	}
	return first
}

// areJoinable keeps pointers plain, which keeps every access to memory simple. Padding is no value to choose.
func areJoinable(first, second Slot) bool {
	if first.IsPadding || second.IsPadding {
		return first == second
	}
	return !first.IsPointer && !second.IsPointer || first.Defined == nil || second.Defined == nil || first.Value.Identical(second.Value)
}

func joinSlots(inFirst *term.Term, first, second Slot) Slot {
	switch {
	case first.Defined == nil && second.Defined == nil:
		return Slot{}
	case first.Defined == nil:
		second.Defined = term.And(term.Not(inFirst), second.Defined)
		return second
	case second.Defined == nil:
		first.Defined = term.And(inFirst, first.Defined)
		return first
	default:
		first.Value, first.Defined = symbolic.Choose(inFirst, first.Value, second.Value), term.Ite(inFirst, first.Defined, second.Defined)
		return first
	}
}

func joinVisits(first, second *Visit) (*Visit, bool) {
	if first == second {
		return first, true
	}
	if first == nil || second == nil || first.Loop != second.Loop || first.Induction != second.Induction {
		return nil, false
	}
	joined := *first
	joined.Rounds.Count, joined.Symbolic = max(first.Rounds.Count, second.Rounds.Count), first.Symbolic || second.Symbolic
	joined.Lookback = first.Lookback.join(second.Lookback)
	var ok bool
	joined.Parent, ok = joinVisits(first.Parent, second.Parent)
	return &joined, ok
}
