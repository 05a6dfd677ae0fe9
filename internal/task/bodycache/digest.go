package bodycache

import (
	"encoding/binary"
	"slices"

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
	bodies, outside := make([]body, 0, len(spans)), xxh3.New()
	reader := tokenReader{chunks: slices.Collect(tokens.Chunks(0, tokens.Len()))}
	// pending holds what is outside and not yet hashed. A hasher never fails.
	var pending []byte
	for _, span := range spans {
		pending, _ = reader.appendUpTo(pending, span.From)
		start := len(pending)
		var isLocal bool
		if pending, isLocal = reader.appendUpTo(pending, span.To); isLocal {
			bodies = append(bodies, body{span, xxh3.Hash128(pending[start:]).Bytes()})
			_, _ = outside.Write(append(pending[:start], 0)) // A zero, which starts no token, marks the place of a body.
			pending = pending[:0]
		}
	}
	pending, _ = reader.appendUpTo(pending, tokens.Len())
	_, _ = outside.Write(pending)
	return digests{outside.Sum128().Bytes(), bodies}
}

// A tokenReader goes through a unit once, which spares a search for the start of each body.
type tokenReader struct {
	// chunks holds the tokens from next on.
	chunks [][]cpp.Token
	next   int
}

// appendUpTo encodes the tokens before an index, and reports whether all their annotations are local to a body.
func (r *tokenReader) appendUpTo(encoded []byte, end int) (_ []byte, isLocal bool) {
	for isLocal = true; r.next < end; {
		count := min(end-r.next, len(r.chunks[0]))
		encoded = appendTokens(encoded, r.chunks[0][:count], &isLocal)
		if r.next, r.chunks[0] = r.next+count, r.chunks[0][count:]; len(r.chunks[0]) == 0 {
			r.chunks = r.chunks[1:]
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
