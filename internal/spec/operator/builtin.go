package operator

import (
	"strings"

	"floyd/internal/ctype"
	"floyd/internal/floating"
	"floyd/internal/floating/formula"
	"floyd/internal/term"
)

// A Function is one of C's that an annotation may call. Its arguments and its result have one scalar, which is NoScalar for any integer.
type Function struct {
	Arity  int
	Scalar ctype.Scalar
	Apply  func(args []*term.Term) *term.Term
}

// Lookup finds a builtin that counts or swaps bits, or a function of math.h whose result IEEE 754 fixes.
func Lookup(name string, target *ctype.Target) (Function, bool) {
	name, isBuiltin := strings.CutPrefix(name, "__builtin_")
	if onBits := ofBits(name, target); isBuiltin && onBits != nil {
		return Function{Arity: 1, Apply: func(args []*term.Term) *term.Term { return onBits(args[0]) }}, true
	}
	for i, of := range [...]*ctype.Type{target.Double, target.Float, target.LongDouble} {
		if plain, hasSuffix := strings.CutSuffix(name, [...]string{"", "f", "l"}[i]); hasSuffix && of.Scalar.IsFloating() {
			if found := ofNumbers(plain, of.Scalar, isBuiltin); found.Apply != nil {
				return found, true
			}
		}
	}
	return Function{}, false
}

func ofBits(name string, target *ctype.Target) func(*term.Term) *term.Term {
	if width := map[string]int{"bswap16": 16, "bswap32": 32, "bswap64": 64}[name]; width != 0 {
		return func(x *term.Term) *term.Term { return term.SwapBytes(term.LowBits(x, width), width) }
	}
	stem := strings.TrimRight(name, "l")
	count := map[string]func(*term.Term, int) *term.Term{"popcount": term.CountOnes, "clz": term.LeadingZeros, "ctz": term.TrailingZeros}[stem]
	width := 8 * int(map[string]int64{"": target.Int.Size(), "l": target.Long.Size(), "ll": target.LongLong.Size()}[name[len(stem):]])
	if count == nil || width == 0 {
		return nil
	}
	return func(x *term.Term) *term.Term { return count(term.LowBits(x, width), width) }
}

func ofNumbers(name string, scalar ctype.Scalar, isBuiltin bool) Function {
	computing := func(arity int, operation formula.Operator) Function {
		return Function{arity, scalar, func(args []*term.Term) *term.Term { return operation.Apply(scalar, args...) }}
	}
	switch name {
	case "sqrt":
		return computing(1, formula.Sqrt)
	case "trunc":
		return computing(1, formula.Trunc)
	case "floor":
		return computing(1, formula.Floor)
	case "ceil":
		return computing(1, formula.Ceil)
	case "round":
		return computing(1, formula.Round)
	case "fmod":
		return computing(2, formula.Remainder)
	case "fabs":
		return Function{1, scalar, func(args []*term.Term) *term.Term { return formula.Abs(scalar, args[0]) }}
	case "inf", "huge_val":
		if isBuiltin {
			return Function{0, scalar, func([]*term.Term) *term.Term { return formula.Of(floating.Infinity(scalar)) }}
		}
	}
	return Function{}
}

// Class returns the test that a macro of math.h makes of a floating value of any type, or nil.
func Class(name string) func(scalar ctype.Scalar, x *term.Term) *term.Term {
	againstInfinity := func(comparison string) func(ctype.Scalar, *term.Term) *term.Term {
		return func(scalar ctype.Scalar, x *term.Term) *term.Term {
			return CompareFloating(comparison, scalar, formula.Abs(scalar, x), formula.Of(floating.Infinity(scalar)))
		}
	}
	switch strings.TrimPrefix(name, "__builtin_") {
	case "isnan":
		return formula.IsNaN
	case "isfinite":
		return againstInfinity("<")
	case "isinf", "isinf_sign":
		return againstInfinity("==")
	case "signbit":
		return formula.IsNegative
	default:
		return nil
	}
}
