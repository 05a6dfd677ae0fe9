package lower

import (
	"floyd/internal/ctype"
	"floyd/internal/ir"
	"floyd/internal/syntax"
)

// A fork is where a condition leads. It may decide the innermost loop.
type fork struct {
	yes, no label
	decides bool
}

func (c *code) newFork() fork { return fork{yes: c.newLabel(), no: c.newLabel()} }

// branch lowers a condition into jumps. It reports whether the condition is a constant other than 0.
func (l *lowerer) branch(e syntax.Expr, to fork) (alwaysTrue bool) {
	l.spill()
	switch e := e.(type) {
	case *syntax.Binary:
		if e.Op == syntax.LogicalAnd || e.Op == syntax.LogicalOr {
			first, middle := l.beforeSecond(to, e.Op)
			l.branch(e.X, first)
			l.start(middle)
			l.branch(e.Y, to)
			return false
		}
	case *syntax.Unary:
		if inner, isBinary := e.X.(*syntax.Binary); e.Op == syntax.Not && isBinary &&
			(inner.Op == syntax.LogicalAnd || inner.Op == syntax.LogicalOr) {
			l.branch(inner, fork{to.no, to.yes, to.decides})
			return false
		}
	}
	live, unsettled := l.live, len(l.unsettled)
	alwaysTrue = l.test(l.value(e), to)
	l.live, l.unsettled = live, l.unsettled[:unsettled]
	return alwaysTrue
}

// beforeSecond returns the fork for the first operand of && or ||, and the block for the second.
func (c *code) beforeSecond(f fork, operator syntax.Operator) (fork, label) {
	middle := c.newLabel()
	if operator == syntax.LogicalAnd {
		f.yes = middle
	} else {
		f.no = middle
	}
	return f, middle
}

// test ends the block by a jump that a value chooses.
func (l *lowerer) test(value operand, to fork) (alwaysTrue bool) {
	condition := l.truthOf(value)
	constant, isConstant := condition.(*ir.Constant)
	switch {
	case !isConstant:
		l.add(&branch{l.site(value.at), sourceText(value.at), condition, to})
	case constant.Value != 0:
		l.jump(to.yes)
		return true
	default:
		l.jump(to.no)
	}
	return false
}

// truthOf returns an integer that is 0 exactly when a value is false.
func (l *lowerer) truthOf(value operand) ir.Expr {
	switch value.typ.Kind {
	case ctype.Integer, ctype.Unmodelled:
		return value.expr
	case ctype.Pointer:
		return l.compareWithNull(ir.NotEqual, value.expr, value.at)
	default:
		return l.invalid(value.at, "a condition must be an integer or a pointer, not '%s'", value.typ).expr
	}
}

// choice lowers an if, with nil for no else.
func (l *lowerer) choice(condition syntax.Expr, then, otherwise func()) {
	to := l.newFork()
	l.branch(condition, to)
	live, join := l.live, to.no
	l.start(to.yes)
	then()
	if l.live = live; otherwise != nil {
		join = l.newLabel()
		l.jump(join)
		l.start(to.no)
		otherwise()
		l.live = live
	}
	l.start(join)
}

// logical lowers && and || for their value.
func (l *lowerer) logical(e *syntax.Binary) operand {
	if l.folding {
		return l.foldLogical(e)
	}
	l.spill()
	result, to := l.temporary(ctype.Int32), l.newFork()
	l.branch(e, to)
	return l.materialize(result, to, e)
}

// materialize sets a variable to 1 or 0, according to the way that a fork went.
func (l *lowerer) materialize(result *ir.Variable, from fork, at syntax.Node) operand {
	join := l.newLabel()
	l.start(from.yes)
	l.emit(&ir.Assign{Target: result, Value: &ir.Constant{Value: 1, Scalar: ctype.Int32}})
	l.jump(join)
	l.start(from.no)
	l.emit(&ir.Assign{Target: result, Value: &ir.Constant{Scalar: ctype.Int32}})
	l.start(join)
	return operand{typ: ctype.Int, expr: &ir.Read{Site: l.site(at), Variable: result}}
}

