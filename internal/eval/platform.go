package eval

import (
	"floyd/internal/config"
	"floyd/internal/ctype"
	"floyd/internal/diag"
	"floyd/internal/floating"
	"floyd/internal/ir"
	"floyd/internal/memory"
	"floyd/internal/symbolic"
	"floyd/internal/term"
)

// A Platform settles what C leaves to the compiler and the machine.
type Platform interface {
	// MayChange is asked at each read of volatile memory, and reports whether it gives any value, and not what was stored.
	MayChange() bool
	// Register returns what a device gives when its register is read, or false if there is no device.
	Register(p *config.Path, bits ctype.Bits, scalar ctype.Scalar) (symbolic.Value, bool)
	// Padding is what the bytes hold that an initialiser need not clear, and a struct's copy need not keep.
	Padding() memory.Content
	// SamePointer returns the formula that says that two pointers compare equal.
	SamePointer(p *config.Path, left, right symbolic.Value) *term.Term
	// Displace moves a pointer by some bytes, perhaps out of its object. MayBeFar says that it may pass the last address.
	Displace(p *config.Path, pointer, offset symbolic.Value, mayBeFar bool) (symbolic.Value, error)
	// NotANumber returns the NaN that an operation gives, of which usual is the processor's.
	NotANumber(p *config.Path, usual floating.Number) symbolic.Value
	// Reorders reports whether operands may be evaluated in another order than from left to right.
	Reorders() bool
	// ClaimOn returns the check of what the compiler takes a call to return, or nil. The call is about to be made.
	ClaimOn(e *Evaluator, p *config.Path, call *ir.Call) ResultCheck
}

// AnyPlatform leaves open all that C does, so that a proof holds of every platform.
type AnyPlatform struct{}

// MayChange implements Platform.
func (AnyPlatform) MayChange() bool { return true }

// Padding implements Platform.
func (AnyPlatform) Padding() memory.Content { return memory.Unknown }

// SamePointer implements Platform.
func (AnyPlatform) SamePointer(p *config.Path, left, right symbolic.Value) *term.Term {
	return p.SamePointer(left, right)
}

// Displace implements Platform.
func (AnyPlatform) Displace(p *config.Path, pointer, offset symbolic.Value, mayBeFar bool) (symbolic.Value, error) {
	return p.Displace(pointer, offset, mayBeFar)
}

// Reorders implements Platform.
func (AnyPlatform) Reorders() bool { return true }

// DependsOnAddress is the fault of code that must have a concrete value, and has one that is made from an address.
func DependsOnAddress() error {
	return memory.NewFault(diag.Unsupported, "this depends on the address of an object, which is not modelled")
}
