package code

import (
	"floyd/internal/ctype"
	"floyd/internal/diag"
	"floyd/internal/ir"
	"floyd/internal/lower/declare"
	"floyd/internal/lower/quote"
	"floyd/internal/lower/sequence"
	"floyd/internal/lower/typing"
	"floyd/internal/syntax"
)

// assignment lowers "a = b" and "a op= b". The latter reads a after b, since no call can come between its read and its write.
func (l *Lowerer) assignment(e *syntax.Assign, used bool) operand {
	since, firstUnsettled, operands := l.accesses.Now(), l.accesses.Unsettled(), l.beginOperands(e, sequence.Locator(e.Target), e.Value)
	target := l.expression(e.Target)
	if e.Op != syntax.NoOp {
		l.noteRead(target)
	}
	l.hold(target, since)
	l.nextOperand(operands)
	var value operand
	if e.Op == syntax.NoOp && target.isUnmodelled() {
		value = l.valueAs(e.Value, target.typ)
	} else {
		value = l.value(e.Value)
	}
	value = l.lastOperand(operands, value)
	if target = l.release(); !l.isAssignable(target, e) {
		return l.unreached(e, target.typ)
	}
	if e.Op != syntax.NoOp {
		l.beginUpdate(target)
		value = l.combine(e, e.Op, l.fetch(target), value)
	}
	if !target.isUnmodelled() {
		value = l.convertFor(target, value)
	}
	l.noteWrite(target, firstUnsettled)
	return l.store(target, value, used)
}

// increment lowers ++ and --.
func (l *Lowerer) increment(e *syntax.Unary, used bool) operand {
	firstUnsettled := l.accesses.Unsettled()
	target := l.expression(e.X)
	if !l.isAssignable(target, e) {
		return l.unreached(e, target.typ)
	}
	if !target.typ.IsScalar() {
		return l.invalid(e, "'%s' cannot be applied to '%s'", e.Op, target.typ)
	}
	l.noteWrite(target, firstUnsettled)
	l.beginUpdate(target)
	before := l.fetch(target)
	givesBefore := used && e.Op >= syntax.PostIncrement
	if givesBefore && target.form == inSlot {
		before.expr = l.saved(before.expr, before.typ.Scalar, e)
	}
	operator := syntax.Add
	if e.Op == syntax.PreDecrement || e.Op == syntax.PostDecrement {
		operator = syntax.Sub
	}
	after := l.convert(l.combine(e, operator, before, integer(e, 1, l.File.Target.Int)), target.typ)
	switch after = l.store(target, after, used && !givesBefore); {
	case !givesBefore:
		return after
	case before.isOfBits && !l.File.Target.GCC: // For clang, the old value is no longer a bit-field's.
		return l.convert(before, target.typ)
	default:
		return before
	}
}

// isAssignable reports an error or refuses if the object cannot be assigned. A mere copy needs no value of it.
func (l *Lowerer) isAssignable(target operand, at syntax.Node) bool {
	assign, isCopy := at.(*syntax.Assign)
	isCopy = isCopy && assign.Op == syntax.NoOp
	switch typ := target.typ; {
	case declare.IsUnknown(typ), target.isUnmodelled() && !isCopy:
		l.Refuse(at, typ.Feature())
	case target.form == isValue || target.form == isFunction || target.transient:
		l.Errorf(at, "'%s' is not an object, so it cannot be assigned", quote.Text(target.at))
	case typ.Kind == ctype.Array:
		l.Errorf(at, "'%s' is an array, so it cannot be assigned", quote.Text(target.at))
	case typ.Const:
		l.Errorf(at, "'%s' is const, so it cannot be assigned", quote.Text(target.at))
	case typ.Record != nil && typing.HasConstMember(typ.Record):
		l.Errorf(at, "'%s' has a const member, so it cannot be assigned", quote.Text(target.at))
	case !l.IsComplete(typ):
		l.Refuse(at, l.Incomplete(at, "'"+quote.Text(target.at)+"'", typ).Feature())
	case l.static:
		l.notConstant(at)
	default:
		return true
	}
	return false
}

// store writes a value of the object's type. It returns that value if it is used.
func (l *Lowerer) store(target, value operand, used bool) operand {
	site, access := l.Site(target.at), l.access(target)
	switch {
	case target.form == inSlot:
		l.set(target.root.Variable, value.expr, site)
		if used {
			return l.fetch(target)
		}
	case target.bits.Width > 0:
		target.expr = l.computed(target.expr, l.File.Target.Address, target.at)
		l.Emit(&ir.Store{Site: site, Text: quote.Text(target.at), Address: target.expr, Bits: target.bits, Scalar: target.typ.Scalar, Value: value.expr, Access: access})
		if used { // The value is what the field kept, even if it is volatile.
			target.typ = target.typ.Unqualified()
			return l.fetch(target)
		}
	case target.typ.IsScalar():
		if used {
			value.expr = l.computed(value.expr, value.typ.Scalar, value.at)
		}
		l.Emit(&ir.Store{Site: site, Text: quote.Text(target.at), Address: target.location(), Scalar: target.typ.Scalar, Value: value.expr, Access: access})
	case target.typ.Kind == ctype.Struct, target.isUnmodelled():
		l.Emit(&ir.Copy{Site: site, To: target.location(), From: value.expr, Size: target.typ.Size(), Target: access, Source: l.access(value)})
	}
	if !used {
		return discarded(target.at, target.typ.Unqualified())
	}
	return asResult(value)
}

// set assigns a variable. The result of a load or a call goes straight there.
func (l *Lowerer) set(variable *ir.Variable, value ir.Expr, site diag.Site) {
	var target **ir.Variable
	switch last := l.LastInstruction().(type) {
	case *ir.Load:
		target = &last.Target
	case *ir.Call:
		target = &last.Target
	}
	if read, isRead := value.(*ir.Read); isRead && target != nil && *target == read.Variable && read.Variable.Name == "" {
		*target = variable
		if l.IsNewest(read.Variable) {
			l.Live--
		}
		return
	}
	l.Emit(&ir.Assign{Site: site, Target: variable, Value: value})
}
