package literal

import (
	"cmp"
	"errors"
	"math"
	"slices"
	"strconv"
	"strings"

	"floyd/internal/ctype"
	"floyd/internal/floating"
	"floyd/internal/ir"
	"floyd/internal/lower/fold"
	"floyd/internal/syntax"
)

// A Constant is a number with its type.
type Constant struct {
	Type  *ctype.Type
	Value ir.Expr
}

// What can be wrong with a number.
var (
	ErrMalformed = errors.New("is not a valid number")
	ErrTooLarge  = errors.New("does not fit in 64 bits")
	// ErrUnmodelled is for a number that gcc reads, and that is imaginary or of a floating type that the target does not have.
	ErrUnmodelled = errors.New("has a type that is not modelled")
)

func integer(value int64, typ *ctype.Type) Constant {
	return Constant{typ, fold.Integer(value, typ.Scalar)}
}

// Number decodes an integer or a floating constant.
func Number(target *ctype.Target, spelling string) (Constant, error) {
	text := strings.ToLower(strings.ReplaceAll(spelling, "'", ""))
	digits, base, marks := text, 10, ".e"
	switch {
	case strings.HasPrefix(text, "0x"):
		digits, base, marks = text[2:], 16, ".p"
	case strings.HasPrefix(text, "0b"):
		digits, base = text[2:], 2
	case text[0] == '0':
		base = 8
	}
	if strings.ContainsAny(digits, marks) {
		return floatingNumber(target, text)
	}
	end := len(strings.TrimRight(digits, "ulij"))
	value, err := strconv.ParseUint(digits[:end], base, 64)
	switch suffix := digits[end:]; {
	case errors.Is(err, strconv.ErrRange):
		return Constant{}, ErrTooLarge
	case err != nil, len(suffix) > 1 && (strings.Contains(spelling, "lL") || strings.Contains(spelling, "Ll")):
		return Constant{}, ErrMalformed
	case strings.ContainsAny(suffix, "ij"):
		return Constant{}, ErrUnmodelled
	default:
		return integerNumber(target, value, suffix, base == 10)
	}
}

// integerNumber gives a value the first type that holds it and that its suffix allows.
func integerNumber(target *ctype.Target, value uint64, suffix string, isDecimal bool) (Constant, error) {
	longs, isUnsigned := strings.CutPrefix(suffix, "u")
	if !isUnsigned {
		longs, isUnsigned = strings.CutSuffix(suffix, "u")
	}
	if longs != "" && longs != "l" && longs != "ll" {
		return Constant{}, ErrMalformed
	}
	ranks := [...]*ctype.Type{target.Int, target.UnsignedInt, target.Long, target.UnsignedLong, target.LongLong, target.UnsignedLongLong}
	isOld := target.Standard.Year < 1999
	for _, typ := range ranks[2*len(longs):] {
		greatest, isAllowed := uint64(math.MaxUint64)>>(64-8*typ.Size()), isUnsigned || !isDecimal || isOld && typ.Rank > ctype.IntRank
		if typ.Scalar.Signed() {
			greatest, isAllowed = greatest/2, !isUnsigned
		}
		if isAllowed && value <= greatest {
			return integer(int64(value), typ), nil
		}
	}
	if target.Int128 == nil || !target.GCC {
		return integer(int64(value), target.UnsignedLongLong), nil
	}
	return Constant{target.Int128, &ir.WideConstant{Low: value, Scalar: ctype.Int128}}, nil
}

// floatingNumber is given the text in lower case.
func floatingNumber(target *ctype.Target, text string) (Constant, error) {
	from, isHexadecimal := 0, strings.HasPrefix(text, "0x")
	if isHexadecimal {
		if from = strings.IndexByte(text, 'p') + 1; from == 0 {
			return Constant{}, ErrMalformed
		}
	}
	suffix := strings.TrimLeft(text[from:], "0123456789.e+-")
	plain := strings.Trim(suffix, "ij")
	typ, isKnown := floatingType(target, plain)
	scalar := ctype.Float64
	if typ != nil && typ.Kind == ctype.Floating {
		scalar = typ.Scalar
	}
	switch number, isNumber := floating.Parse(scalar, strings.TrimSuffix(text, suffix)); {
	case !isNumber || !isKnown || len(suffix) > len(plain)+1:
		return Constant{}, ErrMalformed
	case typ == nil || typ.Kind != ctype.Floating || plain != suffix:
		return Constant{}, ErrUnmodelled
	default:
		return Constant{typ, fold.Floating(number)}, nil
	}
}

// floatingType returns nil for a suffix that gcc knows, and whose type the target lacks or is not modelled.
func floatingType(target *ctype.Target, suffix string) (typ *ctype.Type, isKnown bool) {
	withFormat := func(typ *ctype.Type, scalars ...ctype.Scalar) *ctype.Type {
		if slices.Contains(scalars, typ.Scalar) {
			return typ
		}
		return nil
	}
	switch suffix {
	case "", "d":
		if suffix == "" && target.SingleConstants {
			return target.Float, true
		}
		return target.Double, true
	case "f", "f32":
		return target.Float, true
	case "l":
		return target.LongDouble, true
	case "f64", "f32x":
		return withFormat(target.Double, ctype.Float64), true
	case "w", "f64x":
		return withFormat(target.LongDouble, ctype.Float80In12, ctype.Float80In16, ctype.Float128), true
	case "q", "f128":
		return cmp.Or(withFormat(target.LongDouble, ctype.Float128), target.Float128), true
	default:
		return nil, suffix == "f16" || suffix == "df" || suffix == "dd" || suffix == "dl"
	}
}

// CompilersDiffer reports whether the result of an operator depends on the type of an operand that is a decimal constant
// above LLONG_MAX. On a target without __int128, that is unsigned for clang and negative for gcc.
func CompilersDiffer(target *ctype.Target, operator ir.Operator, operand syntax.Expr, other *ctype.Type) bool {
	minus, isNegated := operand.(*syntax.Unary)
	if isNegated = isNegated && minus.Op == syntax.Negate; isNegated {
		operand = minus.X
	}
	number, isNumber := operand.(*syntax.NumberLit)
	if !isNumber || target.Int128 != nil || number.Text[0] == '0' || other.Kind != ctype.Integer {
		return false
	}
	switch value, err := strconv.ParseUint(strings.TrimRight(number.Text, "lL"), 10, 64); {
	case err != nil || value <= math.MaxInt64:
		return false
	case isNegated:
		return !other.Scalar.Signed() || value != 1<<63 || operator != ir.Equal && operator != ir.NotEqual
	default:
		return other.Scalar.Signed() || !operator.Compares() && operator != ir.BitAnd && operator != ir.BitOr && operator != ir.BitXor
	}
}
