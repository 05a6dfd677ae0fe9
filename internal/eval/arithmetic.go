package eval

import (
	"fmt"
	"math"
	"math/big"

	"floyd/internal/config"
	"floyd/internal/ctype"
	"floyd/internal/diag"
	"floyd/internal/ir"
	"floyd/internal/memory"
	"floyd/internal/symbolic"
	"floyd/internal/term"
)

func (e *Evaluator) unary(p *config.Path, expr *ir.Unary) (symbolic.Value, error) {
	if expr.Operator == ir.Not {
		holds, err := e.Truth(p, expr)
		if err != nil {
			return symbolic.Value{}, err
		}
		return asInteger(p, holds), nil
	}
	value, err := e.Evaluate(p, expr.Operand)
	if err != nil {
		return value, err
	}
	if value = (symbolic.Value{}).Minus(value); expr.Operator == ir.Complement {
		value = value.Minus(symbolic.Constant(1))
		if !expr.Scalar.Signed() {
			_, greatest := symbolic.Limits(expr.Scalar)
			return value.Plus(greatest).Plus(symbolic.Constant(1)), nil
		}
		return value, nil
	}
	value, err = e.fit(p, value, expr.Scalar, expr.Site)
	return value, config.At(expr.Site, err)
}

func (e *Evaluator) binary(p *config.Path, expr *ir.Binary) (symbolic.Value, error) {
	if expr.Operator >= ir.Equal {
		holds, err := e.compare(p, expr)
		if err != nil {
			return symbolic.Value{}, err
		}
		return asInteger(p, holds), nil
	}
	left, right, err := e.evaluateBoth(p, expr.Left, expr.Right)
	if err != nil {
		return left, err
	}
	var result symbolic.Value
	switch expr.Operator {
	case ir.Add:
		result, err = e.fit(p, left.Plus(right), expr.Scalar, expr.Site)
	case ir.Subtract:
		result, err = e.fit(p, left.Minus(right), expr.Scalar, expr.Site)
	case ir.Multiply:
		result, err = e.fit(p, left.Times(right), expr.Scalar, expr.Site)
	case ir.Divide, ir.Remainder:
		result, err = e.divide(p, expr, left, right)
	case ir.ShiftLeft, ir.ShiftRight:
		result, err = e.shift(p, expr, left, right)
	default:
		result = bitwise(p, expr, left, right)
	}
	return result, config.At(expr.Site, err)
}

