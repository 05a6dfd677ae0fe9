package exec

import (
	"slices"

	"floyd/internal/diag"
	"floyd/internal/heap"
	"floyd/internal/rules"
	"floyd/internal/rules/ctype"
)

func (m *machine) element(p *path, expr *rules.Element) (heap.Value, error) {
	pointer, index, err := m.evaluateBoth(p, expr.Pointer, expr.Index)
	offset := index.Times(heap.Constant(expr.Stride))
	if err != nil || !expr.Arithmetic { // An access follows, and checks the sum.
		return pointer.Plus(offset), err
	}
	moved, err := m.displace(p, pointer, offset, expr)
	return moved, located(expr.Site, within("the pointer arithmetic is undefined", err))
}

// displace moves a pointer. Outside its object, it may wrap around.
func (m *machine) displace(p *path, pointer, offset heap.Value, expr *rules.Element) (heap.Value, error) {
	moved := pointer.Plus(offset)
	switch err := p.CheckArithmetic(pointer); {
	case err != nil:
		return moved, err
	case heap.IsNowhere(pointer):
		return m.convert(p, heap.AsInteger(moved), ctype.Uint64, ctype.Address)
	case m.options.Strict:
		return moved, p.CheckInside(pointer, moved)
	case m.console != nil || m.isReplay():
		return pointer.Plus(p.Wrap(offset, ctype.Int64)), nil
	}
	// A signed offset that is so large has overflowed, which is ruled out unless it is checked.
	index := scalarOf(expr.Index)
	mayBeFar := index.Size() > ctype.Int32.Size() && (m.options.Overflow || !index.Signed())
	return p.Displace(pointer, offset, mayBeFar)
}

// scalarOf returns a type that holds all the values of an integer expression.
func scalarOf(expr rules.Expr) ctype.Scalar {
	switch expr := expr.(type) {
	case *rules.Constant:
		return expr.Scalar
	case *rules.Read:
		return expr.Variable.Scalar
	case *rules.Unary:
		return expr.Scalar
	case *rules.Binary:
		return expr.Scalar
	case *rules.Convert:
		if expr.To.Signed() && expr.From.Size() < expr.To.Size() {
			return expr.From
		}
		return expr.To
	case *rules.Bounded, *rules.Distance:
		return ctype.Int32 // They stay within an object.
	default:
		return ctype.Uint64
	}
}

func (m *machine) distance(p *path, expr *rules.Distance) (heap.Value, error) {
	left, right, err := m.evaluateBoth(p, expr.Left, expr.Right)
	if err != nil {
		return left, err
	}
	for _, pointer := range [...]heap.Value{left, right} {
		if err == nil {
			err = p.CheckArithmetic(pointer)
		}
	}
	if err == nil {
		err = p.CheckRelated(left, right)
	}
	bytes, stride := left.Minus(right), max(expr.Stride, 1)
	if err == nil && bytes.IsConstant() && bytes.Offset%stride != 0 {
		err = heap.NewFault(diag.Misaligned, "they are not a whole number of elements apart")
	}
	if err != nil {
		return left, located(expr.Site, within("cannot subtract the pointers", err))
	}
	return quotient(bytes, heap.Constant(stride)), nil
}

// onlySteps reports whether some code gives a pointer variable no value but by arithmetic on its own, as p++ does.
func onlySteps(blocks []*rules.Block, variable *rules.Variable) bool {
	copies := []*rules.Variable{variable}
	var isOwn func(rules.Expr) bool
	isOwn = func(expr rules.Expr) bool {
		element, isElement := expr.(*rules.Element)
		read, isRead := expr.(*rules.Read)
		return isElement && isOwn(element.Pointer) || isRead && slices.Contains(copies, read.Variable)
	}
	for _, block := range blocks {
		for _, instruction := range block.Instructions {
			var target *rules.Variable
			switch instruction := instruction.(type) {
			case *rules.Assign:
				if target = instruction.Target; isOwn(instruction.Value) && (target == variable || target.Name == "") {
					copies, target = append(copies, target), nil
				}
			case *rules.Load:
				target = instruction.Target
			case *rules.Call:
				target = instruction.Target
			}
			if target == variable {
				return false
			}
		}
	}
	return true
}
