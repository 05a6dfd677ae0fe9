package code

import (
	"floyd/internal/ctype"
	"floyd/internal/ir"
	"floyd/internal/lower/fold"
	"floyd/internal/lower/place"
	"floyd/internal/lower/quote"
	"floyd/internal/lower/rule"
	"floyd/internal/lower/typing"
	"floyd/internal/syntax"
)

// convert gives a value another type, as an assignment does. Integers and pointers mix, as they do in old C.
func (l *Lowerer) convert(value operand, to *ctype.Type) operand {
	from, at := value.typ, value.at
	to = to.Unqualified()
	switch {
	case from.Kind == ctype.Pointer && to.Kind == ctype.Floating, from.Kind == ctype.Floating && to.Kind == ctype.Pointer:
		l.Errorf(at, "'%s' has type '%s', which cannot be converted to '%s'", quote.Text(at), from, to)
	case from.IsScalar() && to.IsScalar():
		result := operand{typ: to, at: at, expr: place.Enclosing(l.converted(value.expr, from.Scalar, to.Scalar, at), from, to)}
		l.conform(result, from)
		return result
	case from.Kind == ctype.Void:
		l.Errorf(at, "'%s' has no value", quote.Text(at))
	case from.Kind == ctype.Struct && from.Record == to.Record:
		return value
	case to.Kind == ctype.Unmodelled:
		l.discard(value)
		l.Refuse(at, to.Feature())
	case from.Kind != ctype.Unmodelled:
		l.Errorf(at, "'%s' has type '%s', where '%s' is needed", quote.Text(at), from, to)
	}
	return l.unreached(at, to)
}

func (l *Lowerer) converted(e ir.Expr, from, to ctype.Scalar, at syntax.Node) ir.Expr {
	if from == to {
		return e
	}
	if from.IsAddress() && to == ctype.Bool {
		e, from = l.compareWithNull(ir.NotEqual, e, at), l.File.Target.Int.Scalar
	}
	// (size_t)&((T *)0)->field is how offsetof was long written.
	if member, isMember := e.(*ir.Member); isMember && fold.IsZero(member.Pointer) {
		return fold.Integer(member.Offset, to)
	}
	if from.IsAddress() && to.Size() > from.Size() && l.File.Target.GCC { // gcc extends a pointer's sign, and clang does not.
		signed := l.File.Target.Difference.Scalar
		e, from = l.converted(e, from, signed, at), signed
	}
	return fold.Convert(&ir.Convert{Site: l.Site(at), From: from, To: to, Operand: e}, l.folding)
}

// valueAs lowers an expression whose value is to be assigned to a type.
func (l *Lowerer) valueAs(e syntax.Expr, to *ctype.Type) operand {
	object := l.expression(e)
	if l.isCopiedWhole(object, to) {
		return l.copiedWhole(object)
	}
	return l.convert(l.load(object), to)
}

// isCopiedWhole reports whether a complex number or a vector goes to its own type, for which it needs no value.
func (l *Lowerer) isCopiedWhole(object operand, to *ctype.Type) bool {
	return object.isUnmodelled() && object.form == inMemory && to.Size() > 0 && !l.static && ctype.Compatible(object.typ.Unqualified(), to.Unqualified())
}

func (l *Lowerer) copiedWhole(object operand) operand {
	l.noteRead(object)
	return l.copied(object, rule.InnermostScope)
}

// cast frees a row of chars, to be seen as a part of all the rows. With keepsRow, a cast to chars does not.
func (l *Lowerer) cast(e *syntax.Cast, keepsRow bool) operand {
	to := l.TypeName(e.Type)
	if to.Kind == ctype.Void {
		l.castToVoid(e.X)
		return nothing(e)
	}
	value := l.expression(e.X)
	value.isString = value.isString && keepsRow && to.Kind == ctype.Pointer && to.Elem.PlainChar
	switch value = l.load(value); {
	case to.Kind == ctype.Array || to.Kind == ctype.Function:
		return l.invalid(e, "nothing can be cast to '%s'", to)
	case to.IsUnion() && value.typ.Record != to.Record && !value.isUnmodelled():
		value = l.unionOf(value, to, false)
	}
	isNull := value.typ.Kind == ctype.Integer && value.isZero() && to.Kind == ctype.Pointer && ctype.Compatible(to.Elem, ctype.VoidType)
	if scalar := to.Scalar; scalar.IsFloating() && scalar == value.typ.Scalar && !fold.IsConstant(value.expr) {
		// A cast drops the excess precision in which the x87 computes.
		value.expr = &ir.Convert{Site: l.Site(e), From: scalar, To: scalar, Operand: value.expr}
	}
	value = l.convert(value, to)
	return operand{typ: value.typ, expr: value.expr, fresh: value.fresh, route: value.route, isNull: isNull}
}

// castToVoid takes "(void)x" to say that x is not used, so it is not a read, unless x is volatile.
func (l *Lowerer) castToVoid(e syntax.Expr) {
	if _, isName := e.(*syntax.Ident); !isName {
		l.discard(l.unused(e))
	} else if object := l.unevaluatedObject(e); object.form == inMemory && l.isVolatile(object) || object.typ.Record != nil && !l.IsComplete(object.typ) {
		l.discard(l.value(e))
	}
}

// unionOf returns a union with a value in the member that fits it. The rest holds any bytes.
func (l *Lowerer) unionOf(value operand, union *ctype.Type, isTransparent bool) operand {
	member := typing.MemberFor(union.Record, value.typ, isTransparent && (value.typ.Kind == ctype.Pointer || value.isZero()))
	if member == nil {
		return l.invalid(value.at, "'%s' has no member of type '%s'", union, value.typ)
	}
	site := l.Site(value.at)
	address := l.aggregateTemporary(union, site, rule.InnermostScope)
	if rest := union.Size() - member.Size(); rest > 0 {
		l.Emit(&ir.Clear{Site: site, Address: place.Offset(address, member.Size()), Size: rest, IsPadding: true})
	}
	l.store(operand{form: inMemory, typ: member, at: value.at, expr: address, route: route{inUnion: true}}, l.convert(value, member), false)
	return operand{typ: union.Unqualified(), at: value.at, expr: address, fresh: true}
}
