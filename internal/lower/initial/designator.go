package initial

import (
	"cmp"

	"floyd/internal/ctype"
	"floyd/internal/diag"
	"floyd/internal/lower/declare"
	"floyd/internal/syntax"
)

// placeDesignated is place for the subobjects that some designators pick, from the cursor's last level on.
func (w *walker) placeDesignated(at cursor, designators []syntax.Designator, value syntax.Expr) cursor {
	designator := designators[0]
	switch typ := at.last().whole.Type; {
	case declare.IsUnknown(typ):
		w.Refuse(designator, typ.Feature())
	case designator.Field != "" && typ.Record != nil:
		if at = w.designatedField(at, designator); at != nil {
			return w.placeInside(at, designators[1:], value)
		}
	case designator.Field == "" && typ.Kind == ctype.Array:
		return w.placeInRange(at, designators, value)
	default:
		w.Errorf(designator, "this designator does not fit '%s'", typ)
	}
	return nil
}

// placeInside goes on in the cursor's subobject with the designators that are left.
func (w *walker) placeInside(at cursor, designators []syntax.Designator, value syntax.Expr) cursor {
	if len(designators) == 0 {
		return w.place(at, value)
	}
	inner := w.member(*at.last())
	if !w.mayHaveElements(at, inner, designators[0]) {
		return nil
	}
	return w.placeDesignated(append(at, level{whole: inner}), designators, value)
}

// designatedField moves a cursor to a field, through any anonymous members.
func (w *walker) designatedField(at cursor, designator syntax.Designator) cursor {
	for name := designator.Field; ; at = append(at, level{whole: w.member(*at.last())}) {
		record := at.last().whole.Type.Record
		index, found := record.Index(name)
		if !found {
			w.Errorf(designator, "'%s' has no field '%s'%s", record, name, diag.Suggest(name, record.Names()))
			return nil
		}
		if at.last().index = int64(index); record.Fields[index].Name == name {
			return at
		}
	}
}

func (w *walker) placeInRange(at cursor, designators []syntax.Designator, value syntax.Expr) cursor {
	first, last, isValid := w.rangeOf(designators[0], at.last().whole.Type)
	if !isValid {
		return nil
	}
	w.repeats = w.repeats || last > first
	depth, errors := len(at), len(w.Findings)
	for index := first; index <= last && at != nil; index++ {
		at = at[:depth]
		at.last().index = index
		if at = w.placeInside(at, designators[1:], value); index < last && len(w.Findings) > errors {
			return nil
		}
		if index == first && last > first && !w.MayRepeat(designators[0], (last-first)*weight(value)) {
			return nil
		}
	}
	return at
}

// weight counts the values and the characters in an initialiser, and at least 1.
func weight(initializer syntax.Expr) (count int64) {
	switch initializer := initializer.(type) {
	case *syntax.InitList:
		for _, item := range initializer.Items {
			count += weight(item.Value)
		}
	case *syntax.StringLit:
		for _, part := range initializer.Parts {
			count += int64(len(part) - len(`""`))
		}
	}
	return min(max(count, 1), heaviest)
}

func (w *walker) rangeOf(designator syntax.Designator, array *ctype.Type) (from, to int64, isValid bool) {
	first := w.Constant(designator.Index, "the index in a designator")
	last := first
	if designator.Last != nil {
		last = w.Constant(designator.Last, "the index in a designator")
	}
	limit := array.Length
	if limit < 0 {
		limit = ctype.MaxSize / max(array.Elem.Size(), 1)
	}
	switch {
	case !first.Known || !last.Known:
		w.Refuse(designator, cmp.Or(first.Refused, last.Refused))
	case first.Value < 0 || last.Value < first.Value || last.Value >= limit:
		w.Errorf(designator, "this designator is outside '%s'", array)
	default:
		return first.Value, last.Value, true
	}
	return 0, 0, false
}
