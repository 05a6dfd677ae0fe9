package eval

import (
	"floyd/internal/config"
	"floyd/internal/ctype"
	"floyd/internal/diag"
	"floyd/internal/floating"
	"floyd/internal/floating/formula"
	"floyd/internal/ir"
	"floyd/internal/memory"
	"floyd/internal/symbolic"
	"floyd/internal/term"
)

// FloatingAssumption says what a proof takes for granted of floating arithmetic that the target's compilers may do otherwise, or is "".
func FloatingAssumption(target *ctype.Target) string {
	switch target.Architecture {
	case ctype.AMD64, ctype.AVR:
		return ""
	case ctype.I386:
		if !hasExcessPrecision(target) {
			return ""
		}
		return "the x87 rounds a floating value to its type just where it is assigned, cast, passed or returned, and a constant has no excess precision"
	default:
		return "no floating product is fused with a sum, as under -ffp-contract=off"
	}
}

// hasExcessPrecision reports whether every floating operator computes in long double.
func hasExcessPrecision(target *ctype.Target) bool {
	return target.Architecture == ctype.I386 && target.LongDouble.Scalar == ctype.Float80In12
}

// ValueOfNumber returns the value that is a number's bits.
func ValueOfNumber(x floating.Number) symbolic.Value {
	if x.High == 0 {
		return symbolic.FromBits(x.Low)
	}
	return symbolic.ValueOf(formula.Of(x))
}

// NumberOf undoes ValueOfNumber, if the value is known.
func NumberOf(value symbolic.Value, scalar ctype.Scalar) (floating.Number, bool) {
	if value.IsConstant() {
		return floating.Number{Scalar: scalar, Low: uint64(value.Offset)}, true
	}
	return formula.Known(scalar, value.Term())
}

// NotANumber implements Platform. Even the same operation may give another NaN where the compiler works it out.
func (AnyPlatform) NotANumber(p *config.Path, usual floating.Number) symbolic.Value {
	return symbolic.ValueOf(formula.OpenNaN(usual.Scalar, p.Fresh("nan", term.IntSort)))
}

// A typed is a value with the scalar that it is held in, which may be wider than that of its expression.
type typed struct {
	symbolic.Value
	scalar ctype.Scalar
}

func isFloatingArithmetic(expr *ir.Binary) bool {
	return expr.Scalar.IsFloating() && ir.Add <= expr.Operator && expr.Operator <= ir.Divide
}

// rounded returns the value of a floating operator in its own type.
func (e *Evaluator) rounded(p *config.Path, expr ir.Expr, scalar ctype.Scalar) (symbolic.Value, error) {
	result, err := e.unrounded(p, expr, scalar)
	if err != nil {
		return result.Value, err
	}
	return e.resize(p, result, scalar), nil
}

// unrounded returns the value of an expression, with the excess precision that the target keeps between operators.
func (e *Evaluator) unrounded(p *config.Path, expr ir.Expr, scalar ctype.Scalar) (typed, error) {
	if scalar.IsFloating() {
		switch expr := expr.(type) {
		case *ir.Unary:
			operand, err := e.unrounded(p, expr.Operand, scalar)
			if err != nil {
				return operand, err
			}
			return negate(operand), nil
		case *ir.Binary:
			if isFloatingArithmetic(expr) {
				return e.floatingArithmetic(p, expr)
			}
		}
	}
	value, err := e.Evaluate(p, expr)
	return typed{value, scalar}, err
}

func negate(operand typed) typed {
	if x, isKnown := NumberOf(operand.Value, operand.scalar); isKnown {
		return typed{ValueOfNumber(x.Negate()), operand.scalar}
	}
	return typed{symbolic.ValueOf(formula.Negate(operand.scalar, operand.Term())), operand.scalar}
}

// floatingOperands returns those of an operator in one scalar, which is no narrower than the given one.
func (e *Evaluator) floatingOperands(p *config.Path, expr *ir.Binary, least ctype.Scalar) (left, right symbolic.Value, common ctype.Scalar, err error) {
	var operands [2]typed
	for i, operand := range [...]ir.Expr{expr.Left, expr.Right} {
		scalar := expr.Scalar
		// The usual arithmetic conversions keep the excess.
		if widened, isConversion := operand.(*ir.Convert); isConversion && hasExcessPrecision(p.Target()) && widened.From.IsFloating() && widened.From < widened.To {
			operand, scalar = widened.Operand, widened.From
		}
		if operands[i], err = e.unrounded(p, operand, scalar); err != nil {
			return left, right, common, err
		}
	}
	common = max(least, operands[0].scalar, operands[1].scalar)
	return e.resize(p, operands[0], common), e.resize(p, operands[1], common), common, nil
}

