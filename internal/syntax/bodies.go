package syntax

import "floyd/internal/cpp"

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
	for cutter := (splitter{unit: unit, words: make([]word, 0, unit.Len())}); cutter.offset() < unit.Len(); {
		cut := cutter.next()
		if !cut.defines {
			continue
		}
		if open, isClosed := lastBraces(cut.words); isClosed {
			bodies = append(bodies, BodySpan{cpp.Span{From: cut.offset + open + 1, To: cut.offset + len(cut.words) - 1}, cut.offset})
		}
	}
	return bodies
}

// lastBraces finds the outermost "{" that the last word closes.
func lastBraces(words []word) (open int, isClosed bool) {
	depth := 0
	for i, w := range words {
		switch w {
		case wLeftBrace:
			if depth++; depth == 1 {
				open = i
			}
		case wRightBrace:
			depth--
		}
	}
	return open, depth == 0 && words[len(words)-1] == wRightBrace
}
