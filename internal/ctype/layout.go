package ctype

import "cmp"

// A Packing is what the definition of a record says about its layout.
type Packing struct {
	// Packed is set by the attribute packed, and Align by aligned.
	Packed bool
	Align  int64
	// Limit, unless it is 0, is the N of the #pragma pack(N) that is in force.
	Limit int64
}

// A Member is the declaration of a field. An anonymous struct or union, and a bit-field that only pads, has no Name.
type Member struct {
	Name string
	Type *Type
	// Packed is set by the attribute packed, and Align by aligned or _Alignas.
	Packed bool
	Align  int64
}

// A Layout places the members of a record, one after the other.
type Layout struct {
	target  *Target
	record  *Record
	packing Packing
	// end counts the bits that are in use.
	end int64
	// unit is the size of the integer that Microsoft's rules are filling with bit-fields, or 0. It has so many spare bits before end.
	unit, spare int64
}

// LayOut starts the definition of a record.
func (m *Target) LayOut(record *Record, packing Packing) *Layout {
	if packing.Limit = cmp.Or(packing.Limit, m.PackLimit); m.PacksAll {
		packing.Packed, packing.Limit = true, m.PackLimit
	}
	if m.System == WindowsMSVC && packing.Limit > m.Address.Size() {
		packing.Limit = 0
	}
	return &Layout{target: m, record: record, packing: packing}
}

// Add places a member that is no bit-field.
func (l *Layout) Add(member Member) {
	l.refuse(member.Type.UnknownLayout())
	if l.target.System == WindowsGNU && member.Type.Align() < member.Type.ownAlign() && !l.isPacked(member) {
		l.refuse("a member whose typedef lowers its alignment, under MinGW,")
	}
	l.record.requiredAlign = max(l.record.requiredAlign, member.requiredAlign())
	align := l.alignOf(member)
	start := roundUp(l.next(), 8*align)
	l.record.add(Field{Name: member.Name, Type: member.Type, Offset: start / 8, Align: align})
	l.occupy(start+8*member.Type.Size(), align)
	l.unit, l.spare = 0, 0
}

// Finish completes the record, padding it to its alignment.
func (l *Layout) Finish() {
	r := l.record
	r.Align = max(r.Align, l.packing.Align, 1)
	r.Size = roundUp(l.end, 8*r.Align) / 8
	if r.Size == 0 && l.target.System == WindowsMSVC {
		l.refuse("an empty struct under Microsoft's rules")
	}
	if l.packing.Align != 0 {
		r.requiredAlign = r.Align
	}
	r.Complete = true
}

// alignOf returns the alignment that the record gives a member.
func (l *Layout) alignOf(member Member) int64 {
	align := member.Type.Align()
	if l.target.System == WindowsMSVC {
		align = member.Type.ownAlign()
	}
	if l.isPacked(member) {
		align = 1
	}
	if l.target.System == WindowsMSVC {
		return max(l.limited(align), member.requiredAlign())
	}
	return l.limited(max(align, member.Align))
}

func (l *Layout) isPacked(member Member) bool { return member.Packed || l.packing.Packed }

// refuse makes the layout unknown because of a feature, unless that is empty.
func (l *Layout) refuse(feature string) {
	l.record.UnknownLayout = cmp.Or(l.record.UnknownLayout, feature)
}

func (l *Layout) limited(align int64) int64 { return min(align, cmp.Or(l.packing.Limit, align)) }

// requiredAlign returns the most that an attribute asks of the member, or of a part of it.
func (m Member) requiredAlign() int64 {
	inner := m.Type
	for inner.Kind == Array {
		inner = inner.Elem
	}
	required := max(m.Align, int64(cmp.Or(m.Type.Aligned, inner.Aligned)))
	if inner.Record != nil {
		return max(required, inner.Record.requiredAlign)
	}
	return required
}

// next returns the first bit that a new member may take.
func (l *Layout) next() int64 {
	if l.record.Union {
		return 0
	}
	return l.end
}

// occupy makes the record reach up to a bit, and have an alignment.
func (l *Layout) occupy(end, align int64) {
	l.end = min(max(l.end, end), 16*MaxSize)
	l.record.Align = max(l.record.Align, align)
}
