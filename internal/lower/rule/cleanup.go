package rule

import "floyd/internal/ir"

// Cleanup has some code run on every way out of the rest of the innermost C block.
type Cleanup struct {
	Code *Rule
	Live int32
}

// An openCleanup guards the blocks from the first on, up to the end of the C block at a depth.
type openCleanup struct {
	Cleanup
	shift        int32
	first, depth int
}

func (s Cleanup) assemble(a *assembler) {
	a.start(&ir.Block{}, s.Live)
	a.cleanups = append(a.cleanups, openCleanup{s, a.shift, len(a.blocks) - 1, len(a.outerScopes)})
}

// closeCleanups ends those of the innermost C block, the last first.
func (a *assembler) closeCleanups() {
	for len(a.cleanups) > 0 && a.cleanups[len(a.cleanups)-1].depth >= len(a.outerScopes) {
		a.closeCleanup(pop(&a.cleanups))
	}
}

// closeCleanup sends each jump out and each return through a block of its own that runs the code.
// That block lies outside the inner loops and scopes, so their variables are gone by then, and their invariants do not apply.
func (a *assembler) closeCleanup(open openCleanup) {
	leaving := blocksThatLeave(a.blocks[open.first:])
	var after *ir.Block
	if a.block != nil {
		a.runCleanup(open)
		after = &ir.Block{}
		a.jump(after)
	}
	for _, from := range leaving {
		exit, detour := from.Exit, &ir.Block{}
		from.Exit = &ir.Jump{Target: detour}
		a.start(detour, 0)
		a.runCleanup(open)
		a.end(exit)
	}
	if after != nil {
		a.start(after, open.Live)
	}
}

// runCleanup makes a copy of the code, even in a rule that is assembled in place.
func (a *assembler) runCleanup(open openCleanup) {
	outer := a.mover
	if a.shift = open.shift; a.copies == nil {
		a.mover = newMover(open.shift)
	}
	a.run(*open.Code)
	a.mover = outer
}

// blocksThatLeave returns those that return or jump elsewhere. No Branch does: a condition leads to blocks of its own statement.
func blocksThatLeave(blocks []*ir.Block) (leaving []*ir.Block) {
	inside := make(map[*ir.Block]bool, len(blocks))
	for _, block := range blocks {
		inside[block] = true
	}
	for _, block := range blocks {
		switch exit := block.Exit.(type) {
		case *ir.Return:
			leaving = append(leaving, block)
		case *ir.Jump:
			if !inside[exit.Target] {
				leaving = append(leaving, block)
			}
		}
	}
	return leaving
}
