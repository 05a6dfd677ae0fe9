package lower

import (
	"floyd/internal/ctype"
	"floyd/internal/diag"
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
			f.refuse(designator, "a designator after a range")
		case isUnknown(typ):
			f.refuse(designator, typ.Feature())
		case designator.Field != "" && typ.Record != nil:
			at, valid = f.designatedField(at, designator)
		case designator.Field == "" && typ.Kind == ctype.Array:
			repeats, valid = f.designatedElement(&at[len(at)-1], designator)
		default:
			f.errorf(designator, "this designator does not fit '%s'", typ)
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
			f.errorf(designator, "'%s' has no field '%s'%s", record, name, diag.Suggest(name, record.Names()))
			return at, false
		}
		if last.index = int64(index); record.Fields[index].Name == name {
			return at, true
		}
	}
}

func (f *filler) designatedElement(array *level, designator syntax.Designator) (repeats int64, valid bool) {
	first := f.constant(designator.Index, "the index in a designator")
	last := first
	if designator.Last != nil {
		last = f.constant(designator.Last, "the index in a designator")
	}
	limit := array.typ.Length
	if limit < 0 {
		limit = ctype.MaxSize / max(array.typ.Elem.Size(), 1)
	}
	switch {
	case !first.known || !last.known:
		f.refuse(designator, max(first.refused, last.refused))
	case first.value < 0 || last.value < first.value || last.value >= limit:
		f.errorf(designator, "this designator is outside '%s'", array.typ)
	default:
		array.index, repeats = first.value, last.value-first.value
		f.isIndivisible = f.isIndivisible || repeats > 0
		if f.repeated += repeats; f.repeated <= longestRange {
			return repeats, true
		}
		f.exceeded(designator, "the ranges in this definition's designators cover more than 65536 elements")
	}
	return 0, false
}
