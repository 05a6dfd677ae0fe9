package formula

import (
	"math"
	"math/big"
	"strconv"

	"floyd/internal/ctype"
	"floyd/internal/floating"
	"floyd/internal/term"
)

// An Inexact is a function of math.h whose results differ between libraries, and between a library and a compiler that works one out.
// So a proof knows none of them. A value that is about right only keeps a search from taking a true claim for a false one.
type Inexact struct {
	name  string
	Arity int
	near  func(x, y float64) float64
}

// InexactNamed finds one by its name for double.
func InexactNamed(name string) (Inexact, bool) {
	unary := map[string]func(float64) float64{
		"sin": math.Sin, "cos": math.Cos, "tan": math.Tan, "asin": math.Asin, "acos": math.Acos, "atan": math.Atan,
		"sinh": math.Sinh, "cosh": math.Cosh, "tanh": math.Tanh, "asinh": math.Asinh, "acosh": math.Acosh, "atanh": math.Atanh,
		"exp": math.Exp, "exp2": math.Exp2, "expm1": math.Expm1, "log": math.Log, "log2": math.Log2, "log10": math.Log10, "log1p": math.Log1p,
		"cbrt": math.Cbrt, "erf": math.Erf, "erfc": math.Erfc,
	}[name]
	if unary != nil {
		return Inexact{name, 1, func(x, _ float64) float64 { return unary(x) }}, true
	}
	binary := map[string]func(x, y float64) float64{"pow": math.Pow, "atan2": math.Atan2, "hypot": math.Hypot}[name]
	return Inexact{name, 2, binary}, binary != nil
}

// Apply returns the result of one call, which a new integer tells from all others, and what holds of it in every library.
func (f Inexact) Apply(scalar ctype.Scalar, call *term.Term, operands ...*term.Term) (result, fact *term.Term) {
	width := floating.FormatOf(scalar).Width
	primitive := &term.Primitive{Name: f.name + "Float" + strconv.Itoa(width), Bits: width, Compute: func(bits []*big.Int) (*big.Int, bool) {
		at := func(index int) float64 {
			return math.Float64frombits(floating.FromBits(scalar, bits[index]).Convert(ctype.Float64).Low)
		}
		return floating.FromFloat64(scalar, f.near(at(1), at(f.Arity))).Bits(), false
	}}
	result, x := primitive.Apply(append([]*term.Term{call}, operands...)...), operands[0]
	switch f.name {
	case "sin", "cos", "tanh":
		isFinite := Less(scalar, Abs(scalar, x), Of(floating.Infinity(scalar)))
		return result, term.Implies(isFinite, AtMost(scalar, Abs(scalar, result), Of(floating.FromInt64(scalar, 1))))
	case "exp", "exp2":
		return result, term.Or(IsNaN(scalar, x), AtMost(scalar, term.Int(0), result))
	default:
		return result, term.True
	}
}
