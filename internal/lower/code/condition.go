package code

import (
	"floyd/internal/ctype"
	"floyd/internal/ir"
	"floyd/internal/lower/fold"
	"floyd/internal/lower/quote"
	"floyd/internal/lower/rule"
	"floyd/internal/lower/typing"
	"floyd/internal/syntax"
)

func (c *draft) newFork() rule.Fork { return rule.Fork{Yes: c.NewLabel(), No: c.NewLabel()} }

// branch lowers a condition into jumps. It reports whether the condition is a constant other than 0.
func (l *Lowerer) branch(e syntax.Expr, to rule.Fork) (alwaysTrue bool) {
	l.spill()
	switch e := e.(type) {
	case *syntax.Binary:
		if e.Op == syntax.LogicalAnd || e.Op == syntax.LogicalOr {
			first, middle := l.beforeSecond(to, e.Op)
			l.branch(e.X, first)
			l.Start(middle)
			l.branch(e.Y, to)
			return false
		}
	case *syntax.Unary:
		if inner, isBinary := e.X.(*syntax.Binary); e.Op == syntax.Not && isBinary &&
			(inner.Op == syntax.LogicalAnd || inner.Op == syntax.LogicalOr) {
			l.branch(inner, rule.Fork{Yes: to.No, No: to.Yes, Decides: to.Decides})
			return false
		}
	}
	live, unsettled := l.Live, l.accesses.Unsettled()
	alwaysTrue = l.test(l.value(e), to)
	l.Live = live
	l.accesses.Settle(unsettled)
	return alwaysTrue
}

// beforeSecond returns the fork for the first operand of && or ||, and the block for the second.
func (c *draft) beforeSecond(f rule.Fork, operator syntax.Operator) (rule.Fork, rule.Label) {
	middle := c.NewLabel()
	if operator == syntax.LogicalAnd {
		f.Yes = middle
	} else {
		f.No = middle
	}
	return f, middle
}

// test ends the block by a jump that a value chooses.
func (l *Lowerer) test(value operand, to rule.Fork) (alwaysTrue bool) {
	condition := l.truthOf(value)
	switch {
	case !fold.IsConstant(condition):
		l.Add(&rule.Branch{Site: l.Site(value.at), Text: quote.Text(value.at), Condition: condition, Fork: to})
	case !fold.IsZero(condition):
		l.Jump(to.Yes)
		return true
	default:
		l.Jump(to.No)
	}
	return false
}

// truthOf returns an integer that is 0 exactly when a value is false.
func (l *Lowerer) truthOf(value operand) ir.Expr {
	switch value.typ.Kind {
	case ctype.Integer, ctype.Unmodelled:
		return value.expr
	case ctype.Pointer, ctype.Floating:
		return l.operation(value.at, ir.NotEqual, value.typ.Scalar, value.expr, fold.Zero(value.typ.Scalar))
	default:
		return l.invalid(value.at, "a condition must be a number or a pointer, not '%s'", value.typ).expr
	}
}

// choice lowers an if, with nil for no else.
func (l *Lowerer) choice(condition syntax.Expr, then, otherwise func()) {
	to := l.newFork()
	l.branch(condition, to)
	l.arms(to, then, otherwise)
}

// arms lowers the two ways from a fork, and joins them.
func (l *Lowerer) arms(to rule.Fork, then, otherwise func()) {
	live, join := l.Live, to.No
	l.Start(to.Yes)
	then()
	if l.Live = live; otherwise != nil {
		join = l.NewLabel()
		l.Jump(join)
		l.Start(to.No)
		otherwise()
		l.Live = live
	}
	l.Start(join)
}

// logical lowers && and || for their value.
func (l *Lowerer) logical(e *syntax.Binary) operand {
	if l.folding {
		return l.foldLogical(e)
	}
	l.spill()
	result, to := l.temporary(l.File.Target.Int.Scalar), l.newFork()
	l.branch(e, to)
	return l.materialize(result, to, e)
}

// materialize sets a variable to 1 or 0, according to the way that a fork went.
func (l *Lowerer) materialize(result *ir.Variable, from rule.Fork, at syntax.Node) operand {
	join := l.NewLabel()
	l.Start(from.Yes)
	l.Emit(&ir.Assign{Target: result, Value: &ir.Constant{Value: 1, Scalar: l.File.Target.Int.Scalar}})
	l.Jump(join)
	l.Start(from.No)
	l.Emit(&ir.Assign{Target: result, Value: &ir.Constant{Scalar: l.File.Target.Int.Scalar}})
	l.Start(join)
	return operand{typ: l.File.Target.Int, expr: &ir.Read{Site: l.Site(at), Variable: result}}
}

