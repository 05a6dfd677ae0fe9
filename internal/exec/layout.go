package exec

import (
	"slices"

	"floyd/internal/ir"
)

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
}

func (m *Machine) layoutOf(function *ir.Function, loop *ir.Loop) *layout {
	at := place{function, loop.Head}
	if known := m.layouts[at]; known != nil {
		return known
	}
	made := &layout{blocks: function.Body.BlocksOf(loop)}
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

// lastRank is that of a path which has gone round the loop.
func (l *layout) lastRank() int { return 2*l.blocks[len(l.blocks)-1].Index + 1 }
