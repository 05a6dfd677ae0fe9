package eval

import (
	"fmt"

	"floyd/internal/config"
	"floyd/internal/diag"
	"floyd/internal/ir"
	"floyd/internal/symbolic"
	"floyd/internal/term"
)

// ofBits applies a unary operator that works on the bits of an integer.
func ofBits(expr *ir.Unary, value symbolic.Value) symbolic.Value {
	switch width := int(symbolic.Width(expr.Scalar)); expr.Operator {
	case ir.CountOnes:
		return symbolic.ValueOf(term.CountOnes(value.Term(), width))
	case ir.LeadingZeros:
		return symbolic.ValueOf(term.LeadingZeros(value.Term(), width))
	case ir.TrailingZeros:
		return symbolic.ValueOf(term.TrailingZeros(value.Term(), width))
	case ir.SwapBytes:
		return symbolic.ValueOf(term.SwapBytes(value.Term(), width))
	}
	least, greatest := symbolic.Limits(expr.Scalar)
	return least.Plus(greatest).Minus(value)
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
		power := symbolic.PowerOfTwo(bits)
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
	if expr.Scalar.Signed() && !wraps(p, expr.Overflow) {
		if err := p.Require(symbolic.Value{}.AtMost(value), diag.InvalidShift, diag.Hedged{
			Possible: "a negative value may be shifted left",
			Certain:  "a negative value is shifted left",
		}); err != nil {
			return value, err
		}
	}
	return e.fit(p, result, expr.Scalar, expr.Overflow, expr.Site)
}

func plainlyNot(p *config.Path, formula *term.Term) bool {
	holds, known := p.Decide(formula)
	return known && !holds
}

func bitwise(p *config.Path, expr *ir.Binary, left, right symbolic.Value) symbolic.Value {
	var result symbolic.Value
	switch areConstant := left.IsConstant() && right.IsConstant(); {
	case areConstant && expr.Operator == ir.BitAnd:
		return symbolic.Constant(left.Offset & right.Offset)
	case areConstant && expr.Operator == ir.BitOr:
		return symbolic.Constant(left.Offset | right.Offset)
	case areConstant:
		return symbolic.Constant(left.Offset ^ right.Offset)
	case expr.Operator == ir.BitAnd:
		result = symbolic.ValueOf(term.BitAnd(left.Term(), right.Term()))
	case expr.Operator == ir.BitOr:
		result = symbolic.ValueOf(term.BitOr(left.Term(), right.Term()))
	default:
		result = symbolic.ValueOf(term.BitXor(left.Term(), right.Term()))
	}
	// Operands that fit a type give a result that fits it, which the prover would find hard to see.
	if !result.IsNumber() {
		result = p.MaskedAddress(result)
		p.AssumeTyped(result, expr.Scalar)
	}
	return result
}
