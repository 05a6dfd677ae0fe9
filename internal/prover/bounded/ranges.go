package bounded

import (
	"math/big"

	"floyd/internal/term"
)

// ranges holds spans that the terms lie in wherever the formulas hold.
// Only those of leaves come from the formulas. So once the leaves are confined to theirs, the others hold by themselves,
// and a formula that its span decides says nothing more.
type ranges struct {
	stated, spans, smallSpans map[term.ID]term.Span
	// smallBits is how many bits a small leaf has, beside its sign.
	smallBits    int
	statedLeaves []*term.Term
}

func rangesIn(formulas []*term.Term, smallBits int) ranges {
	r := ranges{smallBits: smallBits, stated: map[term.ID]term.Span{}, spans: map[term.ID]term.Span{}, smallSpans: map[term.ID]term.Span{}}
	for range narrowingRounds {
		for _, formula := range formulas {
			for _, conjunct := range term.Conjuncts(formula) {
				term.Narrow(conjunct, r.span, r.state)
			}
		}
		clear(r.spans)
	}
	return r
}

func (r *ranges) state(atom *term.Term, span term.Span) {
	if isComputed(atom) {
		return
	}
	known, isStated := r.stated[atom.ID()]
	if !isStated {
		r.statedLeaves = append(r.statedLeaves, atom)
	}
	r.stated[atom.ID()] = known.Meet(span)
	delete(r.spans, atom.ID())
}

func (r *ranges) span(t *term.Term) term.Span {
	span, isKnown := r.spans[t.ID()]
	if isKnown {
		return span
	}
	if branch := r.branchOf(t); branch != nil {
		span = r.span(branch)
	} else {
		span = term.SpanFrom(t, r.span).Meet(r.stated[t.ID()])
	}
	r.spans[t.ID()] = span
	return span
}

// branchOf returns nil unless t is a choice whose condition the spans decide.
func (r *ranges) branchOf(t *term.Term) *term.Term {
	if t.Op() != term.OpIte {
		return nil
	}
	areMet := true
	for _, condition := range term.Conjuncts(t.Args()[0]) {
		holds, isKnown := r.decide(condition)
		if isKnown && !holds {
			return t.Args()[2]
		}
		areMet = areMet && isKnown
	}
	if areMet {
		return t.Args()[1]
	}
	return nil
}

func (r *ranges) decide(formula *term.Term) (holds, isKnown bool) {
	switch args := formula.Args(); {
	case formula.Op() == term.OpNot:
		holds, isKnown = r.decide(args[0])
		return !holds, isKnown
	case formula.Op() == term.OpLe, formula.Op() == term.OpEq && args[0].Sort() == term.IntSort:
		return r.span(args[0]).Decide(formula)
	}
	return false, false
}

func (r *ranges) isBounded(t *term.Term) bool {
	low, high := r.span(t).Ends()
	return low != nil && high != nil
}

// smallSpan holds t wherever the formula isSmall(t) does.
func (r *ranges) smallSpan(t *term.Term) term.Span {
	if r.isBounded(t) {
		return r.span(t)
	}
	span, isKnown := r.smallSpans[t.ID()]
	if !isKnown {
		if isComputed(t) {
			span = term.SpanFrom(t, r.smallSpan)
		} else {
			limit := powerOfTwo(r.smallBits)
			span = r.span(t).Meet(term.Between(new(big.Int).Neg(limit), new(big.Int).Sub(limit, big.NewInt(1))))
		}
		r.smallSpans[t.ID()] = span
	}
	return span
}

// A format says how many bits tell some integers apart, and whether the highest is a sign.
type format struct {
	width    int
	isSigned bool
}

// formatOf returns one that holds all the members of some spans. If there is none, its width is more than maxWidth.
func formatOf(spans ...term.Span) format {
	var widest format
	for _, span := range spans {
		low, high := span.Ends()
		if low == nil || high == nil {
			return format{maxWidth + 1, true}
		}
		widest = format{max(widest.width, signedWidth(low), signedWidth(high)), widest.isSigned || low.Sign() < 0 || high.Sign() < 0}
	}
	if !widest.isSigned {
		widest.width = max(widest.width-1, 1)
	}
	return widest
}

func (f format) signedWidth() int {
	if f.isSigned {
		return f.width
	}
	return f.width + 1
}

func signedWidth(value *big.Int) int {
	if value.Sign() < 0 {
		value = new(big.Int).Not(value)
	}
	return value.BitLen() + 1
}
