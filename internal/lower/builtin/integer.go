package builtin

import (
	"strings"

	"floyd/internal/ctype"
	"floyd/internal/diag"
	"floyd/internal/ir"
	"floyd/internal/lower/fold"
	"floyd/internal/syntax"
)

// rankAfter reports whether a name is a stem with "", "l" or "ll" after it, and returns the rank that this stands for.
func rankAfter(name, stem string) (ctype.Rank, bool) {
	suffix, found := strings.CutPrefix(name, stem)
	return ctype.IntRank + ctype.Rank(len(suffix)), found && strings.HasPrefix("ll", suffix)
}

// findBits knows the functions that count bits or swap bytes.
func findBits(name string) *Function {
	stem := strings.TrimRight(name, "l")
	rank, isRanked := rankAfter(name, stem)
	counting := func(signed bool, count func(Call, Value) Value) *Function {
		return taking(1, func(c Call) Value {
			return c.Convert(count(c, c.Convert(c.Args[0], c.Target.Integer(rank, signed))), c.Target.Int)
		})
	}
	switch {
	case !isRanked:
		return nil
	case stem == "clz":
		return counting(false, func(c Call, x Value) Value { return c.ofBits(ir.LeadingZeros, c.notZero(x)) })
	case stem == "ctz":
		return counting(false, func(c Call, x Value) Value { return c.ofBits(ir.TrailingZeros, c.notZero(x)) })
	case stem == "popcount":
		return counting(false, func(c Call, x Value) Value { return c.ofBits(ir.CountOnes, x) })
	case stem == "parity":
		return counting(false, func(c Call, x Value) Value { return c.Combine(c.ofBits(ir.CountOnes, x), syntax.Rem, c.number(2)) })
	case stem == "ffs":
		return counting(true, firstSet)
	case stem == "clrsb":
		return counting(true, redundantSigns)
	case name == "bswap16":
		return swapping(2)
	case name == "bswap32":
		return swapping(4)
	case name == "bswap64":
		return swapping(8)
	case name == "bswap128":
		return swapping(16)
	default:
		return nil
	}
}

func (c Call) ofBits(operator ir.Operator, x Value) Value {
	x = c.Convert(x, c.Target.Integer(x.Type.Rank, false))
	return Value{x.Type, fold.Unary(&ir.Unary{Site: c.Site, Operator: operator, Scalar: x.Type.Scalar, Operand: x.Expr}, false)}
}

func (c Call) notZero(x Value) Value {
	rest := ", for which it has no result"
	c.Require(c.Combine(x, syntax.Ne, c.number(0)), diag.Precondition, diag.Hedged{
		Possible: "the argument of `" + c.Name + "` may be 0" + rest,
		Certain:  "the argument of `" + c.Name + "` is 0" + rest,
	})
	return x
}

// firstSet counts from 1. The zeros of 0 are its width, so the remainder makes that case 0.
func firstSet(c Call, x Value) Value {
	position := c.Combine(c.ofBits(ir.TrailingZeros, x), syntax.Add, c.number(1))
	return c.Combine(position, syntax.Rem, c.number(8*x.Type.Size()+1))
}

// redundantSigns counts the bits after the sign that equal it.
func redundantSigns(c Call, x Value) Value {
	signs := c.Combine(x, syntax.Shr, c.number(8*x.Type.Size()-1))
	return c.Combine(c.ofBits(ir.LeadingZeros, c.Combine(x, syntax.BitXor, signs)), syntax.Sub, c.number(1))
}

func swapping(size int64) *Function {
	return taking(1, func(c Call) Value {
		typ := c.Target.IntegerOfSize(size, false)
		if typ == nil {
			return c.Unsupported(c.Name)
		}
		return c.ofBits(ir.SwapBytes, c.Convert(c.Args[0], typ))
	})
}

// findAbsolute knows abs, labs and llabs, which are constants if their argument is.
func findAbsolute(name string) *Function {
	longs, found := strings.CutSuffix(name, "abs")
	rank, isRanked := rankAfter(longs, "")
	if !found || !isRanked {
		return nil
	}
	return taking(1, func(c Call) Value {
		x := c.Convert(c.Args[0], c.Target.Integer(rank, true))
		switch isNegative := c.Combine(x, syntax.Lt, c.number(0)).Expr; {
		case !fold.IsConstant(isNegative):
			return c.Library(name, x.Type, x)
		case fold.IsZero(isNegative):
			return x
		default:
			return c.Combine(c.number(0), syntax.Sub, x)
		}
	})
}

// findOverflow knows add_overflow, add_overflow_p, the typed forms such as uaddl_overflow, and the same for sub and mul.
func findOverflow(name string) *Function {
	stem, form, found := strings.Cut(name, "_overflow")
	if !found || stem == "" {
		return nil
	}
	for word, operator := range map[string]ir.Operator{"add": ir.Add, "sub": ir.Subtract, "mul": ir.Multiply} {
		switch rank, isTyped := rankAfter(stem[1:], word); {
		case stem == word && form == "_p":
			return taking(3, func(c Call) Value { return c.overflow(operator, c.Args[2].Type, false) })
		case form != "":
		case stem == word:
			return taking(3, func(c Call) Value { return c.overflow(operator, c.Args[2].Type.Elem, true) })
		case isTyped && (stem[0] == 's' || stem[0] == 'u'):
			return taking(3, func(c Call) Value {
				typ := c.Target.Integer(rank, stem[0] == 's')
				c.Args = []Value{c.Convert(c.Args[0], typ), c.Convert(c.Args[1], typ), c.Convert(c.Args[2], c.Target.PointerTo(typ))}
				return c.overflow(operator, typ, true)
			})
		}
	}
	return nil
}

// overflow tells whether the result of mathematics misses a type, and may store it wrapped.
func (c Call) overflow(operator ir.Operator, typ *ctype.Type, stores bool) Value {
	for i := range 2 {
		if c.Args[i].Type.Kind != ctype.Integer {
			return c.misfit(i, "an integer")
		}
	}
	switch isInteger := typ != nil && typ.Kind == ctype.Integer && typ.Scalar != ctype.Bool; {
	case !isInteger && stores:
		return c.misfit(2, "a pointer to an integer")
	case !isInteger:
		return c.misfit(2, "an integer")
	}
	exact := c.exact(operator, c.Args[0], c.Args[1])
	wrapped := c.wrapped(exact, typ)
	if stores {
		wrapped = c.Compute(wrapped)
		c.Store(c.Args[2], wrapped)
	}
	differs := fold.Binary(&ir.Binary{Site: c.Site, Operator: ir.NotEqual, Scalar: exact.Scalar, Left: exact, Right: wrapped.Expr}, false)
	return c.Convert(Value{c.Target.Int, differs}, c.Target.Bool)
}

// exact applies an operator to the values of two integers, whatever their types.
func (c Call) exact(operator ir.Operator, left, right Value) *ir.Binary {
	return &ir.Binary{Site: c.Site, Operator: operator, Overflow: ir.Exact, Scalar: ctype.Int128, Left: left.Expr, Right: right.Expr}
}

func (c Call) wrapped(exact *ir.Binary, to *ctype.Type) Value {
	return Value{to.Unqualified(), fold.Convert(&ir.Convert{Site: c.Site, From: exact.Scalar, To: to.Scalar, Operand: exact}, false)}
}
