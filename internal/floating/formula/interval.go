package formula

import (
	"math/big"
	"slices"

	"floyd/internal/ctype"
	"floyd/internal/floating"
	"floyd/internal/term"
)

// Measure implements term.Laws.
func (o operation) Measure(application *term.Term, operand int) *term.Term {
	return measure(o.operand(operand), application.Args()[operand])
}

// Within implements term.Laws. A monotone function is least and greatest at the corners of each part of the box in which no sign changes.
func (o operation) Within(application *term.Term, box []term.Span) *term.Term {
	if !o.isMonotone() {
		return term.True
	}
	_, inside := o.operandsOf(application)
	corners := [][]*big.Int{nil}
	for i, side := range box {
		low, high := o.ends(i, side)
		if low.Cmp(high) > 0 {
			return term.True
		}
		measured := o.Measure(application, i)
		inside = term.And(inside, term.Le(term.BigInt(low), measured), term.Le(measured, term.BigInt(high)))
		var longer [][]*big.Int
		for _, value := range o.turningPoints(i, low, high) {
			for _, corner := range corners {
				longer = append(longer, append(slices.Clip(corner), value))
			}
		}
		corners = longer
	}
	var results []*big.Int
	for _, corner := range corners {
		result, isNumber := o.compute(corner)
		if !isNumber {
			return term.True
		}
		results = append(results, measureOf(o.to, result))
	}
	least, greatest, result := slices.MinFunc(results, (*big.Int).Cmp), slices.MaxFunc(results, (*big.Int).Cmp), measure(o.to, application)
	return term.Implies(inside, term.And(term.Le(term.BigInt(least), result), term.Le(result, term.BigInt(greatest))))
}

// ends cuts an interval of an operand's measures down to those that the laws speak of.
func (o operation) ends(operand int, side term.Span) (low, high *big.Int) {
	limit := reach(o.operand(operand))
	low, high = new(big.Int).Neg(limit), limit
	least, greatest := side.Ends()
	if least != nil {
		low = clamped(least, limit)
	}
	if greatest != nil {
		high = clamped(greatest, limit)
	}
	return low, high
}

// turningPoints returns the values at the ends of an interval, and both zeros if they lie in it.
func (o operation) turningPoints(operand int, low, high *big.Int) []*big.Int {
	scalar := o.operand(operand)
	points := []*big.Int{valueAt(scalar, low), valueAt(scalar, high)}
	if scalar.IsFloating() && low.Sign() <= 0 && high.Sign() >= 0 {
		points = append(points, new(big.Int), powerOfTwo(scaleOf(scalar).Width-1))
	}
	return points
}

// Preimage implements term.Laws, by bisection among the finite values that have the operand's sign.
func (o operation) Preimage(operands []*big.Int, varied int, result *big.Int) (from, past *big.Int) {
	if !o.isMonotone() {
		return new(big.Int), new(big.Int)
	}
	scalar, operands, wanted := o.operand(varied), slices.Clone(operands), measureOf(o.to, result)
	low, high := big.NewInt(1), reach(scalar)
	if measureOf(scalar, operands[varied]).Sign() < 0 {
		low, high = new(big.Int).Sub(low, high), new(big.Int)
	}
	resultAt := func(at *big.Int) *big.Int {
		operands[varied] = valueAt(scalar, at)
		value, _ := o.compute(operands)
		return measureOf(o.to, value)
	}
	direction := resultAt(new(big.Int).Sub(high, big.NewInt(1))).Cmp(resultAt(low))
	from = first(low, high, func(at *big.Int) bool { return direction*resultAt(at).Cmp(wanted) >= 0 })
	return from, first(from, high, func(at *big.Int) bool { return direction*resultAt(at).Cmp(wanted) > 0 })
}

// first returns the least integer from low on that passes a test which all later ones pass too, or else high.
func first(low, high *big.Int, passes func(*big.Int) bool) *big.Int {
	for low.Cmp(high) < 0 {
		middle := new(big.Int).Add(low, high)
		if passes(middle.Rsh(middle, 1)) {
			high = middle
		} else {
			low = middle.Add(middle, big.NewInt(1))
		}
	}
	return high
}

// Samples implements term.Laws.
func (o operation) Samples(operand int, measures []*big.Int) (values []*big.Int) {
	if o.operator == openNaN {
		return nil
	}
	scalar := o.operand(operand)
	if scalar.IsInteger() {
		unheld := powerOfTwo(scaleOf(o.to).Precision)
		return slices.Concat(measures, []*big.Int{big.NewInt(0), big.NewInt(1), big.NewInt(-1), big.NewInt(3), big.NewInt(49), unheld.SetBit(unheld, 0, 1)})
	}
	for _, x := range Notable(scalar) {
		values = append(values, codeOfNumber(x))
	}
	for _, measured := range measures {
		values = append(values, valueAt(scalar, clamped(measured, reach(scalar))))
	}
	return values
}

// Notable lists the numbers on which code is most often wrong, the plainest first.
func Notable(scalar ctype.Scalar) (numbers []floating.Number) {
	for _, value := range []float64{0, 1, -1, 2, 0.5, 3, 10, 0.1, 0.2, 0.7, -0.5, 100, 1e6, 1e10, -1e10, 1e20, 1e-30} {
		numbers = append(numbers, floating.FromFloat64(scalar, value))
	}
	zero, largest, infinity := floating.Number{Scalar: scalar}, floating.Largest(scalar), floating.Infinity(scalar)
	return append(numbers, zero.Negate(), infinity, infinity.Negate(), floating.NaN(scalar), largest, largest.Negate(), floating.Number{Scalar: scalar, Low: 1})
}