// foldLogical is logical where a constant is wanted. It makes no jump for an operand that is one.
func (l *Lowerer) foldLogical(e *syntax.Binary) operand {
	first := l.value(e.X)
	switch holds, isConstant := l.knownTruth(first); {
	case !isConstant:
		l.spill()
		result, to := l.temporary(l.File.Target.Int.Scalar), l.newFork()
		before, middle := l.beforeSecond(to, e.Op)
		l.test(first, before)
		l.Start(middle)
		l.branch(e.Y, to)
		return l.materialize(result, to, e)
	case holds == (e.Op == syntax.LogicalOr):
		l.aside(true, func() { l.truthOf(l.value(e.Y)) })
		return integer(e, fold.Truth(holds), l.File.Target.Int)
	}
	return l.convert(l.convert(l.value(e.Y), l.File.Target.Bool), l.File.Target.Int)
}

// knownTruth reports whether a value is true, if it is a constant.
func (l *Lowerer) knownTruth(value operand) (holds, isConstant bool) {
	if !value.typ.IsScalar() || !fold.IsConstant(value.expr) {
		return false, false
	}
	return !fold.IsZero(l.truthOf(value)), true
}

// conditional lowers "c ? a : b" and GNU's "c ?: b".
func (l *Lowerer) conditional(e *syntax.Conditional) operand {
	l.spill()
	result, to := l.temporary(l.File.Target.Address), l.newFork()
	var condition operand
	if e.Then != nil && !l.folding {
		l.branch(e.Cond, to)
	} else {
		l.sequenced(func() { condition = l.value(e.Cond) })
		if holds, isConstant := l.knownTruth(condition); isConstant && l.folding {
			return l.foldConditional(e, condition, holds)
		}
		if condition.typ.IsScalar() {
			condition.expr = l.computed(condition.expr, condition.typ.Scalar, e)
		}
		l.test(condition, to)
	}
	live := l.Live
	l.Start(to.Yes)
	then := condition
	if e.Then != nil {
		then = l.value(e.Then)
	}
	thenEnd := l.NewLabel()
	l.Add(rule.Suspend{Label: thenEnd})
	l.Live = live
	l.Start(to.No)
	otherwise := l.value(e.Else)
	// The type is known only now, so both arms are finished here.
	merged, join := l.merged(e, then, otherwise), l.NewLabel()
	if merged.typ.IsScalar() {
		result.Scalar, result.Size = merged.typ.Scalar, merged.typ.Size()
	}
	l.finishArm(otherwise, merged, result, join)
	l.Add(rule.Resume{Label: thenEnd})
	l.finishArm(then, merged, result, join)
	l.Live = result.Slot + 1
	l.Start(join)
	if merged.typ.Kind == ctype.Void {
		return nothing(e)
	}
	merged.expr = &ir.Read{Site: l.Site(e), Variable: result}
	merged.route = route{indirect: then.indirect || otherwise.indirect, inUnion: then.inUnion || otherwise.inUnion, mostAlign: then.aligned(otherwise.mostAlign)}
	return merged
}

func (l *Lowerer) finishArm(value, merged operand, result *ir.Variable, join rule.Label) {
	if merged.typ.Kind == ctype.Void {
		l.discard(value)
	} else {
		l.Emit(&ir.Assign{Target: result, Value: l.convertToWidth(value, merged.typ, merged.width).expr})
	}
	l.Jump(join)
}

func (l *Lowerer) foldConditional(e *syntax.Conditional, condition operand, holds bool) operand {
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
	switch merged := l.merged(e, then, otherwise); {
	case merged.typ.Kind == ctype.Void:
		return nothing(e)
	case holds:
		return l.convertToWidth(then, merged.typ, merged.width)
	default:
		return l.convertToWidth(otherwise, merged.typ, merged.width)
	}
}

// merged returns the type and the width of a conditional with these arms.
func (l *Lowerer) merged(at syntax.Node, then, otherwise operand) (merged operand) {
	if then.typ.IsArithmetic() && otherwise.typ.IsArithmetic() {
		merged.typ, merged.width = l.common(then, otherwise)
		return merged
	}
	first, second := typing.Arm{Type: then.typ, IsNull: then.isNull}, typing.Arm{Type: otherwise.typ, IsNull: otherwise.isNull}
	if merged.typ = typing.Conditional(l.File.Target, first, second); merged.typ == nil {
		return l.invalid(at, "the arms of this conditional have the types '%s' and '%s'", then.typ, otherwise.typ)
	}
	return merged
}
