package bounded

import (
	"math/big"

	"floyd/internal/prover/bitvector"
	"floyd/internal/term"
)

// A leaf is a term that is translated as a variable.
//
// One that is not bounded has smallBits low bits, which are the term's own, and two more. It is small if those two are equal, and then
// its word is its value. Otherwise the higher is its sign, and its magnitude is at least 1 << smallBits.
type leaf struct {
	*term.Term
	word, isSmall       bitvector.Word
	isBounded, isSigned bool
}

func (t *translator) leaf(of *term.Term) *leaf {
	if known := t.leavesByID[of.ID()]; known != nil {
		return known
	}
	made := &leaf{Term: of, isSmall: t.Truth(true), isBounded: true}
	t.leaves, t.leavesByID[of.ID()] = append(t.leaves, made), made
	switch {
	case of.Sort() == term.BoolSort:
		made.word = t.Variable(1)
		return made
	case t.isBounded(of):
		format := formatOf(t.span(of))
		made.word, made.isSigned = t.Variable(t.allowed(format.width)), format.isSigned
	default:
		made.word, made.isSigned, made.isBounded = t.Variable(t.smallBits+2), true, false
		made.isSmall = t.Apply(bitvector.Equal, t.Slice(made.word, t.smallBits, 1), t.Sign(made.word))
	}
	t.confine(made)
	if isDivision(of) {
		t.defineDivision(made)
	}
	return made
}

// confine keeps a leaf inside its span.
func (t *translator) confine(l *leaf) {
	isExact := func(end *big.Int) bool { return end != nil && (l.isBounded || signedWidth(end) <= t.smallBits+1) }
	low, high := t.span(l.Term).Ends()
	if isExact(low) {
		t.require(t.not(t.less(l.word, t.Constant(low, t.Width(l.word)), l.isSigned)))
	}
	if isExact(high) {
		t.require(t.not(t.less(t.Constant(high, t.Width(l.word)), l.word, l.isSigned)))
	}
}

func (t *translator) leafBits(l *leaf, width int) bitvector.Word {
	value := t.Resize(l.word, width, l.isSigned)
	if l.isBounded || width <= t.smallBits {
		return value
	}
	return t.Apply(bitvector.Choose, l.isSmall, value, t.Concat(t.Variable(width-t.smallBits), t.Slice(l.word, 0, t.smallBits)))
}

// isSmall returns the formula that none of the leaves is huge which keep an integer from being bounded.
func (t *translator) isSmall(of *term.Term) bitvector.Word {
	switch {
	case of.Sort() != term.IntSort || t.isBounded(of):
		return t.Truth(true)
	case !isComputed(of):
		return t.leaf(of).isSmall
	}
	all, isKnown := t.smallness[of.ID()]
	switch {
	case isKnown:
	case of.Op() == term.OpIte:
		all = t.choose(of, t.isSmall)
	default:
		all = t.fold(bitvector.And, of.Args(), t.isSmall)
	}
	t.smallness[of.ID()] = all
	return all
}
