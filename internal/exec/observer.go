package exec

import (
	"floyd/internal/config"
	"floyd/internal/ir"
)

// An Observer is told what a machine does, and changes nothing: neither the machine nor the path.
// It does not see what a memo skips, and is told from each helper's goroutine.
type Observer interface {
	// Entered is told of a function that is about to start, with the variables of its caller.
	Entered(m *Machine, a *Activation, p *config.Path, caller config.Locals)
	// Stepped is told of each path that an instruction has led to.
	Stepped(m *Machine, a *Activation, p *config.Path, instruction ir.Instruction)
	// Branched is told of each side of a branch that a path takes.
	Branched(m *Machine, a *Activation, p *config.Path, branch *ir.Branch, holds bool)
}
