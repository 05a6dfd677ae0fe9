package memory

import (
	"floyd/internal/diag"
	"floyd/internal/symbolic"
	"floyd/internal/term"
)

// Placed returns the address of a variable that no file defines, such as the end of the stack in a linker's script.
// It may lie anywhere, even in another object, so it is any number but 0, and no memory is known there.
func (s *State) Placed(name string) (symbolic.Value, error) {
	if s.world.layout != nil { // A run needs the number.
		return symbolic.Value{}, NotDefined(name)
	}
	number := symbolic.Value{Base: symbolic.PlacedNumber(name)}
	_, last := symbolic.Limits(s.Target().Address)
	s.Assume(term.And(symbolic.Constant(1).AtMost(number), number.AtMost(last)))
	return s.Nowhere(number), nil
}

// NotDefined returns the fault of needing the memory of such a variable.
func NotDefined(name string) *Fault {
	return NewFault(diag.Unsupported, "`"+name+"` is declared, but none of the files defines it")
}

// placedFault returns that fault for an address that was computed from such a variable's, and otherwise nil.
func placedFault(address symbolic.Value) (fault *Fault) {
	if symbolic.IsNowhere(address) {
		term.EachVar(address.Base, func(variable *term.Term) {
			if fault == nil && symbolic.KindOf(variable) == symbolic.Placed {
				fault = NotDefined(symbolic.LabelOf(variable))
			}
		})
	}
	return fault
}
