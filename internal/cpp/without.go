package cpp

// A Span is the tokens [From, To) of a unit.
type Span struct {
	From, To int
}

// Without returns a unit that lacks some spans of tokens, which are in order and do not overlap.
// The other tokens are located as before, and the problems are the same. It cannot be updated.
func (u *Unit) Without(spans []Span) *Unit {
	next := *u
	next.pieces, next.length = nil, 0
	for _, held := range u.pieces {
		first := int(held.first)
		for len(spans) > 0 && spans[0].To <= first {
			spans = spans[1:]
		}
		if len(spans) > 0 && spans[0].From < first+len(held.tokens) {
			kept := outside(held.tokens, first, spans)
			if len(kept) == 0 && held.tail == 0 && len(held.problems) == 0 {
				continue
			}
			shortened := *held.chunk
			shortened.tokens, held.chunk = kept, &shortened
		}
		held.first = int32(next.length)
		next.pieces, next.length = append(next.pieces, held), next.length+len(held.tokens)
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
