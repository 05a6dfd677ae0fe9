package config

import (
	"slices"

	"floyd/internal/ir"
	"floyd/internal/term"
)

// A Lookback is what a path in an unrolled loop remembers, so as to see that it has been here before.
type Lookback struct {
	// Turns counts the times that it has gone round while the loop might have no end.
	Turns int
	// Earlier are configurations at the head, from one of which each of its runs comes, or none. They never change.
	Earlier []*Path
}

func (l Lookback) join(other Lookback) Lookback {
	joined := Lookback{Turns: max(l.Turns, other.Turns)}
	if l.Earlier == nil || other.Earlier == nil {
		return joined
	}
	both := slices.Clip(l.Earlier)
	for _, each := range other.Earlier {
		if !slices.Contains(both, each) {
			both = append(both, each)
		}
	}
	if len(both) <= maxEarlier {
		joined.Earlier = both
	}
	return joined
}

// Repeats is asked of a path that has gone round an unrolled loop, and reports whether it has come back to cells that it
// had before. It has only gained facts since, so all that can become of it is followed from there. That ends a wait
// for a device. Only the first live slots matter.
//
//	<k> while (c) s ...</k> C ∧ φ  ⇒⁺  <k> while (c) s ...</k> C ∧ φ ∧ ψ
func (p *Path) Repeats(live int) bool {
	if p.Loop.Rounds.Count == 0 && !p.Loop.Loop.Endless {
		return false
	}
	next := *p.Loop
	p.Loop = &next
	back := &next.Lookback
	back.Turns++
	// Looking back from each power of two finds a cycle however late it starts, at a cost that stays small.
	isDue := back.Turns&(back.Turns-1) == 0 && (next.Rounds.Count > 0 || back.Turns >= quietTurns)
	if back.Earlier != nil && !slices.ContainsFunc(back.Earlier, func(earlier *Path) bool { return !p.hasCellsOf(earlier, next.Loop.Head, live) }) {
		if !slices.ContainsFunc(back.Earlier, func(earlier *Path) bool { return !p.KnowsRegistersOf(earlier.State) }) {
			return true
		}
		p.ForgetRegisters() // Only they differ, and no code can read what is known of them.
		isDue = true
	}
	if isDue {
		now := p.Fork()
		now.Loop, back.Earlier = nil, []*Path{now}
	} else if back.Turns%longestCycle == 0 {
		back.Earlier = nil
	}
	return false
}

func (p *Path) hasCellsOf(earlier *Path, head *ir.Block, live int) bool {
	for i, held := range p.Slots[:min(live, len(p.Slots))] {
		if held != earlier.Slots[i] && !head.Overwrites(i) {
			return false
		}
	}
	return term.Same(p.Input, earlier.Input) && term.Same(p.Output, earlier.Output) && p.Endless == earlier.Endless &&
		p.Names.Same(earlier.Names) && p.Reserved == earlier.Reserved && p.HoldsTheSame(earlier.State)
}
