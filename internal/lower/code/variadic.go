package code

import (
	"floyd/internal/ctype"
	"floyd/internal/ir"
	"floyd/internal/lower/declare"
	"floyd/internal/lower/quote"
	"floyd/internal/lower/rule"
	"floyd/internal/syntax"
)

// argumentList returns the address of a va_list. Where that type is an array, a parameter of it is already the address.
func (l *Lowerer) argumentList(e syntax.Expr) ir.Expr {
	want := l.File.Target.VariableArguments
	isArray := want.Kind == ctype.Array
	var list operand
	l.sequenced(func() {
		if list = l.expression(e); isArray {
			list, want = l.dereference(l.load(list), e), want.Elem
		}
	})
	switch {
	case declare.IsUnknown(list.typ):
		l.Refuse(e, list.typ.Feature())
	case list.form == isValue || list.transient || !ctype.Compatible(list.typ.Unqualified(), want):
		l.Errorf(e, "'%s' is not a va_list", quote.Text(e))
	case isArray:
		return list.expr
	default:
		return l.addressOf(list)
	}
	return l.unreached(e, l.File.Target.VoidPointer).expr
}

// actOnList fills in the list of an action, and emits it.
func (l *Lowerer) actOnList(e *syntax.Call, action *ir.ArgumentList) operand {
	action.Site, action.List = l.Site(e), l.argumentList(e.Args[0])
	l.beforeEffect(e)
	l.Emit(action)
	return nothing(e)
}

// startList lowers va_start. Compilers pass over its second argument, which C23 lets a program leave out.
func (l *Lowerer) startList(e *syntax.Call) operand {
	switch {
	case !l.takes(e, "va_start", 1, 2):
		return nothing(e)
	case l.result == nil || !l.named.Type.Signature.Variadic:
		return l.invalid(e, "va_start can only stand in a function with variable arguments")
	case l.named.Type.Signature.Convention != "":
		return l.unsupported(e, "va_start in a function with another calling convention")
	case len(e.Args) == 2:
		l.TypeOf(e.Args[1])
	}
	return l.actOnList(e, &ir.ArgumentList{Action: ir.StartList})
}

func (l *Lowerer) copyList(e *syntax.Call) operand {
	from := l.computed(l.argumentList(e.Args[1]), l.File.Target.Address, e)
	return l.actOnList(e, &ir.ArgumentList{Action: ir.CopyList, From: from})
}

func (l *Lowerer) endList(e *syntax.Call) operand {
	return l.actOnList(e, &ir.ArgumentList{Action: ir.EndList})
}

// nextArgument lowers va_arg.
func (l *Lowerer) nextArgument(e *syntax.Call) operand {
	typ := l.typeArgument(e.Args[1]).Unqualified()
	action, result := &ir.ArgumentList{Action: ir.NextArgument}, operand{typ: typ, at: e, fresh: true}
	switch l.spill(); {
	case !l.IsComplete(typ):
		return l.unsupported(e, l.Incomplete(e, "this argument", typ).Feature())
	case typ.Kind == ctype.Array:
		return l.invalid(e, "an argument cannot be an array")
	case typ.Kind == ctype.Unmodelled:
		return l.unsupported(e, typ.Feature())
	case typ.UnknownLayout() != "":
		return l.unsupported(e, typ.UnknownLayout())
	case typ.IsScalar():
		action.Target = l.temporary(typ.Scalar)
		result.expr = &ir.Read{Site: l.Site(e), Variable: action.Target}
	default:
		action.Into, action.Size = l.aggregateTemporary(typ, l.Site(e), rule.InnermostScope), typ.Size()
		action.Record, result.expr = ir.RecordOf(typ), action.Into
	}
	l.actOnList(e, action)
	return result
}
