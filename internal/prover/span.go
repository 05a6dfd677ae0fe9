package prover

import (
	"math"

	"floyd/internal/term"
)

// Span returns a span that holds an integer term, from its form and the bounds that the facts state. It does no search.
func (f *Facts) Span(t *term.Term) term.Span { return f.knowledge().spanOf(t, spanDepth) }

func (k knowledge) spanOf(t *term.Term, depth int) term.Span {
	if depth == 0 || t.Op() == term.OpInt {
		return k.statedSpan(t)
	}
	if len(t.Args()) > maxSpannedOperands {
		depth = 1
	}
	return k.statedSpan(t).Meet(term.SpanFrom(t, func(operand *term.Term) term.Span { return k.spanOf(operand, depth-1) }))
}

// statedSpan does not look at the operands of t.
func (k knowledge) statedSpan(t *term.Term) term.Span {
	span, stated := t.FormalSpan(), k.root.get(t.ID())
	if stated.low != math.MinInt64 {
		span = span.Meet(term.AtLeast(stated.low))
	}
	if stated.high != math.MaxInt64 {
		span = span.Meet(term.AtMost(stated.high))
	}
	return span
}

// speaksOfBits reports whether a comparison is one that spans decide often enough to be worth working out.
func speaksOfBits(atom *term.Term) bool {
	return (atom.HasBitwise() || atom.HasDivision()) &&
		(atom.Op() == term.OpLe || atom.Op() == term.OpEq && atom.Args()[0].Sort() == term.IntSort)
}
