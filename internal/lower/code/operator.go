package code

import (
	"floyd/internal/ctype"
	"floyd/internal/ir"
	"floyd/internal/lower/declare"
	"floyd/internal/lower/fold"
	"floyd/internal/lower/literal"
	"floyd/internal/lower/quote"
	"floyd/internal/lower/typing"
	"floyd/internal/syntax"
)

var operators = [...]ir.Operator{
	syntax.Add: ir.Add, syntax.Sub: ir.Subtract, syntax.Mul: ir.Multiply, syntax.Div: ir.Divide, syntax.Rem: ir.Remainder,
	syntax.Shl: ir.ShiftLeft, syntax.Shr: ir.ShiftRight, syntax.BitAnd: ir.BitAnd, syntax.BitOr: ir.BitOr, syntax.BitXor: ir.BitXor,
	syntax.Eq: ir.Equal, syntax.Ne: ir.NotEqual, syntax.Lt: ir.Less, syntax.Le: ir.LessEqual, syntax.Gt: ir.Greater, syntax.Ge: ir.GreaterEqual,
	syntax.Negate: ir.Negate, syntax.Not: ir.Not, syntax.Complement: ir.Complement,
}

func (l *Lowerer) unary(e *syntax.Unary) operand {
	switch {
	case e.Op >= syntax.PreIncrement:
		return l.increment(e, true)
	case e.Op == syntax.AddressOf:
		return l.address(e)
	}
	inner := l.expression(e.X)
	if e.Op == syntax.Deref && inner.form == isFunction || e.Op == syntax.Real && inner.typ.IsArithmetic() {
		return inner
	}
	value := l.load(inner)
	switch {
	case e.Op == syntax.Deref:
		return l.dereference(value, e)
	case value.isUnmodelled() && e.Op == syntax.Not:
		return l.unreached(e, l.File.Target.Int)
	case value.isUnmodelled() && e.Op >= syntax.Real:
		return l.unknownObject(e, value.typ)
	case value.isUnmodelled():
		return value
	case e.Op == syntax.Imag && value.typ.IsArithmetic():
		l.discard(value)
		return operand{typ: value.typ, expr: fold.Zero(value.typ.Scalar)}
	case value.typ.Kind != ctype.Integer && value.typ.IsScalar() && e.Op == syntax.Not:
		return operand{typ: l.File.Target.Int, expr: l.operation(e, ir.Equal, value.typ.Scalar, value.expr, fold.Zero(value.typ.Scalar))}
	case !value.typ.IsArithmetic(), value.typ.Kind == ctype.Floating && e.Op == syntax.Complement:
		return l.invalid(e, "'%s' cannot be applied to '%s'", e.Op, value.typ)
	}
	return l.arithmeticUnary(e, l.promoted(value))
}

func (l *Lowerer) arithmeticUnary(e *syntax.Unary, value operand) operand {
	if e.Op == syntax.Plus {
		return value
	}
	operator, scalar := operators[e.Op], value.typ.Scalar
	result := fold.Unary(&ir.Unary{Site: l.Site(e), Operator: operator, Overflow: l.overflowOf(operator, scalar), Scalar: scalar, Operand: value.expr}, l.folding)
	if operator == ir.Not {
		return operand{typ: l.File.Target.Int, expr: result}
	}
	return l.cutToWidth(operand{typ: value.typ, at: e, expr: result, width: value.width})
}

// overflowOf says what becomes of a result that does not fit. Even with -fwrapv, a division may trap.
func (l *Lowerer) overflowOf(operator ir.Operator, scalar ctype.Scalar) ir.Overflow {
	switch operator {
	case ir.Negate, ir.Add, ir.Subtract, ir.Multiply, ir.ShiftLeft:
		if (l.File.Target.Wraps || l.static) && scalar.Signed() {
			return ir.Wraps
		}
	}
	return ir.Undefined
}

// address lowers &x.
func (l *Lowerer) address(e *syntax.Unary) operand {
	var object operand
	if element, isElement := e.X.(*syntax.Index); isElement {
		object = l.subscript(element, true)
	} else {
		object = l.expression(e.X)
	}
	switch {
	case object.form == isValue && declare.IsUnknown(object.typ):
		return object
	case object.form == isValue, object.transient && !isInArray(e.X):
		return l.invalid(e, "'%s' is not an object, so it has no address", quote.Text(e.X))
	case object.bits.Width > 0:
		return l.invalid(e, "a bit-field has no address")
	}
	return operand{typ: l.File.Target.PointerTo(object.typ), expr: l.addressOf(object)}
}

