package code

import (
	"floyd/internal/ctype"
	"floyd/internal/diag"
	"floyd/internal/lower/declare"
	"floyd/internal/syntax"
)

// designated moves a cursor by designators. It also returns how many further elements a range covers.
func (f *filler) designated(at cursor, designators []syntax.Designator) (moved cursor, repeats int64, valid bool) {
	for i, designator := range designators {
		if i > 0 {
			at = append(at, level{subobject: at.target()})
		}
		switch typ := at[len(at)-1].typ; {
		case repeats > 0:
			f.Refuse(designator, "a designator after a range")
		case declare.IsUnknown(typ):
			f.Refuse(designator, typ.Feature())
		case designator.Field != "" && typ.Record != nil:
			at, valid = f.designatedField(at, designator)
		case designator.Field == "" && typ.Kind == ctype.Array:
			repeats, valid = f.designatedElement(&at[len(at)-1], designator)
		default:
			f.Errorf(designator, "this designator does not fit '%s'", typ)
		}
		if !valid || i == len(designators)-1 {
			break
		}
		valid = false
	}
	return at, repeats, valid
}

func (f *filler) designatedField(at cursor, designator syntax.Designator) (cursor, bool) {
	for name := designator.Field; ; at = append(at, level{subobject: at.target()}) {
		last := &at[len(at)-1]
		record := last.typ.Record
		index, found := record.Index(name)
		if !found {
			f.Errorf(designator, "'%s' has no field '%s'%s", record, name, diag.Suggest(name, record.Names()))
			return at, false
		}
		if last.index = int64(index); record.Fields[index].Name == name {
			return at, true
		}
	}
}

func (f *filler) designatedElement(array *level, designator syntax.Designator) (repeats int64, valid bool) {
	first := f.Constant(designator.Index, "the index in a designator")
	last := first
	if designator.Last != nil {
		last = f.Constant(designator.Last, "the index in a designator")
	}
	limit := array.typ.Length
	if limit < 0 {
		limit = ctype.MaxSize / max(array.typ.Elem.Size(), 1)
	}
	switch {
	case !first.Known || !last.Known:
		f.Refuse(designator, max(first.Refused, last.Refused))
	case first.Value < 0 || last.Value < first.Value || last.Value >= limit:
		f.Errorf(designator, "this designator is outside '%s'", array.typ)
	default:
		array.index, repeats = first.Value, last.Value-first.Value
		f.isIndivisible = f.isIndivisible || repeats > 0
		if f.repeated += repeats; f.repeated <= longestRange {
			return repeats, true
		}
		f.Exceeded(designator, "the ranges in this definition's designators cover more than 65536 elements")
	}
	return 0, false
}
