package lower

import (
	"floyd/internal/ctype"
	"floyd/internal/diag"
	"floyd/internal/ir"
	"floyd/internal/syntax"
)

// A graph is a Body under construction: the paper's attribute R.
type graph struct {
	blocks []*ir.Block
	// block takes the next instruction. It is nil after an exit.
	block *ir.Block
	// pinned is the latest block that a jump from further down may reach.
	pinned *ir.Block
	// tests holds the blocks that go on with a switch's comparisons, after its first.
	tests map[*ir.Block][]*ir.Block

	variables []*ir.Variable
	// unset holds the variables that were declared without a value.
	unset map[*ir.Variable]bool
	// initializing is the variable whose initialiser is being lowered, or nil.
	initializing *ir.Variable
	scope        *ir.Scope
	// expiring are the temporaries that pointers were made into, and that end with their statement.
	expiring []*ir.Variable
	// bareBlock is the innermost C block, if it has no Scope of its own.
	bareBlock syntax.Node

	// temporaries have slots counted from 0 until the variables are all known.
	temporaries    []*ir.Variable
	live, mostLive int

	loops []*ir.Loop
	// whole is the footprint of the body, and innermost that of the open loop, or whole.
	whole     footprint
	innermost *footprint
	mentioned orderedSet[ir.Ref]

	jumps
	sequencing
	ordering
	// static is set for the initialiser of a variable with static storage.
	static bool
	// detached is set when the code is not a part of the function around it.
	detached bool
	// refused names the first feature that a Fail stands for.
	refused string
}

// A footprint is what a loop or a body may write and call: a part of the paper's attribute K.
type footprint struct {
	outer     *footprint
	loop      *ir.Loop
	variables orderedSet[*ir.Variable]
	globals   orderedSet[ir.Ref]
	calls     orderedSet[ir.Ref]
}

func newGraph() *graph {
	g := &graph{}
	g.restart()
	return g
}

// restart begins a new body, with the buffers that the last one does not refer to.
func (g *graph) restart() {
	*g = graph{temporaries: g.temporaries[:0], sequencing: sequencing{held: g.held[:0], unsettled: g.unsettled[:0], touches: g.touches[:0]}}
	g.innermost = &g.whole
	g.start(&ir.Block{})
}

func (g *graph) isEmpty() bool { return len(g.blocks) == 1 && len(g.blocks[0].Instructions) == 0 }

// start places a block, which the open one falls into.
func (g *graph) start(next *ir.Block) {
	g.jump(next)
	next.Scope, next.Loop, next.LiveTemporaries = g.scope, g.innermost.loop, g.live
	g.blocks, g.block = append(g.blocks, next), next
}

// open returns the block that takes the next instruction, be it unreachable.
func (g *graph) open() *ir.Block {
	if g.block == nil {
		g.start(&ir.Block{})
	}
	return g.block
}

func (g *graph) emit(next ir.Instruction) {
	block := g.open()
	block.Instructions = append(block.Instructions, next)
}

func (g *graph) lastInstruction() ir.Instruction {
	if g.block == nil || len(g.block.Instructions) == 0 {
		return nil
	}
	return g.block.Instructions[len(g.block.Instructions)-1]
}

func (g *graph) end(exit ir.Exit) { g.open().Exit, g.block = exit, nil }

func (g *graph) jump(target *ir.Block) {
	if g.block != nil {
		g.end(&ir.Jump{Target: target})
	}
}

// moveTo makes a scope the innermost.
func (g *graph) moveTo(scope *ir.Scope) {
	g.scope = scope
	switch {
	case g.block == nil:
	case len(g.block.Instructions) == 0 && g.block != g.pinned:
		g.block.Scope = scope
	default:
		g.start(&ir.Block{})
	}
}

func (g *graph) enterScope() {
	inner := &ir.Scope{Parent: g.scope, Depth: 1}
	if g.scope != nil {
		inner.Depth += g.scope.Depth
	}
	g.moveTo(inner)
}

func newVariable(typ *ctype.Type) *ir.Variable {
	return &ir.Variable{Type: typ, Scalar: typ.Scalar, Size: typ.Size(), Align: typ.Align(), InMemory: !typ.IsScalar()}
}

// add gives a variable its slot, in a scope unless that is nil.
func (g *graph) add(variable *ir.Variable, scope *ir.Scope) {
	variable.Slot = len(g.variables)
	g.variables = append(g.variables, variable)
	if scope != nil {
		scope.Variables = append(scope.Variables, variable)
	}
}

// temporary returns a scalar that lasts until live is set back.
func (g *graph) temporary(scalar ctype.Scalar) *ir.Variable {
	variable := &ir.Variable{Slot: g.live, Scalar: scalar, Size: scalar.Size()}
	g.temporaries = append(g.temporaries, variable)
	g.live++
	g.mostLive, g.peak = max(g.mostLive, g.live), max(g.peak, g.live)
	return variable
}

// aggregateTemporary returns the address of an unnamed object that lasts as long as a scope.
func (g *graph) aggregateTemporary(typ *ctype.Type, site diag.Site, scope *ir.Scope) *ir.LocalAddress {
	variable := newVariable(typ)
	variable.Site, variable.InMemory = site, true
	g.add(variable, scope)
	g.noteWritten(variable)
	return &ir.LocalAddress{Variable: variable}
}

func (g *graph) noteWritten(variable *ir.Variable) {
	for at := g.innermost; at != nil && at.variables.add(variable); {
		at = at.outer
	}
}

func (g *graph) noteWrittenGlobal(global ir.Ref) {
	for at := g.innermost; at != nil && at.globals.add(global); {
		at = at.outer
	}
}

func (g *graph) noteCall(callee ir.Ref) {
	for at := g.innermost; at != nil && at.calls.add(callee); {
		at = at.outer
	}
}

// finish returns the body, which must have no open block.
func (g *graph) finish() *ir.Body {
	for _, temporary := range g.temporaries {
		temporary.Slot += len(g.variables)
	}
	return &ir.Body{
		Blocks: tidy(g.inOrder(), g.loops), Variables: g.variables, Slots: len(g.variables) + g.mostLive,
		Loops: g.loops, Calls: g.whole.calls.list, WrittenGlobals: g.whole.globals.list,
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
