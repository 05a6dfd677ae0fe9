package bodycache

import (
	"encoding/binary"

	"github.com/zeebo/xxh3"

	"floyd/internal/cpp"
	"floyd/internal/key"
	"floyd/internal/syntax"
)

// The digests of a unit part its tokens into function bodies and the rest.
// What a body holds has no effect outside its function, except on callers that run it.
type digests struct {
	// outside covers all tokens but those inside the bodies.
	outside key.Key
	bodies  []body
}

type body struct {
	syntax.BodySpan
	digest key.Key
}

func digestsOf(tokens *cpp.Unit) digests {
	spans := syntax.Bodies(tokens)
	bodies, outside, from := make([]body, 0, len(spans)), xxh3.New(), 0
	var encoded []byte
	addOutside := func(to int) {
		encoded, _ = appendSpan(encoded[:0], tokens, cpp.Span{From: from, To: to})
		// A zero, which starts no token, marks the place of a body. A hasher never fails.
		_, _ = outside.Write(append(encoded, 0))
	}
	for _, span := range spans {
		var isLocal bool
		if encoded, isLocal = appendSpan(encoded[:0], tokens, span.Span); isLocal {
			bodies = append(bodies, body{span, xxh3.Hash128(encoded).Bytes()})
			addOutside(span.From)
			from = span.To
		}
	}
	addOutside(tokens.Len())
	return digests{outside.Sum128().Bytes(), bodies}
}

// appendSpan encodes some tokens, and reports whether all their annotations are local to a body.
func appendSpan(encoded []byte, tokens *cpp.Unit, span cpp.Span) (_ []byte, isLocal bool) {
	isLocal = true
	if span.From < span.To {
		for chunk := range tokens.Chunks(span.From, span.To) {
			encoded = appendTokens(encoded, chunk, &isLocal)
		}
	}
	return encoded, isLocal
}

func appendTokens(encoded []byte, tokens []cpp.Token, isLocal *bool) []byte {
	for i := range tokens {
		token := &tokens[i]
		if len(token.Text) == 1 && token.Kind != cpp.Annotation { // Most tokens are, and this spares a call to copy them.
			encoded = append(encoded, byte(token.Kind), 1, token.Text[0])
			continue
		}
		encoded = append(binary.AppendUvarint(append(encoded, byte(token.Kind)), uint64(len(token.Text))), token.Text...)
		if token.Kind == cpp.Annotation && reachesOut(token.Role()) {
			*isLocal = false
		}
	}
	return encoded
}

// reachesOut reports whether an annotation may matter to other functions, so that a body with it counts as outside.
func reachesOut(role cpp.Role) bool { return role != cpp.InvariantRole && role != cpp.StatementRole }
