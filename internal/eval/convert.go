package eval

import (
	"floyd/internal/config"
	"floyd/internal/ctype"
	"floyd/internal/ir"
	"floyd/internal/symbolic"
	"floyd/internal/term"
)

func (e *Evaluator) convert(p *config.Path, expr *ir.Convert) (symbolic.Value, error) {
	operand, err := e.unrounded(p, expr.Operand, expr.From)
	if err != nil {
		return operand.Value, err
	}
	if inner, isBinary := expr.Operand.(*ir.Binary); isBinary && inner.Overflow == ir.Exact && expr.To != ctype.Bool {
		return p.Wrap(operand.Value, expr.To), nil
	}
	value, err := e.Convert(p, operand.Value, operand.scalar, expr.To)
	return value, config.At(expr.Site, err)
}

// Convert changes a value's type as gcc does.
func (e *Evaluator) Convert(p *config.Path, value symbolic.Value, from, to ctype.Scalar) (symbolic.Value, error) {
	switch {
	case from == to || to == ctype.NoScalar:
		return value, nil
	case from.IsFloating() || to.IsFloating():
		return e.convertFloating(p, value, from, to)
	case to == ctype.Bool:
		return asInteger(p, p.IsNonZero(value)), nil
	case to.IsAddress():
		return p.PointerFrom(value)
	case from.IsAddress():
		return p.Wrap(p.Wrap(p.IntegerOf(value), p.Target().Uintptr.Scalar), to), nil
	case to.Size() > from.Size() && (to.Signed() || !from.Signed()):
		return value, nil
	case !value.IsConstant() && from == p.Target().Int.Scalar && to == p.Target().Size.Scalar:
		// Otherwise n * sizeof(int) could wrap for an unbounded n, where it does for no real one.
		_, greatest := symbolic.Limits(from)
		assumeUnlessFalse(p, value.AtMost(greatest))
	}
	return p.Wrap(value, to), nil
}

// assumeUnlessFalse takes an unbounded integer to be one that the machine can hold, unless it is plainly not.
func assumeUnlessFalse(p *config.Path, fits *term.Term) {
	if !p.Glance(term.Not(fits)) {
		p.Assume(fits)
	}
}
