package ground

import (
	"math/big"
	"math/rand/v2"
	"testing"

	"floyd/internal/prover/exact"
)

// Solvers see only normal forms, so no comparison with them would notice a wrong
// one. A mirror computes each expression in math/big as it builds it.
type mirror struct {
	*Builder
	random *rand.Rand
	ints   []mirrored[Int, *big.Int]
	bools  []mirrored[Bool, bool]
}

type mirrored[E, V any] struct {
	expression E
	value      V
}

func (m *mirror) addInt(expression Int, value *big.Int) {
	if value.BitLen() < 200 {
		m.ints = append(m.ints, mirrored[Int, *big.Int]{expression, value})
	}
}

func (m *mirror) addBool(expression Bool, value bool) {
	m.bools = append(m.bools, mirrored[Bool, bool]{expression, value})
}

func pick[E, V any](random *rand.Rand, from []mirrored[E, V]) (E, V) {
	picked := from[random.IntN(len(from))]
	return picked.expression, picked.value
}

func choose[V any](condition bool, then, otherwise V) V {
	if condition {
		return then
	}
	return otherwise
}

func (m *mirror) grow() {
	left, x := pick(m.random, m.ints)
	right, y := pick(m.random, m.ints)
	first, p := pick(m.random, m.bools)
	second, q := pick(m.random, m.bools)
	third, r := pick(m.random, m.bools)
	switch m.random.IntN(9) {
	case 0:
		m.addInt(m.Add(left, right), new(big.Int).Add(x, y))
		m.addInt(m.Sub(left, right), new(big.Int).Sub(x, y))
	case 1:
		m.addInt(m.Mul(left, right), new(big.Int).Mul(x, y))
	case 2:
		m.divide(left, right, x, y)
	case 3:
		m.addInt(m.Ite(first, left, right), choose(p, x, y))
		m.addInt(m.Ite(first, m.Add(left, right), right), choose(p, new(big.Int).Add(x, y), y))
	case 4:
		inner := m.Ite(second, m.Const(1), Zero)
		m.addInt(inner, big.NewInt(choose[int64](q, 1, 0)))
		m.addInt(m.Ite(first, inner, m.Ite(third, Zero, m.Const(1))), big.NewInt(choose[int64](choose(p, q, !r), 1, 0)))
	case 5:
		m.addBool(m.And(first, second.Not()), p && !q)
		m.addBool(m.Or(first, second, third), p || q || r)
	case 6:
		m.addBool(m.Iff(first, second), p == q)
		m.addBool(m.IteBool(first, second, third), choose(p, q, r))
	default:
		m.addBool(m.Le(left, right), x.Cmp(y) <= 0)
		m.addBool(m.Lt(left, right), x.Cmp(y) < 0)
		m.addBool(m.Eq(left, right), x.Cmp(y) == 0)
	}
}

func (m *mirror) divide(dividend, divisor Int, x, y *big.Int) {
	div, mod, quo, rem := new(big.Int), new(big.Int).Set(x), new(big.Int), new(big.Int).Set(x)
	if y.Sign() != 0 {
		div.DivMod(x, y, mod)
		quo.QuoRem(x, y, rem)
	}
	m.addInt(m.Div(dividend, divisor), div)
	m.addInt(m.Mod(dividend, divisor), mod)
	m.addInt(m.Quo(dividend, divisor), quo)
	m.addInt(m.Rem(dividend, divisor), rem)
}

func TestNormalFormsKeepTheirValues(t *testing.T) {
	b := NewBuilder()
	for seed := range uint64(1000) {
		b.Reset()
		m := mirror{Builder: b, random: rand.New(rand.NewPCG(seed, 0))}
		variables, flag := []Int{b.NewInt(), b.NewInt(), b.NewInt()}, b.NewBool()
		model := NewModel(b)
		model.SetBool(flag, seed%2 == 0)
		m.addBool(flag, seed%2 == 0)
		m.addBool(True, true)
		for i, variable := range variables {
			value, constant := m.random.Int64N(9)-4, big.NewInt(m.random.Int64N(7)-3)
			model.SetInt(variable, exact.Int(value))
			m.addInt(variable, big.NewInt(value))
			m.addInt(b.BigConst(constant.Lsh(constant, uint(i/2*63))), constant)
		}
		for range 80 {
			m.grow()
		}
		for _, built := range m.ints {
			if got := model.Int(built.expression); got.Big().Cmp(built.value) != 0 {
				t.Fatalf("seed %d: expression %d is %v, want %v", seed, built.expression, got, built.value)
			}
		}
		for _, built := range m.bools {
			if model.Holds(built.expression) != built.value {
				t.Fatalf("seed %d: formula %d is not %v", seed, built.expression, built.value)
			}
		}
	}
}

func TestEquivalentFormulasAreIdentical(t *testing.T) {
	b := NewBuilder()
	x, y, p, q, two := b.NewInt(), b.NewInt(), b.NewBool(), b.NewBool(), b.Const(2)
	for name, pair := range map[string][2]Bool{
		"sides":       {b.Eq(x, y), b.Eq(b.Sub(y, x), Zero)},
		"strictness":  {b.Lt(x, y), b.Le(b.Add(x, b.Const(1)), y)},
		"tightening":  {b.Le(b.Mul(two, x), b.Const(-3)), b.Le(x, b.Const(-2))},
		"parity":      {b.Eq(b.Mul(two, x), b.Const(3)), False},
		"conjuncts":   {b.And(p, q, p, True), b.And(q, p)},
		"shared part": {b.Le(b.Ite(p, b.Add(x, two), x), x), p.Not()},
		"truth value": {b.Eq(b.Ite(p, b.Ite(q, b.Const(1), Zero), Zero), Zero), b.And(p, q).Not()},
	} {
		if pair[0] != pair[1] {
			t.Errorf("%s: %d and %d", name, pair[0], pair[1])
		}
	}
}

func TestModelDoesNotVouchForWhatItCannotCompute(t *testing.T) {
	b := NewBuilder()
	power := b.NewInt()
	model := NewModel(b)
	model.SetInt(power, exact.Int(2))
	for range 60 {
		power = b.Mul(power, power)
	}
	if model.Holds(b.Eq(power, Zero)) {
		t.Error("a power of 2 is 0")
	}
}

func TestModelKeepsFunctionsFunctional(t *testing.T) {
	b := NewBuilder()
	x, y, function := b.NewInt(), b.NewInt(), b.NewFunction()
	atX, atY, other := b.Apply(function, x), b.Apply(function, y), b.Apply(b.NewFunction(), x)
	model := NewModel(b)
	for i, application := range []Int{atX, atY, other} {
		model.SetInt(application, exact.Int(int64(i+1)))
	}
	if !model.Holds(b.Eq(atX, atY), b.Eq(atX, b.Apply(function, Zero)), b.Eq(other, b.Const(3))) {
		t.Errorf("at 0, one function is %v and %v, and the other %v", model.Int(atX), model.Int(atY), model.Int(other))
	}
}
