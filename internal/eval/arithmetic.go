package eval

import (
	"fmt"
	"math"

	"floyd/internal/config"
	"floyd/internal/ctype"
	"floyd/internal/diag"
	"floyd/internal/ir"
	"floyd/internal/memory"
	"floyd/internal/symbolic"
	"floyd/internal/term"
)

func (e *Evaluator) unary(p *config.Path, expr *ir.Unary) (symbolic.Value, error) {
	switch {
	case expr.Operator == ir.Not:
		return e.truthValue(p, expr)
	case expr.Scalar.IsFloating():
		return e.rounded(p, expr, expr.Scalar)
	}
	value, err := e.Evaluate(p, expr.Operand)
	if err != nil {
		return value, err
	}
	if expr.Operator != ir.Negate {
		return ofBits(expr, value), nil
	}
	value, err = e.fit(p, symbolic.Value{}.Minus(value), expr.Scalar, expr.Overflow, expr.Site)
	return value, config.At(expr.Site, err)
}

func (e *Evaluator) binary(p *config.Path, expr *ir.Binary) (symbolic.Value, error) {
	switch {
	case expr.Operator.Compares():
		return e.truthValue(p, expr)
	case isFloatingArithmetic(expr):
		return e.rounded(p, expr, expr.Scalar)
	}
	left, right, err := e.evaluateBoth(p, expr.Left, expr.Right)
	if err != nil {
		return left, err
	}
	var result symbolic.Value
	switch expr.Operator {
	case ir.Add:
		result, err = e.fit(p, left.Plus(right), expr.Scalar, expr.Overflow, expr.Site)
	case ir.Subtract:
		result, err = e.fit(p, left.Minus(right), expr.Scalar, expr.Overflow, expr.Site)
	case ir.Multiply:
		result, err = e.fit(p, left.Times(right), expr.Scalar, expr.Overflow, expr.Site)
	case ir.Divide, ir.Remainder:
		result, err = e.divide(p, expr, left, right)
	case ir.ShiftLeft, ir.ShiftRight:
		result, err = e.shift(p, expr, left, right)
	case ir.BitAnd, ir.BitOr, ir.BitXor:
		result = bitwise(p, expr, left, right)
	default:
		panic(fmt.Sprintf("no rule for the binary operator %d", expr.Operator))
	}
	return result, config.At(expr.Site, err)
}

// fit gives an exact result its type: unsigned arithmetic wraps, and signed is checked or unbounded.
func (e *Evaluator) fit(p *config.Path, exact symbolic.Value, scalar ctype.Scalar, rule ir.Overflow, site diag.Site) (symbolic.Value, error) {
	switch {
	case rule == ir.Exact:
		return exact, nil
	case !scalar.Signed() || rule == ir.Wraps:
		return p.Wrap(exact, scalar), nil
	case e.Overflow:
		if fits := symbolic.InRange(exact, scalar); !fits.IsTrue() {
			return exact, p.Require(fits, diag.Overflow, mayNotFit(p, "result", scalar))
		}
	case exact.Base != nil && exact.Base.Op() == term.OpInt:
		if huge, _ := exact.Base.Big(); huge.BitLen() > maxBits {
			return exact, memory.NewFault(diag.Bound, fmt.Sprintf("the result has more than %d bits; --overflow would show where it outgrows its type", maxBits))
		}
	}
	e.noteOverflow(p, exact, scalar, site)
	return exact, nil
}

func mayNotFit(p *config.Path, what string, scalar ctype.Scalar) diag.Hedged {
	name := p.Target().IntegerOfSize(scalar.Size(), scalar.Signed()).String()
	return diag.Hedged{Possible: "the " + what + " may not fit in `" + name + "`", Certain: "the " + what + " does not fit in `" + name + "`"}
}

// noteOverflow tells of a result that plainly does not fit its type, where overflow is not checked.
func (e *Evaluator) noteOverflow(p *config.Path, exact symbolic.Value, scalar ctype.Scalar, site diag.Site) {
	if !e.Overflow && e.OnOverflow != nil && p.PlainlyExceeds(exact, scalar) {
		e.OnOverflow(p, scalar, site)
	}
}

// divide truncates toward zero.
//
//	<k> a / b => a /Int b ...</k> if b ≠ 0
func (e *Evaluator) divide(p *config.Path, expr *ir.Binary, dividend, divisor symbolic.Value) (symbolic.Value, error) {
	if err := p.Require(term.Not(divisor.Equals(symbolic.Value{})), diag.DivisionByZero, diag.Hedged{
		Possible: "the divisor may be 0",
		Certain:  "the divisor is 0",
	}); err != nil {
		return dividend, err
	}
	if divisor.Same(symbolic.Value{}) {
		return dividend, config.ErrEnded
	}
	// The least number over -1 traps even where the rest wraps.
	if (e.Overflow || expr.Overflow == ir.Wraps || p.Target().Wraps) && expr.Scalar.Signed() {
		least, _ := symbolic.Limits(expr.Scalar)
		if byMinusOne := divisor.Equals(symbolic.Constant(-1)); !byMinusOne.IsFalse() {
			fits := term.Not(term.And(byMinusOne, dividend.Equals(least)))
			if err := p.Require(fits, diag.Overflow, mayNotFit(p, "quotient", expr.Scalar)); err != nil {
				return dividend, err
			}
		}
	}
	if expr.Scalar.Signed() && divisor.Same(symbolic.Constant(-1)) {
		e.noteOverflow(p, symbolic.Value{}.Minus(dividend), expr.Scalar, expr.Site)
	}
	switch {
	case expr.Operator == ir.Divide:
		return quotient(dividend, divisor), nil
	case dividend.IsConstant() && divisor.IsConstant():
		return symbolic.Constant(dividend.Offset % divisor.Offset), nil
	default:
		return symbolic.ValueOf(term.Rem(dividend.Term(), divisor.Term())), nil
	}
}

func quotient(dividend, divisor symbolic.Value) symbolic.Value {
	if dividend.IsConstant() && divisor.IsConstant() && dividend.Offset != math.MinInt64 {
		return symbolic.Constant(dividend.Offset / divisor.Offset)
	}
	return symbolic.ValueOf(term.Quo(dividend.Term(), divisor.Term()))
}
