package bounded

import (
	"math/big"
	"math/bits"
	"slices"

	"floyd/internal/prover/bitvector"
	"floyd/internal/term"
)

// bits returns an integer modulo 1 << width.
func (t *translator) bits(of *term.Term, width int) bitvector.Word {
	width = t.allowed(width)
	if value, isConstant := of.Big(); isConstant {
		return t.Constant(value, width)
	}
	format := formatOf(t.span(of))
	word, isKnown := t.words[of.ID()]
	switch needed := min(width, format.width); {
	case t.isTooLarge:
		return t.Small(0, width)
	case !isKnown || t.Width(word) < needed:
		word = t.operation(of, needed)
		t.words[of.ID()] = word
	}
	return t.Resize(word, width, format.isSigned)
}

// allowed returns width, unless the translation has grown too large. It then goes on with any words, and is not used.
func (t *translator) allowed(width int) int {
	t.isTooLarge = t.isTooLarge || width > maxWidth || t.Words() > maxWords
	return min(width, 2*maxWidth)
}

func (t *translator) operation(of *term.Term, width int) bitvector.Word {
	if !isComputed(of) {
		return t.leafBits(t.leaf(of), width)
	}
	operand := func(operand *term.Term) bitvector.Word { return t.bits(operand, width) }
	switch args := of.Args(); of.Op() {
	case term.OpAdd:
		return t.sum(of, width)
	case term.OpMul:
		t.noteProduct(of)
		return t.fold(bitvector.Multiply, args, operand)
	case term.OpIte:
		return t.choose(of, operand)
	case term.OpFloorDiv:
		shift, _ := exponentOf(args[1])
		return t.Slice(t.bits(args[0], shift+width), shift, width)
	case term.OpFloorMod:
		count, _ := exponentOf(args[1])
		return t.Resize(t.bits(args[0], min(count, width)), width, false)
	case term.OpQuo, term.OpRem:
		return operand(byFloor(of))
	case term.OpBitAnd:
		return t.fold(bitvector.And, args, operand)
	case term.OpBitOr:
		return t.fold(bitvector.Or, args, operand)
	case term.OpBitXor:
		return t.fold(bitvector.Xor, args, operand)
	case term.OpShiftLeft:
		return t.Resize(t.shift(bitvector.ShiftLeft, of, width), width, false)
	case term.OpShiftRight:
		return t.shiftRight(of, width)
	case term.OpCountOnes:
		return t.Resize(t.countOnes(t.counted(of)), width, false)
	case term.OpBitLength:
		return t.bitLength(t.counted(of), width)
	case term.OpLookup:
		return t.lookup(of, width)
	}
	panic("bounded: an operator has no translation")
}

func (t *translator) noteProduct(of *term.Term) {
	t.hasWideProduct = t.hasWideProduct || slices.ContainsFunc(of.Args(), func(operand *term.Term) bool { return !t.isBounded(operand) })
}

func (t *translator) sum(of *term.Term, width int) bitvector.Word {
	summands, constant := term.Linear(of)
	total := t.Constant(constant, width)
	for _, each := range summands {
		op := bitvector.Add
		if each.Coefficient.Sign() < 0 {
			op = bitvector.Subtract
		}
		// Each zero at the end of the coefficient is one bit less that matters.
		shift := int(each.Coefficient.TrailingZeroBits())
		if shift >= width {
			continue
		}
		multiple := t.bits(each.Atom, width-shift)
		if odd := new(big.Int).Rsh(each.Coefficient.Abs(each.Coefficient), uint(shift)); odd.BitLen() > 1 {
			multiple = t.Apply(bitvector.Multiply, multiple, t.Constant(odd, width-shift))
		}
		if shift > 0 {
			multiple = t.Concat(multiple, t.Small(0, shift))
		}
		total = t.Apply(op, total, multiple)
	}
	return total
}

// shift works at a width that is at least the one given, and that holds the count.
func (t *translator) shift(op bitvector.Op, of *term.Term, width int) bitvector.Word {
	width = max(width, term.ShiftBits)
	return t.Apply(op, t.bits(of.Args()[0], width), t.Resize(t.bits(of.Args()[1], term.ShiftBits), width, false))
}

// shiftRight needs as many more bits as the greatest count, unless the value has fewer than that.
func (t *translator) shiftRight(of *term.Term, width int) bitvector.Word {
	_, greatest := t.span(term.LowBits(of.Args()[1], term.ShiftBits)).Ends()
	needed := min(width+int(max(greatest.Int64(), 0)), formatOf(t.span(of.Args()[0])).signedWidth())
	return t.Resize(t.shift(bitvector.ShiftRight, of, needed), width, true)
}

// counted returns the bits that an OpCountOnes or an OpBitLength looks at.
func (t *translator) counted(of *term.Term) bitvector.Word {
	width, _ := of.Args()[1].Int64()
	return t.bits(of.Args()[0], int(width))
}

// countOnes adds the counts of the halves, as fast code does.
func (t *translator) countOnes(word bitvector.Word) bitvector.Word {
	width := t.Width(word)
	if width == 1 {
		return word
	}
	count := func(low, length int) bitvector.Word {
		return t.Resize(t.countOnes(t.Slice(word, low, length)), bits.Len(uint(width)), false)
	}
	return t.Apply(bitvector.Add, count(0, width/2), count(width/2, width-width/2))
}

func (t *translator) bitLength(word bitvector.Word, width int) bitvector.Word {
	length := t.Small(0, width)
	for place := range t.Width(word) {
		length = t.Apply(bitvector.Choose, t.Slice(word, place, 1), t.Small(int64(place+1), width), length)
	}
	return length
}

// lookup chooses by one bit of the index at a time, from the lowest.
func (t *translator) lookup(of *term.Term, width int) bitvector.Word {
	entries := of.Entries()
	last := len(entries) - 1
	index := t.bits(term.Max(term.Int(0), term.Min(of.Args()[0], term.Int(int64(last)))), max(bits.Len(uint(last)), 1))
	choices := make([]bitvector.Word, len(entries))
	for i, entry := range entries {
		choices[i] = t.bits(entry, width)
	}
	for place := 0; len(choices) > 1; place++ {
		for i := 0; i < len(choices); i += 2 {
			choices[i/2] = t.Apply(bitvector.Choose, t.Slice(index, place, 1), choices[min(i+1, len(choices)-1)], choices[i])
		}
		choices = choices[:(len(choices)+1)/2]
	}
	return choices[0]
}
