package exec

import (
	"slices"

	"floyd/internal/ir"
)

// A layout is what the machine has worked out about a loop's blocks. No annotation has a part in it.
type layout struct {
	blocks []*ir.Block
	// mayLeave says, for each block, whether a path can get out from there without passing the head.
	// It is found when the loop is first proved by an invariant.
	mayLeave []bool
}

func (m *Machine) layoutOf(body *ir.Body, loop *ir.Loop) *layout {
	if known := m.layouts[loop]; known != nil {
		return known
	}
	if m.layouts == nil {
		m.layouts = map[*ir.Loop]*layout{}
	}
	m.layouts[loop] = &layout{blocks: body.BlocksOf(loop)}
	return m.layouts[loop]
}

func (l *layout) findWaysOut() {
	if l.mayLeave != nil {
		return
	}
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
