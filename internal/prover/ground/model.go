package ground

import "floyd/internal/prover/exact"

// A Model gives a value to every expression of one Builder, also to those made
// later, until the Builder is reset. What was not set is 0 or false.
//
// It is always a true interpretation, whatever was set: the first application
// evaluated at some arguments fixes the function's value there.
type Model struct {
	builder *Builder
	ints    []intValue
	bools   []boolValue
	// points are the applications that have fixed a value of their function.
	points table
	// overflowed is set once a product has been too large to compute.
	overflowed bool
}

type intValue struct {
	number    exact.Number
	evaluated bool
}

type boolValue struct{ truth, evaluated bool }

// NewModel returns a model in which nothing is set.
func NewModel(builder *Builder) *Model {
	return &Model{builder: builder, ints: make([]intValue, builder.Ints()), bools: make([]boolValue, builder.Bools())}
}

// SetInt proposes the value of a variable or an application that is older than
// the model, rounded down to an integer. It must come before any evaluation.
func (m *Model) SetInt(atom Int, value exact.Number) { m.ints[atom].number = value.Floor() }

// SetBool is SetInt for a boolean variable.
func (m *Model) SetBool(flag Bool, truth bool) {
	m.bools[flag.Index()].truth = truth != flag.IsNegated()
}

// Int returns the value of an expression.
func (m *Model) Int(value Int) exact.Number {
	m.catchUp()
	return m.evalInt(value)
}

// Holds reports whether all the formulas are true. Once the model has met a
// product too large to compute, which Int gives as 0, it vouches for nothing.
func (m *Model) Holds(formulas ...Bool) bool {
	m.catchUp()
	return m.evalAll(formulas) && !m.overflowed
}

func (m *Model) catchUp() {
	m.ints = append(m.ints, make([]intValue, m.builder.Ints()-len(m.ints))...)
	m.bools = append(m.bools, make([]boolValue, m.builder.Bools()-len(m.bools))...)
}

func (m *Model) evalAll(formulas []Bool) bool {
	for _, formula := range formulas {
		if !m.evalBool(formula) {
			return false
		}
	}
	return true
}

func (m *Model) evalBool(formula Bool) bool {
	known := &m.bools[formula.Index()]
	if !known.evaluated {
		switch kind := m.builder.BoolKind(formula); kind {
		case KindAnd:
			known.truth = m.evalAll(m.builder.Conjuncts(formula))
		case KindAtMost, KindEqual:
			subject, bound := m.builder.Comparison(formula)
			known.truth = kind.Holds(m.evalInt(subject), bound)
		case KindFlag:
		}
		known.evaluated = true
	}
	return known.truth != formula.IsNegated()
}

func (m *Model) evalInt(value Int) exact.Number {
	if !m.ints[value].evaluated {
		m.ints[value] = intValue{m.compute(value), true}
	}
	return m.ints[value].number
}

func (m *Model) compute(value Int) exact.Number {
	operands := m.builder.Operands(value)
	switch m.builder.IntKind(value) {
	case KindSum:
		summands, total := m.builder.Linear(value)
		for _, summand := range summands {
			total = total.AddMul(summand.Coefficient, m.evalInt(summand.Atom))
		}
		return total
	case KindIte:
		if m.evalBool(m.builder.Condition(value)) {
			return m.evalInt(operands[0])
		}
		return m.evalInt(operands[1])
	case KindProduct:
		left, right := m.evalInt(operands[0]), m.evalInt(operands[1])
		if left.Words()+right.Words() > maxProductWords {
			m.overflowed = true
			return exact.Number{}
		}
		return left.Mul(right)
	case KindDiv:
		return m.evalInt(operands[0]).Div(m.evalInt(operands[1]))
	case KindApply:
		return m.ints[m.firstAtSamePoint(value)].number
	default:
		return m.ints[value].number
	}
}

func (m *Model) firstAtSamePoint(application Int) Int {
	function, arguments := m.builder.Function(application), m.builder.Operands(application)
	hash := mix(0, uint64(function))
	for _, argument := range arguments {
		hash = mix(hash, m.evalInt(argument).Hash())
	}
	entry := m.points.find(hash, func(candidate int32) bool {
		if m.builder.Function(Int(candidate)) != function {
			return false
		}
		for i, theirs := range m.builder.Operands(Int(candidate)) {
			if !m.ints[theirs].number.Equal(m.ints[arguments[i]].number) {
				return false
			}
		}
		return true
	})
	if *entry == 0 {
		*entry = int32(application)
	}
	return Int(*entry)
}
