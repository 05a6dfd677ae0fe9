package libc

import (
	"strings"

	"floyd/internal/config"
	"floyd/internal/ctype"
	"floyd/internal/diag"
	"floyd/internal/effect"
	"floyd/internal/eval"
	"floyd/internal/floating"
	"floyd/internal/floating/formula"
	"floyd/internal/ir"
	"floyd/internal/memory"
	"floyd/internal/symbolic"
	"floyd/internal/term"
)

// These are the functions of math.h. They set no errno.

// A mathCall is a call of one of them, in its form for one floating type.
type mathCall struct {
	*invocation
	of *ctype.Type
}

// mathModel knows each function by its name for double, and with an f or an l after that.
func mathModel(name string, target *ctype.Target) (model, bool) {
	for suffix, of := range [...]*ctype.Type{target.Double, target.Float, target.LongDouble} {
		if plain, hasSuffix := strings.CutSuffix(name, [...]string{"", "f", "l"}[suffix]); hasSuffix {
			if found, apply := mathFunction(plain, of.Scalar, target); apply != nil {
				found.apply = func(i *invocation) (symbolic.Value, error) { return apply(mathCall{i, of}) }
				return found, true
			}
		}
	}
	return model{}, false
}

func mathFunction(name string, number ctype.Scalar, target *ctype.Target) (signature model, apply func(mathCall) (symbolic.Value, error)) {
	unary, binary := model{params: parameters{number}, result: number}, model{params: parameters{number, number}, result: number}
	splits := model{params: parameters{number, target.Address}, result: number, effects: effect.Builtin{Writes: effect.LaterArguments}}
	switch name {
	case "sqrt":
		return unary, computing(formula.Sqrt)
	case "trunc":
		return unary, computing(formula.Trunc)
	case "floor":
		return unary, computing(formula.Floor)
	case "ceil":
		return unary, computing(formula.Ceil)
	case "round":
		return unary, computing(formula.Round)
	case "rint", "nearbyint":
		return unary, computing(formula.RoundEven)
	case "lround":
		return model{params: unary.params, result: target.Long.Scalar}, converting(formula.Round)
	case "llround":
		return model{params: unary.params, result: target.LongLong.Scalar}, converting(formula.Round)
	case "lrint":
		return model{params: unary.params, result: target.Long.Scalar}, converting(formula.RoundEven)
	case "llrint":
		return model{params: unary.params, result: target.LongLong.Scalar}, converting(formula.RoundEven)
	case "fmod":
		return binary, computing(formula.Remainder)
	case "fma":
		return model{params: parameters{number, number, number}, result: number}, computing(formula.MultiplyAdd)
	case "ldexp", "scalbn":
		return model{params: parameters{number, target.Int.Scalar}, result: number}, computing(formula.Scale)
	case "frexp":
		return splits, mathCall.frexp
	case "modf":
		return splits, mathCall.modf
	case "fabs":
		return unary, mathCall.fabs
	case "copysign":
		return binary, mathCall.copysign
	case "__signbit":
		return model{params: unary.params, result: target.Int.Scalar}, mathCall.signbit
	case "fmin":
		return binary, func(c mathCall) (symbolic.Value, error) {
			return c.pick(formula.Less(number, c.operand(0), c.operand(1))), nil
		}
	case "fmax":
		return binary, func(c mathCall) (symbolic.Value, error) {
			return c.pick(formula.Less(number, c.operand(1), c.operand(0))), nil
		}
	}
	function, isOne := formula.InexactNamed(name)
	if !isOne {
		return model{}, nil
	}
	return [...]model{1: unary, 2: binary}[function.Arity], func(c mathCall) (symbolic.Value, error) { return c.approximate(function) }
}

// approximate gives nearly any number, so a real run cannot go on.
func (c mathCall) approximate(function formula.Inexact) (symbolic.Value, error) {
	if c.host.acceptUnknown() != nil {
		return symbolic.Value{}, memory.NewFault(diag.Unsupported, "the result of `"+c.call.Callee.Name+"` differs between libraries, so it is not computed")
	}
	result, fact := function.Apply(c.of.Scalar, c.Fresh("call", term.IntSort), termsOf(c.args)...)
	c.Assume(fact)
	return symbolic.ValueOf(result), nil
}

