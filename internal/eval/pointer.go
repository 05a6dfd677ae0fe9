package eval

import (
	"floyd/internal/config"
	"floyd/internal/ctype"
	"floyd/internal/diag"
	"floyd/internal/ir"
	"floyd/internal/memory"
	"floyd/internal/symbolic"
)

func (e *Evaluator) element(p *config.Path, expr *ir.Element) (symbolic.Value, error) {
	start := expr.Pointer
	if expr.Arithmetic {
		start = asArithmetic(start)
	}
	pointer, index, err := e.evaluateBoth(p, start, expr.Index)
	offset := index.Times(symbolic.Constant(expr.Stride))
	if err == nil && !offset.IsConstant() {
		offset, err = p.SettleOffset(pointer, offset)
	}
	if err != nil || !expr.Arithmetic { // An access follows, and checks the sum.
		return pointer.Plus(offset), err
	}
	moved, err := e.displace(p, pointer, offset, expr)
	return moved, config.At(expr.Site, config.During("the pointer arithmetic is undefined", err))
}

// asArithmetic returns the address of a struct of which a pointer to a field is made. No access follows in &p[i].field.
func asArithmetic(address ir.Expr) ir.Expr {
	element, isElement := address.(*ir.Element)
	if !isElement || element.Arithmetic {
		return address
	}
	checked := *element
	checked.Arithmetic = true
	return &checked
}

// member returns the address of a field.
func (e *Evaluator) member(p *config.Path, expr *ir.Member) (symbolic.Value, error) {
	start := expr.Pointer
	if expr.Extent > 0 && e.Strict {
		start = asArithmetic(start)
	}
	pointer, err := e.Evaluate(p, start)
	if pointer = pointer.Plus(symbolic.Constant(expr.Offset)); err == nil && expr.Extent > 0 {
		pointer = p.Confine(pointer, expr.Extent)
	}
	return pointer, err
}

// displace moves a pointer. Outside its object, it may wrap around.
func (e *Evaluator) displace(p *config.Path, pointer, offset symbolic.Value, expr *ir.Element) (symbolic.Value, error) {
	moved := pointer.Plus(offset)
	switch err := p.CheckArithmetic(pointer); {
	case err != nil:
		return moved, err
	case symbolic.IsNowhere(pointer):
		return p.PointerFrom(symbolic.AsInteger(moved))
	case e.Strict:
		return moved, p.CheckInside(pointer, moved)
	}
	index := scalarOf(expr.Index)
	// With no memory to measure it by, a signed index that wraps the address is one more signed overflow.
	if index.Signed() && !e.Overflow && !p.HoldsMemoryAt(pointer) {
		return moved, nil
	}
	// A signed number of bytes is too small to pass the last address, unless it has overflowed.
	mayBeFar := index.Size() > ctype.Int32.Size() && (e.Overflow || !index.Signed() || expr.Stride > 1 || expr.Stride < -1)
	return e.Platform.Displace(p, pointer, offset, mayBeFar)
}

// scalarOf returns a type that holds all the values of an integer expression.
func scalarOf(expr ir.Expr) ctype.Scalar {
	switch expr := expr.(type) {
	case *ir.Constant:
		return expr.Scalar
	case *ir.Read:
		return expr.Variable.Scalar
	case *ir.Unary:
		return expr.Scalar
	case *ir.Binary:
		return expr.Scalar
	case *ir.Convert:
		if expr.To.Signed() && expr.From.Size() < expr.To.Size() {
			return expr.From
		}
		return expr.To
	case *ir.Bounded, *ir.Distance:
		return ctype.Int32 // They stay within an object.
	default:
		return ctype.Uint64
	}
}

func (e *Evaluator) distance(p *config.Path, expr *ir.Distance) (symbolic.Value, error) {
	left, right, err := e.evaluateBoth(p, expr.Left, expr.Right)
	if err != nil {
		return left, err
	}
	for _, pointer := range [...]symbolic.Value{left, right} {
		if err == nil {
			err = p.CheckArithmetic(pointer)
		}
	}
	if err == nil {
		err = p.CheckRelated(left, right)
	}
	bytes, stride := left.Minus(right), max(expr.Stride, 1)
	if err == nil && bytes.IsConstant() && bytes.Offset%stride != 0 {
		err = memory.NewFault(diag.Misaligned, "they are not a whole number of elements apart")
	}
	if err != nil {
		return left, config.At(expr.Site, config.During("cannot subtract the pointers", err))
	}
	return quotient(bytes, symbolic.Constant(stride)), nil
}