// fit gives an exact result its type: unsigned arithmetic wraps, and signed is checked or unbounded.
func (e *Evaluator) fit(p *config.Path, exact symbolic.Value, scalar ctype.Scalar, site diag.Site) (symbolic.Value, error) {
	switch {
	case !scalar.Signed():
		return p.Wrap(exact, scalar), nil
	case e.Overflow:
		if fits := symbolic.InRange(exact, scalar); !fits.IsTrue() {
			return exact, p.Require(fits, diag.Overflow, diag.Hedged{
				Possible: "the result may not fit in `" + scalar.String() + "`",
				Certain:  "the result does not fit in `" + scalar.String() + "`",
			})
		}
	case exact.Base != nil && exact.Base.Op() == term.OpInt:
		if huge, _ := exact.Base.Big(); huge.BitLen() > maxBits {
			return exact, memory.NewFault(diag.Bound, fmt.Sprintf("the result has more than %d bits; --overflow would show where it outgrows its type", maxBits))
		}
	}
	e.noteOverflow(p, exact, scalar, site)
	return exact, nil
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
	if e.Overflow && expr.Scalar.Signed() {
		least, _ := symbolic.Limits(expr.Scalar)
		if byMinusOne := divisor.Equals(symbolic.Constant(-1)); !byMinusOne.IsFalse() {
			fits := term.Not(term.And(byMinusOne, dividend.Equals(least)))
			if err := p.Require(fits, diag.Overflow, diag.Hedged{
				Possible: "the quotient may not fit in `" + expr.Scalar.String() + "`",
				Certain:  "the quotient does not fit in `" + expr.Scalar.String() + "`",
			}); err != nil {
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

func (e *Evaluator) shift(p *config.Path, expr *ir.Binary, value, count symbolic.Value) (symbolic.Value, error) {
	width := 8 * expr.Scalar.Size()
	if valid := term.And(symbolic.Value{}.AtMost(count), count.Below(symbolic.Constant(width))); !valid.IsTrue() {
		if err := p.Require(valid, diag.InvalidShift, diag.Hedged{
			Possible: fmt.Sprintf("the count may be outside 0 to %d", width-1),
			Certain:  fmt.Sprintf("the count is outside 0 to %d", width-1),
		}); err != nil {
			return value, err
		}
		if count.IsConstant() {
			return value, config.ErrEnded
		}
	}
	shifted := func(bits int64) symbolic.Value {
		if expr.Operator == ir.ShiftRight && value.IsConstant() {
			return symbolic.Constant(value.Offset >> bits)
		}
		power := symbolic.FromBits(1 << bits)
		if expr.Operator == ir.ShiftRight {
			return symbolic.ValueOf(term.FloorDiv(value.Term(), power.Term()))
		}
		return value.Times(power)
	}
	var result symbolic.Value
	if count.IsConstant() {
		result = shifted(count.Offset)
	} else {
		// One choice for each count keeps the arithmetic linear.
		result = shifted(width - 1)
		for bits := width - 2; bits >= 0; bits-- {
			if chosen := count.Equals(symbolic.Constant(bits)); !plainlyNot(p, chosen) {
				result = symbolic.Choose(chosen, shifted(bits), result)
			}
		}
	}
	if expr.Operator == ir.ShiftRight {
		return result, nil
	}
	if expr.Scalar.Signed() {
		if err := p.Require(symbolic.Value{}.AtMost(value), diag.InvalidShift, diag.Hedged{
			Possible: "a negative value may be shifted left",
			Certain:  "a negative value is shifted left",
		}); err != nil {
			return value, err
		}
	}
	return e.fit(p, result, expr.Scalar, expr.Site)
}

func plainlyNot(p *config.Path, formula *term.Term) bool {
	holds, known := p.Decide(formula)
	return known && !holds
}

// bitwise rests on a + b = (a | b) + (a & b) = (a ^ b) + 2(a & b).
func bitwise(p *config.Path, expr *ir.Binary, left, right symbolic.Value) symbolic.Value {
	var result symbolic.Value
	if left.IsConstant() && right.IsConstant() {
		result = symbolic.Constant(left.Offset & right.Offset)
	} else {
		result = symbolic.ValueOf(term.BitAnd(left.Term(), right.Term()))
	}
	switch expr.Operator {
	case ir.BitOr:
		result = left.Minus(result).Plus(right)
	case ir.BitXor:
		result = left.Minus(result).Plus(right.Minus(result))
	}
	// Operands that fit a type give a result that fits it, which the prover would find hard to see.
	if result.Base != nil && result.Base.Op() != term.OpInt {
		p.AssumeTyped(result, expr.Scalar)
	}
	return result
}

// Convert changes a value's type as gcc does.
func (e *Evaluator) Convert(p *config.Path, value symbolic.Value, from, to ctype.Scalar) (symbolic.Value, error) {
	switch {
	case from == to || to == ctype.NoScalar:
		return value, nil
	case to == ctype.Bool:
		return asInteger(p, p.IsNonZero(value)), nil
	case to.IsAddress():
		value = p.Wrap(value, ctype.Uint64)
		if isNull, err := e.Platform.IsNull(p, value); isNull || err != nil {
			return symbolic.Value{}, err
		}
		return p.Nowhere(value), nil
	case from.IsAddress():
		return p.Wrap(symbolic.AsInteger(value), to), nil
	case to.Size() > from.Size() && (to.Signed() || !from.Signed()):
		return value, nil
	case from == ctype.Int32 && to == ctype.Uint64:
		assumeIsInt(p, value)
	}
	return p.Wrap(value, to), nil
}

// assumeIsInt takes an int that becomes a size to be one that a machine can hold, unless it is
// plainly not. Otherwise n * sizeof(int) could wrap for an unbounded n, as it can for no real one.
func assumeIsInt(p *config.Path, value symbolic.Value) {
	if value.IsConstant() {
		return
	}
	fits := term.Le(value.Term(), term.BigInt(big.NewInt(math.MaxInt32)))
	if !p.Glance(term.Not(fits)) {
		p.Assume(fits)
	}
}
