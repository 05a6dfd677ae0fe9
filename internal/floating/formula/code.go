package formula

import (
	"math/big"

	"floyd/internal/ctype"
	"floyd/internal/floating"
	"floyd/internal/term"
)

// Operations take and give codes: a sign, an exponent and a fraction without its leading one. Those are a number's bits,
// but on the x87, which stores that one. To take it out needs a division, so a result that goes on to the next operation stays a code.

func isExtended(scalar ctype.Scalar) bool {
	return scalar.IsFloating() && floating.FormatOf(scalar).StoresLeadingOne()
}

// codeOf returns the code of a value, given its bits. An integer is its own.
func codeOf(scalar ctype.Scalar, bits *term.Term) *term.Term {
	if code, isSpread := operandOfRecoding(bits, true); isSpread && isExtended(scalar) {
		return code
	}
	return recode(scalar, bits, false)
}

// bitsOf undoes codeOf.
func bitsOf(scalar ctype.Scalar, code *term.Term) *term.Term { return recode(scalar, code, true) }

func numberOf(scalar ctype.Scalar, code *big.Int) floating.Number {
	if isExtended(scalar) {
		code, _ = bitsOf(scalar, term.BigInt(code)).Big()
	}
	return floating.FromBits(scalar, code)
}

func codeOfNumber(x floating.Number) *big.Int {
	code, _ := codeOf(x.Scalar, Of(x)).Big()
	return code
}

// A recoding turns the x87's bits into a code, or spreads a code into bits. Its one fact defines it, so it has no use for other laws.
type recoding struct {
	operation
	scale   scale
	spreads bool
}

func recode(scalar ctype.Scalar, x *term.Term, spreads bool) *term.Term {
	if !isExtended(scalar) {
		return x
	}
	r := recoding{operation{openNaN, integer, integer}, scaleOf(scalar), spreads}
	from, to := r.widths()
	primitive := &term.Primitive{Name: "codeOfFloat80", Bits: to, Laws: r, Compute: func(operands []*big.Int) (*big.Int, bool) {
		return r.definition(term.LowBits(term.BigInt(operands[0]), from)).Big()
	}}
	if spreads {
		primitive.Name = "float80OfCode"
	}
	return primitive.Apply(x)
}

func operandOfRecoding(x *term.Term, spreads bool) (operand *term.Term, isOne bool) {
	if x.Op() == term.OpPrimitive {
		if r, isRecoding := x.Primitive().Laws.(recoding); isRecoding && r.spreads == spreads {
			return x.Args()[0], true
		}
	}
	return x, false
}

func (r recoding) widths() (from, to int) {
	if r.spreads {
		return r.scale.Width, r.scale.Width + 1
	}
	return r.scale.Width + 1, r.scale.Width
}

// definition gives the code of a NaN to bits that lack their leading one, in which the x87 sees no number.
func (r recoding) definition(x *term.Term) *term.Term {
	from, to := r.widths()
	size, leading := term.LowBits(x, from-1), term.PowerOfTwo(r.scale.Fraction)
	exponent := term.FloorDiv(size, term.PowerOfTwo(r.scale.Fraction+from-r.scale.Width))
	gap := term.Mul(leading, term.Add(exponent, term.Int(1)))
	normal := term.Add(size, gap)
	if !r.spreads {
		leads := term.Le(leading, term.LowBits(x, r.scale.Precision))
		normal = term.Ite(leads, term.Sub(size, gap), term.Add(r.scale.infinity(), term.Int(1)))
	}
	sign := term.Ite(term.Lt(x, term.PowerOfTwo(from-1)), term.Int(0), term.PowerOfTwo(to-1))
	return term.Add(sign, term.Ite(term.Eq(exponent, term.Int(0)), size, normal))
}

// Facts implements term.Laws.
func (r recoding) Facts(application *term.Term) *term.Term {
	from, _ := r.widths()
	x := application.Args()[0]
	return term.Implies(hasWidth(x, from), term.Eq(application, r.definition(x)))
}

// Samples implements term.Laws.
func (r recoding) Samples(operand int, measures []*big.Int) []*big.Int {
	values := operation{from: r.scale.scalar}.Samples(operand, measures)
	for i, code := range values {
		if !r.spreads {
			values[i] = numberOf(r.scale.scalar, code).Bits()
		}
	}
	return values
}

func hasWidth(x *term.Term, width int) *term.Term {
	return term.And(term.Le(term.Int(0), x), term.Lt(x, term.PowerOfTwo(width)))
}