func (e *Evaluator) floatingArithmetic(p *config.Path, expr *ir.Binary) (typed, error) {
	scalar := expr.Scalar
	if hasExcessPrecision(p.Target()) {
		scalar = max(scalar, ctype.Float80In12)
	}
	left, right, scalar, err := e.floatingOperands(p, expr, scalar)
	if err != nil {
		return typed{}, err
	}
	operator := [...]formula.Operator{ir.Add: formula.Add, ir.Subtract: formula.Subtract, ir.Multiply: formula.Multiply, ir.Divide: formula.Divide}[expr.Operator]
	if left.IsNumber() && right.IsNumber() {
		x, _ := NumberOf(left, scalar)
		y, _ := NumberOf(right, scalar)
		if result := operator.On(x, y); !result.IsNaN() {
			return typed{ValueOfNumber(result), scalar}, nil
		}
	}
	return typed{e.Settle(p, operator.Apply(scalar, left.Term(), right.Term())), scalar}, nil
}

// Settle returns the result of a floating operation as a value. If it is plainly a NaN, the platform says which.
func (e *Evaluator) Settle(p *config.Path, result *term.Term) symbolic.Value {
	usual, isNew, isNaN := formula.PlainNaN(result)
	if !isNaN {
		return symbolic.ValueOf(result)
	}
	if processor := p.Target().Architecture; isNew && (processor == ctype.AMD64 || processor == ctype.I386) {
		usual = usual.Negate()
	}
	return e.Platform.NotANumber(p, usual)
}

func (e *Evaluator) compareFloating(p *config.Path, comparison *ir.Binary) (*term.Term, error) {
	left, right, scalar, err := e.floatingOperands(p, comparison, comparison.Scalar)
	if err != nil {
		return nil, err
	}
	operator := comparison.Operator
	if operator == ir.Greater || operator == ir.GreaterEqual {
		left, right = right, left
	}
	isStrict, isEquation := operator == ir.Less || operator == ir.Greater, operator == ir.Equal || operator == ir.NotEqual
	var holds *term.Term
	switch {
	case left.IsNumber() && right.IsNumber():
		x, _ := NumberOf(left, scalar)
		y, _ := NumberOf(right, scalar)
		order, isOrdered := x.Compare(y)
		holds = term.Bool(isOrdered && (order < 0 && !isEquation || order == 0 && !isStrict))
	case isEquation:
		holds = formula.Equal(scalar, left.Term(), right.Term())
	case isStrict:
		holds = formula.Less(scalar, left.Term(), right.Term())
	default:
		holds = formula.AtMost(scalar, left.Term(), right.Term())
	}
	if operator == ir.NotEqual {
		return term.Not(holds), nil
	}
	return holds, nil
}

// resize converts between floating scalars.
func (e *Evaluator) resize(p *config.Path, value typed, to ctype.Scalar) symbolic.Value {
	if value.scalar == to {
		return value.Value
	}
	if x, isKnown := NumberOf(value.Value, value.scalar); isKnown && !x.IsNaN() {
		return ValueOfNumber(x.Convert(to))
	}
	return e.Settle(p, formula.Convert(value.scalar, to, value.Term()))
}

// convertFloating is Convert where either scalar is floating.
//
//	<k> (int)x => trunc(x) ...</k> if trunc(x) is an int
func (e *Evaluator) convertFloating(p *config.Path, value symbolic.Value, from, to ctype.Scalar) (symbolic.Value, error) {
	switch {
	case from.IsAddress() || to.IsAddress():
		return value, memory.NewFault(diag.Type, "a pointer and a floating value cannot be converted to each other")
	case from.IsFloating() && to.IsFloating():
		return e.resize(p, typed{value, from}, to), nil
	case from.IsFloating():
		return truncate(p, value, from, to)
	case value.IsConstant():
		return ValueOfNumber(floating.FromInt64(to, value.Offset)), nil
	case from.Signed() && !e.Overflow:
		assumeUnlessFalse(p, symbolic.InRange(value, from))
	}
	return symbolic.ValueOf(formula.Convert(from, to, value.Term())), nil
}

// truncate converts to an integer. One that does not fit is an error even where overflow is not checked, since machines differ in what they give.
func truncate(p *config.Path, value symbolic.Value, from, to ctype.Scalar) (symbolic.Value, error) {
	x, isKnown := NumberOf(value, from)
	if isKnown {
		if integer, fits := x.Integer(to); fits {
			return symbolic.ValueOf(term.BigInt(integer)), nil
		}
	}
	result := symbolic.ValueOf(formula.Convert(from, to, value.Term()))
	if to == ctype.Bool {
		return result, nil
	}
	what := "floating value"
	if isKnown {
		what = "value " + x.String()
	}
	if err := p.Require(formula.Fits(from, value.Term(), to), diag.Overflow, mayNotFit(p, what, to)); err != nil {
		return value, err
	}
	p.Assume(symbolic.InRange(result, to))
	return result, nil
}
