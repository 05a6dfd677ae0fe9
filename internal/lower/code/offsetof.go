package code

import (
	"floyd/internal/ctype"
	"floyd/internal/lower/declare"
	"floyd/internal/lower/quote"
	"floyd/internal/syntax"
)

func (l *Lowerer) offsetof(e *syntax.Call) operand {
	_, offset := l.designate(l.typeArgument(e.Args[0]), e.Args[1])
	return offset
}

// designate follows offsetof's path of fields and subscripts, and returns the type and the offset at its end.
func (l *Lowerer) designate(whole *ctype.Type, path syntax.Expr) (*ctype.Type, operand) {
	typ, offset, name := whole, integer(path, 0, l.File.Target.Size), ""
	switch path := path.(type) {
	case *syntax.Ident:
		name = path.Name
	case *syntax.Member:
		typ, offset = l.designate(whole, path.X)
		name = path.Name
	case *syntax.Index:
		if typ, offset = l.designate(whole, path.X); typ.Kind == ctype.Array {
			index := l.value(path.Index)
			if index.typ.Kind == ctype.Floating {
				index = l.invalid(path.Index, "a subscript must be an integer, not '%s'", index.typ)
			}
			bytes := l.combine(path, syntax.Mul, index, integer(path, typ.Elem.Size(), l.File.Target.Size))
			return typ.Elem, l.combine(path, syntax.Add, offset, bytes)
		}
	}
	switch {
	case typ.UnknownLayout() != "":
		return typ, l.unsupported(path, typ.UnknownLayout())
	case name == "" || typ.Record == nil:
		return declare.InvalidType, l.invalid(path, "'%s' does not name a field of '%s'", quote.Text(path), whole)
	}
	field := l.field(operand{typ: typ, expr: offset.expr}, name, path)
	if field.bits.Width > 0 {
		return declare.InvalidType, l.invalid(path, "a bit-field has no offset")
	}
	return field.typ, l.combine(path, syntax.Add, offset, integer(path, field.offset, l.File.Target.Size))
}
