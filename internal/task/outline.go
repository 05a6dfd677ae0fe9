package task

import (
	"encoding/binary"

	"github.com/zeebo/xxh3"

	"floyd/internal/cpp"
)

// An outline parts a unit's tokens into function bodies and the rest, without parsing them.
// What a body holds has no effect outside its function, except on callers that run it.
type outline struct {
	// skeleton covers all tokens but those inside the bodies.
	skeleton xxh3.Uint128
	bodies   []body
}

// A body is a pair of braces at file scope that looks like a function's. Only the parser can tell.
type body struct {
	// Span is the tokens between the braces.
	cpp.Span
	digest xxh3.Uint128
}

func outlineOf(tokens *cpp.Unit) outline {
	scan := outliner{skeleton: xxh3.New()}
	for chunk := range tokens.Chunks(0, tokens.Len()) {
		for i := range chunk {
			scan.take(&chunk[i])
		}
	}
	scan.flush(len(scan.encoded))
	return outline{scan.skeleton.Sum128(), scan.bodies}
}

type outliner struct {
	bodies   []body
	skeleton *xxh3.Hasher
	// encoded holds what the skeleton has gained since the last body, and then the body that is open.
	encoded []byte
	// count is the number of tokens taken, and depth that of the braces that are open.
	count, depth int
	// afterHead says that the last token may end the head of a function.
	afterHead bool
	// from and start are where the open body starts, in tokens and in encoded. From is 0 if there is none.
	from, start int
}

func (o *outliner) take(token *cpp.Token) {
	var punctuator byte
	if token.Kind == cpp.Punctuator {
		punctuator = token.Text[0]
	}
	if punctuator == '}' {
		if o.depth--; o.depth == 0 && o.from > 0 {
			o.bodies = append(o.bodies, body{cpp.Span{From: o.from, To: o.count}, xxh3.Hash128(o.encoded[o.start:])})
			o.flush(o.start)
		}
	}
	o.encoded = append(binary.AppendUvarint(append(o.encoded, byte(token.Kind)), uint64(len(token.Text))), token.Text...)
	o.count++
	switch {
	case punctuator == '{':
		if o.depth++; o.depth == 1 && o.afterHead {
			o.from, o.start = o.count, len(o.encoded)
		}
	case token.Kind == cpp.Annotation && reachesOut(token.Role()):
		o.from = 0
	}
	o.afterHead = punctuator == ')' || token.Kind == cpp.Annotation
}

// flush moves the start of encoded to the skeleton, and drops the rest. A zero, which starts no token, marks the place.
func (o *outliner) flush(length int) {
	_, _ = o.skeleton.Write(append(o.encoded[:length], 0)) // A hasher never fails.
	o.encoded, o.from = o.encoded[:0], 0
}

// reachesOut reports whether an annotation may matter to other functions, so that a body with it is part of the skeleton.
func reachesOut(role cpp.Role) bool { return role != cpp.InvariantRole && role != cpp.StatementRole }

// eachName visits the identifiers among some tokens, those in annotations included.
func eachName(tokens *cpp.Unit, span cpp.Span, visit func(name string)) {
	var walk func(tokens []cpp.Token)
	walk = func(tokens []cpp.Token) {
		for i := range tokens {
			if tokens[i].Kind == cpp.Identifier {
				visit(tokens[i].Text)
			}
			walk(tokens[i].Parts())
		}
	}
	if span.From < span.To {
		for chunk := range tokens.Chunks(span.From, span.To) {
			walk(chunk)
		}
	}
}
