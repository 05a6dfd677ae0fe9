package memory

import (
	"slices"

	"floyd/internal/memory/addressing"
	"floyd/internal/memory/segment"
	"floyd/internal/symbolic"
	"floyd/internal/term"
)

// The registers of all devices are one object, which holds what was last written to each, as far as that is known.
// Nobody owns it: any code may write a register, so whatever stands for code makes the state forget.

// deviceMiddle is the offset in that object of the address 0. The highest addresses of 64 bits lie below it.
const deviceMiddle = 1 << 61

func (r *region) isDevices() bool { return symbolic.KindOf(r.base) == symbolic.Devices }

// devices returns that object, which a state has only once it needs it.
func (s *State) devices() *region {
	base := symbolic.DevicesBase()
	if r := s.region(base); r != nil {
		return r
	}
	all := segment.Segment{To: symbolic.Constant(2 * deviceMiddle), Content: Unknown}
	if s.world.layout != nil {
		all.Content = Zeros
	}
	return s.writable(&region{base: base, storage: Static, size: all.To, alignment: addressing.Alignment{Size: page}, List: segment.List{Fixed: []segment.Segment{all}}})
}

// ForgetRegisters drops all that is known of what they hold.
func (s *State) ForgetRegisters() { s.dropRegion(symbolic.DevicesBase()) }

// Register returns the address under which the state keeps the bytes of a volatile access, if they lie at a fixed address.
// A pointer that is a plain number is null, or a field of null.
func (s *State) Register(bytes Range, align int64) (kept symbolic.Value, isOne bool, err error) {
	address, err := s.plainAddress(bytes.Address)
	if err != nil || address.IsConstant() {
		return kept, false, err
	}
	number := symbolic.AsInteger(address.Unconfined())
	_, last := symbolic.Limits(s.Target().Address)
	isFixed := number.Plus(bytes.Size).AtMost(last.Plus(symbolic.Constant(1)))
	if !symbolic.IsNowhere(address) {
		base := s.BaseOf(address)
		if base == nil || !s.IsPointer(base) || symbolic.IsObject(base) || s.isStray(address) || s.HoldsMemoryAt(address) {
			return kept, false, nil
		}
		isFixed = term.And(isFixed, term.Ne(base, term.Int(0)))
	}
	if isFixed = term.And(isFixed, addressing.IsFixed(&s.Condition, number)); isFixed.IsFalse() || !s.Proves(isFixed) {
		return kept, false, nil
	}
	if err = s.checkMember(Need{bytes, ReadOnly}); err == nil && align > 1 {
		err = s.require(symbolic.IsMultiple(number, align), Violation{Kind: Misaligned, Need: atPointer(address), Alignment: align})
	}
	return s.RegisterAt(number), true, err
}

// RegisterAt returns the address under which the state keeps the register with a number.
func (s *State) RegisterAt(number symbolic.Value) symbolic.Value {
	if isHigh := symbolic.Constant(deviceMiddle).AtMost(number); !isHigh.IsFalse() && s.Glance(isHigh) {
		number = number.Minus(symbolic.PowerOfTwo(64))
	}
	return s.devices().address(number.Plus(symbolic.Constant(deviceMiddle)))
}

// FixedNumber returns the number that an annotation's pointer is, if it is sure to be a fixed address.
func (s *State) FixedNumber(pointer symbolic.Value) (symbolic.Value, bool) {
	number := symbolic.AsInteger(pointer)
	switch base := s.BaseOf(pointer); {
	case symbolic.IsNowhere(pointer):
		return number, s.Proves(addressing.IsFixed(&s.Condition, number))
	case number.IsNumber(): // A lower one may be a field of null.
		return number, symbolic.Constant(page).AtMost(number).IsTrue()
	case base == nil || symbolic.IsObject(base) || s.region(base) != nil:
		return number, false
	}
	for _, anchor := range addressing.Anchors(&s.Condition, number) {
		if known := symbolic.ValueOf(term.BigInt(anchor)); s.Glance(term.And(number.Equals(known), term.Ne(s.BaseOf(pointer), term.Int(0)))) {
			return known, true
		}
	}
	return number, false
}

// WriteRegister records what has been written where Register says. Rather than ask which others that overlaps, it forgets them.
func (s *State) WriteRegister(kept symbolic.Value, written Snapshot) error {
	r := s.devices()
	from := kept.Minus(symbolic.Value{Base: r.base})
	to := from.Plus(written.size)
	holds := func(g segment.Segment) bool { return s.Glance(g.Holds(from, to)) }
	if isPlain := from.IsConstant() && to.IsConstant() && len(r.Floating) == 0; !isPlain && !slices.ContainsFunc(r.Segments(), holds) {
		s.ForgetRegisters()
		if !slices.ContainsFunc(s.devices().Fixed, holds) {
			return nil
		}
	}
	return s.Restore(kept, written)
}

// IsRegister reports whether a part was taken from the registers.
func (p Part) IsRegister() bool { return len(p.pieces) > 0 && p.pieces[0].origin.isDevices() }

// Remember records again what a part of the registers held, after they have been forgotten.
func (s *State) Remember(part Part) {
	for _, p := range part.pieces {
		bytes := p.bytes()
		if p.From, p.To = (symbolic.Value{}), bytes.Size; p.IsTyped() {
			s.Know(bytes.Address, Snapshot{bytes.Size, []segment.Segment{p.Segment}})
		}
	}
}

// Know is WriteRegister for what an annotation says. If that cannot be kept, nothing is.
func (s *State) Know(kept symbolic.Value, held Snapshot) {
	if s.WriteRegister(kept, held) != nil {
		s.ForgetRegisters()
	}
}
