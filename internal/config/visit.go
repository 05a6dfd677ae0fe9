package config

import (
	"floyd/internal/ir"
	"floyd/internal/logic"
	"floyd/internal/memory"
	"floyd/internal/term"
)

// A Visit is a path's stay in a loop. It is immutable.
type Visit struct {
	Loop   *ir.Loop
	Parent *Visit
	// Rounds counts the iterations that a symbolic condition allowed, as it did this one if Symbolic is set.
	Rounds   Rounds
	Symbolic bool
	Lookback Lookback
	// Induction is set when the iteration stands for all of them.
	Induction *Induction
	// Dots is what those of the invariant's streams stood for on entry, if the loop is unrolled and its invariant checked.
	Dots Dots
}

// An Induction is what stays fixed while an invariant is shown to be preserved.
type Induction struct {
	// Names are the logical variables, with those that the invariant has bound for good.
	Names  *logic.Bindings
	Hidden Dots
	Frame  *memory.Frame
	// Reserved counts the reservations that were made before the loop.
	Reserved int
	// Unfounded is set when the invariant has not been shown to hold on entry.
	Unfounded bool
}

// Rounds count the repetitions that were made under a condition not known before.
type Rounds struct {
	Count int
	Facts term.ID
}

// Next counts one more if the path has gained a fact since the last.
func (r Rounds) Next(p *Path) Rounds {
	if r.Facts != p.Facts().ID() {
		r.Count++
	}
	return Rounds{r.Count, p.Facts().ID()}
}

// MarkSymbolic returns the visit with Symbolic set.
func (v *Visit) MarkSymbolic() *Visit {
	marked := *v
	marked.Symbolic = true
	return &marked
}

// Task returns the innermost loop that is being proved by its invariant, or nil.
func (v *Visit) Task() *ir.Loop {
	for ; v != nil; v = v.Parent {
		if v.Induction != nil {
			return v.Loop
		}
	}
	return nil
}

// LeaveLoops takes a path out of the loops that do not hold staying, as far as outer.
// The path carries its actual state out.
func (p *Path) LeaveLoops(outer *Visit, staying *ir.Loop) {
	for ; p.Loop != outer && !p.Loop.Loop.Holds(staying); p.Loop = p.Loop.Parent {
		if p.Loop.Induction != nil {
			p.Thaw(p.Frames)
			p.Frames--
		}
	}
}

// A Jump is a path that was about to jump to a block.
type Jump struct {
	Path     *Path
	From, To *ir.Block
}