// isInArray reports whether an expression names an element of an array, or a member of one.
func isInArray(e syntax.Expr) bool {
	if member, isMember := e.(*syntax.Member); isMember {
		return isInArray(member.X)
	}
	_, isElement := e.(*syntax.Index)
	return isElement
}

func (l *Lowerer) binary(e *syntax.Binary) operand {
	switch e.Op {
	case syntax.Comma:
		return l.comma(e)
	case syntax.LogicalAnd, syntax.LogicalOr:
		return l.logical(e)
	}
	since, operands := l.accesses.Now(), l.beginOperands(e, e.X, e.Y)
	l.hold(l.value(e.X), since)
	l.nextOperand(operands)
	right := l.lastOperand(operands, l.value(e.Y))
	left := l.release()
	if target, operator := l.File.Target, operators[e.Op]; literal.CompilersDiffer(target, operator, e.X, right.typ) || literal.CompilersDiffer(target, operator, e.Y, left.typ) {
		l.Refuse(e, "arithmetic on a decimal constant above LLONG_MAX with no suffix U")
	}
	return l.combine(e, e.Op, left, right)
}

// comma never gives a constant, whatever its operands are.
func (l *Lowerer) comma(e *syntax.Binary) operand {
	if l.static {
		l.notConstant(e)
	}
	l.effect(e.X)
	value := l.value(e.Y)
	if l.folding && fold.IsConstant(value.expr) {
		value.expr = l.saved(value.expr, value.typ.Scalar, e)
	}
	return value
}

// combine applies a binary operator that evaluates both of its operands.
func (l *Lowerer) combine(at syntax.Node, written syntax.Operator, left, right operand) operand {
	operator := operators[written]
	switch leftKind, rightKind := left.typ.Kind, right.typ.Kind; {
	case leftKind == ctype.Integer && rightKind == ctype.Integer,
		left.typ.IsArithmetic() && right.typ.IsArithmetic() && (operator <= ir.Divide || operator.Compares()):
		return l.arithmetic(at, operator, left, right)
	case (left.isUnmodelled() || right.isUnmodelled()) && operator.Compares():
		return l.unreached(at, l.File.Target.Int)
	case left.isUnmodelled() || right.isUnmodelled():
		return l.unreached(at, typing.UnmodelledResult(left.typ, right.typ))
	case !left.typ.IsScalar() || !right.typ.IsScalar() || leftKind == ctype.Floating || rightKind == ctype.Floating:
	case operator.Compares():
		left, right = l.convert(left, l.File.Target.VoidPointer), l.convert(right, l.File.Target.VoidPointer)
		return operand{typ: l.File.Target.Int, at: at, expr: l.operation(at, operator, l.File.Target.Address, left.expr, right.expr)}
	case operator == ir.Add && leftKind == ctype.Integer:
		return l.displace(at, right, left, 1)
	case operator == ir.Add && rightKind == ctype.Integer:
		return l.displace(at, left, right, 1)
	case operator == ir.Subtract && rightKind == ctype.Integer:
		return l.displace(at, left, right, -1)
	case operator == ir.Subtract && leftKind == ctype.Pointer &&
		(typing.PointAlike(left.typ, right.typ) || declare.IsUnknown(left.typ.Elem) || declare.IsUnknown(right.typ.Elem)):
		return l.distance(at, left, right)
	}
	return l.invalid(at, "'%s' cannot be applied to '%s' and '%s'", written, left.typ, right.typ)
}

func (l *Lowerer) arithmetic(at syntax.Node, operator ir.Operator, left, right operand) operand {
	if operator != ir.ShiftLeft && operator != ir.ShiftRight {
		typ, width := l.common(left, right)
		left, right = l.convertToWidth(left, typ, width), l.convertToWidth(right, typ, width)
	} else if left, right = l.promoted(left), l.promoted(right); left.width > 0 {
		l.checkShiftWithin(at, left.width, right)
	}
	result := l.operation(at, operator, left.typ.Scalar, left.expr, right.expr)
	if operator.Compares() {
		return operand{typ: l.File.Target.Int, at: at, expr: result}
	}
	return l.cutToWidth(operand{typ: left.typ, at: at, expr: result, width: left.width})
}

// operation returns a Binary, or its value if the operands are constants.
func (l *Lowerer) operation(at syntax.Node, operator ir.Operator, scalar ctype.Scalar, left, right ir.Expr) ir.Expr {
	operation := &ir.Binary{Site: l.Site(at), Operator: operator, Overflow: l.overflowOf(operator, scalar), Scalar: scalar, Left: left, Right: right}
	return fold.Binary(operation, l.folding)
}
