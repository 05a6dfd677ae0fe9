package code

import (
	"floyd/internal/ctype"
	"floyd/internal/ir"
	"floyd/internal/lower/declare"
	"floyd/internal/lower/fold"
	"floyd/internal/syntax"
)

func (l *Lowerer) compareWithNull(operator ir.Operator, pointer ir.Expr, at syntax.Node) ir.Expr {
	return l.operation(at, operator, l.File.Target.Address, pointer, &ir.Constant{Scalar: l.File.Target.Address})
}

// stride returns how far apart the elements are that a pointer points to. For void it is 1, as in gcc.
// It leaves out the variable lengths, by which an index is scaled.
func (l *Lowerer) stride(elem *ctype.Type, at syntax.Node) int64 {
	switch {
	case elem.IsVariable():
		return l.stride(elem.Elem, at)
	case elem.Kind == ctype.Void:
	case elem.Kind == ctype.Function:
		l.Refuse(at, "arithmetic on a function pointer")
	case !l.IsComplete(elem):
		l.Refuse(at, l.Incomplete(at, "what this pointer points to", elem).Feature())
	case elem.UnknownLayout() != "":
		l.Refuse(at, elem.UnknownLayout())
	case elem.Size() == 0:
		l.Refuse(at, "arithmetic on a pointer to an empty object")
	default:
		return elem.Size()
	}
	return 1
}

// strides returns how many strides make a type of variable size.
func (l *Lowerer) strides(array *ctype.Type, at syntax.Node) operand {
	if !array.Elem.IsVariable() {
		return l.lengthOf(array, at)
	}
	return l.combine(at, syntax.Mul, l.lengthOf(array, at), l.strides(array.Elem, at))
}

// scaled returns an index of elements as one of strides. Even with -fwrapv, an offset does not wrap.
func (l *Lowerer) scaled(index operand, elem *ctype.Type) ir.Expr {
	if !elem.IsVariable() {
		return fold.Narrowed(index.expr)
	}
	count := l.strides(elem, index.at)
	return &ir.Binary{Site: l.Site(index.at), Operator: ir.Multiply, Overflow: ir.Exact, Scalar: count.typ.Scalar, Left: index.expr, Right: count.expr}
}

// element returns the address that lies an index further on, from a pointer or an array.
func (l *Lowerer) element(at syntax.Node, base, index operand) *ir.Element {
	return &ir.Element{Site: l.Site(at), Pointer: base.expr, Index: l.scaled(index, base.typ.Elem), Stride: l.stride(base.typ.Elem, at)}
}

// displace lowers "p + i", and "p - i" if the direction is -1.
func (l *Lowerer) displace(at syntax.Node, pointer, index operand, direction int64) operand {
	moved := l.element(at, pointer, index)
	moved.Stride, moved.Arithmetic = direction*moved.Stride, true
	return operand{typ: pointer.typ, at: at, expr: moved}
}

// distance lowers "p - q".
func (l *Lowerer) distance(at syntax.Node, left, right operand) operand {
	if declare.IsUnknown(right.typ.Elem) {
		l.Refuse(at, right.typ.Elem.Feature())
	}
	distance := &ir.Distance{Site: l.Site(at), Left: left.expr, Right: right.expr, Stride: l.stride(left.typ.Elem, at)}
	if l.isLabelDistance(distance) {
		l.Refuse(at, "the difference of two labels")
	}
	result := operand{typ: l.File.Target.Difference, at: at, expr: distance}
	if left.typ.Elem.IsVariable() {
		return l.combine(at, syntax.Div, result, l.strides(left.typ.Elem, at))
	}
	return result
}
