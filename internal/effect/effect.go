// Package effect works out from the code alone what it may read, write or print, and whether it may stop.
// Each answer errs toward too much.
package effect

import (
	"sync"

	"floyd/internal/ir"
)

// An Analysis answers for the code of one task. It is safe for concurrent use.
type Analysis struct {
	program     ir.Program
	root        *ir.Function
	library     Library
	abstraction Abstraction

	// callees holds the Set of each function that has been asked about.
	callees sync.Map
	// traits are those of the task, once found is done.
	traits Traits
	found  sync.Once
}

// NewAnalysis returns one for a task that starts in root.
func NewAnalysis(program ir.Program, root *ir.Function, library Library, abstraction Abstraction) *Analysis {
	return &Analysis{program: program, root: root, library: library, abstraction: abstraction}
}

// An Abstraction says which annotations stand for their code. Its answers never change.
type Abstraction interface {
	// UsesContract is asked of a function that has both a contract and a body.
	UsesContract(callee *ir.Function) bool
	// UsesInvariant is asked of a loop that has an invariant.
	UsesInvariant(function *ir.Function, loop *ir.Loop) bool
}

// UsesContract reports whether a contract stands for a function, which may be nil.
func (x *Analysis) UsesContract(callee *ir.Function) bool {
	return callee != nil && callee.Contract != nil && (callee.Body == nil || x.abstraction.UsesContract(callee))
}

// UsesInvariant reports whether an invariant stands for a loop.
func (x *Analysis) UsesInvariant(function *ir.Function, loop *ir.Loop) bool {
	return function.Invariant(loop) != nil && x.abstraction.UsesInvariant(function, loop)
}

// A Library describes the functions that a program does not define.
type Library interface {
	// Effects returns the zero Builtin for a function that it does not know.
	Effects(name string) Builtin
}

// A Builtin is what a function of the library may do.
type Builtin struct {
	Input, Output bool
	// Stops is set if it may not return.
	Stops     bool
	Allocates bool
	// Writes says through which of its pointer arguments it may write.
	Writes Positions
}

// Positions picks out some arguments of a call.
type Positions uint8

// The sets of arguments.
const (
	EveryArgument Positions = iota
	NoArgument
	FirstArgument
	LaterArguments
)

func (p Positions) has(argument int) bool {
	return p == EveryArgument || p == FirstArgument && argument == 0 || p == LaterArguments && argument > 0
}
