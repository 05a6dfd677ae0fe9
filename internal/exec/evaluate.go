package exec

import (
	"fmt"

	"floyd/internal/ctype"
	"floyd/internal/diag"
	"floyd/internal/ir"
	"floyd/internal/symbolic"
	"floyd/internal/term"
)

// evaluate returns the value of an expression.
func (m *machine) evaluate(p *path, expr ir.Expr) (symbolic.Value, error) {
	switch expr := expr.(type) {
	case *ir.Read:
		held := &p.slots[expr.Variable.Slot]
		if held.defined != term.True {
			return held.value, p.checkDefined(held, expr)
		}
		return held.value, nil
	case *ir.Constant:
		if expr.Scalar == ctype.Uint64 {
			return symbolic.FromBits(uint64(expr.Value)), nil
		}
		return symbolic.Constant(expr.Value), nil
	case *ir.LocalAddress:
		return p.slots[expr.Variable.Slot].value, nil
	case *ir.GlobalAddress:
		address, err := m.addressOf(expr.Global)
		return address, located(expr.Site, err)
	case *ir.StringAddress:
		return symbolic.Literal(expr.Bytes, expr.Identity), nil
	case *ir.Unary:
		return m.unary(p, expr)
	case *ir.Binary:
		return m.binary(p, expr)
	case *ir.Convert:
		value, err := m.evaluate(p, expr.Operand)
		if err != nil {
			return value, err
		}
		value, err = m.convert(p, value, expr.From, expr.To)
		return value, located(expr.Site, err)
	case *ir.Enclosing:
		pointer, err := m.evaluate(p, expr.Pointer)
		for _, array := range expr.Arrays {
			pointer = pointer.FreedFrom(array.Offset, array.Size)
		}
		return pointer, err
	case *ir.Member:
		return m.member(p, expr)
	case *ir.Element:
		return m.element(p, expr)
	case *ir.Bounded:
		return m.bounded(p, expr)
	case *ir.Distance:
		return m.distance(p, expr)
	default:
		panic(fmt.Sprintf("no rule for %T", expr))
	}
}

func (m *machine) evaluateBoth(p *path, first, second ir.Expr) (left, right symbolic.Value, err error) {
	if left, err = m.evaluate(p, first); err == nil {
		right, err = m.evaluate(p, second)
	}
	return left, right, err
}

func (p *path) checkDefined(held *slot, read *ir.Read) error {
	defined := held.defined
	if defined == nil {
		defined = term.False
	}
	err := p.Require(defined, diag.Uninitialized, diag.Hedged{
		Possible: "`" + read.Variable.Name + "` may be read before it is given a value",
		Certain:  "`" + read.Variable.Name + "` is read before it is given a value",
	})
	if err == nil && held.defined == nil {
		return errEnded
	}
	if err == nil {
		held.defined = term.True
	}
	return located(read.Site, err)
}

// truth returns the formula that says that an expression is not 0.
func (m *machine) truth(p *path, expr ir.Expr) (*term.Term, error) {
	switch expr := expr.(type) {
	case *ir.Unary:
		if expr.Operator == ir.Not {
			value, err := m.truth(p, expr.Operand)
			if err != nil {
				return nil, err
			}
			return term.Not(value), nil
		}
	case *ir.Binary:
		if expr.Operator >= ir.Equal {
			return m.compare(p, expr)
		}
	case *ir.Convert:
		if expr.To == ctype.Bool {
			return m.truth(p, expr.Operand)
		}
	}
	value, err := m.evaluate(p, expr)
	if err != nil {
		return nil, err
	}
	return p.isNonZero(value), nil
}

func (p *path) isNonZero(value symbolic.Value) *term.Term {
	if value.IsConstant() {
		return term.Bool(value.Offset != 0)
	}
	return term.Not(p.SamePointer(value, symbolic.Value{}))
}

// asInteger returns 1 where a formula holds, and otherwise 0.
func (p *path) asInteger(formula *term.Term) symbolic.Value {
	switch holds, known := p.Decide(formula); {
	case !known:
		return symbolic.Choose(formula, symbolic.Constant(1), symbolic.Value{})
	case holds:
		return symbolic.Constant(1)
	default:
		return symbolic.Value{}
	}
}

func (m *machine) compare(p *path, comparison *ir.Binary) (*term.Term, error) {
	left, right, err := m.evaluateBoth(p, comparison.Left, comparison.Right)
	if err != nil {
		return nil, err
	}
	ofPointers := comparison.Scalar == ctype.Address
	if comparison.Operator == ir.Equal || comparison.Operator == ir.NotEqual {
		var equal *term.Term
		if !ofPointers {
			equal = left.Equals(right)
		} else if equal = p.SamePointer(left, right); m.console != nil && !equal.IsTrue() {
			// A real run may put any two objects apart.
			equal = term.False
		}
		if comparison.Operator == ir.NotEqual {
			return term.Not(equal), nil
		}
		return equal, nil
	}
	if ofPointers {
		if err := p.CheckRelated(left, right); err != nil {
			return nil, located(comparison.Site, within("cannot order the pointers", err))
		}
	}
	switch comparison.Operator {
	case ir.Less:
		return left.Below(right), nil
	case ir.LessEqual:
		return left.AtMost(right), nil
	case ir.Greater:
		return right.Below(left), nil
	default:
		return right.AtMost(left), nil
	}
}

func (m *machine) bounded(p *path, expr *ir.Bounded) (symbolic.Value, error) {
	index, err := m.evaluate(p, expr.Index)
	if err != nil || index.IsConstant() && 0 <= index.Offset && index.Offset < expr.Limit {
		return index, err
	}
	message := fmt.Sprintf("the index may be outside 0 to %d", expr.Limit-1)
	if index.IsConstant() {
		message = fmt.Sprintf("the index %d is outside 0 to %d", index.Offset, expr.Limit-1)
	}
	inside := term.And(symbolic.Value{}.AtMost(index), index.Below(symbolic.Constant(expr.Limit)))
	return index, located(expr.Site, p.Require(inside, diag.OutOfBounds, diag.Text(message)))
}
