package memory

import (
	"slices"

	"floyd/internal/memory/addressing"
	"floyd/internal/memory/segment"
	"floyd/internal/symbolic"
	"floyd/internal/term"
)

// A pointer and its integer are one number. The integer still mentions the address of the object, which is how it keeps that.

// IntegerOf returns the number that a pointer stands for, which is yet to be wrapped to a type.
func (s *State) IntegerOf(pointer symbolic.Value) symbolic.Value {
	if pointer = symbolic.AsInteger(pointer.Unconfined()); pointer.IsNumber() {
		return pointer
	}
	if s.world.layout != nil {
		return s.placed(pointer)
	}
	if pointer.Base.Op() == term.OpNth { // Only a variable can be told from an integer.
		named := s.Arbitrary("pointer", s.Target().Address)
		s.Assume(named.Equals(pointer))
		pointer = named
	}
	origins := addressing.Origins(pointer.Base, s.isAddress)
	return symbolic.ValueOf(term.Substitute(pointer.Term(), func(variable *term.Term) *term.Term {
		if !hasTerm(origins, variable) {
			return nil
		}
		return s.expose(variable)
	}))
}

func (s *State) isAddress(variable *term.Term) bool {
	return s.IsPointer(variable) || s.region(variable) != nil
}

// placed is IntegerOf in a concrete run.
func (s *State) placed(pointer symbolic.Value) symbolic.Value {
	var size, align int64
	if r := s.region(pointer.Base); r != nil {
		size, align = r.size.Offset, r.alignment.Size
	}
	lives := func(base *term.Term) bool { return s.region(base) != nil || symbolic.IsConstantName(base) }
	if symbolic.IsObject(pointer.Base) {
		if start, hasRoom := s.world.layout.Place(pointer.Base, size, align, lives); hasRoom {
			return symbolic.Constant(start).Plus(symbolic.Constant(pointer.Offset))
		}
	}
	return pointer
}

// expose assumes all that is known of an address, which is its alignment and that its memory does not wrap. It returns the number.
func (s *State) expose(base *term.Term) *term.Term {
	r := s.region(base)
	aligned := s.firmAlignment(r)
	number := symbolic.ValueOf(aligned.Number(base))
	_, last := symbolic.Limits(s.Target().Address)
	fits := func(from, to symbolic.Value) *term.Term {
		return term.And(symbolic.Value{}.Below(number.Plus(from)), number.Plus(to).AtMost(last))
	}
	known := []*term.Term{aligned.Holds(base)}
	switch {
	case r != nil && r.storage != Borrowed:
		known = append(known, fits(symbolic.Value{}, r.size), number.AtMost(last))
	case symbolic.IsObject(base):
		known = append(known, fits(symbolic.Value{}, symbolic.Value{}))
	case s.IsPointer(base):
		known = append(known, symbolic.InRange(number, s.Target().Address))
	}
	if r != nil && r.storage == Borrowed {
		for _, span := range r.spans() {
			from, to := span.From.Minus(symbolic.Value{Base: base}), span.To.Minus(symbolic.Value{Base: base})
			known = append(known, term.Implies(from.Below(to), term.And(fits(from, to), r.alignment.Holds(base))))
		}
	}
	for _, fact := range known {
		if !s.Plainly(fact) {
			s.Assume(fact)
		}
	}
	return number.Term()
}

// firmAlignment is that of a region, which may be nil, unless all its memory may be an empty array.
func (s *State) firmAlignment(r *region) addressing.Alignment {
	hasBytes := func(g segment.Segment) bool { return s.Glance(g.From.Below(g.To)) }
	if r == nil || r.storage == Borrowed && len(r.Fixed) == 0 && len(r.blocks) == 0 && !slices.ContainsFunc(r.Floating, hasBytes) {
		return addressing.Alignment{}
	}
	return r.alignment
}

// PointerFrom returns the pointer that an integer converts to. It leads into the object that the integer was made from, or nowhere.
func (s *State) PointerFrom(integer symbolic.Value) (symbolic.Value, error) {
	integer = s.Wrap(integer, s.Target().Uintptr.Scalar)
	if s.world.layout != nil && integer.IsConstant() {
		if pointer, found := s.world.layout.Pointer(integer.Offset); found {
			return pointer, nil
		}
	}
	if !integer.IsNumber() {
		if pointer, found, err := s.pointerToOrigin(addressing.Plain(&s.Condition, integer.Term())); found || err != nil {
			return pointer, err
		}
	}
	if isNull, err := s.ask(integer.Equals(symbolic.Value{})); isNull || err != nil {
		return symbolic.Value{}, err
	}
	return s.Nowhere(integer), nil
}

