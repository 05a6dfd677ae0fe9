// Package diag holds diagnostic codes and values.
package diag

// A Code says what kind of thing a diagnostic reports.
type Code string

// Codes that give the verdict "error".
const (
	Syntax      Code = "syntax"
	Type        Code = "type"
	Unsupported Code = "unsupported"
	Limit       Code = "limit"
	IO          Code = "io"
	Termination Code = "termination"
	Internal    Code = "internal"
	Usage       Code = "usage"
)

// Codes that give the verdict "failed".
const (
	NullDereference    Code = "null-dereference"
	InvalidDereference Code = "invalid-dereference"
	UseAfterFree       Code = "use-after-free"
	OutOfBounds        Code = "out-of-bounds"
	Misaligned         Code = "misaligned"
	Aliasing           Code = "aliasing"
	InvalidFree        Code = "invalid-free"
	Uninitialized      Code = "uninitialized"
	DivisionByZero     Code = "division-by-zero"
	Overflow           Code = "overflow"
	InvalidShift       Code = "invalid-shift"
	Unsequenced        Code = "unsequenced"
	MissingReturn      Code = "missing-return"
	UndefinedFunction  Code = "undefined-function"
	Assertion          Code = "assertion"
	Precondition       Code = "precondition"
	Postcondition      Code = "postcondition"
	InvariantEntry     Code = "invariant-entry"
	InvariantPreserved Code = "invariant-preserved"
	Leak               Code = "leak"
	Stream             Code = "stream"
	Lemma              Code = "lemma"
)

// Codes that give the verdict "unknown".
const (
	Timeout         Code = "timeout"
	Memory          Code = "memory"
	Bound           Code = "bound"
	Undecided       Code = "undecided"
	NoSolver        Code = "no-solver"
	NothingToVerify Code = "nothing-to-verify"
)

// Codes that are warnings, but for Vacuous in strict C.
const (
	Vacuous   Code = "vacuous"
	Unchecked Code = "unchecked"
	Assumed   Code = "assumed"
)
