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
	switch {
	case target.FastMath:
		return "floating point is that of IEEE 754, which flags such as -ffast-math let the compiler leave"
	case target.ExcessPrecision:
		return "the x87 keeps excess precision only from one arithmetic operator to the next, to a comparison or to a conversion, and never among constants"
	case target.FusesProducts:
		return "no floating product is fused with a sum, as under -ffp-contract=off"
	default:
		return ""
	}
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
	// isFolded is set if the expression holds only constants, so that the compiler works it out in its own type.
	isFolded bool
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
	return typed{value, scalar, isConstant(expr)}, err
}

func isConstant(expr ir.Expr) bool {
	switch expr := expr.(type) {
	case *ir.Constant, *ir.WideConstant:
		return true
	case *ir.Convert:
		return isConstant(expr.Operand)
	default:
		return false
	}
}

func negate(operand typed) typed {
	if x, isKnown := NumberOf(operand.Value, operand.scalar); isKnown {
		operand.Value = ValueOfNumber(x.Negate())
	} else {
		operand.Value = symbolic.ValueOf(formula.Negate(operand.scalar, operand.Term()))
	}
	return operand
}

// floatingOperand returns one of an operator's. The usual arithmetic conversions keep the excess precision, even that of an integer.
func (e *Evaluator) floatingOperand(p *config.Path, expr ir.Expr, scalar ctype.Scalar) (typed, error) {
	switch conversion, isOne := expr.(*ir.Convert); {
	case !isOne || !p.Target().ExcessPrecision || conversion.From >= conversion.To || isConstant(conversion):
		return e.unrounded(p, expr, scalar)
	case conversion.From.IsFloating():
		return e.unrounded(p, conversion.Operand, conversion.From)
	default:
		widest := *conversion
		widest.To = max(scalar, p.Target().LongDouble.Scalar)
		return e.unrounded(p, &widest, widest.To)
	}
}

// floatingOperands returns those of an operator in the scalar that it computes in.
func (e *Evaluator) floatingOperands(p *config.Path, expr *ir.Binary) (left, right typed, err error) {
	if left, err = e.floatingOperand(p, expr.Left, expr.Scalar); err == nil {
		right, err = e.floatingOperand(p, expr.Right, expr.Scalar)
	}
	if err != nil {
		return left, right, err
	}
	common, areFolded := max(expr.Scalar, left.scalar, right.scalar), left.isFolded && right.isFolded
	if p.Target().ExcessPrecision && !areFolded && !expr.Operator.Compares() {
		common = max(common, p.Target().LongDouble.Scalar)
	}
	return typed{e.resize(p, left, common), common, areFolded}, typed{e.resize(p, right, common), common, areFolded}, nil
}

func (e *Evaluator) floatingArithmetic(p *config.Path, expr *ir.Binary) (typed, error) {
	left, right, err := e.floatingOperands(p, expr)
	if err != nil {
		return left, err
	}
	scalar := left.scalar
	operator := [...]formula.Operator{ir.Add: formula.Add, ir.Subtract: formula.Subtract, ir.Multiply: formula.Multiply, ir.Divide: formula.Divide}[expr.Operator]
	if left.IsNumber() && right.IsNumber() {
		x, _ := NumberOf(left.Value, scalar)
		y, _ := NumberOf(right.Value, scalar)
		if result := operator.On(x, y); !result.IsNaN() {
			return typed{ValueOfNumber(result), scalar, left.isFolded}, nil
		}
	}
	return typed{e.Settle(p, operator.Apply(scalar, left.Term(), right.Term())), scalar, left.isFolded}, nil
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
	left, right, err := e.floatingOperands(p, comparison)
	if err != nil {
		return nil, err
	}
	operator, scalar := comparison.Operator, left.scalar
	if operator == ir.Greater || operator == ir.GreaterEqual {
		left, right = right, left
	}
	isStrict, isEquation := operator == ir.Less || operator == ir.Greater, operator == ir.Equal || operator == ir.NotEqual
	var holds *term.Term
	switch {
	case left.IsNumber() && right.IsNumber():
		x, _ := NumberOf(left.Value, scalar)
		y, _ := NumberOf(right.Value, scalar)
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
		return e.resize(p, typed{Value: value, scalar: from}, to), nil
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