// foldLogical is logical where a constant is wanted. It makes no jump for an operand that is one.
func (l *lowerer) foldLogical(e *syntax.Binary) operand {
	first := l.value(e.X)
	constant, isConstant := l.truthOf(first).(*ir.Constant)
	switch {
	case !isConstant:
		l.spill()
		result, to := l.temporary(ctype.Int32), l.newFork()
		before, middle := l.beforeSecond(to, e.Op)
		l.test(first, before)
		l.start(middle)
		l.branch(e.Y, to)
		return l.materialize(result, to, e)
	case (constant.Value != 0) == (e.Op == syntax.LogicalOr):
		l.unevaluated(e.Y)
		return integer(e, truth(constant.Value != 0), ctype.Int)
	}
	return l.convert(l.convert(l.value(e.Y), ctype.BoolType), ctype.Int)
}

// conditional lowers "c ? a : b" and GNU's "c ?: b".
func (l *lowerer) conditional(e *syntax.Conditional) operand {
	l.spill()
	result, to := l.temporary(ctype.Address), l.newFork()
	var condition operand
	if e.Then != nil && !l.folding {
		l.branch(e.Cond, to)
	} else {
		l.sequenced(func() { condition = l.value(e.Cond) })
		if constant, isConstant := condition.expr.(*ir.Constant); isConstant && l.folding && condition.typ.IsScalar() {
			return l.foldConditional(e, condition, constant.Value != 0)
		}
		if condition.typ.IsScalar() {
			condition.expr = l.computed(condition.expr, condition.typ.Scalar, e)
		}
		l.test(condition, to)
	}
	live := l.live
	l.start(to.yes)
	then := condition
	if e.Then != nil {
		then = l.value(e.Then)
	}
	thenEnd := l.newLabel()
	l.add(suspend{thenEnd})
	l.live = live
	l.start(to.no)
	otherwise := l.value(e.Else)
	// The type is known only now, so both arms are finished here.
	typ, join := l.mergedType(e, then, otherwise), l.newLabel()
	if typ.IsScalar() {
		result.Scalar, result.Size = typ.Scalar, typ.Size()
	}
	l.finishArm(otherwise, typ, result, join)
	l.add(resume{thenEnd})
	l.finishArm(then, typ, result, join)
	l.live = result.Slot + 1
	l.start(join)
	if typ.Kind == ctype.Void {
		return nothing(e)
	}
	return operand{typ: typ, expr: &ir.Read{Site: l.site(e), Variable: result}, route: route{indirect: then.indirect || otherwise.indirect}}
}

func (l *lowerer) finishArm(value operand, typ *ctype.Type, result *ir.Variable, join label) {
	if typ.Kind == ctype.Void {
		l.discard(value)
	} else {
		l.emit(&ir.Assign{Target: result, Value: l.convert(value, typ).expr})
	}
	l.jump(join)
}

func (l *lowerer) foldConditional(e *syntax.Conditional, condition operand, holds bool) operand {
	arm := func(written syntax.Expr, taken bool) (value operand) {
		switch {
		case written == nil:
			return condition
		case taken:
			return l.value(written)
		}
		l.aside(true, func() { value = l.value(written) })
		return value
	}
	then, otherwise := arm(e.Then, holds), arm(e.Else, !holds)
	switch typ := l.mergedType(e, then, otherwise); {
	case typ.Kind == ctype.Void:
		return nothing(e)
	case holds:
		return l.convert(then, typ)
	default:
		return l.convert(otherwise, typ)
	}
}

// mergedType returns the type of a conditional with these arms.
func (l *lowerer) mergedType(at syntax.Node, then, otherwise operand) *ctype.Type {
	switch left, right := then.typ, otherwise.typ; {
	case left.Kind == ctype.Integer && right.Kind == ctype.Integer:
		return ctype.Common(left, right)
	case left.Kind == ctype.Void || right.Kind == ctype.Void:
		return ctype.VoidType
	case then.isUnmodelled() || otherwise.isUnmodelled():
		return unmodelledResult(ir.Add, left, right)
	case left.Kind == ctype.Struct && left.Record == right.Record:
		return left
	case !left.IsScalar() || !right.IsScalar():
		l.errorf(at, "the arms of this conditional have the types '%s' and '%s'", left, right)
		return invalidType
	case right.Kind == ctype.Integer, left.Kind == ctype.Pointer && otherwise.isNull:
		return left
	case left.Kind == ctype.Integer, then.isNull:
		return right
	case ctype.Compatible(left.Elem.Unqualified(), right.Elem.Unqualified()):
		return ctype.PointerTo(left.Elem.Qualified(right.Elem.Const, right.Elem.Volatile))
	default:
		return ctype.PointerTo(ctype.VoidType.Qualified(left.Elem.Const || right.Elem.Const, left.Elem.Volatile || right.Elem.Volatile))
	}
}
