package formula

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"

	"floyd/internal/ctype"
	"floyd/internal/floating"
	"floyd/internal/floating/floatingtest"
	"floyd/internal/term"
)

// A trial makes variables with drawn values, and evaluates formulas by the exact arithmetic.
type trial struct {
	*testing.T
	random *rand.Rand
	values map[term.ID]*term.Term
	// drawn holds the values of each type so far, since laws turn on operands that are equal or next to each other.
	drawn map[ctype.Scalar][]*big.Int
}

func eachTrial(t *testing.T, count int, run func(r *trial, scalar ctype.Scalar)) {
	t.Helper()
	random := rand.New(rand.NewPCG(3, 4))
	for i := 0; i < count && !t.Failed(); i++ {
		run(&trial{t, random, map[term.ID]*term.Term{}, map[ctype.Scalar][]*big.Int{}}, floatingtest.Scalars[i%len(floatingtest.Scalars)])
	}
}

func (r *trial) draw(scalar ctype.Scalar) *big.Int {
	switch earlier := r.drawn[scalar]; {
	case len(earlier) > 0 && r.random.IntN(2) == 0:
		near := measureOf(scalar, earlier[r.random.IntN(len(earlier))])
		near.Add(near, big.NewInt(r.random.Int64N(3)-1)).Mul(near, big.NewInt([]int64{1, 1, -1}[r.random.IntN(3)]))
		return valueAt(scalar, clamped(near, reach(scalar)))
	case scalar.IsInteger():
		n := floatingtest.Bits(r.random, r.random.IntN([]int{4, 30, 70, 140}[r.random.IntN(4)]))
		return n.Mul(n, big.NewInt(2*r.random.Int64N(2)-1))
	default:
		return codeOfNumber(floatingtest.Number(r.random, scalar))
	}
}

func (r *trial) holding(value *big.Int) *term.Term {
	variable := term.Var("x"+strconv.Itoa(len(r.values)), 1, term.IntSort)
	r.values[variable.ID()] = term.BigInt(value)
	return variable
}

// variable returns one that holds a code.
func (r *trial) variable(scalar ctype.Scalar) *term.Term {
	value := r.draw(scalar)
	r.drawn[scalar] = append(r.drawn[scalar], value)
	return r.holding(value)
}

// bits returns those of a result, or any at all, since the x87 has some that are no number.
func (r *trial) bits(scalar ctype.Scalar) *term.Term {
	if r.random.IntN(3) == 0 {
		return r.holding(floatingtest.Bits(r.random, floating.FormatOf(scalar).Width))
	}
	return bitsOf(scalar, r.variable(scalar))
}

func (r *trial) value(of *term.Term) *term.Term {
	return term.NewEvaluator(func(open *term.Term) *term.Term {
		if open.Op() == term.OpVar {
			return r.values[open.ID()]
		}
		return term.Int(0)
	}).Value(of)
}

func (r *trial) integer(of *term.Term) *big.Int {
	value, _ := r.value(of).Big()
	return value
}

func (r *trial) application(o operation) *term.Term {
	operands := []*term.Term{r.variable(o.from)}
	if o.operator <= MultiplyAdd || o.operator == Scale {
		operands = append(operands, r.variable(o.operand(1)))
	}
	if o.operator == MultiplyAdd {
		operands = append(operands, r.variable(o.from))
	}
	application := o.apply(operands...)
	r.drawn[o.to] = append(r.drawn[o.to], r.integer(application))
	return application
}

func (r *trial) check(law string, formula *term.Term, about ...*term.Term) {
	if !r.value(formula).IsTrue() {
		for _, each := range about {
			r.Errorf("%s fails of %s", law, term.MapArgs(each, r.value).String()+" = "+each.Name()+r.value(term.SeqOfItems(term.IntSort, each.Args()...)).String())
		}
	}
}

func operationsOn(scalar ctype.Scalar) []operation {
	operations := []operation{{Exponent, scalar, integer}, {convert, scalar, integer}, {convert, integer, scalar}, {openNaN, integer, scalar}}
	for operator := Add; operator < Exponent; operator++ {
		operations = append(operations, operation{operator, scalar, scalar})
	}
	for _, other := range floatingtest.Scalars {
		if other != scalar {
			operations = append(operations, operation{convert, scalar, other})
		}
	}
	return operations
}

// eachOperation gives each operation trials of its own.
func eachOperation(t *testing.T, count int, run func(r *trial, o operation)) {
	t.Helper()
	for at := range operationsOn(ctype.Float32) {
		eachTrial(t, count, func(r *trial, scalar ctype.Scalar) { run(r, operationsOn(scalar)[at]) })
	}
}

const trials = 200

