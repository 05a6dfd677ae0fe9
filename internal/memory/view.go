package memory

import (
	"floyd/internal/ctype"
	"floyd/internal/symbolic"
	"floyd/internal/term"
)

// A View is what a picture of a concrete state needs to know about one object.
type View struct {
	// Name is that of a variable, and Literal the text of a string literal.
	Name, Literal string
	// From and To are the offsets of the first byte that is owned and of the one after the last.
	From, To int64
	// Ended is set when the object has been freed or has gone out of scope.
	Ended bool
}

// ViewOf returns the object whose address is base, and false if the state never owned one there.
func (s *State) ViewOf(base *term.Term) (View, bool) {
	var view View
	if symbolic.KindOf(base) == symbolic.StringLiteral {
		view.Literal = symbolic.LabelOf(base)
	} else {
		view.Name = symbolic.LabelOf(base)
	}
	r := s.region(base)
	if r == nil {
		view.Ended = !symbolic.IsConstantName(base) && s.isStray(symbolic.Value{Base: base})
		return view, view.Ended
	}
	if len(r.Fixed) > 0 {
		view.From, view.To = r.Fixed[0].From.Offset, r.Fixed[len(r.Fixed)-1].To.Offset
	}
	return view, true
}

// Peek reads a scalar without changing the state. It returns false where there is none to read.
func (s *State) Peek(address symbolic.Value, scalar ctype.Scalar, bits ctype.Bits) (symbolic.Value, bool) {
	if s.owning(address) == nil {
		return symbolic.Value{}, false
	}
	if bits.Width > 0 {
		value, err := s.Clone().LoadBits(address, bits, scalar)
		return value, err == nil
	}
	value, err := s.Clone().Load(address, scalar)
	return value, err == nil
}
