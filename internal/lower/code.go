package lower

import (
	"slices"

	"floyd/internal/ctype"
	"floyd/internal/diag"
	"floyd/internal/ir"
)

// A code is a rule while it is being written: that of a body, or of an expression that is lowered aside.
type code struct {
	rule
	emitted
	surroundings

	// initializing is the variable whose initialiser is being lowered, or nil.
	initializing *ir.Variable
	// expiring are the temporaries that pointers were made into, and that end with their statement.
	expiring []*ir.Variable
	// live is the height of the stack of temporaries, and newest the last that was made.
	live   int
	newest *ir.Variable

	jumps
	sequencing
	ordering
	// static is set for the initialiser of a variable with static storage.
	static bool
	// holder names the function or the variable that the code's string literals belong to.
	holder string
	// detached is set when the code is not a part of the function around it.
	detached bool
}

// surroundings are what a statement can tell of the code before and around it, apart from names.
type surroundings struct {
	inLoop, canBreak, canContinue bool
	// tag is the type of the value that the innermost switch compares. It is NoScalar outside of one.
	tag ctype.Scalar
	// hasLabels is set from the first label or case on, and namesLabels from the first label or goto on.
	hasLabels, namesLabels bool
	// refused names the first feature that a Fail stands for.
	refused string
}

// restart begins a new body, with the buffers that the last one does not refer to.
func (c *code) restart() {
	clear(c.steps)
	*c = code{rule: rule{steps: c.steps[:0]}, sequencing: sequencing{held: c.held[:0], unsettled: c.unsettled[:0], touches: c.touches[:0]}}
}

// isEmpty reports whether the code neither computes nor branches.
func (c *code) isEmpty() bool {
	return !slices.ContainsFunc(c.steps, func(each step) bool {
		switch each.(type) {
		case emit, start, *enterLoop, placeLabel:
			return true
		}
		return false
	})
}

func (c *code) add(next step) { c.steps = append(c.steps, next) }

func (c *code) emit(next ir.Instruction) { c.add(emit{next}) }

// lastInstruction returns the one that has just been emitted, or nil if a block may have ended since.
func (c *code) lastInstruction() ir.Instruction {
	for _, each := range slices.Backward(c.steps) {
		switch each := each.(type) {
		case emit:
			return each.Instruction
		case declare, temporary, literal, writes, writesGlobal, calls:
		default:
			return nil
		}
	}
	return nil
}

func (c *code) newLabel() label {
	c.labels++
	return c.labels - 1
}

func (c *code) start(at label) { c.add(start{at, int32(c.live)}) }

func (c *code) jump(to label) { c.add(jump{to}) }

func newVariable(typ *ctype.Type) *ir.Variable {
	return &ir.Variable{Type: typ, Scalar: typ.Scalar, Size: typ.Size(), Align: typ.Align(), InMemory: !typ.IsScalar()}
}

// temporary returns a scalar that lasts until live is set back.
func (c *code) temporary(scalar ctype.Scalar) *ir.Variable {
	c.newest = &ir.Variable{Slot: c.live, Scalar: scalar, Size: scalar.Size()}
	c.add(temporary{c.newest, c.live})
	c.live++
	c.peak = max(c.peak, c.live)
	return c.newest
}

// aggregateTemporary returns the address of an unnamed object.
func (c *code) aggregateTemporary(typ *ctype.Type, site diag.Site, lasting lifetime) *ir.LocalAddress {
	variable := newVariable(typ)
	variable.Site, variable.InMemory = site, true
	c.add(declare{variable, lasting})
	c.noteWritten(variable)
	return &ir.LocalAddress{Variable: variable}
}

func (c *code) noteWritten(variable *ir.Variable) {
	if c.inLoop {
		c.add(writes{variable})
	}
}

func (c *code) noteCall(call *ir.Call) {
	c.called.add(call.Callee)
	c.add(calls{call})
}
