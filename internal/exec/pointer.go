package exec

import (
	"slices"

	"floyd/internal/ctype"
	"floyd/internal/diag"
	"floyd/internal/ir"
	"floyd/internal/memory"
	"floyd/internal/symbolic"
)

func (m *machine) element(p *path, expr *ir.Element) (symbolic.Value, error) {
	start := expr.Pointer
	if expr.Arithmetic {
		start = asArithmetic(start)
	}
	pointer, index, err := m.evaluateBoth(p, start, expr.Index)
	offset := index.Times(symbolic.Constant(expr.Stride))
	if err != nil || !expr.Arithmetic { // An access follows, and checks the sum.
		return pointer.Plus(offset), err
	}
	moved, err := m.displace(p, pointer, offset, expr)
	return moved, located(expr.Site, within("the pointer arithmetic is undefined", err))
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
func (m *machine) member(p *path, expr *ir.Member) (symbolic.Value, error) {
	start := expr.Pointer
	if expr.Extent > 0 && m.options.Strict {
		start = asArithmetic(start)
	}
	pointer, err := m.evaluate(p, start)
	if pointer = pointer.Plus(symbolic.Constant(expr.Offset)); err == nil && expr.Extent > 0 {
		pointer = p.Confine(pointer, expr.Extent)
	}
	return pointer, err
}

// displace moves a pointer. Outside its object, it may wrap around.
func (m *machine) displace(p *path, pointer, offset symbolic.Value, expr *ir.Element) (symbolic.Value, error) {
	moved := pointer.Plus(offset)
	switch err := p.CheckArithmetic(pointer); {
	case err != nil:
		return moved, err
	case symbolic.IsNowhere(pointer):
		return m.convert(p, symbolic.AsInteger(moved), ctype.Uint64, ctype.Address)
	case m.options.Strict:
		return moved, p.CheckInside(pointer, moved)
	case m.console != nil || m.isReplay():
		return pointer.Plus(p.Wrap(offset, ctype.Int64)), nil
	}
	index := scalarOf(expr.Index)
	// With no memory to measure it by, a signed index that wraps the address is one more signed overflow.
	if index.Signed() && !m.options.Overflow && !p.HoldsMemoryAt(pointer) {
		return moved, nil
	}
	// A signed number of bytes is too small to pass the last address, unless it has overflowed.
	mayBeFar := index.Size() > ctype.Int32.Size() && (m.options.Overflow || !index.Signed() || expr.Stride > 1 || expr.Stride < -1)
	return p.Displace(pointer, offset, mayBeFar)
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

func (m *machine) distance(p *path, expr *ir.Distance) (symbolic.Value, error) {
	left, right, err := m.evaluateBoth(p, expr.Left, expr.Right)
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
		return left, located(expr.Site, within("cannot subtract the pointers", err))
	}
	return quotient(bytes, symbolic.Constant(stride)), nil
}

// onlySteps reports whether some code gives a pointer variable no value but by arithmetic on its own, as p++ does.
// The value may pass through variables that have none when the code starts.
func onlySteps(blocks []*ir.Block, variable *ir.Variable, isUnset func(*ir.Variable) bool) bool {
	sources := []*ir.Variable{variable}
	var isOwn func(ir.Expr) bool
	isOwn = func(expr ir.Expr) bool {
		switch expr := expr.(type) {
		case *ir.Element:
			return isOwn(expr.Pointer)
		case *ir.Read:
			if !slices.Contains(sources, expr.Variable) && isUnset(expr.Variable) {
				sources = append(sources, expr.Variable)
			}
			return slices.Contains(sources, expr.Variable)
		default:
			return false
		}
	}
	isForeign := func(instruction ir.Instruction) bool {
		switch instruction := instruction.(type) {
		case *ir.Assign:
			return slices.Contains(sources, instruction.Target) && !isOwn(instruction.Value)
		case *ir.Load:
			return slices.Contains(sources, instruction.Target)
		case *ir.Call:
			return slices.Contains(sources, instruction.Target)
		default:
			return false
		}
	}
	for known := 0; known != len(sources); {
		known = len(sources)
		if slices.ContainsFunc(blocks, func(block *ir.Block) bool { return slices.ContainsFunc(block.Instructions, isForeign) }) {
			return false
		}
	}
	return true
}