func (c mathCall) operand(index int) *term.Term { return c.args[index].Term() }

func termsOf(values []symbolic.Value) []*term.Term {
	terms := make([]*term.Term, len(values))
	for i, value := range values {
		terms[i] = value.Term()
	}
	return terms
}

func (c mathCall) compute(operator formula.Operator, operands ...symbolic.Value) symbolic.Value {
	return c.machine.Eval.Settle(c.Path, operator.Apply(c.of.Scalar, termsOf(operands)...))
}

func computing(operator formula.Operator) func(mathCall) (symbolic.Value, error) {
	return func(c mathCall) (symbolic.Value, error) { return c.compute(operator, c.args...), nil }
}

// converting is for a function that gives an integer. C leaves open one that does not fit, which is an error here as it is in a cast.
func converting(operator formula.Operator) func(mathCall) (symbolic.Value, error) {
	return func(c mathCall) (symbolic.Value, error) {
		return c.machine.Eval.Convert(c.Path, c.compute(operator, c.args...), c.of.Scalar, c.model.result)
	}
}

func (c mathCall) fabs() (symbolic.Value, error) {
	return symbolic.ValueOf(formula.Abs(c.of.Scalar, c.operand(0))), nil
}

func (c mathCall) copysign() (symbolic.Value, error) {
	return c.withSignOf(c.args[0], c.args[1]), nil
}

func (c mathCall) withSignOf(value, signed symbolic.Value) symbolic.Value {
	return symbolic.ValueOf(formula.WithSign(c.of.Scalar, value.Term(), formula.IsNegative(c.of.Scalar, signed.Term())))
}

func (c mathCall) signbit() (symbolic.Value, error) {
	return c.host.truth(c.Path, symbolic.Choose(formula.IsNegative(c.of.Scalar, c.operand(0)), symbolic.Constant(1), symbolic.Value{})), nil
}

// pick returns the first operand if that is the better, or the other is a NaN. Of two zeros or two NaNs it may be either.
func (c mathCall) pick(isBetter *term.Term) symbolic.Value {
	scalar, x, y := c.of.Scalar, c.args[0], c.args[1]
	isTie := term.Or(formula.Equal(scalar, x.Term(), y.Term()), term.And(formula.IsNaN(scalar, x.Term()), formula.IsNaN(scalar, y.Term())))
	usual := symbolic.Choose(term.Or(isBetter, formula.IsNaN(scalar, y.Term())), x, y)
	return c.host.either(c.Path, usual, symbolic.Choose(isTie, symbolic.Choose(usual.Equals(x), y, x), usual))
}

// frexp stores any exponent for a number that is not finite. Glibc's is 0.
func (c mathCall) frexp() (symbolic.Value, error) {
	exponent := symbolic.ValueOf(formula.Exponent.Apply(c.of.Scalar, c.operand(0)))
	if x, isKnown := eval.NumberOf(c.args[0], c.of.Scalar); isKnown && !x.IsFinite() {
		exponent = c.host.either(c.Path, symbolic.Value{}, exponent)
	}
	c.AssumeTyped(exponent, c.Target().Int.Scalar)
	return c.compute(formula.Fraction, c.args[0]), c.storePart(c.Target().Int, exponent)
}

func (c mathCall) modf() (symbolic.Value, error) {
	scalar, x := c.of.Scalar, c.args[0]
	whole := c.compute(formula.Trunc, x)
	isInfinite := formula.Equal(scalar, formula.Abs(scalar, x.Term()), formula.Of(floating.Infinity(scalar)))
	return c.withSignOf(symbolic.Choose(isInfinite, symbolic.Value{}, c.compute(formula.Subtract, x, whole)), x), c.storePart(c.of, whole)
}

func (c mathCall) storePart(of *ctype.Type, value symbolic.Value) error {
	return config.During("`"+c.call.Callee.Name+"` cannot store its second result", c.storeTyped(c.args[1], of, value))
}

// storeTyped writes a value as an assignment through a pointer to its type does.
func (i *invocation) storeTyped(address symbolic.Value, of *ctype.Type, value symbolic.Value) error {
	return i.machine.Eval.StoreAt(i.Path, address, &ir.Store{Scalar: of.Scalar, Access: ir.Access{Align: of.Align(), Type: of.AliasName()}}, value)
}
