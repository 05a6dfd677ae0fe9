package effect

import (
	"slices"

	"floyd/internal/ir"
)

// MayWait reports whether a loop is of a kind that is written to go round for ever, or until something outside changes.
// A call that reaches one counts as one that Stops.
func (x *Analysis) MayWait(body *ir.Body, loop *ir.Loop) bool {
	waits := func(instruction ir.Instruction) bool {
		may := x.Of(instruction, nil)
		return may.polls || may.Stops
	}
	return hasNoWayOut(body, loop) ||
		slices.ContainsFunc(body.BlocksOf(loop), func(block *ir.Block) bool { return slices.ContainsFunc(block.Instructions, waits) })
}

func hasNoWayOut(body *ir.Body, loop *ir.Loop) bool {
	return loop.Endless && !slices.ContainsFunc(body.BlocksOf(loop), func(block *ir.Block) bool {
		if _, returns := block.Exit.(*ir.Return); returns {
			return true
		}
		// The loop's own test always holds.
		if branch, branches := block.Exit.(*ir.Branch); branches && branch.Decides == loop {
			return false
		}
		return !loop.Holds(block.Successor(true).Loop) || !loop.Holds(block.Successor(false).Loop)
	})
}
