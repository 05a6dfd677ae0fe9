package code

import (
	"floyd/internal/ctype"
	"floyd/internal/ir"
	"floyd/internal/syntax"
)

// leavePadding takes back the zeros between the fields of an automatic struct, which compilers may store one by one.
func (f *filler) leavePadding(target subobject, at syntax.Node) {
	if f.static || target.typ.Kind != ctype.Struct {
		return
	}
	end := int64(0)
	gapUntil := func(next int64) {
		if next > end {
			f.Emit(&ir.Clear{Site: f.Site(at), Address: offsetFrom(f.whole.expr, target.offset+end), Size: next - end, IsPadding: true})
		}
	}
	for _, field := range target.typ.Record.Fields {
		gapUntil(field.Offset)
		end = max(end, field.Offset+field.Type.Size())
	}
	gapUntil(target.typ.Size())
}

// isAllZero reports whether a list is {} or {0}, for which compilers clear every byte.
func isAllZero(list *syntax.InitList) bool {
	if len(list.Items) != 1 {
		return len(list.Items) == 0
	}
	number, isNumber := list.Items[0].Value.(*syntax.NumberLit)
	return isNumber && number.Text == "0"
}
