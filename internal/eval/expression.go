package eval

import (
	"fmt"

	"floyd/internal/config"
	"floyd/internal/ctype"
	"floyd/internal/diag"
	"floyd/internal/ir"
	"floyd/internal/symbolic"
	"floyd/internal/term"
)

// Evaluate returns the value of an expression.
func (e *Evaluator) Evaluate(p *config.Path, expr ir.Expr) (symbolic.Value, error) {
	switch expr := expr.(type) {
	case *ir.Read:
		held := &p.Slots[expr.Variable.Slot]
		if held.Defined != term.True {
			return held.Value, checkDefined(p, held, expr)
		}
		return held.Value, nil
	case *ir.Constant:
		if expr.Value < 0 && !expr.Scalar.Signed() && expr.Scalar.Size() == 8 {
			return symbolic.FromBits(uint64(expr.Value)), nil
		}
		return symbolic.Constant(expr.Value), nil
	case *ir.WideConstant:
		return p.Wrap(symbolic.FromBits(expr.High).Times(symbolic.PowerOfTwo(64)).Plus(symbolic.FromBits(expr.Low)), expr.Scalar), nil
	case *ir.FunctionAddress:
		return e.FunctionAddress(expr.Function), nil
	case *ir.LocalAddress:
		return p.Slots[expr.Variable.Slot].Value, nil
	case *ir.GlobalAddress:
		address, err := e.AddressOf(expr.Global)
		if err != nil {
			address, err = p.Placed(expr.Global.Name)
		}
		return address, config.At(expr.Site, err)
	case *ir.StringAddress:
		return symbolic.AlignedLiteral(expr.Bytes, expr.Identity, expr.Align), nil
	case *ir.Unary:
		return e.unary(p, expr)
	case *ir.Binary:
		return e.binary(p, expr)
	case *ir.Convert:
		return e.convert(p, expr)
	case *ir.Enclosing:
		pointer, err := e.Evaluate(p, expr.Pointer)
		for _, array := range expr.Arrays {
			pointer = pointer.FreedFrom(array.Offset, array.Size)
		}
		return pointer, err
	case *ir.Member:
		return e.member(p, expr)
	case *ir.Element:
		return e.element(p, expr)
	case *ir.Bounded:
		return e.bounded(p, expr)
	case *ir.Distance:
		return e.distance(p, expr)
	default:
		panic(fmt.Sprintf("no rule for %T", expr))
	}
}

func (e *Evaluator) evaluateBoth(p *config.Path, first, second ir.Expr) (left, right symbolic.Value, err error) {
	if left, err = e.Evaluate(p, first); err == nil {
		right, err = e.Evaluate(p, second)
	}
	return left, right, err
}

func checkDefined(p *config.Path, held *config.Slot, read *ir.Read) error {
	defined := held.Defined
	if defined == nil {
		defined = term.False
	}
	subject := "`" + read.Variable.Name + "`"
	if held.IsPadding || read.Variable.Name == "" {
		subject = "a byte of memory"
	}
	err := p.Require(defined, diag.Uninitialized, diag.Hedged{
		Possible: subject + " may be read before it is given a value",
		Certain:  subject + " is read before it is given a value",
	})
	if err == nil && held.Defined == nil {
		return config.ErrEnded
	}
	if err == nil {
		held.Defined = term.True
	}
	return config.At(read.Site, err)
}

// Truth returns the formula that says that an expression is not 0.
func (e *Evaluator) Truth(p *config.Path, expr ir.Expr) (*term.Term, error) {
	switch expr := expr.(type) {
	case *ir.Unary:
		if expr.Operator == ir.Not {
			value, err := e.Truth(p, expr.Operand)
			if err != nil {
				return nil, err
			}
			return term.Not(value), nil
		}
	case *ir.Binary:
		if expr.Operator.Compares() {
			return e.compare(p, expr)
		}
	case *ir.Convert:
		if expr.To == ctype.Bool && !expr.From.IsFloating() {
			return e.Truth(p, expr.Operand)
		}
	}
	value, err := e.Evaluate(p, expr)
	if err != nil {
		return nil, err
	}
	return p.IsNonZero(value), nil
}

// truthValue returns the value of an operator that gives 0 or 1.
func (e *Evaluator) truthValue(p *config.Path, expr ir.Expr) (symbolic.Value, error) {
	holds, err := e.Truth(p, expr)
	if err != nil {
		return symbolic.Value{}, err
	}
	return asInteger(p, holds), nil
}

// asInteger returns 1 where a formula holds, and otherwise 0.
func asInteger(p *config.Path, formula *term.Term) symbolic.Value {
	switch holds, known := p.Decide(formula); {
	case !known:
		return symbolic.Choose(formula, symbolic.Constant(1), symbolic.Value{})
	case holds:
		return symbolic.Constant(1)
	default:
		return symbolic.Value{}
	}
}

func (e *Evaluator) compare(p *config.Path, comparison *ir.Binary) (*term.Term, error) {
	if comparison.Scalar.IsFloating() {
		return e.compareFloating(p, comparison)
	}
	left, right, err := e.evaluateBoth(p, comparison.Left, comparison.Right)
	if err != nil {
		return nil, err
	}
	ofPointers := comparison.Scalar.IsAddress()
	if comparison.Operator == ir.Equal || comparison.Operator == ir.NotEqual {
		var equal *term.Term
		if !ofPointers {
			equal = left.Equals(right)
		} else {
			equal = e.Platform.SamePointer(p, left, right)
		}
		if comparison.Operator == ir.NotEqual {
			return term.Not(equal), nil
		}
		return equal, nil
	}
	if ofPointers {
		if err := p.CheckRelated(left, right); err != nil {
			return nil, config.At(comparison.Site, config.During("cannot order the pointers", err))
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

func (e *Evaluator) bounded(p *config.Path, expr *ir.Bounded) (symbolic.Value, error) {
	index, err := e.Evaluate(p, expr.Index)
	if err != nil || index.IsConstant() && 0 <= index.Offset && index.Offset < expr.Limit {
		return index, err
	}
	span := fmt.Sprintf(" outside 0 to %d", expr.Limit-1)
	reason := diag.Hedged{Possible: "the index may be" + span, Certain: "the index is" + span}
	if index.IsConstant() {
		reason.Certain = fmt.Sprintf("the index %d is%s", index.Offset, span)
		reason.Possible = reason.Certain
	}
	inside := term.And(symbolic.Value{}.AtMost(index), index.Below(symbolic.Constant(expr.Limit)))
	return index, config.At(expr.Site, p.Require(inside, diag.OutOfBounds, reason))
}
