package bounded

import (
	"floyd/internal/prover/bitvector"
	"floyd/internal/term"
)

func isDivision(t *term.Term) bool {
	return t.Op() == term.OpQuo || t.Op() == term.OpRem || t.Op() == term.OpFloorDiv || t.Op() == term.OpFloorMod
}

// byFloor returns an OpQuo or an OpRem by a positive constant in terms of the division that rounds down.
func byFloor(t *term.Term) *term.Term {
	dividend, divisor, divide := t.Args()[0], t.Args()[1], term.FloorDiv
	if t.Op() == term.OpRem {
		divide = term.FloorMod
	}
	return term.Ite(term.Le(term.Int(0), dividend), divide(dividend, divisor), term.Neg(divide(term.Neg(dividend), divisor)))
}

// defineDivision gives a leaf the value of its division, wherever the operands are small and the divisor is not 0.
func (t *translator) defineDivision(l *leaf) {
	dividend, divisor := l.Args()[0], l.Args()[1]
	width := t.allowed(formatOf(t.smallSpan(dividend), t.smallSpan(divisor)).signedWidth() + 1)
	t.noteProduct(l.Term)
	first, second := t.bits(dividend, width), t.bits(divisor, width)
	result := t.divide(l.Op(), first, second)
	// A word that is wider than both of two integers tells them apart.
	width = max(width, t.Width(l.word)) + 1
	result = t.Resize(result, width, true)
	isLarge := t.not(t.Apply(bitvector.Equal, result, t.Resize(t.Resize(result, t.smallBits+1, true), width, true)))
	isRight := t.Apply(bitvector.And, t.Apply(bitvector.Or, l.isSmall, isLarge), t.Apply(bitvector.Equal, t.leafBits(l, width), result))
	applies := t.Apply(bitvector.And, t.fold(bitvector.And, l.Args(), t.isSmall), t.not(t.isZero(second)))
	t.require(t.Apply(bitvector.Or, t.not(applies), isRight))
}

// divide works on signed words with a bit to spare.
func (t *translator) divide(op term.Op, dividend, divisor bitvector.Word) bitvector.Word {
	isNegative := t.Sign(dividend)
	if op == term.OpQuo || op == term.OpRem {
		quotient, remainder := t.divideNaturals(t.negatedIf(isNegative, dividend), t.negatedIf(t.Sign(divisor), divisor))
		if op == term.OpRem {
			return t.negatedIf(isNegative, remainder)
		}
		return t.negatedIf(t.Apply(bitvector.Xor, isNegative, t.Sign(divisor)), quotient)
	}
	// Rounding down commutes with taking the complement: ~x / m is ~(x / m), and ~x mod m is m + ~(x mod m).
	signs := t.Resize(isNegative, t.Width(dividend), true)
	quotient, remainder := t.divideNaturals(t.Apply(bitvector.Xor, dividend, signs), divisor)
	if op == term.OpFloorDiv {
		return t.Apply(bitvector.Xor, quotient, signs)
	}
	return t.Apply(bitvector.Add, t.Apply(bitvector.Xor, remainder, signs), t.Apply(bitvector.And, divisor, signs))
}

// divideNaturals says outright what a search through the circuit would be slow to find: the remainder by a power of two is a mask.
func (t *translator) divideNaturals(dividend, divisor bitvector.Word) (quotient, remainder bitvector.Word) {
	mask := t.Apply(bitvector.Subtract, divisor, t.Small(1, t.Width(divisor)))
	isPower := t.isZero(t.Apply(bitvector.And, divisor, mask))
	remainder = t.Apply(bitvector.Choose, isPower, t.Apply(bitvector.And, dividend, mask), t.Apply(bitvector.Remainder, dividend, divisor))
	return t.Apply(bitvector.Quotient, dividend, divisor), remainder
}

func (t *translator) isZero(word bitvector.Word) bitvector.Word {
	return t.Apply(bitvector.Equal, word, t.Small(0, t.Width(word)))
}

func (t *translator) negatedIf(condition, word bitvector.Word) bitvector.Word {
	return t.Apply(bitvector.Choose, condition, t.Apply(bitvector.Subtract, t.Small(0, t.Width(word)), word), word)
}
