package builtin

import (
	"math/big"
	"slices"
	"strings"

	"floyd/internal/ctype"
	"floyd/internal/floating"
	"floyd/internal/ir"
	"floyd/internal/lower/fold"
	"floyd/internal/syntax"
)

// findClass knows the functions that ask about floating values of any type.
// They add up comparisons that exclude one another, and so need no branch.
func findClass(name string) *Function {
	switch name {
	case "isnan", "isnanf", "isnanl":
		return asking(Call.isNaN)
	case "isinf", "isinff", "isinfl":
		return asking(Call.isInfinite)
	case "isinf_sign":
		return asking(func(c Call, x Value) Value { return c.beyond(x, floating.Infinity(x.Type.Scalar), syntax.Sub) })
	case "isfinite", "finite", "finitef", "finitel":
		return asking(func(c Call, x Value) Value { return c.neither(c.isNaN(x), c.isInfinite(x)) })
	case "isnormal":
		return asking(Call.isNormal)
	case "signbit", "signbitf", "signbitl":
		return asking(signBit)
	case "fpclassify":
		return taking(6, classify)
	case "isgreater":
		return comparing(syntax.Gt)
	case "isgreaterequal":
		return comparing(syntax.Ge)
	case "isless":
		return comparing(syntax.Lt)
	case "islessequal":
		return comparing(syntax.Le)
	case "islessgreater":
		return comparing(syntax.Lt, syntax.Gt)
	case "isunordered":
		return taking(2, func(c Call) Value { return c.Combine(c.anyHolds(syntax.Lt, syntax.Ge), syntax.Eq, c.number(0)) })
	default:
		return nil
	}
}

func asking(answer func(Call, Value) Value) *Function {
	return taking(1, func(c Call) Value {
		if c.Args[0].Type.Kind != ctype.Floating {
			return c.misfit(0, "a floating value")
		}
		return answer(c, c.Args[0])
	})
}

func comparing(operators ...syntax.Operator) *Function {
	return taking(2, func(c Call) Value { return c.anyHolds(operators...) })
}

// anyHolds compares the two arguments in ways that exclude one another.
func (c Call) anyHolds(operators ...syntax.Operator) Value {
	if c.Args[0].Type.Kind != ctype.Floating && c.Args[1].Type.Kind != ctype.Floating {
		return c.misfit(0, "a floating value")
	}
	holds := c.Combine(c.Args[0], operators[0], c.Args[1])
	for _, operator := range operators[1:] {
		holds = c.Combine(holds, syntax.Add, c.Combine(c.Args[0], operator, c.Args[1]))
	}
	return holds
}

func (c Call) neither(first, second Value) Value {
	return c.Combine(c.Combine(first, syntax.Add, second), syntax.Eq, c.number(0))
}

// beyond adds or subtracts whether a value is at least a positive bound, and whether it is at most the negative one.
func (c Call) beyond(x Value, bound floating.Number, operator syntax.Operator) Value {
	above := c.Combine(x, syntax.Ge, Value{x.Type, fold.Floating(bound)})
	return c.Combine(above, operator, c.Combine(x, syntax.Le, Value{x.Type, fold.Floating(bound.Negate())}))
}

func (c Call) isNaN(x Value) Value { return c.Combine(x, syntax.Ne, x) }

func (c Call) isInfinite(x Value) Value {
	return c.beyond(x, floating.Infinity(x.Type.Scalar), syntax.Add)
}

func (c Call) isNormal(x Value) Value {
	least := floating.FromInt64(x.Type.Scalar, 1).Scale(1 - floating.FormatOf(x.Type.Scalar).Bias())
	return c.Combine(c.beyond(x, least, syntax.Add), syntax.Sub, c.isInfinite(x))
}

// classify is given the results for a NaN, an infinity, a normal number, a subnormal one and 0, and then the number.
func classify(c Call) Value {
	x := c.Args[5]
	if x.Type.Kind != ctype.Floating {
		return c.misfit(5, "a floating value")
	}
	nan, infinite, normal, zero := c.isNaN(x), c.isInfinite(x), c.isNormal(x), c.Combine(x, syntax.Eq, c.number(0))
	subnormal := c.neither(c.Combine(nan, syntax.Add, infinite), c.Combine(normal, syntax.Add, zero))
	result := c.number(0)
	for i, holds := range []Value{nan, infinite, normal, subnormal, zero} {
		result = c.Combine(result, syntax.Add, c.Combine(holds, syntax.Mul, c.Convert(c.Args[i], c.Target.Int)))
	}
	return result
}

