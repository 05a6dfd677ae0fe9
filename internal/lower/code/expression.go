package code

import (
	"floyd/internal/ctype"
	"floyd/internal/diag"
	"floyd/internal/ir"
	"floyd/internal/lower/declare"
	"floyd/internal/lower/literal"
	"floyd/internal/lower/place"
	"floyd/internal/lower/quote"
	"floyd/internal/lower/typing"
	"floyd/internal/syntax"
)

// expression lowers an expression, and leaves an object unread.
func (l *Lowerer) expression(e syntax.Expr) operand {
	result := l.dispatch(e)
	result.at = e
	return result
}

func (l *Lowerer) dispatch(e syntax.Expr) operand {
	switch e := e.(type) {
	case *syntax.Ident:
		return l.identifier(e)
	case *syntax.NumberLit:
		return l.number(e)
	case *syntax.CharLit:
		return l.character(e)
	case *syntax.StringLit:
		return l.stringLiteral(e)
	case *syntax.Unary:
		return l.unary(e)
	case *syntax.Binary:
		return l.binary(e)
	case *syntax.Assign:
		return l.assignment(e, true)
	case *syntax.Conditional:
		return l.conditional(e)
	case *syntax.Call:
		return l.call(e, true)
	case *syntax.Index:
		return l.subscript(e, false)
	case *syntax.Member:
		return l.member(e)
	default:
		return l.rareExpression(e)
	}
}

func (l *Lowerer) rareExpression(e syntax.Expr) operand {
	switch e := e.(type) {
	case *syntax.Cast:
		return l.cast(e, false)
	case *syntax.Sizeof:
		return l.sizeof(e)
	case *syntax.CompoundLit:
		return l.compoundLiteral(e, l.TypeName(e.Type))
	case *syntax.Generic:
		return l.generic(e)
	case *syntax.LabelAddress:
		return l.labelAddress(e)
	case *syntax.StmtExpr:
		return l.statementExpression(e)
	default:
		return l.invalid(e, "an expression is needed here")
	}
}

// effect lowers an expression whose value is not used. A sequence point follows it.
func (l *Lowerer) effect(e syntax.Expr) { l.dropped(e) }

// dropped is effect, and returns the type of what it has discarded.
func (l *Lowerer) dropped(e syntax.Expr) operand {
	before := l.accesses.Unsettled()
	value := l.unused(e)
	l.discard(value)
	l.accesses.Settle(before)
	return discarded(e, value.typ)
}

// unused lowers an expression, and returns what is left to compute of it.
func (l *Lowerer) unused(e syntax.Expr) operand {
	switch e := e.(type) {
	case *syntax.Assign:
		return l.assignment(e, false)
	case *syntax.Call:
		return l.call(e, false)
	case *syntax.Unary:
		if e.Op >= syntax.PreIncrement {
			return l.increment(e, false)
		}
	case *syntax.Binary:
		if e.Op == syntax.Comma {
			l.effect(e.X)
			return l.unused(e.Y)
		}
	case *syntax.Conditional:
		if e.Then != nil {
			var then, otherwise operand
			l.choice(e.Cond, func() { then = l.dropped(e.Then) }, func() { otherwise = l.dropped(e.Else) })
			return discarded(e, l.merged(e, then, otherwise).typ)
		}
	}
	return l.value(e)
}

func (l *Lowerer) identifier(e *syntax.Ident) operand {
	found := l.lookupOrdinary(e.Name)
	switch {
	case found == nil && (e.Name == "__func__" || e.Name == "__FUNCTION__" || e.Name == "__PRETTY_FUNCTION__"):
		name := l.stringObject(e, literal.Narrow(l.File.Target, l.named.Name), e.Name)
		name.typ = name.typ.Qualified(true, false)
		return name
	case found == nil:
		return l.unsupported(e, l.Undeclared(e, "name", e.Name).Feature())
	case found.Kind == declare.TypeSymbol:
		return l.invalid(e, "'%s' is a type, where a value is needed", e.Name)
	case found.Kind == declare.FunctionSymbol:
		return operand{form: isFunction, typ: found.Type, portion: portion{root: found}}
	case found.Kind == declare.ConstantSymbol && found.Known:
		constant := integer(e, found.Value, found.Type)
		constant.isNull = found.Type.Kind == ctype.Pointer
		return constant
	case found.Kind == declare.ConstantSymbol || found.Kind == declare.BrokenSymbol:
		return l.unsupported(e, found.Type.Feature())
	}
	return l.object(found, e)
}

