package ir

import (
	"floyd/internal/ctype"
	"floyd/internal/diag"
	"floyd/internal/logic"
)

// An Instruction is one step that stays in its block.
type Instruction interface{ instruction() }

type (
	// Assign sets a variable that is not in memory. Site is set if the variable has a name.
	Assign struct {
		Site   diag.Site
		Target *Variable
		Value  Expr
	}

	// Declare makes a variable uninitialised again. A backward goto can need it.
	// For a variable-length array it makes the object, of Size bytes.
	Declare struct {
		Variable *Variable
		Size     Expr
	}

	// Seal makes a const variable that is in memory read-only, or with Undo lets it be initialised again.
	Seal struct {
		Variable *Variable
		Undo     bool
	}

	// Load reads Target.Scalar from memory. Text is the lvalue as written, for messages.
	Load struct {
		Site    diag.Site
		Text    string
		Target  *Variable
		Address Expr
		Bits    ctype.Bits
		Access  Access
	}

	// Store writes a scalar to memory.
	Store struct {
		Site    diag.Site
		Text    string
		Address Expr
		Bits    ctype.Bits
		Scalar  ctype.Scalar
		Value   Expr
		Access  Access
	}

	// Copy assigns an aggregate, uninitialised parts included.
	Copy struct {
		Site           diag.Site
		To, From       Expr
		Size           int64
		Target, Source Access
	}

	// Clear fills an aggregate with zeros, as its initialiser does first.
	Clear struct {
		Site    diag.Site
		Address Expr
		Size    int64
		// IsPadding is set for bytes that the compiler need not clear. They get values that are not known.
		IsPadding bool
	}

	// Call runs a function. Target is nil when the result is unused or a struct.
	// Into is where a struct result goes, or nil.
	Call struct {
		Site   diag.Site
		Callee Ref
		// Pointer is set for a call through a pointer. Callee then names the contract of the pointer's type, or is zero.
		Pointer Expr
		// Signature is the type of function that Pointer leads to. A call by name has only its Convention.
		Signature Signature
		Args      []Argument
		Target    *Variable
		Into      Expr
		Purity    Purity
		// IsMalloc is set if a declaration claims that no other pointer reaches the result.
		IsMalloc bool
		// Claims are still to be checked. The code around a call by name checks its own.
		Claims ctype.Claims
		// MayBeBuiltIn is set if the compiler may work out the result by the callee's standard name.
		MayBeBuiltIn bool
	}

	// Assert checks an assertion and binds its new names.
	Assert struct {
		Assertion *logic.Assertion
	}

	// Assume adds an assertion's facts, or sets the streams.
	Assume struct {
		Assertion *logic.Assertion
	}

	// Use adds an instance of a lemma.
	Use struct {
		Lemma *logic.Use
	}

	// Require is an error unless Condition is other than 0.
	Require struct {
		Site      diag.Site
		Condition Expr
		Code      diag.Code
		Reason    diag.Hedged
	}

	// Fail ends every path that reaches it: the code is unsupported or unsequenced.
	Fail struct {
		Site    diag.Site
		Code    diag.Code
		Message string
	}
)

// A Probe shows the paths that reach a statement to whoever inspects the task, and changes nothing.
// Only a function from Unit.WithProbe has one.
type Probe struct {
	Site diag.Site
}

func (*Probe) instruction() {}

// A Purity is what a declaration claims of a function, so that the compiler may drop or merge its calls.
type Purity uint8

// The claims. A Const function reads nothing that can change, and neither changes anything.
const (
	Impure Purity = iota
	Pure
	Const
)

// An Argument is converted to its parameter's type, or promoted when there is no
// prototype. For a struct, Scalar is NoScalar and Value is the address to copy from.
type Argument struct {
	Value  Expr
	Scalar ctype.Scalar
	// Size is set for a struct.
	Size int64
	// Record, from RecordOf, is set for a struct among variable arguments.
	Record int64
	// Source is set for a struct. It is never volatile, since a Copy reads a volatile struct first.
	Source Access
}

func (*Assign) instruction()  {}
func (*Declare) instruction() {}
func (*Seal) instruction()    {}
func (*Require) instruction() {}
func (*Load) instruction()    {}
func (*Store) instruction()   {}
func (*Copy) instruction()    {}
func (*Clear) instruction()   {}
func (*Call) instruction()    {}
func (*Assert) instruction()  {}
func (*Assume) instruction()  {}
func (*Use) instruction()     {}
func (*Fail) instruction()    {}

// An Exit ends a block.
type Exit interface{ exit() }

type (
	// Jump goes to Target. Site is set for a goto.
	Jump struct {
		Site   diag.Site
		Target *Block
	}

	// Branch goes to Then when Condition is not 0. Text is the condition as written.
	// Decides is the loop whose condition this is, or is a part of.
	Branch struct {
		Site       diag.Site
		Text       string
		Condition  Expr
		Then, Else *Block
		Decides    *Loop
	}

	// Return leaves the function. Value is an address for a struct, and nil for
	// "return;" and at the closing brace, except in main, which returns 0 there.
	Return struct {
		Site  diag.Site
		Value Expr
		// Source is as in Argument.
		Source Access
	}
)

func (*Jump) exit()   {}
func (*Branch) exit() {}
func (*Return) exit() {}
