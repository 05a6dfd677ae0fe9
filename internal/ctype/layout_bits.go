package ctype

// AddBits places a bit-field. One without a name only pads.
func (l *Layout) AddBits(member Member, width int64) {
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

// placeBits follows System V: unless it is packed, a bit-field lies inside one aligned object of its declared type.
// avr-gcc packs them all.
func (l *Layout) placeBits(member Member, width int64) (start int64) {
	start, align := l.next(), l.alignOf(member)
	if member.Align != 0 {
		start = roundUp(start, 8*l.limited(member.Align))
	}
	switch unit := 8 * member.Type.Align(); {
	case l.packing.Limit != 0:
		align = l.limited(max(member.Type.Align(), member.Align))
	case l.isPacked(member), l.target.Architecture == AVR && l.target.GCC:
	case start%unit+width > 8*member.Type.Size():
		start = roundUp(start, unit)
	}
	l.occupy(start+width, l.recordAlign(member, align))
	return start
}

// endUnit places a bit-field of width 0, which no packing affects.
func (l *Layout) endUnit(member Member) {
	align := max(member.Type.Align(), member.Align)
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
