package code

import (
	"floyd/internal/ctype"
	"floyd/internal/ir"
	"floyd/internal/lower/declare"
	"floyd/internal/lower/fold"
	"floyd/internal/lower/quote"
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
	if e.Op == syntax.Deref && inner.form == isFunction {
		return inner
	}
	value := l.load(inner)
	switch {
	case e.Op == syntax.Deref:
		return l.dereference(value, e)
	case value.isUnmodelled() && e.Op == syntax.Not:
		return l.unreached(e, l.File.Target.Int)
	case value.isUnmodelled():
		return value
	case value.typ.Kind == ctype.Pointer && e.Op == syntax.Not:
		return operand{typ: l.File.Target.Int, expr: l.compareWithNull(ir.Equal, value.expr, e)}
	case value.typ.Kind != ctype.Integer:
		return l.invalid(e, "'%s' cannot be applied to '%s'", e.Op, value.typ)
	}
	return l.integerUnary(e, l.convert(value, l.File.Target.Promoted(value.typ)))
}

func (l *Lowerer) integerUnary(e *syntax.Unary, value operand) operand {
	if e.Op == syntax.Plus {
		return value
	}
	operator, scalar, typ := operators[e.Op], value.typ.Scalar, value.typ
	if operator == ir.Not {
		typ = l.File.Target.Int
	}
	operation := &ir.Unary{Site: l.Site(e), Operator: operator, Overflow: l.overflowOf(operator, scalar), Scalar: scalar, Operand: value.expr}
	return operand{typ: typ, expr: fold.Unary(operation, l.folding)}
}

// overflowOf says what becomes of a result that does not fit. Even with -fwrapv, a division may trap.
func (l *Lowerer) overflowOf(operator ir.Operator, scalar ctype.Scalar) ir.Overflow {
	switch operator {
	case ir.Negate, ir.Add, ir.Subtract, ir.Multiply, ir.ShiftLeft:
		if l.File.Target.Wraps && scalar.Signed() {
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
	case object.form == isValue:
		return l.invalid(e, "'%s' is not an object, so it has no address", quote.Text(e.X))
	case object.bits.Width > 0:
		return l.invalid(e, "a bit-field has no address")
	}
	return operand{typ: l.File.Target.PointerTo(object.typ), expr: l.addressOf(object)}
}

func (l *Lowerer) binary(e *syntax.Binary) operand {
	switch e.Op {
	case syntax.Comma:
		l.effect(e.X)
		return l.value(e.Y)
	case syntax.LogicalAnd, syntax.LogicalOr:
		return l.logical(e)
	}
	since, operands := l.clock, l.beginOperands(e, e.X, e.Y)
	l.hold(l.value(e.X), since)
	l.nextOperand(operands)
	right := l.lastOperand(operands, l.value(e.Y))
	left := l.release()
	l.checkWideConstant(e, e.X, right)
	l.checkWideConstant(e, e.Y, left)
	return l.combine(e, e.Op, left, right)
}

// combine applies a binary operator that evaluates both of its operands.
func (l *Lowerer) combine(at syntax.Node, written syntax.Operator, left, right operand) operand {
	operator := operators[written]
	switch leftKind, rightKind := left.typ.Kind, right.typ.Kind; {
	case leftKind == ctype.Integer && rightKind == ctype.Integer:
		return l.arithmetic(at, operator, left, right)
	case left.isUnmodelled() || right.isUnmodelled():
		return l.unreached(at, l.unmodelledResult(operator, left.typ, right.typ))
	case !left.typ.IsScalar() || !right.typ.IsScalar():
	case operator.Compares():
		left, right = l.convert(left, l.File.Target.VoidPointer), l.convert(right, l.File.Target.VoidPointer)
		return operand{typ: l.File.Target.Int, at: at, expr: l.operation(at, operator, l.File.Target.Address, left.expr, right.expr)}
	case operator == ir.Add && leftKind == ctype.Integer:
		return l.displace(at, right, left, 1)
	case operator == ir.Add && rightKind == ctype.Integer:
		return l.displace(at, left, right, 1)
	case operator == ir.Subtract && rightKind == ctype.Integer:
		return l.displace(at, left, right, -1)
	case operator == ir.Subtract && leftKind == ctype.Pointer && left.typ.Elem.Size() == right.typ.Elem.Size():
		distance := &ir.Distance{Site: l.Site(at), Left: left.expr, Right: right.expr, Stride: l.stride(left.typ.Elem, at)}
		return operand{typ: l.File.Target.Difference, at: at, expr: distance}
	}
	return l.invalid(at, "'%s' cannot be applied to '%s' and '%s'", written, left.typ, right.typ)
}

// unmodelledResult returns the type of an operation on something that is not modelled, for sizeof.
func (l *Lowerer) unmodelledResult(operator ir.Operator, left, right *ctype.Type) *ctype.Type {
	switch {
	case operator.Compares():
		return l.File.Target.Int
	case declare.IsUnknown(left):
		return left
	case declare.IsUnknown(right):
		return right
	case left.Kind == ctype.Unmodelled && left.Feature() != declare.FloatingPoint:
		return declare.UnknownType(left.Feature())
	case right.Kind == ctype.Unmodelled && right.Feature() != declare.FloatingPoint:
		return declare.UnknownType(right.Feature())
	case right.Kind != ctype.Unmodelled:
		return left
	case left.Kind != ctype.Unmodelled, left.Size() < right.Size():
		return right
	default:
		return left
	}
}

func (l *Lowerer) arithmetic(at syntax.Node, operator ir.Operator, left, right operand) operand {
	typ := l.File.Target.Common(left.typ, right.typ)
	rightType := typ
	if operator == ir.ShiftLeft || operator == ir.ShiftRight {
		typ, rightType = l.File.Target.Promoted(left.typ), l.File.Target.Promoted(right.typ)
	}
	result := l.operation(at, operator, typ.Scalar, l.convert(left, typ).expr, l.convert(right, rightType).expr)
	if operator.Compares() {
		typ = l.File.Target.Int
	}
	return operand{typ: typ, at: at, expr: result}
}

// operation returns a Binary, or its value if the operands are constants.
func (l *Lowerer) operation(at syntax.Node, operator ir.Operator, scalar ctype.Scalar, left, right ir.Expr) ir.Expr {
	operation := &ir.Binary{Site: l.Site(at), Operator: operator, Overflow: l.overflowOf(operator, scalar), Scalar: scalar, Left: left, Right: right}
	return fold.Binary(operation, l.folding)
}

func (l *Lowerer) displace(at syntax.Node, pointer, index operand, direction int64) operand {
	stride := direction * l.stride(pointer.typ.Elem, at)
	moved := &ir.Element{Site: l.Site(at), Pointer: pointer.expr, Index: index.expr, Stride: stride, Arithmetic: true}
	return operand{typ: pointer.typ, at: at, expr: moved}
}
