package rule

import (
	"floyd/internal/ir"
	"floyd/internal/lower/ordered"
)

// A graph is an ir.Body under construction.
type graph struct {
	blocks []*ir.Block
	// block takes the next instruction. It is nil after an exit.
	block *ir.Block
	// pinned is the latest block that a jump from further down may reach.
	pinned *ir.Block
	// tests holds the blocks that go on with a switch's comparisons, after its first.
	tests map[*ir.Block][]*ir.Block

	variables []*ir.Variable
	scope     *ir.Scope

	loops []*ir.Loop
	// whole is the footprint of the body, and innermost that of the open loop, or whole.
	whole     footprint
	innermost *footprint
}

// A footprint is what a loop or a body may write and call.
type footprint struct {
	outer     *footprint
	loop      *ir.Loop
	variables ordered.Set[*ir.Variable]
	globals   ordered.Set[ir.Ref]
	calls     ordered.Set[ir.Ref]
}

// start places a block, which the open one falls into.
func (g *graph) start(next *ir.Block, live int32) {
	g.jump(next)
	next.Scope, next.Loop, next.LiveTemporaries = g.scope, g.innermost.loop, int(live)
	g.blocks, g.block = append(g.blocks, next), next
}

// open returns the block that takes the next instruction, be it unreachable.
func (g *graph) open() *ir.Block {
	if g.block == nil {
		g.start(&ir.Block{}, 0)
	}
	return g.block
}

// emit adds an instruction. Of two Fails in a row, no path gets to the second.
func (g *graph) emit(next ir.Instruction) {
	block := g.open()
	if count := len(block.Instructions); count == 0 || !isFail(next) || !isFail(block.Instructions[count-1]) {
		block.Instructions = append(block.Instructions, next)
	}
}

func isFail(instruction ir.Instruction) bool {
	_, fails := instruction.(*ir.Fail)
	return fails
}

func (g *graph) end(exit ir.Exit) { g.open().Exit, g.block = exit, nil }

func (g *graph) jump(target *ir.Block) {
	if g.block != nil {
		g.end(&ir.Jump{Target: target})
	}
}

// moveTo makes a scope the innermost.
func (g *graph) moveTo(scope *ir.Scope, live int32) {
	g.scope = scope
	switch {
	case g.block == nil:
	case len(g.block.Instructions) == 0 && g.block != g.pinned:
		g.block.Scope = scope
	default:
		g.start(&ir.Block{}, live)
	}
}

// add gives a variable its slot, in a scope unless that is nil.
func (g *graph) add(variable *ir.Variable, scope *ir.Scope) {
	variable.Slot = len(g.variables)
	g.variables = append(g.variables, variable)
	if scope != nil {
		scope.Variables = append(scope.Variables, variable)
	}
}

func (g *graph) inOrder() []*ir.Block {
	if g.tests == nil {
		return g.blocks
	}
	var blocks []*ir.Block
	for _, block := range g.blocks {
		blocks = append(append(blocks, block), g.tests[block]...)
	}
	return blocks
}