func TestFactsHoldOfTheExactArithmetic(t *testing.T) {
	eachOperation(t, trials, func(r *trial, o operation) {
		application := r.application(o)
		r.check("a fact", o.Facts(application), application)
	})
}

func TestRelationsHoldOfTheExactArithmetic(t *testing.T) {
	eachOperation(t, trials/2, func(r *trial, o operation) {
		application := r.application(o)
		r.check("a comparison", o.Relation(application, term.BigInt(r.draw(o.to))), application)
		for _, next := range []operation{o, {convert, o.to, o.from}, {convert, integer, o.from}} {
			if next.operator != convert || next.from != next.to {
				other, one := r.application(next), r.application(o)
				r.check("a relation", term.And(o.Relation(one, other), next.Relation(other, one)), one, other)
			}
		}
	})
}

func TestResultLiesWithinItsBounds(t *testing.T) {
	eachOperation(t, trials/2, func(r *trial, o operation) {
		application := r.application(o)
		var box []term.Span
		for i := range application.Args() {
			scalar := o.operand(i)
			points := []*big.Int{r.integer(o.Measure(application, i)), measureOf(scalar, r.draw(scalar)), measureOf(scalar, r.draw(scalar))}
			box = append(box, term.Between(slices.MinFunc(points, (*big.Int).Cmp), slices.MaxFunc(points, (*big.Int).Cmp)))
		}
		r.check("a bound", o.Within(application, box), application)
	})
}

func TestComparisonsAndSignsAreExact(t *testing.T) {
	eachTrial(t, 5*trials, func(r *trial, scalar ctype.Scalar) {
		x, y, to := r.bits(scalar), r.bits(scalar), ctype.Int8+ctype.Scalar(r.random.IntN(int(ctype.Uint128-ctype.Bool)))
		a, b := floating.FromBits(scalar, r.integer(x)), floating.FromBits(scalar, r.integer(y))
		order, isOrdered := a.Compare(b)
		_, fits := a.Integer(to)
		if code := codeOf(scalar, x); code.Op() == term.OpPrimitive {
			r.check("the recoding", term.And(code.Primitive().Laws.Facts(code), term.Eq(code, codeOf(scalar, Of(a)))), code)
		}
		if x.Op() == term.OpPrimitive {
			r.check("the spreading", term.And(x.Primitive().Laws.Facts(x), term.Eq(x.Args()[0], codeOf(scalar, Of(a)))), x)
		}
		for name, sides := range map[string][2]*term.Term{
			"<":        {Less(scalar, x, y), term.Bool(isOrdered && order < 0)},
			"<=":       {AtMost(scalar, x, y), term.Bool(isOrdered && order <= 0)},
			"==":       {Equal(scalar, x, y), term.Bool(isOrdered && order == 0)},
			"isnan":    {IsNaN(scalar, x), term.Bool(a.IsNaN())},
			"fits":     {Fits(scalar, x, to), term.Bool(fits)},
			"-":        {Negate(scalar, x), Of(a.Negate())},
			"copysign": {WithSign(scalar, x, IsNegative(scalar, y)), Of(a.WithSign(b.IsNegative()))},
		} {
			if !term.Same(r.value(sides[0]), sides[1]) {
				t.Errorf("%s is wrong of %x and %x, with %s", name, a.Bits(), b.Bits(), to)
			}
		}
	})
}

func TestFitsIsExactAtTheEndsOfEachInteger(t *testing.T) {
	for _, scalar := range floatingtest.Scalars {
		for to := ctype.Int8; to <= ctype.Uint128; to++ {
			for _, far := range []floating.Number{floating.Infinity(scalar), floating.Infinity(scalar).Negate()} {
				end, _ := far.Integer(to)
				for step := range int64(15) {
					rank := measureOf(scalar, codeOfNumber(floating.FromInteger(scalar, new(big.Int).Add(end, big.NewInt(step%3-1)))))
					x := numberOf(scalar, valueAt(scalar, rank.Add(rank, big.NewInt(step/3-2))))
					if _, fits := x.Integer(to); Fits(scalar, Of(x), to) != term.Bool(fits) {
						t.Errorf("%s as %s: want %t", x, to, fits)
					}
				}
			}
		}
	}
}

func TestTextShowsNumbersAndOperators(t *testing.T) {
	for _, scalar := range floatingtest.Scalars {
		sum := Add.Apply(scalar, Convert(ctype.Int32, scalar, term.Var("n", 1, term.IntSort)), Of(floating.FromFloat64(scalar, 0.5)))
		root := Sqrt.Apply(scalar, Multiply.Apply(scalar, sum, term.Var("x", 1, term.IntSort)))
		if found, want := Text(scalar, root, (*term.Term).String), "sqrt((("+scalar.String()+")n + 0.5) * x)"; found != want {
			t.Errorf("it gives %s, want %s", found, want)
		}
	}
}
