package ctype

// AddBits places a bit-field. One without a name only pads.
func (l *Layout) AddBits(member Member, width int64) {
	if l.isDisputed(member, width) {
		l.refuse("a bit-field that compilers place differently")
	}
	var start int64
	switch {
	case l.target.IsWindows():
		start = l.placeInUnit(member, width)
	case width == 0:
		l.endUnit(member)
	default:
		start = l.placeBits(member, width)
	}
	if member.Name == "" {
		return
	}
	bytes := roundUp(start+width, 8)/8 - start/8
	field := OpaqueOf(Opaque{Name: "bit-field", Feature: "a bit-field", Size: bytes, Align: 1, Bits: Bits{start % 8, width}})
	field.Elem = member.Type
	l.record.add(Field{Name: member.Name, Type: field, Offset: start / 8, Align: 1})
}

// isDisputed reports whether gcc and clang, or their versions, may not agree on a bit-field.
func (l *Layout) isDisputed(member Member, width int64) bool {
	switch m := l.target; {
	case m.System == WindowsMSVC:
		return false
	case member.Type.Aligned != 0:
		return true
	case m.System == WindowsGNU:
		isTight := l.isPacked(member) && !m.GCC || width == 0 && (l.isPacked(member) || l.packing.Limit != 0)
		return l.record.Union || member.Align != 0 || member.Packed || isTight
	case member.Align == 0:
		return false
	default:
		return m.Architecture == AVR || member.Name == "" || l.limited(member.Align) < member.Align ||
			!l.isPacked(member) && straddles(roundUp(l.next(), 8*member.Align), width, member.Type)
	}
}

// straddles reports whether some bits do not lie inside one aligned object of a type.
func straddles(start, width int64, unit *Type) bool {
	return start%(8*unit.Align())+width > 8*unit.Size()
}

// placeBits follows System V: unless it is packed, a bit-field lies inside one aligned object of its declared type.
// avr-gcc packs them all.
func (l *Layout) placeBits(member Member, width int64) (start int64) {
	start, align := l.next(), l.alignOf(member)
	if member.Align != 0 {
		start = roundUp(start, 8*member.Align)
	}
	switch {
	case l.packing.Limit != 0:
		align = l.limited(max(member.Type.Align(), member.Align))
	case l.isPacked(member), l.target.Architecture == AVR && l.target.GCC:
	case straddles(start, width, member.Type):
		start = roundUp(start, 8*member.Type.Align())
	}
	l.occupy(start+width, l.recordAlign(member, align))
	return start
}

// endUnit places a bit-field of width 0, which no packing affects but gcc's flag for it.
func (l *Layout) endUnit(member Member) {
	align := member.Type.Align()
	if l.target.GCC && l.target.PackLimit != 0 {
		align = min(align, l.target.PackLimit)
	}
	l.occupy(roundUp(l.next(), 8*align), l.recordAlign(member, align))
}

// recordAlign returns what a bit-field's alignment asks of the record. Only on ARM does one without a name count.
func (l *Layout) recordAlign(member Member, align int64) int64 {
	if member.Name == "" && l.target.Architecture != ARM && l.target.Architecture != AArch64 {
		return 1
	}
	return align
}

// placeInUnit follows Microsoft: bit-fields take a whole object of their declared type, and share it only if their types have one size.
func (l *Layout) placeInUnit(member Member, width int64) (start int64) {
	size, align := member.Type.Size(), l.alignOf(member)
	if l.record.Union {
		align = 1
	}
	switch {
	case width == 0 && l.unit == 0:
	case width == 0 && l.record.Union:
		l.occupy(8*size, align)
		l.unit = 0
	case width == 0:
		l.occupy(roundUp(l.end, 8*align), align)
		l.unit = 0
	case l.unit == size && width <= l.spare && !l.record.Union:
		start = l.end - l.spare
		l.spare -= width
	default:
		start = roundUp(l.next(), 8*align)
		l.occupy(start+8*size, align)
		l.unit, l.spare = size, 8*size-width
	}
	return start
}
