package formula

import (
	"math"
	"math/big"
	"strconv"

	"floyd/internal/ctype"
	"floyd/internal/floating"
	"floyd/internal/term"
)

// An Operator is an operation whose result is rounded, or is otherwise beyond linear arithmetic.
type Operator uint8

// The operators. The second operand of Scale and the result of Exponent are integers.
const (
	Add Operator = iota
	Subtract
	Multiply
	Divide
	Remainder
	MultiplyAdd
	Sqrt
	Trunc
	Floor
	Ceil
	Round
	RoundEven
	// Scale is ldexp. Fraction and Exponent are the two results of frexp.
	Scale
	Fraction
	Exponent
	convert
	openNaN
)

// integer stands for the integers of mathematics, where an operation has a scalar.
const integer = ctype.Int128

// An operation is an operator at some types. From is that of the first operand.
type operation struct {
	operator Operator
	from, to ctype.Scalar
}

// Apply returns the operator's result on numbers of a scalar.
func (o Operator) Apply(scalar ctype.Scalar, operands ...*term.Term) *term.Term {
	if o == Exponent {
		return operation{o, scalar, integer}.onBits(operands...)
	}
	return operation{o, scalar, scalar}.onBits(operands...)
}

// On returns the result of an operator that takes two numbers.
func (o Operator) On(x, y floating.Number) floating.Number {
	switch o {
	case Add:
		return x.Add(y)
	case Subtract:
		return x.Subtract(y)
	case Multiply:
		return x.Multiply(y)
	case Divide:
		return x.Divide(y)
	default:
		return x.Remainder(y)
	}
}

// Convert returns x as a value of another scalar. At least one of the two is floating, and neither is an address.
// An integer that it gives is x without its fraction, which is C's result only where Fits holds.
func Convert(from, to ctype.Scalar, x *term.Term) *term.Term {
	switch {
	case from == to:
		return x
	case to == ctype.Bool:
		return term.Ite(Equal(from, x, term.Int(0)), term.Int(0), term.Int(1))
	case from.IsInteger():
		from = integer
	case to.IsInteger():
		to = integer
	}
	return operation{convert, from, to}.onBits(x)
}

// OpenNaN returns a NaN of which nothing more is known than that it depends on some integer.
func OpenNaN(scalar ctype.Scalar, choice *term.Term) *term.Term {
	return operation{openNaN, integer, scalar}.onBits(choice)
}

// isOpenNaN reports whether a code is that of an OpenNaN, or its negation or absolute value. The same bits may be a number of another scalar.
func isOpenNaN(scalar ctype.Scalar, x *term.Term) bool {
	if scalar.IsFloating() {
		x = scaleOf(scalar).beforeSign(x)
	}
	o, isResult := operationOf(x)
	return isResult && o.operator == openNaN && o.to == scalar
}

// PlainNaN reports whether x is a result that its operands show to be a NaN, whose bits are up to the machine.
// It returns the one that package floating gives, and whether that is new, as against an operand's.
func PlainNaN(x *term.Term) (usual floating.Number, isNew, isNaN bool) {
	x, _ = operandOfRecoding(x, true)
	o, isResult := operationOf(x)
	if !isResult || !o.to.IsFloating() {
		return usual, false, false
	}
	for i, operand := range x.Args() {
		if isOpenNaN(o.operand(i), operand) {
			return floating.NaN(o.to), false, true
		}
	}
	operands, isNew := make([]*big.Int, len(x.Args())), true
	for i, operand := range x.Args() {
		if operands[i], _ = operand.Big(); operands[i] == nil {
			return usual, false, false
		}
		isNew = isNew && (o.operand(i).IsInteger() || !numberOf(o.from, operands[i]).IsNaN())
	}
	return o.number(operands), isNew, true
}

func operationOf(x *term.Term) (o operation, isResult bool) {
	if x.Op() == term.OpPrimitive {
		o, isResult = x.Primitive().Laws.(operation)
	}
	return o, isResult
}

func (o operation) onBits(operands ...*term.Term) *term.Term {
	codes := make([]*term.Term, len(operands))
	for i, operand := range operands {
		codes[i] = codeOf(o.operand(i), operand)
	}
	return bitsOf(o.to, o.apply(codes...))
}

func (o operation) apply(operands ...*term.Term) *term.Term {
	primitive := &term.Primitive{Name: o.name(), Compute: o.compute, Laws: o}
	if o.to.IsFloating() {
		primitive.Bits = scaleOf(o.to).Width
	}
	return primitive.Apply(operands...)
}

func (o operation) name() string {
	nameOf := func(scalar ctype.Scalar) string {
		if scalar.IsFloating() {
			return "Float" + strconv.Itoa(floating.FormatOf(scalar).Width)
		}
		return "Int"
	}
	switch o.operator {
	case convert:
		return "to" + nameOf(o.to) + "From" + nameOf(o.from)
	case openNaN:
		return "nan" + nameOf(o.to)
	}
	return o.operator.name() + nameOf(o.from)
}

func (o Operator) name() string {
	return [...]string{
		Add: "add", Subtract: "subtract", Multiply: "multiply", Divide: "divide", Remainder: "fmod", MultiplyAdd: "fma", Sqrt: "sqrt",
		Trunc: "trunc", Floor: "floor", Ceil: "ceil", Round: "round", RoundEven: "rint", Scale: "ldexp", Fraction: "fraction", Exponent: "exponent",
	}[o]
}

// operand returns the type of one.
func (o operation) operand(index int) ctype.Scalar {
	if o.operator == Scale && index > 0 {
		return integer
	}
	return o.from
}

// compute leaves open the bits of a NaN, and the exponent that frexp gives where there is none.
func (o operation) compute(operands []*big.Int) (value *big.Int, isDefinite bool) {
	if o.to.IsFloating() {
		result := o.number(operands)
		return codeOfNumber(result), !result.IsNaN()
	}
	x := numberOf(o.from, operands[0])
	if o.operator == Exponent {
		_, exponent := x.Split()
		return big.NewInt(int64(exponent)), x.IsFinite()
	}
	// This saturates, and so keeps the order.
	if value, _ = x.Abs().Integer(ctype.Uint128); x.IsNegative() {
		value.Neg(value)
	}
	return value, true
}

func (o operation) number(operands []*big.Int) floating.Number {
	switch {
	case o.operator == openNaN:
		return floating.NaN(o.to)
	case o.from.IsInteger():
		return floating.FromInteger(o.to, operands[0])
	}
	at := func(index int) floating.Number { return numberOf(o.from, operands[index]) }
	switch x := at(0); o.operator {
	case convert:
		return x.Convert(o.to)
	case MultiplyAdd:
		return x.MultiplyAdd(at(1), at(2))
	case Sqrt:
		return x.Sqrt()
	case Trunc, Floor, Ceil, Round, RoundEven:
		return x.Whole([...]floating.Direction{
			Trunc: floating.TowardZero, Floor: floating.Down, Ceil: floating.Up, Round: floating.NearestAway, RoundEven: floating.NearestEven,
		}[o.operator])
	case Scale:
		return x.Scale(int(clamped(operands[1], big.NewInt(math.MaxInt32)).Int64()))
	case Fraction:
		fraction, _ := x.Split()
		return fraction
	default:
		return o.operator.On(x, at(1))
	}
}

// clamped returns the nearest value from -limit to limit.
func clamped(value, limit *big.Int) *big.Int {
	switch {
	case value.CmpAbs(limit) <= 0:
		return value
	case value.Sign() < 0:
		return new(big.Int).Neg(limit)
	default:
		return limit
	}
}
