// Package ir holds the reachability rules of functions as plain data: control-flow graphs
// whose instructions each rewrite a configuration. It knows no syntax.
package ir

import (
	"floyd/internal/ctype"
	"floyd/internal/diag"
	"floyd/internal/logic"
)

// A Ref names a function or a global as one translation unit sees it.
type Ref = logic.Ref

// A Program is all that one task may read.
type Program interface {
	// Function returns nil for a function with neither a body nor a contract.
	// The same function is always the same pointer.
	Function(Ref) *Function
	// Global returns nil for a variable that is defined nowhere.
	// The same variable is always the same pointer.
	Global(Ref) *Global
	// Globals lists the variables that Global may return, in an order that the task's key fixes.
	Globals() []*Global
	// Linkage never returns nil. The caller must not change it.
	Linkage() *Linkage
}

// A Function has a contract, a body or both. Calls use the contract when there is one.
type Function struct {
	Name string
	// Site is the function's name.
	Site diag.Site
	// Params take the first slots, and belong to no Scope.
	Params []*Variable
	// Result is NoScalar for void and for a struct, whose size is then ResultSize.
	Result     ctype.Scalar
	ResultSize int64
	// ResultFields are the bytes of a struct result that are not padding.
	ResultFields []Span
	// ResultType is that of a struct result.
	ResultType *ctype.Type
	// Variadic is set when a call may have more arguments than there are Params.
	Variadic bool
	// Signature is what a call through a pointer must agree with.
	Signature Signature
	// Claims are those of its unit's declarations.
	Claims Claims
	// Target is that of the function's unit.
	Target *ctype.Target
	Overlay
	Body *Body
}

// A Global is a variable with static storage, at file scope or in a function.
type Global struct {
	Name string
	Site diag.Site
	Type *ctype.Type
	Size int64
	// Align is what the address is a multiple of.
	Align int64
	Const bool
	// IsLiteral is set for a compound literal, which may share its memory with an equal constant.
	IsLiteral bool
	// Initializer, if any, stores into the variable, which starts as zeros.
	// It has no calls and no loops.
	Initializer *Body
	// Reads are the constants whose values the Initializer needs.
	Reads []Ref
}

// A Variable is a parameter, a local or a temporary, identified by its declaration.
type Variable struct {
	// Name is empty for a temporary.
	Name string
	Site diag.Site
	Slot int
	// Type is nil for a scalar temporary.
	Type *ctype.Type
	// Scalar is NoScalar for an array or a struct.
	Scalar ctype.Scalar
	Size   int64
	// Align is what the address is a multiple of, for a variable in memory.
	Align int64
	// InMemory is set for aggregates and for variables whose address is taken, in code
	// or in an annotation. Only Load, Store, Copy and Clear reach such a variable.
	InMemory bool
	// Restrict is set for a parameter that is a restricted pointer.
	Restrict bool
	// NonNull is set for a parameter that the function takes not to be null, which a caller in another file need not know.
	NonNull bool
	// Fields are the bytes of a struct parameter that are not padding.
	Fields []Span
}

// A Span is a run of bytes in an object.
type Span = ctype.Span

// A Body is a control-flow graph.
type Body struct {
	// Blocks are in source order, with the entry first and a for's step after its body.
	// So the blocks of a loop are consecutive, and only loops and backward gotos go back.
	Blocks []*Block
	// Variables are the parameters, locals and aggregate temporaries, by slot.
	// The slots from len(Variables) up to Slots hold scalar temporaries, reused like a stack.
	Variables []*Variable
	Slots     int
	// Loops are in source order.
	Loops []*Loop
	// Calls and WrittenGlobals are as in Loop, for the whole body.
	Calls          []Ref
	WrittenGlobals []Ref
}

// A Scope is a C block that declares variables. However control enters it, they come
// into being uninitialised; however it leaves, they are gone.
type Scope struct {
	Parent    *Scope
	Depth     int // 1 for a scope without a parent
	Variables []*Variable
}

// A Block is a run of instructions with one way in and one way out.
type Block struct {
	Index int
	// Scope and Loop are the innermost that hold the block, or nil.
	Scope *Scope
	Loop  *Loop
	// LiveTemporaries is how many of the scalar temporaries' slots may matter on entry.
	LiveTemporaries int
	Instructions    []Instruction
	Exit            Exit
}

// A Loop is a while, do or for statement.
type Loop struct {
	Site diag.Site
	// Number counts the function's loops from 1, with or without an invariant.
	Number int
	Parent *Loop
	// Head is where an iteration starts and the invariant holds. Only the way in and the
	// ways round jump to it: it is no label's block and no other loop's head.
	Head *Block
	// Endless is set when the condition is missing or a constant other than 0.
	Endless bool
	// Written are the variables that the loop assigns, in whole or part, or whose address
	// it lets out (by & or by an array's decay, other than to read an element).
	Written        []*Variable
	WrittenGlobals []Ref
	Calls          []Ref
}
