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
	if expr.Operator == ir.ShiftRight {
		return shiftedRight(p, value, count, expr.Scalar), nil
	}
	if expr.Scalar.Signed() && expr.Overflow != ir.Wraps {
		if err := p.Require(symbolic.Value{}.AtMost(value), diag.InvalidShift, diag.Hedged{
			Possible: "a negative value may be shifted left",
			Certain:  "a negative value is shifted left",
		}); err != nil {
			return value, err
		}
	}
	rule := expr.Overflow
	if expr.Scalar == ctype.Int16 && !e.Overflow {
		rule = ir.Wraps // Where int has 16 bits, "high << 8" is the usual way to a negative value, and gcc defines it.
	}
	return e.fit(p, shiftedLeft(value, count), expr.Scalar, rule, expr.Site)
}

func shiftedLeft(value, count symbolic.Value) symbolic.Value {
	if count.IsConstant() {
		return value.Times(symbolic.PowerOfTwo(count.Offset))
	}
	return symbolic.ValueOf(term.ShiftLeftInRange(value.Term(), count.Term()))
}

func shiftedRight(p *config.Path, value, count symbolic.Value, scalar ctype.Scalar) symbolic.Value {
	if value.IsConstant() && count.IsConstant() {
		return symbolic.Constant(value.Offset >> count.Offset)
	}
	shifted := term.ShiftRightInRange(value.Term(), count.Term())
	if count.IsConstant() {
		return symbolic.ValueOf(shifted)
	}
	return confined(p, shifted, scalar)
}

func bitwise(p *config.Path, expr *ir.Binary, left, right symbolic.Value) symbolic.Value {
	switch areConstant := left.IsConstant() && right.IsConstant(); {
	case areConstant && expr.Operator == ir.BitAnd:
		return symbolic.Constant(left.Offset & right.Offset)
	case areConstant && expr.Operator == ir.BitOr:
		return symbolic.Constant(left.Offset | right.Offset)
	case areConstant:
		return symbolic.Constant(left.Offset ^ right.Offset)
	}
	switch first, second := left.Term(), right.Term(); {
	case expr.Operator == ir.BitAnd:
		return confined(p, term.BitAnd(first, second), expr.Scalar)
	case term.LiesAbove(first, p.Facts().Span(second)), term.LiesAbove(second, p.Facts().Span(first)):
		// Fields that are packed side by side stay within linear arithmetic.
		return symbolic.ValueOf(term.JoinFields(first, second))
	case expr.Operator == ir.BitOr:
		return confined(p, term.BitOr(first, second), expr.Scalar)
	default:
		return confined(p, term.BitXor(first, second), expr.Scalar)
	}
}

// confined returns the result of a bitwise operator in a form that shows its range, so that the next operator need not look for it.
// Operands that fit a type give a result that fits it.
func confined(p *config.Path, result *term.Term, scalar ctype.Scalar) symbolic.Value {
	value := p.MaskedAddress(symbolic.ValueOf(result))
	if _, isShown := value.Term().FormalSpan().Width(); isShown {
		return value
	}
	if result = value.Term(); result.Op().IsBitwise() {
		if width, isKnown := p.Facts().Span(result).Width(); isKnown {
			return symbolic.ValueOf(term.LowBits(result, width))
		}
		if !scalar.Signed() {
			return symbolic.ValueOf(term.LowBits(result, int(symbolic.Width(scalar))))
		}
	}
	p.AssumeTyped(value, scalar)
	return value
}