// pointerToOrigin writes an integer as an offset from the address that it was made from.
// Of several, that is the one whose object it is sure to lie in.
func (s *State) pointerToOrigin(integer *term.Term) (pointer symbolic.Value, found bool, err error) {
	if condition := addressing.OpenChoice(integer, s.isAddress); condition != nil {
		return pointer, false, SplitOn(condition)
	}
	origins := addressing.Origins(integer, s.isAddress)
	for _, base := range origins {
		offset, err := s.settle(term.Sub(integer, base), base)
		if err != nil {
			return pointer, false, err
		}
		// An offset that mentions an address could hide the base in the sum, or be taken for it.
		if len(addressing.Origins(offset.Term(), s.isAddress)) > 0 {
			named := symbolic.Value{Base: s.Fresh("offset", term.IntSort)}
			s.Assume(term.And(named.AtMost(offset), offset.AtMost(named)))
			offset = named
		}
		if pointer = (symbolic.Value{Base: base}).Plus(offset); len(origins) == 1 || s.Proves(s.isNearMemory(pointer, 0, 0)) {
			return pointer, true, nil
		}
	}
	return pointer, false, nil
}

// SettleOffset returns what is to be added to a pointer, without the pointer's own address if only its alignment matters.
func (s *State) SettleOffset(pointer, offset symbolic.Value) (symbolic.Value, error) {
	if offset.IsConstant() || pointer.IsConstant() || pointer.Base.Op() != term.OpVar || !term.Contains(offset.Base, pointer.Base) {
		return offset, nil
	}
	return s.settle(addressing.Plain(&s.Condition, offset.Term()), pointer.Base)
}

// settle returns an integer that mentions a base without it, if it can. It may ask which alignment an object really has.
func (s *State) settle(integer, base *term.Term) (symbolic.Value, error) {
	r := s.region(base)
	aligned := s.firmAlignment(r)
	if settled, isSettled := aligned.Settle(integer, base); isSettled {
		return symbolic.ValueOf(settled), nil
	}
	if r != nil && r.storage != Borrowed && !r.isLiteral() {
		if cases := aligned.Cases(integer, base); cases != nil {
			return symbolic.Value{}, &Split{Rule: realignment{base, cases}}
		}
	}
	return symbolic.ValueOf(integer), nil
}

// A realignment tells apart the stricter alignments that an object may have.
type realignment struct {
	base  *term.Term
	cases []addressing.Alignment
}

func (r realignment) Cases(s *State) (states []*State) {
	for _, aligned := range r.cases {
		if !s.Glance(term.Not(aligned.Holds(r.base))) {
			each := s.Clone()
			each.writable(each.region(r.base)).alignment = aligned
			each.Assume(aligned.Holds(r.base))
			states = append(states, each)
		}
	}
	return states
}

// placeOfInteger is direct for an address that an annotation has made from an integer.
func (s *State) placeOfInteger(address symbolic.Value) (place, bool) {
	if !s.hidesAddress(address.Base) {
		return place{}, false
	}
	integer := addressing.Plain(&s.Condition, address.Term())
	for _, base := range addressing.Origins(integer, s.isAddress) {
		r := s.region(base)
		if offset, isSettled := s.firmAlignment(r).Settle(term.Sub(integer, base), base); r != nil && isSettled {
			return place{r, symbolic.ValueOf(offset)}, true
		}
	}
	return place{}, false
}

// MaskedAddress returns the result of a bitwise operator in a form that shows its object, if it is an address with its low bits changed.
func (s *State) MaskedAddress(result symbolic.Value) symbolic.Value {
	if result.IsNumber() || !result.Base.Op().IsBitwise() || !s.hidesAddress(result.Base) {
		return result
	}
	return symbolic.ValueOf(addressing.Plain(&s.Condition, result.Term()))
}

// hidesAddress reports whether a sum has an address in a quotient, a remainder or a mask.
func (s *State) hidesAddress(sum *term.Term) bool {
	isPointer := func(t *term.Term) bool { return t.Op() == term.OpVar && s.IsPointer(t) }
	holdsAddress := func(t *term.Term) bool {
		return isPointer(t) || t.Op() == term.OpAdd && slices.ContainsFunc(t.Args(), isPointer) || s.hidesAddress(t)
	}
	switch op := sum.Op(); {
	case sum.Weight() > maxExposedWeight:
		return false
	case op == term.OpAdd:
		return slices.ContainsFunc(sum.Args(), s.hidesAddress)
	default:
		return (op == term.OpFloorDiv || op == term.OpFloorMod || op.IsBitwise()) && slices.ContainsFunc(sum.Args(), holdsAddress)
	}
}
