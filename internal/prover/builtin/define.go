package builtin

import (
	"floyd/internal/prover/exact"
	"floyd/internal/prover/ground"
)

// A conditionalStep is what an ite adds to its second branch if its condition
// holds, up to a constant factor.
type conditionalStep struct {
	condition ground.Bool
	unit      ground.Int
}

// A stepTaken is an ite less its second branch: factor times a conditionalStep.
type stepTaken struct {
	ite    ground.Int
	factor exact.Number
}

// defineAtoms says what each atom means, including the atoms that those
// definitions bring in. Lemmas mention no others, so once is enough.
func (s *search) defineAtoms() {
	for i := 0; i < len(s.quantities); i++ { //nolint:intrange // the loop adds quantities
		atom := s.quantities[i].expression
		for _, operand := range s.builder.Operands(atom) {
			s.addAtomsOf(operand)
		}
		switch s.builder.IntKind(atom) {
		case ground.KindIte:
			s.defineIte(atom)
			s.orderExtreme(atom)
			s.relateToTwin(atom)
			s.derived = append(s.derived, atom)
		case ground.KindDiv:
			s.defineDiv(atom)
			s.flattenQuotient(atom)
			s.derived = append(s.derived, atom)
		case ground.KindApply:
			s.applications = append(s.applications, atom)
		case ground.KindProduct:
			s.products = append(s.products, atom)
		case ground.KindSum, ground.KindVar:
		}
	}
}

func (s *search) defineIte(ite ground.Int) {
	b := s.builder
	condition, then, otherwise := b.Condition(ite), b.Operands(ite)[0], b.Operands(ite)[1]
	s.require(b.Bound(ground.KindEqual, ite, then), condition.Not())
	s.require(b.Bound(ground.KindEqual, ite, otherwise), condition)
}

// orderExtreme orders a maximum or minimum against both its branches, which
// spares a chain of them from splitting on every link.
func (s *search) orderExtreme(ite ground.Int) {
	b := s.builder
	condition, then, otherwise := b.Condition(ite), b.Operands(ite)[0], b.Operands(ite)[1]
	if b.BoolKind(condition) != ground.KindAtMost {
		return
	}
	switch thenIsLeast, thenIsGreatest := b.Le(then, otherwise), b.Le(otherwise, then); condition {
	case thenIsGreatest, thenIsLeast.Not():
		s.require(b.Le(then, ite))
		s.require(b.Le(otherwise, ite))
	case thenIsLeast, thenIsGreatest.Not():
		s.require(b.Le(ite, then))
		s.require(b.Le(ite, otherwise))
	}
}

// relateToTwin links the ites that take the same step on the same
// condition. After "if (c) x += 2; else y += 1;", x + 2*y has grown by 2 either
// way, and without this it takes 2^n splits to see that of n such statements.
func (s *search) relateToTwin(ite ground.Int) {
	b := s.builder
	factor, unit := b.Factor(b.Sub(b.Operands(ite)[0], b.Operands(ite)[1]))
	step := conditionalStep{b.Condition(ite), unit}
	twin, found := s.stepsTaken[step]
	if !found {
		s.stepsTaken[step] = stepTaken{ite, factor}
		return
	}
	ours, theirs := b.Sub(ite, b.Operands(ite)[1]), b.Sub(twin.ite, b.Operands(twin.ite)[1])
	s.require(b.Eq(b.Scale(twin.factor, ours), b.Scale(factor, theirs)))
}

func (s *search) defineDiv(quotient ground.Int) {
	b := s.builder
	dividend, divisor := b.Operands(quotient)[0], b.Operands(quotient)[1]
	remainder, byZero := b.Mod(dividend, divisor), b.Eq(divisor, ground.Zero)
	s.require(b.Le(ground.Zero, remainder), byZero)
	s.require(b.Lt(remainder, divisor), b.Le(divisor, ground.Zero))
	s.require(b.Lt(remainder, b.Neg(divisor)), b.Le(ground.Zero, divisor))
	if byZero != ground.False {
		s.require(b.Eq(quotient, ground.Zero), byZero.Not())
		s.applications = append(s.applications, quotient)
	}
}

// flattenQuotient says that (x / m) / n is x / (m*n) for positive constants,
// which is how the bytes of a word add up to it. It stops at the size of a word.
func (s *search) flattenQuotient(quotient ground.Int) {
	root, product := quotient, one
	for product.Words() == 0 {
		dividend, divisor, found := s.quotientByPositive(root)
		if !found {
			s.require(s.builder.Eq(quotient, s.builder.Div(root, s.builder.Number(product))))
			return
		}
		root, product = dividend, product.Mul(divisor)
	}
}

// quotientByPositive returns the operands of value, if it is a quotient by a positive constant.
func (s *search) quotientByPositive(value ground.Int) (dividend ground.Int, divisor exact.Number, found bool) {
	if s.builder.IntKind(value) != ground.KindDiv {
		return dividend, divisor, false
	}
	operands := s.builder.Operands(value)
	divisor, isConstant := s.builder.Constant(operands[1])
	return operands[0], divisor, isConstant && divisor.Sign() > 0
}
