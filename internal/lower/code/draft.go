package code

import (
	"floyd/internal/ctype"
	"floyd/internal/diag"
	"floyd/internal/ir"
	"floyd/internal/lower/declare"
	"floyd/internal/lower/ordered"
	"floyd/internal/lower/rule"
	"floyd/internal/lower/synthesized"
)

// A draft is a rule while it is being written: that of a body, or of an expression that is lowered aside.
type draft struct {
	rule.Builder
	synthesized.Emitted
	surroundings

	// initializing is the variable whose initialiser is being lowered, or nil.
	initializing *ir.Variable
	// expiring are the temporaries that pointers were made into, and that end with their statement.
	expiring []*ir.Variable

	jumps
	sequencing
	ordering
	// static is set for the initialiser of a variable with static storage.
	static bool
	// constantsRead are those whose values that initialiser needs.
	constantsRead ordered.Set[ir.Ref]
	// holder names the function or the variable that the code's string literals belong to.
	holder string
	// detached is set when the code is not a part of the function around it.
	detached bool
}

// surroundings are what a statement can tell of the code before and around it, apart from names.
type surroundings struct {
	canBreak, canContinue bool
	// loopDepth is that of the block of the innermost loop's condition and step. It is 0 outside of loops.
	loopDepth int
	// tag is that of the innermost switch. It is zero outside of one.
	tag tagType
	// hasLabels is set from the first label or case on, and namesLabels from the first label or goto on.
	hasLabels, namesLabels bool
	// cleanups counts the variables in scope that have one.
	cleanups int
	// barriers counts those around the statement, and switchBarriers those around the innermost switch.
	barriers, switchBarriers int
	// refused names the first feature that a Fail stands for.
	refused string
}

// followsLabel is false where no goto can lead back over the statement.
func (s *surroundings) followsLabel() bool { return s.hasLabels && s.namesLabels }

// restart begins a new body, with the buffers that the last one does not refer to.
func (c *draft) restart() {
	c.Reset()
	*c = draft{Builder: c.Builder, sequencing: sequencing{held: c.held[:0]}}
}

// temporary returns a scalar that lasts until Live is set back.
func (c *draft) temporary(scalar ctype.Scalar) *ir.Variable {
	made := c.NewTemporary(scalar)
	c.peak = max(c.peak, c.Live)
	return made
}

// aggregateTemporary returns the address of an unnamed object.
func (c *draft) aggregateTemporary(typ *ctype.Type, site diag.Site, lasting rule.Lifetime) *ir.LocalAddress {
	variable := declare.NewVariable(typ)
	variable.Site, variable.InMemory = site, true
	c.Add(rule.Declare{Variable: variable, Lifetime: lasting})
	c.noteWritten(variable)
	return &ir.LocalAddress{Variable: variable}
}

func (c *draft) noteWritten(variable *ir.Variable) {
	if c.loopDepth > 0 {
		c.Add(rule.Writes{Variable: variable})
	}
}

func (c *draft) noteCall(call *ir.Call) {
	if call.Callee != (ir.Ref{}) {
		c.Called.Add(call.Callee)
	}
	c.Add(rule.Calls{Call: call})
}
