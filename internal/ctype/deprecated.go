package ctype

// Address is the pointer of the default target.
//
// Deprecated: use Target.Address.
const Address = Address64

// Deprecated: use the fields of a Target.
var (
	Char             = DefaultTarget().Char
	Short            = DefaultTarget().Short
	UnsignedShort    = DefaultTarget().UnsignedShort
	Int              = DefaultTarget().Int
	UnsignedInt      = DefaultTarget().UnsignedInt
	Long             = DefaultTarget().Long
	UnsignedLong     = DefaultTarget().UnsignedLong
	LongLong         = DefaultTarget().LongLong
	UnsignedLongLong = DefaultTarget().UnsignedLongLong
	VoidPointer      = DefaultTarget().VoidPointer
	CharPointer      = DefaultTarget().CharPointer
)

// Deprecated: use Target.PointerTo.
func PointerTo(elem *Type) *Type { return DefaultTarget().PointerTo(elem) }

// Deprecated: use Target.Promoted.
func (t *Type) Promoted() *Type { return DefaultTarget().Promoted(t) }

// Deprecated: use Target.Common.
func Common(left, right *Type) *Type { return DefaultTarget().Common(left, right) }

// Deprecated: use a literal, and Target.LayOut.
func (m *Target) NewRecord(tag string, union bool) *Record { return &Record{Tag: tag, Union: union} }

func (r *Record) layOut(step func(*Layout)) {
	layout := DefaultTarget().LayOut(r, Packing{})
	layout.end = r.bits
	step(layout)
	r.bits = layout.end
}

// Deprecated: use Target.LayOut.
func (r *Record) Add(name string, field *Type) {
	r.layOut(func(l *Layout) { l.Add(Member{Name: name, Type: field}) })
}

// Deprecated: use Target.LayOut.
func (r *Record) AddBits(name string, declared *Type, width int64) {
	r.layOut(func(l *Layout) { l.AddBits(Member{Name: name, Type: declared}, width) })
}

// Deprecated: use Target.LayOut.
func (r *Record) Finish() { r.layOut((*Layout).Finish) }
