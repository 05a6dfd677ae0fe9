// Package groundtest makes random ground formulas for tests.
package groundtest

import (
	"math/big"
	"math/rand/v2"
	"slices"

	"floyd/internal/prover/ground"
)

// A Shape says what a random query may contain.
type Shape struct {
	Variables, Formulas, Depth int
	// Joins is how many if statements change the variables before the formulas read them.
	Joins int
	// Functions allows uninterpreted functions, Huge constants around 2^32 and
	// 2^64, and Nonlinear products and quotients of variables.
	Functions, Huge, Nonlinear bool
}

// A Query is a random conjunction.
type Query struct {
	Builder   *ground.Builder
	Formulas  []ground.Bool
	Variables []ground.Int
	Flag      ground.Bool

	current       []ground.Int // the variables after the joins
	shape         Shape
	random        *rand.Rand
	unary, binary ground.Function
}

// Random returns the query that seed determines.
func Random(seed uint64, shape Shape) *Query {
	b := ground.NewBuilder()
	q := &Query{
		Builder: b, Flag: b.NewBool(), unary: b.NewFunction(), binary: b.NewFunction(),
		shape: shape, random: rand.New(rand.NewPCG(seed, 0)),
	}
	for range shape.Variables {
		q.Variables = append(q.Variables, b.NewInt())
	}
	q.current = slices.Clone(q.Variables)
	for range shape.Joins {
		q.join()
	}
	for range shape.Formulas {
		q.Formulas = append(q.Formulas, q.formula(shape.Depth))
	}
	return q
}

func (q *Query) variable() ground.Int { return q.current[q.random.IntN(len(q.current))] }

// join runs an if statement that changes two variables by multiples of one step.
func (q *Query) join() {
	b, tested := q.Builder, q.variable()
	test := func() ground.Bool {
		limit := q.constant()
		return []ground.Bool{b.Le(tested, limit), b.Lt(limit, tested), b.Eq(tested, limit), q.formula(0)}[q.random.IntN(4)]
	}
	condition := []ground.Bool{test(), b.And(test(), test()), b.Or(test(), test())}[q.random.IntN(3)]
	step := []ground.Int{
		b.Const(1), tested, b.Ite(test(), tested, q.constant()), b.Div(b.Div(tested, q.constant()), q.constant()),
	}[q.random.IntN(4)]
	for range 2 {
		changed := &q.current[q.random.IntN(len(q.current))]
		then := []ground.Int{step, b.Add(*changed, step), b.Add(*changed, b.Mul(q.constant(), step))}[q.random.IntN(3)]
		*changed = b.Ite(condition, then, b.Add(*changed, b.Const(q.random.Int64N(3)/2)))
	}
}

func (q *Query) formula(depth int) ground.Bool {
	b, inner := q.Builder, depth-1
	if depth > 0 {
		switch q.random.IntN(12) {
		case 0, 1:
			return b.Or(q.formula(inner), q.formula(inner))
		case 2:
			return b.And(q.formula(inner), q.formula(inner))
		case 3:
			return b.Iff(q.formula(inner), q.formula(inner))
		case 4:
			return q.formula(inner).Not()
		case 5:
			return b.IteBool(q.Flag, q.formula(inner), q.formula(inner))
		}
	}
	left, right := q.integer(depth), q.integer(inner)
	return []ground.Bool{b.Eq(left, right), b.Eq(left, right).Not(), b.Le(left, right), b.Lt(right, left)}[q.random.IntN(4)]
}

func (q *Query) integer(depth int) ground.Int {
	b, inner := q.Builder, depth-1
	switch pick := q.random.IntN(14); {
	case pick == 0:
		return q.constant()
	case depth <= 0 || pick == 1:
	case pick <= 3:
		return b.Add(q.integer(inner), q.integer(inner), q.constant())
	case pick <= 5:
		return b.Sub(b.Mul(q.constant(), q.integer(inner)), b.Mul(q.constant(), q.integer(inner)))
	case pick == 6:
		return b.Ite(q.formula(inner), q.integer(inner), q.integer(inner))
	case pick == 7:
		left, right := q.integer(inner), q.integer(inner)
		return b.Ite([]ground.Bool{b.Le(left, right), b.Lt(right, left), b.Lt(left, q.constant())}[q.random.IntN(3)], left, right)
	case pick == 8:
		return q.division(q.integer(inner), q.constant())
	case pick <= 10 && q.shape.Functions:
		return b.Apply(q.unary, q.integer(inner))
	case pick == 11 && q.shape.Functions:
		return b.Apply(q.binary, q.integer(inner), q.integer(inner))
	case pick == 12 && q.shape.Nonlinear:
		return b.Mul(q.integer(inner), q.integer(inner))
	case pick == 13 && q.shape.Nonlinear:
		return q.division(q.integer(inner), q.integer(inner))
	}
	return q.variable()
}

func (q *Query) division(dividend, divisor ground.Int) ground.Int {
	b := q.Builder
	return []func(_, _ ground.Int) ground.Int{b.Div, b.Mod, b.Quo, b.Rem}[q.random.IntN(4)](dividend, divisor)
}

func (q *Query) constant() ground.Int {
	value := big.NewInt(q.random.Int64N(11) - 5)
	if q.shape.Huge && q.random.IntN(4) == 0 {
		exponent := []uint{31, 32, 63, 64, 100}[q.random.IntN(5)]
		value.Add(value, new(big.Int).Lsh(big.NewInt(q.random.Int64N(2)*2-1), exponent))
	}
	return q.Builder.BigConst(value)
}
