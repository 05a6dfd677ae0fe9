package cpp

import "floyd/internal/rope"

// A Span is the tokens [From, To) of a unit.
type Span struct {
	From, To int
}

// Without returns a unit that lacks some spans of tokens, which are in order and do not overlap.
// The other tokens are located as before, and the problems are the same. It cannot be updated.
func (u *Unit) Without(spans []Span) *Unit {
	next := *u
	next.sections, next.length = make([]section, 0, len(u.sections)), 0
	var leaves []*chunkRope
	for _, old := range u.sections {
		leaves = leaves[:0]
		for held := range old.from(0) {
			first := int(held.first)
			for len(spans) > 0 && spans[0].To <= first {
				spans = spans[1:]
			}
			if len(spans) > 0 && spans[0].From < first+len(held.tokens) {
				shortened := *held.chunk
				shortened.tokens, held.chunk = outside(held.tokens, first, spans), &shortened
			}
			leaves = append(leaves, held.leaf())
		}
		next.add(old.inclusion, old.start, rope.Of(leaves))
	}
	return &next
}

// outside returns those of some tokens, which start at an index, that are in none of the spans.
func outside(tokens []Token, first int, spans []Span) []Token {
	var kept []Token
	from := 0
	for _, span := range spans {
		if span.From-first >= len(tokens) {
			break
		}
		kept = append(kept, tokens[from:max(from, span.From-first)]...)
		from = min(span.To-first, len(tokens))
	}
	return append(kept, tokens[from:]...)
}