// object returns a variable as an operand.
func (l *Lowerer) object(variable *declare.Symbol, at syntax.Node) operand {
	result := operand{form: inMemory, typ: variable.Type, at: at, portion: portion{root: variable}, exact: true}
	if variable.IsThreadLocal && l.static {
		l.notConstant(at)
	}
	switch {
	case variable.Kind == declare.GlobalSymbol:
		global := l.ref(variable.LinkName)
		l.Mentioned.Add(global)
		result.expr = &ir.GlobalAddress{Site: l.Site(at), Global: global}
	case variable.Variable.InMemory:
		result.expr = &ir.LocalAddress{Variable: variable.Variable}
	default:
		result.form = inSlot
	}
	if feature := variable.Type.UnknownLayout(); feature != "" {
		l.Refuse(at, feature)
	}
	return result
}

func (l *Lowerer) dereference(pointer operand, at syntax.Node) operand {
	switch {
	case pointer.isUnmodelled():
		return l.unknownObject(at, pointer.typ)
	case pointer.typ.Kind != ctype.Pointer:
		return l.invalid(at, "'%s' has type '%s', which is not a pointer", quote.Text(pointer.at), pointer.typ)
	case pointer.typ.Elem.Kind == ctype.Function:
		return operand{form: isFunction, typ: pointer.typ.Elem, at: at, expr: pointer.expr}
	}
	object := operand{form: inMemory, typ: pointer.typ.Elem, at: at, expr: pointer.expr, route: throughPointer}
	object.isString = place.HoldsChars(object.typ)
	return object
}

// unknownObject stands for a part of something that is not modelled.
func (l *Lowerer) unknownObject(at syntax.Node, whole *ctype.Type) operand {
	object := l.unsupported(at, whole.Feature())
	object.form = inMemory
	return object
}

// subscript lowers a[i]. Under &, the index may be the array's length.
func (l *Lowerer) subscript(e *syntax.Index, addressed bool) operand {
	since, operands := l.accesses.Now(), l.beginOperands(e, e.X, e.Index)
	l.hold(l.arrayOrValue(e.X), since)
	l.nextOperand(operands)
	index := l.lastOperand(operands, l.arrayOrValue(e.Index))
	base := l.release()
	if base.typ.Kind == ctype.Integer {
		base, index = index, base
	}
	switch {
	case base.isUnmodelled():
		return l.unknownObject(e, base.typ)
	case index.isUnmodelled():
		return l.unknownObject(e, index.typ)
	case base.typ.Kind != ctype.Array && base.typ.Kind != ctype.Pointer:
		return l.invalid(e, "'%s' is neither an array nor a pointer", quote.Text(e.X))
	case base.typ.Elem.Kind == ctype.Function:
		return l.invalid(e, "'%s' points to a function, so it has no elements", quote.Text(e.X))
	case index.typ.Kind != ctype.Integer:
		return l.invalid(index.at, "a subscript must be an integer, not '%s'", index.typ)
	}
	if base.typ.LengthHolder != 0 && (base.root == nil || base.root.Type != base.typ) {
		l.checkIndex(e, base.typ, index, addressed)
	}
	address := l.element(e, base, index)
	element := operand{form: inMemory, typ: base.typ.Elem, at: e, portion: base.portion, transient: base.transient, fresh: base.fresh, route: base.route}
	if element.trailing = false; base.typ.Kind == ctype.Pointer {
		element.route = throughPointer
	} else {
		element.mostAlign = base.aligned(base.typ.Align())
	}
	element.isString = place.HoldsChars(element.typ)
	if limit := base.typ.Length; base.typ.Kind == ctype.Array && limit >= 0 && !base.isFlexible() {
		if addressed {
			limit++
		}
		if constant, isConstant := address.Index.(*ir.Constant); isConstant && 0 <= constant.Value && constant.Value < limit {
			element.expr = place.Offset(base.expr, constant.Value*address.Stride)
			element.offset, element.exact = base.offset+constant.Value*address.Stride, base.exact
			return element
		}
		index.expr = &ir.Bounded{Site: l.Site(e), Index: index.expr, Limit: limit}
		address.Index = l.scaled(index, base.typ.Elem)
	}
	element.expr = address
	return element
}

