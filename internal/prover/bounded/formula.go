package bounded

import (
	"floyd/internal/prover/bitvector"
	"floyd/internal/term"
)

func (t *translator) formula(of *term.Term) bitvector.Word {
	word, isKnown := t.words[of.ID()]
	if !isKnown {
		word = t.compound(of)
		t.words[of.ID()] = word
	}
	return word
}

func (t *translator) compound(of *term.Term) bitvector.Word {
	if !isComputed(of) {
		return t.leaf(of).word
	}
	switch args := of.Args(); of.Op() {
	case term.OpBool:
		return t.Truth(of.IsTrue())
	case term.OpNot:
		return t.not(t.formula(args[0]))
	case term.OpAnd:
		return t.fold(bitvector.And, args, t.formula)
	case term.OpOr:
		return t.fold(bitvector.Or, args, t.formula)
	case term.OpIte:
		return t.choose(of, t.formula)
	default:
		if args[0].Sort() == term.BoolSort {
			return t.fold(bitvector.Equal, args, t.formula)
		}
		return t.comparison(of)
	}
}

// fold joins the translations of one or more terms by an operator.
func (t *translator) fold(op bitvector.Op, terms []*term.Term, translate func(*term.Term) bitvector.Word) bitvector.Word {
	result := translate(terms[0])
	for _, each := range terms[1:] {
		result = t.Apply(op, result, translate(each))
	}
	return result
}

// choose translates an OpIte, and leaves out a branch that the spans rule out.
func (t *translator) choose(of *term.Term, translate func(*term.Term) bitvector.Word) bitvector.Word {
	if branch := t.branchOf(of); branch != nil {
		return translate(branch)
	}
	return t.Apply(bitvector.Choose, t.formula(of.Args()[0]), translate(of.Args()[1]), translate(of.Args()[2]))
}

func (t *translator) not(formula bitvector.Word) bitvector.Word {
	return t.Apply(bitvector.Not, formula)
}

func (t *translator) less(left, right bitvector.Word, isSigned bool) bitvector.Word {
	isLess := t.Apply(bitvector.Less, left, right)
	if isSigned {
		return t.Apply(bitvector.Xor, isLess, t.Apply(bitvector.Xor, t.Sign(left), t.Sign(right)))
	}
	return isLess
}

// comparison moves what is subtracted to the other side, since comparing two words takes far less than subtracting them.
func (t *translator) comparison(of *term.Term) bitvector.Word {
	subject, bound := of.Args()[0], of.Args()[1]
	if holds, isKnown := t.decide(of); isKnown {
		return t.Truth(holds)
	}
	excess := term.Sub(subject, bound)
	value, _ := bound.Big()
	isStrict := of.Op() == term.OpLe && value.Sign() < 0
	if isStrict {
		excess = term.Sub(excess, term.Int(1))
	}
	left, right := sidesOf(excess)
	format := formatOf(t.smallSpan(left), t.smallSpan(right))
	first, second := t.bits(left, format.width), t.bits(right, format.width)
	var holds bitvector.Word
	switch {
	case of.Op() == term.OpEq:
		holds = t.Apply(bitvector.Equal, first, second)
	case isStrict:
		holds = t.less(first, second, format.isSigned)
	default:
		holds = t.not(t.less(second, first, format.isSigned))
	}
	if t.isBounded(subject) {
		return holds
	}
	return t.Apply(bitvector.Choose, t.isSmall(subject), holds, t.hugeComparison(of, holds))
}

// sidesOf returns two sums without a negative number, whose difference is t.
func sidesOf(t *term.Term) (added, subtracted *term.Term) {
	summands, constant := term.Linear(t)
	var positive []*term.Term
	for _, each := range append(summands, term.Summand{Coefficient: constant, Atom: term.Int(1)}) {
		if each.Coefficient.Sign() > 0 {
			positive = append(positive, term.Mul(term.BigInt(each.Coefficient), each.Atom))
		}
	}
	added = term.Add(positive...)
	return added, term.Sub(added, t)
}

// hugeComparison returns the truth of a comparison in which a leaf is huge. An equation still needs its low bits to agree.
func (t *translator) hugeComparison(of *term.Term, onLowBits bitvector.Word) bitvector.Word {
	dominant, isAdded := t.dominantLeaf(term.Sub(of.Args()[0], of.Args()[1]))
	switch {
	case dominant == nil && of.Op() == term.OpEq:
		return t.Apply(bitvector.And, onLowBits, t.Variable(1))
	case dominant == nil:
		return t.Variable(1)
	case of.Op() == term.OpEq:
		return t.Truth(false)
	}
	return t.Apply(bitvector.Equal, t.Sign(dominant.word), t.Truth(isAdded))
}

// dominantLeaf returns the one summand that is not bounded, if that is a leaf which outweighs all the rest when it is huge.
func (t *translator) dominantLeaf(sum *term.Term) (dominant *leaf, isAdded bool) {
	summands, _ := term.Linear(sum)
	for _, each := range summands {
		if !isComputed(each.Atom) && !t.isBounded(each.Atom) {
			rest := term.Sub(sum, term.Mul(term.BigInt(each.Coefficient), each.Atom))
			if formatOf(t.span(rest)).signedWidth() > t.smallBits {
				break
			}
			return t.leaf(each.Atom), each.Coefficient.Sign() > 0
		}
	}
	return nil, false
}