// signBit leaves an unknown value to the library's model, which knows that the result need not be 1.
func signBit(c Call, x Value) Value {
	if fold.IsConstant(x.Expr) {
		return c.number(fold.Truth(fold.NumberOf(x.Expr).IsNegative()))
	}
	switch x.Type.Rank {
	case ctype.FloatRank:
		return c.Library("__signbitf", c.Target.Int, x)
	case ctype.DoubleRank:
		return c.Library("__signbit", c.Target.Int, x)
	default:
		return c.Library("__signbitl", c.Target.Int, c.Convert(x, c.Target.LongDouble))
	}
}

// findFloating knows the functions that come for double, and with "f" and "l" for float and long double.
func findFloating(name string) *Function {
	if function := floatingFunction(name, name, func(target *ctype.Target) *ctype.Type { return target.Double }); function != nil {
		return function
	}
	if stem, found := strings.CutSuffix(name, "f"); found {
		return floatingFunction(name, stem, func(target *ctype.Target) *ctype.Type { return target.Float })
	}
	return floatingFunction(name, strings.TrimSuffix(name, "l"), func(target *ctype.Target) *ctype.Type { return target.LongDouble })
}

func floatingFunction(name, stem string, typeOn func(*ctype.Target) *ctype.Type) *Function {
	// typed converts the first so many arguments.
	typed := func(count, converted int, lower func(Call, *ctype.Type) Value) *Function {
		return taking(count, func(c Call) Value {
			typ := typeOn(c.Target)
			if typ.Kind != ctype.Floating {
				return c.Unsupported(typ.Feature())
			}
			for i := range converted {
				c.Args[i] = c.Convert(c.Args[i], typ)
			}
			return lower(c, typ)
		})
	}
	library := func(c Call, typ *ctype.Type) Value { return c.Library(name, typ, c.Args...) }
	switch stem {
	case "inf", "huge_val":
		return typed(0, 0, func(_ Call, typ *ctype.Type) Value { return Value{typ, fold.Floating(floating.Infinity(typ.Scalar))} })
	case "nan":
		return typed(1, 0, notANumber)
	case "fabs":
		return typed(1, 1, func(c Call, _ *ctype.Type) Value { return c.magnitude(c.Args[0]) })
	case "copysign":
		return typed(2, 2, copySign)
	case "sqrt", "floor", "ceil", "trunc", "round", "rint", "nearbyint":
		return typed(1, 1, library)
	case "fmod", "fmin", "fmax":
		return typed(2, 2, library)
	case "fma":
		return typed(3, 3, library)
	default:
		return nil
	}
}

func notANumber(c Call, typ *ctype.Type) Value {
	if payload, isLiteral := c.Args[0].Expr.(*ir.StringAddress); !isLiteral || payload.Bytes != "" && payload.Bytes != "0" {
		return c.Unsupported("a NaN with a payload")
	}
	return Value{typ, fold.Floating(floating.NaN(typ.Scalar))}
}

// onBits applies BitAnd or BitOr to the bits of a floating value.
func (c Call) onBits(x Value, operator ir.Operator, bits ir.Expr) Value {
	return Value{x.Type, fold.Binary(&ir.Binary{Site: c.Site, Operator: operator, Scalar: x.Type.Scalar, Left: x.Expr, Right: bits}, false)}
}

func (c Call) magnitude(x Value) Value {
	sign := floating.Number{Scalar: x.Type.Scalar}.Negate().Bits()
	return c.onBits(x, ir.BitAnd, fold.Floating(floating.FromBits(x.Type.Scalar, sign.Sub(sign, big.NewInt(1)))))
}

func copySign(c Call, typ *ctype.Type) Value {
	sign := c.onBits(c.Args[1], ir.BitAnd, fold.Floating(floating.Number{Scalar: typ.Scalar}.Negate()))
	return c.onBits(c.magnitude(c.Args[0]), ir.BitOr, sign.Expr)
}

// Inlined returns the function that compilers compute in place of a call of fabs or copysign, even without optimisation.
// It is nil for another name, and for another type than the standard one.
func Inlined(target *ctype.Target, name string, function *ctype.Type) *Function {
	if function.Elem.Kind != ctype.Floating {
		return nil
	}
	for suffix, typ := range map[string]*ctype.Type{"f": target.Float, "": target.Double, "l": target.LongDouble} {
		differs := func(other *ctype.Type) bool { return other.Rank != typ.Rank }
		if (name == "fabs"+suffix || name == "copysign"+suffix) && !differs(function.Elem) && !slices.ContainsFunc(function.Signature.Params, differs) {
			return findFloating(name)
		}
	}
	return nil
}