// checkIndex keeps a subscript inside a row of variable length. Under &, it may be that length.
func (l *Lowerer) checkIndex(at syntax.Node, array *ctype.Type, index operand, addressed bool) {
	below := syntax.Lt
	if addressed {
		below = syntax.Le
	}
	reason := diag.Hedged{Possible: "the index may be outside the array's length", Certain: "the index is outside the array's length"}
	l.require(at, l.combine(at, syntax.Ge, index, integer(at, 0, l.File.Target.Int)).expr, diag.OutOfBounds, reason)
	l.require(at, l.combine(at, below, index, l.lengthOf(array, at)).expr, diag.OutOfBounds, reason)
}

func (l *Lowerer) arrayOrValue(e syntax.Expr) operand {
	result := l.expression(e)
	if result.typ.Kind == ctype.Array {
		return result
	}
	return l.load(result)
}

func (l *Lowerer) member(e *syntax.Member) operand {
	whole := l.expression(e.X)
	if e.Arrow {
		if whole.typ.Record != nil {
			return l.invalid(e, "'%s' is not a pointer; did you mean '.'?", quote.Text(e.X))
		}
		whole = l.dereference(l.load(whole), e.X)
	}
	switch record := whole.typ.Record; {
	case declare.IsUnknown(whole.typ):
		return l.unknownObject(e, whole.typ)
	case record == nil && !e.Arrow && whole.typ.Kind == ctype.Pointer:
		return l.invalid(e, "'%s' is a pointer; did you mean '->'?", quote.Text(e.X))
	case record == nil:
		return l.invalid(e, "'%s' is not a struct, so it has no field '%s'", whole.typ, e.Name)
	case !l.IsComplete(whole.typ):
		return l.unknownObject(e, l.Incomplete(e, "what '"+quote.Text(e.X)+"' points to", whole.typ))
	}
	return l.field(whole, e.Name, e)
}

// field selects a field of a complete record, through any anonymous members.
func (l *Lowerer) field(whole operand, name string, at syntax.Node) operand {
	for {
		record := whole.typ.Record
		index, found := record.Index(name)
		switch {
		case !found:
			return l.invalid(at, "'%s' has no field '%s'%s", record, name, diag.Suggest(name, record.Names()))
		case record.UnknownLayout != "":
			l.Refuse(at, record.UnknownLayout)
		}
		field := record.Fields[index]
		whole.transient = whole.transient || whole.form == isValue
		whole.expr, whole.offset = place.Offset(whole.location(), field.Offset), whole.offset+field.Offset
		whole.within = &ir.Enclosure{Type: whole.typ.AliasName(), Offset: field.Offset, Outer: whole.within}
		whole.inUnion, whole.mostAlign = whole.inUnion || record.Union, whole.aligned(min(whole.typ.Align(), field.Align))
		if whole.memberAlign = field.Align; whole.typ.AliasesAll {
			field.Type = declare.AliasingAll(field.Type)
		}
		whole.form, whole.typ = inMemory, field.Type.Qualified(whole.typ.Const, whole.typ.Volatile)
		whole.trailing = whole.trailing && (record.Union || index == len(record.Fields)-1)
		if whole.confined = whole.typ.Kind == ctype.Array && whole.typ.Size() > 0 && !whole.isFlexible(); whole.confined {
			whole.expr = place.Confined(whole.expr, whole.typ.Size())
		}
		if field.Name == name {
			return asBitField(whole)
		}
	}
}

// generic lowers the choice of a _Generic that fits, and checks the others.
func (l *Lowerer) generic(e *syntax.Generic) operand {
	chosen, refused := typing.Choose(&l.Checker, e, l.TypeOf(e.X))
	if chosen == nil {
		return l.unsupported(e, refused)
	}
	for _, association := range e.Associations {
		if association.Value != chosen {
			l.TypeOf(association.Value)
		}
	}
	return l.expression(chosen)
}
