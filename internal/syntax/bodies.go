package syntax

import (
	"floyd/internal/cpp"
	"floyd/internal/syntax/split"
	"floyd/internal/syntax/word"
)

// A BodySpan is the tokens between the braces of a function definition.
type BodySpan struct {
	cpp.Span
	// Head is where the definition starts, with its contract.
	Head int
}

// Bodies finds the bodies of a unit's functions without parsing it, by the cuts that Parse makes.
// It passes over a body that is never closed.
func Bodies(unit *cpp.Unit) []BodySpan {
	var bodies []BodySpan
	for cut := range split.All(unit) {
		if !cut.Defines {
			continue
		}
		if open, isClosed := lastBraces(cut.Words); isClosed {
			bodies = append(bodies, BodySpan{cpp.Span{From: cut.Offset + open + 1, To: cut.Offset + len(cut.Words) - 1}, cut.Offset})
		}
	}
	return bodies
}

// lastBraces finds the outermost "{" that the last word closes.
func lastBraces(words []word.Word) (open int, isClosed bool) {
	depth := 0
	for i, w := range words {
		switch w {
		case word.LeftBrace:
			if depth++; depth == 1 {
				open = i
			}
		case word.RightBrace:
			depth--
		}
	}
	return open, depth == 0 && words[len(words)-1] == word.RightBrace
}
