package term

import "math/big"

// A Primitive is a function on integers that is computed and not defined, such as the product of two floating values.
// A proof knows its range, its laws, that equal operands give equal results, and its definite values at constants.
type Primitive struct {
	// Name identifies the function: it must determine the other fields.
	Name string
	// Bits is the width of a result, which is then never negative. With 0 it may be any integer.
	Bits int
	// Compute is given any integers, and must not modify them. A value that is not definite is one of several that may be right.
	Compute func(operands []*big.Int) (value *big.Int, isDefinite bool)
	// Laws may be nil.
	Laws Laws
}

// Apply returns the function's value at some integers. It keeps them.
func (p *Primitive) Apply(operands ...*Term) *Term {
	if value, isDefinite := p.at(operands); isDefinite {
		return value
	}
	return seal(&Term{op: OpPrimitive, sort: IntSort, args: operands, detail: &detail{name: p.Name, primitive: p}})
}

// at returns nil unless the operands are constants.
func (p *Primitive) at(operands []*Term) (value *Term, isDefinite bool) {
	var numbers []*big.Int
	for _, operand := range operands {
		if operand.op != OpInt {
			return nil, false
		}
		numbers = append(numbers, operand.value.big())
	}
	result, isDefinite := p.Compute(numbers)
	return BigInt(result), isDefinite
}

func (p *Primitive) span() Span {
	if p.Bits == 0 {
		return Span{}
	}
	return below(powerOfTwo(p.Bits))
}

// Primitive returns the function of an OpPrimitive, and nil for any other term.
func (t *Term) Primitive() *Primitive {
	if t.detail == nil {
		return nil
	}
	return t.detail.primitive
}

// indefinite returns a possible value of a primitive at constants, if the evaluator may pick one for what is unspecified.
func (e *Evaluator) indefinite(t *Term) *Term {
	value, _ := t.Primitive().at(t.args)
	if value == nil || e.lookup(Unspecified(t.Name(), IntSort, t.args...)) == nil {
		return t
	}
	return value
}
