// Package bounded decides formulas about integers by the bits that they have.
//
// A term's lowest bits follow from those of its operands, whatever their ranges, so sums, products and bitwise operations are
// translated modulo the power of two that is asked for. A comparison needs all the bits. It gets them at the width of a span that
// holds its sides, so nothing wraps. What is not arithmetic, such as an item of a sequence, is a leaf: an unknown.
//
// A leaf that the formulas do not plainly bound is either small, and exact, or huge. Of a huge one only the sign and the low bits are kept,
// and what depends on more may come out either way. So each model of the formulas gives one of the translation, and Unsat is sound.
// The converse may fail: a model must be checked.
package bounded

import (
	"math/big"

	"floyd/internal/prover/bitvector"
	"floyd/internal/prover/ground"
	"floyd/internal/term"
)

// A Solver decides whether formulas over words can all be true.
type Solver func(builder *bitvector.Builder, formulas ...bitvector.Word) bitvector.Answer

// An Answer is what was found out about some formulas. It has no ground model.
type Answer struct {
	ground.Answer
	// values is set for Sat. It starts with those of the leaves.
	values map[term.ID]*term.Term
}

// Check decides whether the formulas can all be true. It prefers a model in which every leaf is small.
func Check(formulas []*term.Term, solve Solver) Answer {
	wide, steps := translate(formulas, manyBits), 0
	if wide.hasWideProduct {
		// A product costs the square of its width, and a few bits mostly settle it.
		answer, isExact := translate(formulas, fewBits).solvedBy(solve)
		if isExact || answer.Status != ground.Sat {
			return answer
		}
		steps = answer.Steps
	}
	answer, _ := wide.solvedBy(solve)
	answer.Steps += steps
	return answer
}

// solvedBy also reports whether it found a model in which every leaf is small.
func (t *translator) solvedBy(solve Solver) (answer Answer, isExact bool) {
	if t.isTooLarge {
		return Answer{Answer: ground.Answer{Reason: ground.Budget, Detail: "the bitwise arithmetic is too wide"}}, false
	}
	found := solve(&t.Builder, t.required...)
	if answer.Answer = found.Answer; found.Status != ground.Sat {
		return answer, false
	}
	if answer.values, isExact = t.valuesIn(found.Values); isExact {
		return answer, true
	}
	for _, each := range t.leaves {
		t.require(each.isSmall)
	}
	found = solve(&t.Builder, t.required...)
	if answer.Steps += found.Steps; found.Status == ground.Sat {
		answer.values, isExact = t.valuesIn(found.Values)
	} else if found.Reason != ground.Budget {
		answer.Answer = found.Answer
	}
	return answer, isExact
}

// Value returns the value of an integer or a formula in the model of an answer that is Sat. A leaf that it lacks is 0 or false.
func (a Answer) Value(t *term.Term) *term.Term {
	if t.IsValue() {
		return t
	}
	value := a.values[t.ID()]
	if value == nil {
		if value = t; isComputed(t) || isDivision(t) {
			value = term.MapArgs(t, a.Value)
		}
		if !value.IsValue() {
			value = term.Zero(t.Sort())
		}
		a.values[t.ID()] = value
	}
	return value
}

func (t *translator) valuesIn(model map[bitvector.Word]*big.Int) (values map[term.ID]*term.Term, areSmall bool) {
	values, areSmall = map[term.ID]*term.Term{}, true
	for _, each := range t.leaves {
		value := new(big.Int)
		if found := model[each.word]; found != nil {
			value.Set(found)
		}
		if width := t.Width(each.word); each.isSigned && value.Bit(width-1) == 1 {
			value.Sub(value, powerOfTwo(width))
		}
		if each.Sort() == term.BoolSort {
			values[each.ID()] = term.Bool(value.Sign() != 0)
		} else {
			values[each.ID()] = term.BigInt(value)
		}
		areSmall = areSmall && (each.isBounded || signedWidth(value) <= t.smallBits+1)
	}
	return values, areSmall
}

// A translator turns terms into words.
type translator struct {
	bitvector.Builder
	ranges
	required   []bitvector.Word
	words      map[term.ID]bitvector.Word // the widest so far
	smallness  map[term.ID]bitvector.Word
	leaves     []*leaf
	leavesByID map[term.ID]*leaf
	isTooLarge bool
	// hasWideProduct is set once something that is not bounded has been multiplied or divided.
	hasWideProduct bool
}

func translate(formulas []*term.Term, smallBits int) *translator {
	t := &translator{
		ranges: rangesIn(formulas, smallBits),
		words:  map[term.ID]bitvector.Word{}, smallness: map[term.ID]bitvector.Word{}, leavesByID: map[term.ID]*leaf{},
	}
	for _, each := range t.statedLeaves {
		t.leaf(each)
	}
	for _, formula := range formulas {
		t.require(t.formula(formula))
	}
	return t
}

func (t *translator) require(formula bitvector.Word) { t.required = append(t.required, formula) }

// isComputed reports whether the translation of a term is made from those of its operands. Any other term is a leaf.
func isComputed(of *term.Term) bool {
	switch of.Op() {
	case term.OpInt, term.OpBool, term.OpAdd, term.OpMul, term.OpIte, term.OpNot, term.OpAnd, term.OpOr, term.OpLe:
		return true
	case term.OpEq:
		return of.Args()[0].Sort().IsScalar()
	case term.OpQuo, term.OpRem, term.OpFloorDiv, term.OpFloorMod:
		_, isPower := exponentOf(of.Args()[1])
		return isPower
	}
	return of.Op().IsBitwise()
}

func powerOfTwo(exponent int) *big.Int { return new(big.Int).Lsh(big.NewInt(1), uint(exponent)) }

// exponentOf returns k if t is the constant 1 << k.
func exponentOf(t *term.Term) (int, bool) {
	value, isConstant := t.Big()
	if !isConstant || value.Sign() <= 0 {
		return 0, false
	}
	return value.BitLen() - 1, int(value.TrailingZeroBits()) == value.BitLen()-1
}
